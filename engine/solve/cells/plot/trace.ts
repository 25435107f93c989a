import { DEFAULT_FORMAT } from "../../../sheet/display";
import { quantityText } from "../../../units/format";
import { fromSI, type Unit } from "../../../units/unit";
import type { Scalar } from "../../value/value";

/** One coordinate of a row. */
export interface Coordinate {
  title: string;
  /** In SI units, with NaN for a gap. */
  values: number[];
  /** Stands for the dimension of them all. */
  quantity: Scalar;
  unit: Unit;
  /** The user named the unit, so it goes before another row's default. */
  chosen: boolean;
}

/** A row of a plot, calculated but not yet set on axes. */
export interface Trace {
  label: string;
  style: "line" | "markers";
  x: Coordinate;
  y: Coordinate;
  warnings: string[];
}

export function roundedText(value: number, unit: Unit): string {
  return quantityText(fromSI(value, unit), unit, { ...DEFAULT_FORMAT, precision: 6 });
}

/** The number to draw, or NaN. An imaginary part that is only rounding error, as in z·conj(z), doesn't count. */
export function drawable(re: number, im: number): number {
  return Number.isFinite(re) && Math.abs(im) <= 1e-13 * Math.abs(re) ? re : NaN;
}
