import { sizeProblem, type TableContent } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { nameLatex } from "../syntax/names";
import { same } from "../units/dimension";
import { textOf, type Grid, type ReadOptions } from "./grid";
import { namesFor, splitHeading, type Heading } from "./header";
import { isText, layOut, type Layout } from "./layout";
import { decimalMarks, type Written } from "./numbers";
import { headerUnit, unitLatex, unknownUnitLatex } from "./units";

export interface ImportedTable extends TableContent {
  /** What was left out or had to be judged, for the user to check. */
  notes: string[];
}

function listed(lines: number[]): string {
  return lines.length > 6 ? `${lines.slice(0, 6).join(", ")} and ${lines.length - 6} more` : lines.join(", ");
}

function writtenIn({ body }: Layout, column: number): Written[] {
  return body.flatMap(({ numerals, fields, line }) => {
    const numeral = numerals[column];
    return numeral ? [{ numeral, text: textOf(fields[column]), line }] : [];
  });
}

/** A row with more numbers than the header has names was cut in the wrong place, as 1,200 is by a comma. */
function checkWidths({ header, body }: Layout, { separator }: Grid, source: string): void {
  if (!header || !separator) return;
  const odd = body.find(({ fields }) =>
    separator === " " ? fields.length !== header.fields.length : fields.findLastIndex(Boolean) >= header.fields.length,
  );
  if (!odd) return;
  throw new FileError(
    `${source} has ${odd.fields.length} fields in row ${odd.line}, but ${header.fields.length} in its header, ` +
      `row ${header.line}. Put quotes around any field that holds the separator, or name the separator or the header row.`,
  );
}

/** The unit from the header, from the row below it, or from the numbers themselves, and the suffixes that agree with it. */
function unitOf(
  heading: Heading,
  below: string,
  numbers: Written[],
): { latex: string; fits: (suffix: string) => boolean; problem?: string } {
  const suffixes = new Set(numbers.map(({ numeral }) => numeral.suffix));
  const stated = [below, heading.unit].find((text) => text && headerUnit(text)?.source !== "");
  const written = stated ?? (suffixes.size === 1 ? [...suffixes][0]! : "");
  const unit = headerUnit(written, heading.words);
  const agrees = (text: string | undefined): boolean => {
    const other = text ? headerUnit(text, heading.words) : unit;
    return (
      !!unit && other?.factor === unit.factor && other.offset === unit.offset && same(other.dimension, unit.dimension)
    );
  };
  const fitting = new Set([...suffixes].filter((suffix) => !suffix || agrees(suffix)));
  const fits = (suffix: string): boolean => fitting.has(suffix);
  if (stated && heading.unit && stated !== heading.unit && headerUnit(heading.unit)?.source && !agrees(heading.unit)) {
    return {
      latex: unknownUnitLatex(`${heading.unit} or ${stated}`),
      fits,
      problem: `two units, ${heading.unit} and ${stated}`,
    };
  }
  if (unit) return { latex: unitLatex(unit), fits };
  return { latex: unknownUnitLatex(written), fits, problem: `a unit that Calcpane doesn't know, ${written}` };
}

/** Makes a table of a file's rows. Columns of text become its row labels. Text among numbers stays, to be corrected. */
export function tableOf(grid: Grid, source: string, options: ReadOptions): ImportedTable {
  if (!grid.rows.length) throw new FileError(`${source} is empty.`);
  const width = grid.rows.reduce((widest, { fields }) => Math.max(widest, fields.findLastIndex(Boolean) + 1), 0);
  const refuseSize = (rows: number): void => {
    const problem = sizeProblem(rows, width);
    if (problem) throw new FileError(`${source} ${problem}.`);
  };
  // Before the work of reading it, with room for a title and a header.
  refuseSize(grid.rows.length - 100);
  const layout = layOut(grid.rows, source, options.headerRow);
  const { header, units, body, skipped } = layout;
  refuseSize(body.length);
  checkWidths(layout, grid, source);

  const headers = Array.from({ length: width }, (_, column) => textOf(header?.fields[column]));
  const all = headers.map((title, column) => ({
    column,
    title,
    heading: splitHeading(title, headers),
    numbers: writtenIn(layout, column),
    texts: body.filter(({ fields, numerals }) => isText(fields[column], numerals[column])).length,
  }));
  const labelling = all.filter(({ texts, numbers }) => texts > 2 * numbers.length);
  const numeric = all.filter((one) => !labelling.includes(one) && (one.numbers.length || one.title));
  if (!numeric.some(({ numbers }) => numbers.length)) throw new FileError(`${source} has no column of numbers.`);
  const { marks, notes: decimalNotes } = options.decimal
    ? { marks: numeric.map(() => options.decimal!), notes: [] }
    : decimalMarks(
        numeric.map(({ numbers }) => numbers),
        grid,
        source,
      );
  const names = namesFor(
    numeric.map(({ heading }) => heading.words),
    options.taken ?? [],
  );

  const unitNotes: string[] = [];
  const columns = numeric.map(({ column, heading, numbers }, index) => {
    const { latex, fits, problem } = unitOf(heading, textOf(units?.fields[column]), numbers);
    if (problem) unitNotes.push(`${names[index]} has ${problem}. Correct it in the table.`);
    const data = body.map(({ fields, numerals }) => {
      const numeral = numerals[column];
      return (numeral && fits(numeral.suffix) && numeral[marks[index]!]) || textOf(fields[column]);
    });
    return { nameLatex: nameLatex(names[index]!), unitLatex: latex, data };
  });
  const labelOf = (texts: string[]): string => texts.filter(Boolean).join(", ");
  const labels = {
    header: labelOf(labelling.map(({ title }) => title)),
    texts: body.map(({ fields }) => labelOf(labelling.map(({ column }) => textOf(fields[column])))),
  };
  const notes = [
    ...grid.notes,
    ...decimalNotes,
    ...unitNotes,
    ...(header || options.headerRow === 0 ? [] : ["No header was found, so the columns are numbered."]),
    ...(skipped.length
      ? [`Left out, as not data: row${skipped.length > 1 ? "s" : ""} ${listed(skipped.map(({ line }) => line))}.`]
      : []),
    ...(labelling.length > 1 ? [`The ${labelling.length} columns of text were joined into the row labels.`] : []),
    ...numeric.flatMap(({ heading: { aside } }, index) =>
      aside && !columns[index]!.unitLatex
        ? [`(${aside}) wasn't read as a unit, so ${names[index]} holds plain numbers.`]
        : [],
    ),
  ];
  return { columns, ...(labelling.length && { labels }), notes };
}
