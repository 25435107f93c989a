import type { Area } from "../../../engine/report/worksheet";
import { cellAddress, foldName } from "../../../engine/sheet/reference";
import { listed } from "../../../engine/units/format";
import { strangers, type ReportRecord } from "./record";

/** Where a report is about to be drawn. */
export interface Site {
  worksheet: Excel.Worksheet;
  name: string;
  /** The cells of the report that is there now. */
  old?: Area;
  /** Its charts. */
  charts: Excel.Chart[];
  /** The names of the user's charts on the worksheet. */
  otherCharts: string[];
  /** How many rows must be inserted under it, to keep what the user has there. */
  rowsToInsert: number;
}

export type Size = Pick<Area, "rows" | "columns">;

const NAME_LENGTH = 31;

type Box = Record<"top" | "left" | "height" | "width", number>;

export const rangeAt = (worksheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range =>
  worksheet.getRangeByIndexes(row, column, rows, columns);

/** `wanted`, or where that is taken `wanted (2)` and so on, shortened to fit `length`. */
export function unusedName(wanted: string, taken: string[], length = Infinity): string {
  const folded = new Set(taken.map(foldName));
  let name = wanted;
  for (let number = 2; folded.has(foldName(name)); number++) {
    const suffix = ` (${number})`;
    const stem = wanted.slice(0, length - suffix.length).replace(/[\ud800-\udbff]$/, "");
    name = stem.trimEnd() + suffix;
  }
  return name;
}

/** If `wanted` is taken, the worksheet that has it is the user's or another report's, and ours gets a number. */
export function freeName(worksheets: Excel.WorksheetCollection, wanted: string): string {
  const taken = worksheets.items.map(({ name }) => name);
  return unusedName(wanted, taken, NAME_LENGTH);
}

/** The workbook's protection must have been loaded. */
export function checkRoomFor(name: string, { protection }: Excel.Workbook): void {
  if (protection.protected) {
    throw new Error(
      `The workbook's structure is protected, so the report's worksheet "${name}" can't be added, and nothing was ` +
        "written. Turn off Review > Protect Workbook first.",
    );
  }
}

/** Queues a new worksheet. */
export function newSite(workbook: Excel.Workbook, wanted: string): Site {
  const name = freeName(workbook.worksheets, wanted);
  checkRoomFor(name, workbook);
  return { worksheet: workbook.worksheets.add(name).load("id"), name, charts: [], otherCharts: [], rowsToInsert: 0 };
}

export function checkUnprotected({ name, protection }: Excel.Worksheet): void {
  if (protection.protected) {
    throw new Error(`The worksheet "${name}" is protected, so the report wasn't refreshed. Unprotect it first.`);
  }
}

/** Looks at an existing report and its surroundings, and throws if a report of the new size would cost the user anything. */
export async function surveySite(block: Excel.Range, size: Size, records: ReportRecord[]): Promise<Site> {
  const { worksheet, rowIndex: row, columnIndex: column } = block;
  const old = { row, column, rows: block.rowCount, columns: block.columnCount };
  worksheet.load("id,name").protection.load("protected");
  const charts = worksheet.charts.load("items/name,items/top,items/left,items/height,items/width");
  const both = { row, column, rows: Math.max(old.rows, size.rows), columns: Math.max(old.columns, size.columns) };
  const cells = rangeAt(worksheet, both).load("formulas,values");
  const growth = { row: row + old.rows, column, rows: size.rows - old.rows, columns: size.columns };
  const below = growth.rows > 0 ? rangeAt(worksheet, growth).load("top,left,height,width") : undefined;
  await block.context.sync();

  checkUnprotected(worksheet);
  const { name } = worksheet;
  // A cell that a formula spills into has a value and no formula.
  const contents = cells.formulas.map((line: unknown[], down) =>
    line.map((formula, across): unknown => (formula === "" ? cells.values[down]![across] : formula)),
  );
  const within = contents.slice(0, old.rows).map((line) => line.slice(0, old.columns));
  const beside = contents.slice(0, Math.min(old.rows, size.rows)).flatMap((line, down) => {
    return line.flatMap((content, across) =>
      across >= old.columns && content !== "" ? [{ row: down, column: across }] : [],
    );
  });
  const inTheWay = [...strangers(within, records), ...beside];
  if (inTheWay.length > 0) {
    const addresses = inTheWay.map((place) => cellAddress(row + place.row, column + place.column));
    throw new Error(refusal(name, addresses, cellAddress(row + both.rows - 1, column + both.columns - 1)));
  }

  // A pasted copy of a chart can have its name, but comes after it.
  const recorded = new Set(records.flatMap((record) => record.charts));
  const ours = charts.items.filter((chart) => recorded.delete(chart.name));
  const others = charts.items.filter((chart) => !ours.includes(chart));
  const crowded =
    contents.slice(old.rows).some((line) => line.slice(0, size.columns).some((content) => content !== "")) ||
    others.some((chart) => below && overlap(chart, below));
  const otherCharts = others.map((chart) => chart.name);
  return { worksheet, name, old, charts: ours, otherCharts, rowsToInsert: crowded ? growth.rows : 0 };
}

function overlap(a: Box, b: Box): boolean {
  return a.top < b.top + b.height && b.top < a.top + a.height && a.left < b.left + b.width && b.left < a.left + a.width;
}

function refusal(worksheet: string, addresses: string[], lastCell: string): string {
  return (
    `The report wasn't refreshed, because that would overwrite what Calcpane didn't write: ${listed(addresses, 5)} on ` +
    `"${worksheet}". Move that beyond the report, which ends at ${lastCell}, or clear it, and write the report again.`
  );
}
