import { entryNumber, type DataTableCell } from "../../../sheet/dataTable";
import { withRows } from "../../../sheet/dataTableEdits";
import type { FormatOptions } from "../../../sheet/display";
import type { Name } from "../../../syntax/tree";
import { fromSI, type Unit } from "../../../units/unit";
import type { CellResult, NumberResult, SymbolicResult } from "../../results";

/** A bare number is real, in SI units, and shown in its column's unit. Any other entry says how it is shown. */
export type Entry = number | NumberResult | SymbolicResult;

export interface ColumnResult {
  /** Absent from a formula that defines no name. */
  name?: Name;
  /** Its name, or else its formula, as plain text. */
  title: string;
  computed: boolean;
  unit: Unit;
  format: FormatOptions;
  /** Of a computed column only: a data column's are in the cell. Absent when the column has a fault. */
  entries?: Entry[];
}

export interface TableFunctionResult {
  name: Name;
  method: "linear" | "multilinear" | "delaunay" | "polyfit";
  rows: number;
  /** The span of the data, in SI units. */
  inputs: { title: string; min: number; max: number; unit: Unit }[];
  /** Of a fit: R², and the largest distance of a row from it, in SI units. */
  quality?: { rSquared: number; worstResidual: number; unit: Unit };
}

export interface DataTableResult {
  kind: "table";
  /** One for each column of the cell. */
  columns: ColumnResult[];
  /** One for each of `interpolationDefinitions`, or null where it has a fault. */
  functions: (TableFunctionResult | null)[];
  warnings: string[];
}

/** The whole result of a data table, or the columns that its faults leave standing. */
export function tableResultOf(result: CellResult): DataTableResult | undefined {
  const table = result.kind === "error" ? result.partial : result;
  return table?.kind === "table" ? table : undefined;
}

/** The entry as a number in its column's unit, if it is one. */
export function shownNumber(entry: Entry, unit: Unit): number | undefined {
  return typeof entry === "number" && Number.isFinite(entry) ? fromSI(entry, unit) : undefined;
}

/**
 * The cell to save: its computed columns hold their current values, in the units shown, and blanks where they have no
 * real number. It is the same object if they already do.
 */
export function withComputedValues(cell: DataTableCell, { columns }: DataTableResult): DataTableCell {
  const longest = columns.reduce((most, { entries }) => Math.max(most, entries?.length ?? 0), 0);
  const grown = withRows(cell, longest);
  const columnData = grown.columnData.map((stored, index) => {
    const column = columns[index];
    if (!column?.computed) return stored;
    return stored.map((text, row) => {
      const value = shownNumber(column.entries?.[row] ?? NaN, column.unit);
      return value === undefined ? "" : value === entryNumber(text) ? text : String(value);
    });
  });
  const same = columnData.every((texts, column) => texts.every((text, row) => text === cell.columnData[column]?.[row]));
  return same ? cell : { ...grown, columnData };
}
