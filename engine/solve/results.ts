import type { FormatOptions } from "../sheet/display";
import type { Span } from "../syntax/span";
import type { Name } from "../syntax/tree";
import type { Dimension } from "../units/dimension";
import type { Unit } from "../units/unit";

// Results are plain data, so that they cross from a worker unchanged. Their numbers are in SI units.

/** One field of a cell: its key in the file, and the row when that key holds a list. */
export interface Field {
  key: string;
  row?: number;
}

export interface Fault {
  /** What is wrong and how to mend it, as plain text. */
  message: string;
  field?: Field;
  /** Within the field's LaTeX. */
  span?: Span;
  /** The id of the cell whose own fault is the cause of this one. */
  waitsFor?: number;
}

export interface NumberResult {
  kind: "number";
  re: number;
  im: number;
  dimension: Dimension;
  /** Set for a difference of temperatures, which converts to °C and °F without their offset. */
  difference?: true;
  /** The unit to show it in. */
  unit: Unit;
  /** The value with its unit, formatted as the sheet asks, for people to read. */
  latex: string;
  text: string;
}

/** A result that depends on names with no value. */
export interface SymbolicResult {
  kind: "symbolic";
  /** Valid input for a math cell. */
  latex: string;
  /** The names that have no value. */
  unknowns: Name[];
}

export interface MatrixResult {
  kind: "matrix";
  rows: (NumberResult | SymbolicResult)[][];
  latex: string;
}

export type ValueResult = NumberResult | SymbolicResult | MatrixResult;

export interface ErrorResult {
  kind: "error";
  /** At least one. */
  faults: Fault[];
  /** Set when the user cancelled this cell's analysis. */
  cancelled?: true;
}

export interface Band {
  min: number;
  max: number;
}

export interface ParameterResult {
  name: Name;
  /** The name as it was typed. */
  latex: string;
  /** The row of the cell, counted from 0. Blank rows are passed over. */
  row: number;
  unit: Unit;
  min: number;
  nominal: number;
  max: number;
  /** The output with this parameter at each limit and the others at their midpoints. `share` is in per cent. */
  eva?: { atMin: number; atMax: number; swing: number; share: number };
  /** The output with this parameter at each limit and the others at nominal. `share` is in per cent. */
  rss?: { atMin: number; atMax: number; delta: number; share: number };
}

/** Which limit each parameter is at, in the order of `parameters`. */
export type Corner = ("min" | "max")[];

export interface ToleranceResult {
  kind: "tolerance";
  /** The output, as it was typed without its `=`, and as plain text. */
  output: { latex: string; text: string };
  dimension: Dimension;
  /** The unit to show the output in. */
  unit: Unit;
  format: FormatOptions;
  nominal: number;
  /**
   * EVA. Null when some corner has no real value: a warning then gives its inputs. Absent from an `rss` cell.
   * `midpoint` is the output with every parameter midway, about which the swings are taken.
   * `incomplete` says that there were too many corners to settle, and that these are the best that were found.
   */
  corners?: (Band & { count: number; minAt: Corner; maxAt: Corner; midpoint?: number; incomplete?: true }) | null;
  /**
   * The extremes over the whole ranges, with the value of each parameter at them. Absent from an `rss` cell.
   * If they aren't `proven`, they are the extremes that were found, and a warning says why. The output may then still be
   * proven to stay within `limits`.
   */
  bounds?: Band & { proven: boolean; minAt: number[]; maxAt: number[]; limits?: Band };
  /** `total` is the half width. Null when a limit has no real value. Absent from an `extremeValue` cell. */
  rss?: (Band & { total: number }) | null;
  /** `eva` or `rss` is absent from all of them when it wasn't asked for or has no real value. */
  parameters: ParameterResult[];
  /** The names that this cell defines for the rest of the sheet. */
  derived: Name[];
  warnings: string[];
  seconds: { corners?: number; bounds?: number };
}

export type CellResult =
  /** Documentation, blanks, and definitions that show no result. */
  | { kind: "none" }
  /** An analysis that is still running, or a cell that waits for one. Never in a finished solution. */
  | { kind: "pending" }
  | ErrorResult
  | ValueResult
  | ToleranceResult;

/** A name that the sheet defines. */
export interface Variable {
  name: Name;
  cellId: number;
  /** Present when the definition is only a number, with or without a unit. Only these can be linked as inputs. */
  literal?: { value: number; unit: Unit };
  result: ValueResult | ErrorResult | { kind: "pending" };
}

export interface Solution {
  /** One for each cell, in order. A result that didn't change is the same object as in the last solution. */
  results: CellResult[];
  variables: Variable[];
}

export interface Progress {
  cellId: number;
  /** From 0 to 1. */
  fraction: number;
}
