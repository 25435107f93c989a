import { sizeProblem, type TableContent } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { nameLatex } from "../syntax/names";
import { listed } from "../units/format";
import { columnUnit, scaled } from "./column";
import { COMMENT_MARK, textOf, type Grid, type ReadOptions, type Row } from "./grid";
import { namesFor, splitHeading } from "./header";
import { layOut, type Layout } from "./layout";
import { decimalMarks, type Written } from "./numbers";
import { isText } from "./rowKinds";
import { headerUnit } from "./units";
import { aligned } from "./widths";

export interface ImportedTable extends TableContent {
  /** What was left out or had to be judged, for the user to check. */
  notes: string[];
}

function writtenIn({ body }: Layout, column: number): Written[] {
  return body
    .filter(({ numerals }) => numerals[column])
    .map(({ numerals, fields, line }) => ({ numeral: numerals[column]!, field: fields[column]!, line }));
}

function layoutNotes({ header, numbered, skipped, others }: Layout, { headerRow }: ReadOptions): string[] {
  const rows = (some: Row[]): string =>
    `row${some.length > 1 ? "s" : ""} ${listed(
      some.map(({ line }) => String(line)),
      6,
    )}`;
  return [
    !header && headerRow !== 0 && "No header was found, so the columns are numbered. If there is one, name its row.",
    numbered && `The numbers in row ${header!.line} were taken for names. If they are data, give 0 as the header row.`,
    skipped.length && `Left out, as not data: ${rows(skipped)}.`,
    others.length && `Another table starts in ${rows(others)}. To read that, name its header row.`,
  ].filter((note) => typeof note === "string");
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
  const { layout, notes: widthNotes } = aligned(layOut(grid.rows, source, options.headerRow), grid, source);
  const { header, units, body } = layout;
  refuseSize(body.length);

  const headers = Array.from({ length: width }, (_, column) => textOf(header?.fields[column]));
  const all = headers.map((title, column) => ({
    column,
    title,
    heading: splitHeading(title, headers),
    numbers: writtenIn(layout, column),
    texts: body.filter(({ fields, numerals }) => isText(fields[column], numerals[column])).length,
  }));
  const labelling = all.filter(({ texts, numbers, column }) => texts > (column ? 2 : 1) * numbers.length);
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
    const below = textOf(units?.fields[column])
      .replace(COMMENT_MARK, "")
      .replace(/^units?:?$/i, "");
    const { latex, scales, problem, caution } = columnUnit(
      heading,
      below,
      new Set(numbers.map(({ numeral }) => numeral.suffix)),
    );
    if (problem) unitNotes.push(`${names[index]} has ${problem}. Correct it in the table.`);
    if (caution) unitNotes.push(`${names[index]} ${caution}.`);
    const data = body.map(({ fields, numerals }) => {
      const numeral = numerals[column];
      const [digits, scale] = [numeral?.[marks[index]!], numeral && scales.get(numeral.suffix)];
      return digits && scale ? scaled(digits, scale) : textOf(fields[column]);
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
    ...widthNotes,
    ...layoutNotes(layout, options),
    ...labelling.flatMap(({ title, column, heading, numbers }) => {
      const name = title || `Column ${column + 1}`;
      if (numbers.length) return `${name} is mostly text, so its numbers are in the row labels.`;
      const measured = heading.unit ?? headerUnit(textOf(units?.fields[column]))?.source;
      return measured ? `${name} holds no plain numbers, so it is in the row labels.` : [];
    }),
    ...numeric.flatMap(({ title, column }, index) =>
      header && !title && index ? `Column ${column + 1} has no name, so it is called ${names[index]}.` : [],
    ),
    ...(labelling.length > 1 ? [`The ${labelling.length} columns of text were joined into the row labels.`] : []),
    ...numeric.flatMap(({ heading: { aside } }, index) =>
      aside && !columns[index]!.unitLatex
        ? [`(${aside}) wasn't read as a unit, so ${names[index]} holds plain numbers.`]
        : [],
    ),
  ];
  return { columns, ...(labelling.length && { labels }), notes };
}
