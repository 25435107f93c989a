import type { Dimension } from "./dimension";

/** A unit as it is written and converted: a number `n` in it is `(n + offset) * factor` in SI. */
export interface Unit {
  /** For people to read, such as `kΩ` or `m/s²`. Empty for a plain number. */
  text: string;
  /** The same in LaTeX, upright and without brackets. */
  latex: string;
  /** The same as it can be typed, such as `kohm` or `m/s^2`. */
  source: string;
  factor: number;
  /** Not zero for °C and °F alone. */
  offset: number;
  dimension: Dimension;
}

// Neither 0.001 nor 1e-6 is a float, but their reciprocals are: dividing by those keeps 4.7 µF at exactly 4.7e-6.
function wholeReciprocal(factor: number): number | undefined {
  const reciprocal = Math.round(1 / factor);
  return reciprocal > 1 && Math.abs(reciprocal * factor - 1) < 4e-16 ? reciprocal : undefined;
}

export function toSI(value: number, unit: Pick<Unit, "factor" | "offset">): number {
  const reciprocal = wholeReciprocal(unit.factor);
  return reciprocal ? (value + unit.offset) / reciprocal : (value + unit.offset) * unit.factor;
}

/** A difference of two values, such as a swing, converted from SI. No offset applies. */
export function stepFromSI(step: number, unit: Unit): number {
  const reciprocal = wholeReciprocal(unit.factor);
  return reciprocal ? step * reciprocal : step / unit.factor;
}

export function fromSI(value: number, unit: Unit): number {
  const scaled = stepFromSI(value, unit);
  // Taking the offset off leaves its rounding error behind: 298.25 K would be 25.100000000000023 °C.
  return unit.offset && Math.abs(scaled) < 1e4 ? Number((scaled - unit.offset).toFixed(11)) + 0 : scaled - unit.offset;
}
