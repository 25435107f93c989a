import { NOISE } from "./noise";

// Interval arithmetic, rounded outward. A result holds both the exact value and the float that a sheet calculates.

export interface Interval {
  lo: number;
  hi: number;
}

/** The values of an operation over intervals, wherever it has any. */
export interface Enclosure extends Interval {
  /** It may have no value somewhere in them. */
  partial?: boolean;
  /** It may jump somewhere in them. */
  jumps?: boolean;
}

export type IntervalRule = (...args: Interval[]) => Enclosure;

export const ENTIRE: Interval = { lo: -Infinity, hi: Infinity };
export const NON_NEGATIVE: Interval = { lo: 0, hi: Infinity };
export const NON_POSITIVE: Interval = { lo: -Infinity, hi: 0 };
export const ANYTHING: Enclosure = { ...ENTIRE, partial: true };

/** The basic operations err by half a unit in the last place. A math library is trusted to stay within four. */
const ROUNDING = Number.EPSILON;
const LIBRARY_ERROR = 4 * Number.EPSILON;

export function point(value: number): Interval {
  return { lo: value, hi: value };
}

/** Zero stays where it is, so that a square or a magnitude is never taken for negative. */
function below(value: number, error: number): number {
  if (value === Infinity) return Number.MAX_VALUE;
  return value === 0 ? 0 : value - (Math.abs(value) * error + Number.MIN_VALUE);
}

export function widened(lo: number, hi: number, error = ROUNDING): Interval {
  return { lo: below(lo, error), hi: -below(-hi, error) + 0 };
}

/** Proofs call this and `jumping` in their innermost loop, where a spread that adds a key is many times slower. */
export function partly({ lo, hi }: Interval, partial = true): Enclosure {
  return { lo, hi, partial };
}

export function jumping({ lo, hi }: Interval): Enclosure {
  return { lo, hi, jumps: true };
}

export function holds({ lo, hi }: Interval, value: number): boolean {
  return lo <= value && value <= hi;
}

export function middle({ lo, hi }: Interval): number {
  return lo === hi ? lo : lo / 2 + hi / 2;
}

export function magnitude({ lo, hi }: Interval): number {
  return Math.max(-lo, hi);
}

export function hull(a: Interval, b: Interval): Interval {
  return { lo: Math.min(a.lo, b.lo), hi: Math.max(a.hi, b.hi) };
}

export function negate({ lo, hi }: Interval): Interval {
  return { lo: -hi, hi: -lo };
}

export function abs(x: Interval): Interval {
  return { lo: Math.max(0, x.lo, -x.hi), hi: magnitude(x) };
}

/** The exact sum. */
export function add(a: Interval, b: Interval): Interval {
  const [lo, hi] = [a.lo + b.lo, a.hi + b.hi];
  return widened(Number.isNaN(lo) ? -Infinity : lo, Number.isNaN(hi) ? Infinity : hi);
}

/** The lower end of a sum as a sheet takes it. `width` is that of the whole sum. */
function settledEnd(a: number, b: number, width: number): number {
  const sum = a + b;
  if (!Number.isFinite(sum)) return sum > 0 ? Number.MAX_VALUE : -Infinity;
  const noise = NOISE * Math.max(Math.abs(a), Math.abs(b));
  // A gap that closes to nothing, give or take noise, isn't negative: its square root has a value on a sheet.
  if (Math.abs(sum) < noise && noise <= 1e-9 * width) return 0;
  return below(sum - noise, ROUNDING);
}

/** The sum, with room for the noise that a sheet removes from it. */
export function settledSum(a: Interval, b: Interval): Interval {
  const width = a.hi - a.lo + (b.hi - b.lo);
  const finiteWidth = Number.isFinite(width) ? width : 0;
  return { lo: settledEnd(a.lo, b.lo, finiteWidth), hi: -settledEnd(-a.hi, -b.hi, finiteWidth) + 0 };
}

