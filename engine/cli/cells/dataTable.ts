import { rowCount, type DataTableCell } from "../../sheet/dataTable";
import { DEFAULT_FORMAT } from "../../sheet/display";
import type { ColumnResult, DataTableResult, Entry, TableFunctionResult } from "../../solve/cells/dataTable/result";
import { presentNumber } from "../../solve/present";
import type { ValueResult } from "../../solve/results";
import { scalar } from "../../solve/value/value";
import { numberText, quantityText } from "../../units/format";
import { fromSI, type Unit } from "../../units/unit";

const MOST_ROWS_LISTED = 20;

const METHODS = {
  linear: "linear interpolation",
  multilinear: "multilinear interpolation",
  delaunay: "interpolation on a Delaunay triangulation",
  polyfit: "polynomial fit",
};

export function dataTableJson(
  { columns, warnings }: DataTableResult,
  valueJson: (value: ValueResult) => object,
): object {
  const computed = columns.flatMap(({ entries, unit, format }, index) => {
    const whole = (entry: Entry): ValueResult =>
      typeof entry === "number"
        ? presentNumber({ ...scalar(0, unit.dimension), re: entry, im: 0 }, unit, format)
        : entry;
    return entries ? [[index, entries.map((entry) => valueJson(whole(entry)))] as const] : [];
  });
  return { kind: "table", columns: Object.fromEntries(computed), warnings };
}

function entryText(entry: Entry | undefined, { unit, format }: ColumnResult): string {
  if (entry === undefined) return "";
  if (typeof entry === "number") return numberText(fromSI(entry, unit), format);
  return entry.kind === "number" ? entry.text : entry.latex;
}

/** The heading and the first rows, for aligning in columns. */
export function dataTableRows(cell: DataTableCell, { columns }: DataTableResult): string[][] {
  const texts = columns.map((column, index) => [
    column.unit.text ? `${column.title} [${column.unit.text}]` : column.title,
    ...Array.from({ length: MOST_ROWS_LISTED }, (_, row) =>
      column.computed ? entryText(column.entries?.[row], column) : (cell.columnData[index]?.[row] ?? "").trim(),
    ),
  ]);
  if (cell.showDescriptions) texts.unshift([cell.descriptionsHeader ?? "", ...(cell.descriptions ?? [])]);
  const rows = Array.from({ length: MOST_ROWS_LISTED + 1 }, (_, row) => texts.map((column) => column[row] ?? ""));
  return rows.slice(0, Math.max(1, rows.findLastIndex((row) => row.some(Boolean)) + 1));
}

function functionLine({ name, method, rows, inputs, quality }: TableFunctionResult): string {
  const format = { ...DEFAULT_FORMAT, precision: 6 };
  const shown = (value: number, unit: Unit): string => quantityText(fromSI(value, unit), unit, format);
  const ranges = inputs.map(({ title, min, max, unit }) => `${title} from ${shown(min, unit)} to ${shown(max, unit)}`);
  const fit = quality
    ? `; R² = ${numberText(quality.rSquared, format)}, worst residual ${shown(quality.worstResidual, quality.unit)}`
    : "";
  return `${name}: ${METHODS[method]}, ${rows} rows, ${ranges.join(", ")}${fit}`;
}

/** What follows the rows. */
export function dataTableNotes(cell: DataTableCell, { columns, functions, warnings }: DataTableResult): string[] {
  const rows = columns.reduce((most, { entries }) => Math.max(most, entries?.length ?? 0), rowCount(cell));
  return [
    ...(rows > MOST_ROWS_LISTED ? [`… ${rows.toLocaleString("en")} rows in all`] : []),
    ...functions.flatMap((one) => (one ? functionLine(one) : [])),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}
