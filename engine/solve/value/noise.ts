// The originals calculate with exact fractions. These rules keep the rounding of floats from flipping a result, while
// moving none by more than a few units in the last place of what it was calculated from.

/** Relative to the operands. */
export const NOISE = 4 * Number.EPSILON;

/** A sum that is this much smaller than its first operand has lost leading digits, and gained noise in their place. */
export const CANCELLATION = 0.25;

/** `a + b`, where 0.3 − 0.1 − 0.2 is 0 and 100.1 − 100 is 0.1. */
export function settledSum(a: number, b: number): number {
  const sum = a + b;
  const scale = Math.abs(a);
  if (!(Math.abs(sum) < CANCELLATION * scale)) return sum;
  if (Math.abs(sum) < NOISE * scale) return 0;
  const perUnit = 10 ** (11 - Math.floor(Math.log10(scale)));
  const decimal = Math.round(sum * perUnit) / perUnit;
  return Math.abs(decimal - sum) < NOISE * scale ? decimal : sum;
}

export function nearlyEqual(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) < 2 * NOISE * Math.abs(a);
}

/** The whole number that `x` is within noise of, or else `x`. */
export function settledWhole(x: number): number {
  return nearlyEqual(x, Math.round(x)) ? Math.round(x) : x;
}

/** The sine or cosine of `angle`, where sin(π) is 0. Far from zero, an angle's own noise is too large to say so. */
export function settledWave(value: number, angle: number): number {
  const size = Math.abs(angle);
  return size < 1e6 && Math.abs(value) < NOISE * size ? 0 : value;
}
