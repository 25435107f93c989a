import type { DataTableCell } from "../../sheet/dataTable";
import { shownNumber, tableResultOf, type ColumnResult } from "../../solve/cells/dataTable/result";
import type { CellResult } from "../../solve/results";
import { parseMath, parseName } from "../../syntax/parse";
import { counted } from "../../units/format";
import { BLANK, note, text, warning } from "../blocks";
import { expressionNotation, nameNotation } from "../math/expression";
import { typedNotation } from "../math/latex";
import { operator, type Notation } from "../math/notation";
import { notationWidth } from "../math/width";
import { asWritten, columnFigures } from "../numbers";
import type { Block, Column, Equation, TableCell } from "../report";
import { fieldNotation, resultNotation } from "./math";
import { functionNote } from "./tableFunction";

/** How much of a long table is shown. */
export interface Extent {
  rows: number;
  entries: number;
}

const ON_A_PAGE: Extent = { rows: 100, entries: 2000 };
const LEAST_ROWS = 10;
/** In characters. A longer formula goes under the table. */
const WIDEST_HEADING = 26;

function headingNotation(latex: string, computed: boolean): Notation {
  if (!computed) return fieldNotation(parseName, nameNotation, latex);
  const { statements, mistakes } = parseMath(latex);
  if (mistakes.length || statements.length !== 1) return typedNotation(latex);
  const { target, expression } = statements[0]!;
  return [...(target ? [...nameNotation(target.name), operator("=")] : []), ...expressionNotation(expression)];
}

function headingOf(latex: string, result: ColumnResult, index: number): { column: Column; formula?: Equation } {
  const { name, title, computed, unit } = result;
  const math = headingNotation(latex, computed);
  const numbered = `Column ${index + 1}`;
  const column: Column = {
    title: name ?? (title.length > WIDEST_HEADING ? numbered : title),
    align: "right",
    ...(unit.text && { unit: unit.text }),
  };
  if (notationWidth(math) <= WIDEST_HEADING) return { column: { ...column, ...(math.length && { math }) } };
  return {
    column: { ...column, ...(name ? { math: nameNotation(name) } : { title: numbered }) },
    formula: { kind: "equation", math, annotation: numbered },
  };
}

/** What a file stores for a computed column may be out of date, so it is never shown. */
function columnCells(texts: string[], { computed, entries, unit, format }: ColumnResult, rows: number): TableCell[] {
  if (!computed) return texts.slice(0, rows).map((typed) => asWritten(typed) ?? text(typed.trim()));
  if (!entries) return Array.from({ length: rows }, () => text("error"));
  const shown = entries.slice(0, rows);
  const values = shown.map((entry) => (typeof entry === "number" ? (shownNumber(entry, unit) ?? entry) : NaN));
  return columnFigures(values, format).map((figure, row) => {
    const entry = shown[row]!;
    if (typeof entry === "number") return figure;
    return entry.kind === "number" ? text(entry.text) : { kind: "math", math: resultNotation(entry) };
  });
}

function filledLength(texts: string[] = []): number {
  return texts.findLastIndex((typed) => typed.trim()) + 1;
}

export function dataTableBlocks(cell: DataTableCell, result: CellResult, extent = ON_A_PAGE): Block[] {
  const table = tableResultOf(result);
  if (!table) return [];
  const labels = cell.showDescriptions ? (cell.descriptions ?? []) : undefined;
  const lengths = table.columns.map(({ computed, entries }, at) =>
    computed ? (entries?.length ?? 1) : filledLength(cell.columnData[at]),
  );
  const length = Math.max(filledLength(labels), ...lengths);
  const shown = Math.min(length, extent.rows, Math.max(LEAST_ROWS, Math.floor(extent.entries / lengths.length)));
  const headings = table.columns.map((column, at) => headingOf(cell.parameterLatexs[at]!, column, at));
  const cells = table.columns.map((column, at) => columnCells(cell.columnData[at] ?? [], column, shown));
  // Faults and warnings name rows by their numbers.
  const keys: Column[] = [{ title: "Row", align: "left" }];
  if (labels) keys.push({ title: cell.descriptionsHeader ?? "", align: "left", prose: true });
  const rows = Array.from({ length: shown }, (_, row) => [
    asWritten(String(row + 1))!,
    ...(labels ? [text(labels[row] ?? "")] : []),
    ...cells.map((column) => column[row] ?? BLANK),
  ]);
  const cut = `The first ${counted(shown, "row")} of ${length.toLocaleString("en-US")} are shown, and ${counted(length - shown, "row")} left out.`;
  return [
    { kind: "table", columns: [...keys, ...headings.map(({ column }) => column)], rows, keys: keys.length },
    ...(shown < length ? [note(`${cut} The calculation uses the whole table.`)] : []),
    ...headings.flatMap(({ formula }) => formula ?? []),
    ...table.functions.flatMap((own, at) =>
      own ? functionNote(own, cell.interpolationDefinitions![at]!, table.columns) : [],
    ),
    ...table.warnings.map((words) => warning(words)),
  ];
}
