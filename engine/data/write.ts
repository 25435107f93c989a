import Papa from "papaparse";
import { entryNumber, type DataTableCell } from "../sheet/dataTable";
import { shownNumber, type ColumnResult, type DataTableResult } from "../solve/cells/dataTable/result";
import type { PlotResult } from "../solve/cells/plot/result";
import { fromSI, type Unit } from "../units/unit";

/** A header and then data, by row. A string is always text, whatever it looks like. */
export type Rows = (string | number)[][];

function heading(title: string, { source }: Unit): string {
  return source ? `${title} [${source}]` : title;
}

function byRow(columns: Rows): Rows {
  const length = columns.reduce((most, column) => Math.max(most, column.findLastIndex((one) => one !== "") + 1), 1);
  return Array.from({ length }, (_, row) => columns.map((column) => column[row] ?? ""));
}

function computedValues({ entries = [], unit }: ColumnResult): Rows[number] {
  return entries.map((entry) => {
    if (typeof entry === "number") return shownNumber(entry, unit) ?? String(entry);
    return entry.kind === "number" ? entry.text : entry.latex;
  });
}

/** A data table with its computed columns, at full precision in the units shown. A faulty column is left blank. */
export function tableRows(cell: DataTableCell, { columns }: DataTableResult): Rows {
  const typed = (index: number): Rows[number] =>
    (cell.columnData[index] ?? []).map((text) => entryNumber(text) ?? text);
  const values = columns.map((column, index) => [
    heading(column.title, column.unit),
    ...(column.computed ? computedValues(column) : typed(index)),
  ]);
  const labels = [cell.descriptionsHeader ?? "", ...(cell.descriptions ?? [])];
  return byRow(cell.showDescriptions ? [labels, ...values] : values);
}

/** Two columns for each series of a plot, in the units of its axes. */
export function plotRows({ series, xAxis, yAxes }: PlotResult): Rows {
  const shown = (values: (number | null)[], unit: Unit): Rows[number] =>
    values.map((value) => (value === null ? "" : fromSI(value, unit)));
  return byRow(
    series.flatMap(({ label, axis, x, y }) => [
      [xAxis.title, ...shown(x, xAxis.unit)],
      [heading(label, yAxes[axis]!.unit), ...shown(y, yAxes[axis]!.unit)],
    ]),
  );
}

/** A spreadsheet may drop spaces, quotes and invisible characters before it looks for a formula. */
const FORMULA = /^[\s"\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]/u;

/** Excel splits at semicolons in many countries, which would start a new cell within our text. */
function defused(text: string): string {
  const parts = text.replace(/[^;\t\r\n]+/g, (part) => (FORMULA.test(part) ? `'${part}` : part));
  return /^[\t\r\n]/.test(parts) ? `'${parts}` : parts;
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. Use tabs for the clipboard. */
export function writeDelimited(rows: Rows, separator: "," | "\t"): string {
  const guarded = rows.map((row) => row.map((one) => (typeof one === "string" ? defused(one) : one)));
  return `${Papa.unparse(guarded, { delimiter: separator })}\r\n`;
}

/** With a byte-order mark, without which Excel misreads µ and Ω. */
export function writeCsv(rows: Rows): Uint8Array {
  return new TextEncoder().encode(`\ufeff${writeDelimited(rows, ",")}`);
}

export async function writeDataXlsx(rows: Rows): Promise<Uint8Array> {
  const { utils, write } = await import(/* webpackChunkName: "spreadsheet" */ "@e965/xlsx");
  const worksheet = utils.aoa_to_sheet(
    rows.map((row) => row.map((one) => (one === "" ? null : one))),
    { dense: true },
  );
  worksheet["!cols"] = rows[0]!.map((title) => ({ wch: Math.min(40, Math.max(12, String(title).length + 2)) }));
  const options = { type: "array", bookType: "xlsx", bookSST: true, compression: true } as const;
  return new Uint8Array(write(utils.book_new(worksheet, "Data"), options) as ArrayBuffer);
}
