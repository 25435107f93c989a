// The originals calculate with exact fractions. These rules keep the rounding of floats from flipping a result, while
// moving none by more than a few units in the last place of what it was calculated from.

/** Relative to the operands. */
export const NOISE = 4 * Number.EPSILON;

/** Up to 1e22, which is the last power of ten that a float holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * `a + b`, where a sum within noise of a decimal of 12 figures is that decimal. So 100.1 − 100 is 0.1, and a stack of
 * dimensions that closes on paper comes to 0, however long it is.
 */
export function settledSum(a: number, b: number): number {
  const sum = a + b;
  const scale = Math.max(Math.abs(a), Math.abs(b));
  const noise = NOISE * scale;
  if (Math.abs(sum) < noise) return 0;
  const places = 11 - Math.floor(Math.log10(scale));
  if (!(places >= 0)) return sum;
  const perUnit = POWERS_OF_TEN[places] ?? 10 ** places;
  const decimal = Math.round(sum * perUnit) / perUnit;
  return Math.abs(decimal - sum) < noise ? decimal : sum;
}

/** Values that pass for equal also have a difference of 0, so `√(x − 1)` has a value wherever `x ≥ 1` holds. */
export function nearlyEqual(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) < NOISE * Math.abs(a);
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
