export const BASES = ["kg", "m", "s", "A", "K", "cd", "mol", "rad", "bit"] as const;
export type Base = (typeof BASES)[number];

/** The exponent of each base unit, in the order of `BASES`. */
export type Dimension = readonly number[];

export function dimension(exponents: Partial<Record<Base, number>>): Dimension {
  return BASES.map((base) => exponents[base] ?? 0);
}

export const DIMENSIONLESS = dimension({});
export const ANGLE = dimension({ rad: 1 });
export const TEMPERATURE = dimension({ K: 1 });
const FREQUENCY = dimension({ s: -1 });
const RADIAN_INDEX = BASES.indexOf("rad");

// Exponents are rational but held as floats. Snapping them to this grid, which holds every fraction with a
// denominator up to 16 and every decimal of four places, makes 1/3 + 2/3 exactly 1.
const GRID = 720_720 * 125;

function snapped(exponent: number): number {
  const nearest = Math.round(exponent * GRID) / GRID;
  return (Math.abs(nearest - exponent) < 1e-12 ? nearest : exponent) + 0;
}

export function product(a: Dimension, b: Dimension): Dimension {
  if (b === DIMENSIONLESS) return a;
  return a === DIMENSIONLESS ? b : a.map((exponent, index) => snapped(exponent + b[index]!));
}

export function power(base: Dimension, exponent: number): Dimension {
  return base === DIMENSIONLESS ? base : base.map((own) => snapped(own * exponent));
}

export function quotient(a: Dimension, b: Dimension): Dimension {
  return product(a, power(b, -1));
}

export function same(a: Dimension, b: Dimension): boolean {
  return a === b || a.every((exponent, index) => Math.abs(exponent - b[index]!) < 1e-9);
}

export function radians(of: Dimension): number {
  return of[RADIAN_INDEX]!;
}

export function withoutRadians(of: Dimension): Dimension {
  return radians(of) === 0 ? of : of.with(RADIAN_INDEX, 0);
}

/** True for a plain number and for an angle. */
export function isPlain(of: Dimension): boolean {
  return same(withoutRadians(of), DIMENSIONLESS);
}

/** True when one is an angular speed and the other a frequency, which differ by 2π. */
export function differByTurn(a: Dimension, b: Dimension): boolean {
  return !same(a, b) && same(withoutRadians(a), FREQUENCY) && same(withoutRadians(b), FREQUENCY);
}

/** Whether two quantities can be added or converted. A radian may come or go, except between rad/s and Hz. */
export function compatible(a: Dimension, b: Dimension): boolean {
  return same(a, b) || (same(withoutRadians(a), withoutRadians(b)) && !differByTurn(a, b));
}

/** The non-zero exponents, by name. */
export function exponentsOf(of: Dimension): Partial<Record<Base, number>> {
  return Object.fromEntries(BASES.flatMap((base, index) => (of[index] ? [[base, of[index]]] : [])));
}