/** 0 × ∞ is 0, since an interval's infinite end is never reached. A product that underflows keeps its sign. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b || Math.sign(a) * Math.sign(b) * Number.MIN_VALUE;
}

export function multiply(a: Interval, b: Interval): Interval {
  const [p, q, r, s] = [times(a.lo, b.lo), times(a.lo, b.hi), times(a.hi, b.lo), times(a.hi, b.hi)];
  return widened(Math.min(p, q, r, s), Math.max(p, q, r, s));
}

export function reciprocal({ lo, hi }: Interval): Enclosure {
  if (lo > 0 || hi < 0) return widened(1 / hi, 1 / lo);
  if (lo === 0 && hi > 0) return partly(widened(1 / hi, Infinity));
  return hi === 0 && lo < 0 ? partly(widened(-Infinity, 1 / lo)) : ANYTHING;
}

export function divide(a: Interval, b: Interval): Enclosure {
  const inverse = reciprocal(b);
  return inverse.partial ? partly(multiply(a, inverse)) : multiply(a, inverse);
}

/** The hull of values from a math library. A zero among them may be an underflow, unless it is `exact`. */
function ofValues(values: number[], exact: boolean): Interval {
  const { lo, hi } = widened(Math.min(...values), Math.max(...values), LIBRARY_ERROR);
  return exact || hi !== 0 ? { lo, hi } : { lo, hi: Number.MIN_VALUE };
}

/** The rule of a function that only rises or only falls over `domain`. */
export function monotonic(value: (x: number) => number, domain = ENTIRE): (x: Interval) => Enclosure {
  return ({ lo, hi }) => {
    const [first, last] = [value(lo), value(hi)];
    if (Number.isFinite(first) && Number.isFinite(last))
      return ofValues([first, last], hi === 0 || hi === 1 || lo === 1);
    const inside = [Math.max(lo, domain.lo), Math.min(hi, domain.hi)].map((end) => value(end));
    return inside.some(Number.isNaN) ? ANYTHING : partly(ofValues(inside, false));
  };
}

/** The rule of a function that only rises, in exact steps. */
export function staircase(value: (x: number) => number): IntervalRule {
  return (x) => {
    const [lo, hi] = [value(x.lo), value(x.hi)];
    return { lo, hi, jumps: lo !== hi };
  };
}

function wholePower(base: Interval, exponent: number): Enclosure {
  if (exponent < 0) return reciprocal(wholePower(base, -exponent));
  const { lo, hi } = exponent % 2 ? base : abs(base);
  const raised = (end: number): number => end ** exponent || Math.sign(end) * Number.MIN_VALUE;
  return exponent === 0 ? point(1) : widened(raised(lo), raised(hi), exponent === 2 ? 2 * ROUNDING : LIBRARY_ERROR);
}

export function power(base: Interval, exponent: Interval): Enclosure {
  if (exponent.lo === exponent.hi && Number.isInteger(exponent.lo)) return wholePower(base, exponent.lo);
  // A negative base has a power at each whole exponent.
  if (base.hi < 0 || (base.lo < 0 && Math.ceil(exponent.lo) <= exponent.hi)) return ANYTHING;
  const least = Math.max(0, base.lo);
  const values = [least ** exponent.lo, least ** exponent.hi, base.hi ** exponent.lo, base.hi ** exponent.hi];
  if (values.some(Number.isNaN)) return ANYTHING;
  return partly(ofValues(values, false), base.lo < 0 || (base.lo === 0 && exponent.lo < 0));
}

/** Whether `first + k·period` may lie in the interval for a whole k. */
export function meetsMultiple({ lo, hi }: Interval, first: number, period: number): boolean {
  const [from, to] = [(lo - first) / period, (hi - first) / period];
  const slack = 4 * NOISE * Math.max(1, Math.abs(from), Math.abs(to));
  return !(Math.ceil(from - slack) > to + slack);
}

/** The rule of the sine or the cosine, which has a peak at `peak`. */
export function wave(value: (x: number) => number, peak: number): IntervalRule {
  return (x) => {
    // Beside its zeros, a sheet takes a value within the noise of the angle for 0.
    const ends = [x.lo, x.hi].flatMap((end) => [
      value(end) - NOISE * Math.abs(end),
      value(end) + NOISE * Math.abs(end),
    ]);
    const { lo, hi } = ofValues(ends, true);
    return {
      lo: meetsMultiple(x, peak + Math.PI, 2 * Math.PI) ? -1 : Math.max(-1, lo),
      hi: meetsMultiple(x, peak, 2 * Math.PI) ? 1 : Math.min(1, hi),
      partial: !Number.isFinite(magnitude(x)),
    };
  };
}

export function atan2(y: Interval, x: Interval): Enclosure {
  const atOrigin = holds(x, 0) && holds(y, 0);
  if (atOrigin || (x.lo < 0 && y.lo < 0 && y.hi >= 0)) return jumping(widened(-Math.PI, Math.PI));
  return ofValues(
    [y.lo, y.hi].flatMap((up) => [Math.atan2(up + 0, x.lo + 0), Math.atan2(up + 0, x.hi + 0)]),
    false,
  );
}
