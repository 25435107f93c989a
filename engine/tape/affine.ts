import * as intervals from "../solve/value/interval";
import type { Interval } from "../solve/value/interval";

/**
 * `centre + Σ terms[k]·ε[k]`, where each ε lies between −1 and 1. Forms that share an ε vary together, so x − x is 0,
 * where in intervals it is twice as wide as x. `range` is the narrower of what the form and plain intervals allow.
 */
export interface Form {
  centre: number;
  terms: Float64Array;
  /** Σ|terms|, rounded up. */
  radius: number;
  range: Interval;
}

const NONE = new Float64Array(0);

/** Generous for the few roundings that each coefficient takes, and for their sum. */
const ROUNDING = 8 * Number.EPSILON;
const SUMMING = 1 + 1e-10;

/** Affine arithmetic, rounded outward. Each inexact operation adds one ε, so the cost grows as the square of their number. */
export class AffineSpace {
  private symbols = 0;

  /** A form that is tied to no other. */
  free(range: Interval): Form {
    const centre = intervals.middle(range);
    if (range.lo === range.hi) return { centre, terms: NONE, radius: 0, range };
    const radius = Math.max(range.hi - centre, centre - range.lo) * (1 + ROUNDING);
    if (!Number.isFinite(radius)) return { centre: 0, terms: NONE, radius: Infinity, range };
    const terms = new Float64Array(++this.symbols);
    terms[this.symbols - 1] = radius;
    return { centre, terms, radius, range };
  }

  /** `centre + p·(a − its centre) + q·(b − its centre) ± error`, which is also known to lie in `known`. */
  private linear(centre: number, p: number, a: Form, q: number, b: Form, error: number, known: Interval): Form {
    const slack =
      error * SUMMING + ROUNDING * (Math.abs(centre) + Math.abs(p) * a.radius + Math.abs(q) * b.radius) + 1e-300;
    if (!Number.isFinite(slack)) return this.free(known);
    const terms = new Float64Array(++this.symbols);
    const [first, second] = [a.terms, b.terms];
    for (let k = 0; k < first.length; k++) terms[k] = p * first[k]!;
    if (q) for (let k = 0; k < second.length; k++) terms[k]! += q * second[k]!;
    terms[terms.length - 1] = slack;
    let sum = 0;
    for (let k = 0; k < terms.length; k++) sum += Math.abs(terms[k]!);
    const radius = sum * SUMMING;
    const own = intervals.widened(centre - radius, centre + radius);
    const range = { lo: Math.max(own.lo, known.lo), hi: Math.min(own.hi, known.hi) };
    // A form that is mostly its own error ties nothing together, and would only spread that error.
    return slack > (range.hi - range.lo) / 2 && range.lo < range.hi
      ? this.free(range)
      : { centre, terms, radius, range };
  }

  /** `a + sign·b`. */
  add(a: Form, b: Form, sign = 1): Form {
    const known = intervals.add(a.range, sign > 0 ? b.range : intervals.negate(b.range));
    return this.linear(a.centre + sign * b.centre, 1, a, sign, b, 0, known);
  }

  multiply(a: Form, b: Form): Form {
    return this.linear(
      a.centre * b.centre,
      b.centre,
      a,
      a.centre,
      b,
      a.radius * b.radius,
      intervals.multiply(a.range, b.range),
    );
  }

  /** With c the centre and d = x − c, 1/x = 1/c − d/c² + d²/(c²x). */
  reciprocal(x: Form): Form {
    const known = intervals.reciprocal(x.range);
    const { centre } = x;
    if (known.partial || !intervals.holds(x.range, centre) || !(Math.abs(Math.log10(Math.abs(centre))) < 140))
      return this.free(known);
    const reach = Math.max(x.range.hi - centre, centre - x.range.lo) / centre;
    const half = (Math.sign(centre) * reach * reach * intervals.magnitude(known)) / 2;
    return this.linear(1 / centre + half, -1 / (centre * centre), x, 0, x, Math.abs(half), known);
  }

  /** A function of x with values in `known`, with `atCentre` at x's centre, and with slopes in `slope` over x's range. */
  through(x: Form, atCentre: Interval, slope: Interval, known: Interval): Form {
    if (!intervals.holds(x.range, x.centre)) return this.free(known);
    const error = (atCentre.hi - atCentre.lo) / 2 + ((slope.hi - slope.lo) / 2) * x.radius;
    return this.linear(intervals.middle(atCentre), intervals.middle(slope), x, 0, x, error, known);
  }
}
