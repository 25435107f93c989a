import type { Real } from "../solve/value/term";
import { spend } from "./limit";

// The form in which like terms meet: a sum of products of powers of atoms. Exponents are any real numbers.

/** A symbol, or whatever else isn't taken apart. A `Ring` makes one for each that differs. */
export interface Atom {
  /** Unique. It also orders the atoms: symbols by name, and then the rest as they were met. */
  rank: string;
  term: Real;
  /** Set for a bracket: a sum that is a factor, a denominator or under a root. */
  inner?: Sum;
  /** Set for e to a power, and for an absolute value. */
  exponent?: Sum;
  magnitudeOf?: Sum;
}

export type Powers = readonly (readonly [Atom, number])[];

export interface Monomial {
  coefficient: number;
  /** In order of rank, with no exponent of zero. */
  powers: Powers;
}

/** The highest powers of the first atoms come first. Zero is the empty sum. */
export type Sum = readonly Monomial[];

/** Coefficients that differ by less than this are taken to differ by rounding alone. */
const CANCELLATION = 1e-13;

/** A product of monomials counts as further steps only where they are long, as in the derivative of a long chain. */
const FACTORS_PER_STEP = 16;

export function constant(value: number): Sum {
  return value === 0 ? [] : [{ coefficient: value, powers: [] }];
}

export function single(atom: Atom, exponent = 1): Monomial {
  return { coefficient: 1, powers: [[atom, exponent]] };
}

/** The sum's value, if it is only a number. */
export function numberIn(sum: Sum): number | undefined {
  return sum.length === 0 ? 0 : sum.length === 1 && !sum[0]!.powers.length ? sum[0]!.coefficient : undefined;
}

export function exponentOf({ powers }: Monomial, atom: Atom): number {
  return powers.find(([own]) => own === atom)?.[1] ?? 0;
}

export function atomsOf(sum: Sum): Atom[] {
  return [...new Set(sum.flatMap(({ powers }) => powers.map(([atom]) => atom)))].sort(byRank);
}

function byRank(a: Atom, b: Atom): number {
  return a.rank < b.rank ? -1 : Number(a !== b);
}

function inOrder({ powers: a }: Monomial, { powers: b }: Monomial): number {
  for (let index = 0; ; index++) {
    const [x, y] = [a[index], b[index]];
    if (!x || !y) return (y?.[1] ?? 0) - (x?.[1] ?? 0);
    if (x[0] !== y[0]) return x[0].rank < y[0].rank ? -x[1] : y[1];
    if (rounded(x[1]) !== rounded(y[1])) return y[1] - x[1];
  }
}

function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}

/** Equal for equal sums. */
export function keyOf(sum: Sum): string {
  const key = ({ coefficient, powers }: Monomial): string =>
    [rounded(coefficient), ...powers.map(([atom, exponent]) => `${atom.rank}^${rounded(exponent)}`)].join("*");
  return sum.map(key).join("+");
}

/** Puts monomials in order, and adds up those that are alike. */
export function collect(monomials: readonly Monomial[]): Sum {
  spend(monomials.length);
  const sorted = monomials.toSorted(inOrder);
  const sum: Monomial[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    let [coefficient, largest] = [0, 0];
    for (; end < sorted.length && inOrder(sorted[start]!, sorted[end]!) === 0; end++) {
      coefficient += sorted[end]!.coefficient;
      largest = Math.max(largest, Math.abs(sorted[end]!.coefficient));
    }
    if (!(Math.abs(coefficient) <= CANCELLATION * largest) || largest === Infinity) {
      sum.push({ coefficient, powers: sorted[start]!.powers });
    }
  }
  return sum;
}

export function scaled(sum: Sum, by: number): Sum {
  return by === 0 ? [] : sum.map(({ coefficient, powers }) => ({ coefficient: coefficient * by, powers }));
}

export function plus(a: Sum, b: Sum): Sum {
  return collect([...a, ...b]);
}

export function minus(a: Sum, b: Sum): Sum {
  return plus(a, scaled(b, -1));
}

/** So that three times a third is 1. */
function settled(exponent: number, scale: number): number {
  return Math.abs(exponent - Math.round(exponent)) < CANCELLATION * Math.abs(scale) ? Math.round(exponent) : exponent;
}

export function product(a: Monomial, b: Monomial): Monomial {
  spend(Math.floor((a.powers.length + b.powers.length) / FACTORS_PER_STEP));
  const exponents = new Map(a.powers);
  for (const [atom, exponent] of b.powers)
    exponents.set(atom, settled((exponents.get(atom) ?? 0) + exponent, exponent));
  const powers = [...exponents].filter(([, exponent]) => exponent !== 0).sort(([x], [y]) => byRank(x, y));
  return { coefficient: a.coefficient * b.coefficient, powers };
}

export function raised({ coefficient, powers }: Monomial, by: number): Monomial {
  return {
    coefficient: coefficient ** by,
    powers: powers.map(([atom, exponent]) => [atom, settled(exponent * by, exponent * by)]),
  };
}

/** The product, with every atom taken as a variable of its own: no bracket is opened, and i² stays. */
export function crossed(a: Sum, b: Sum): Sum {
  spend(a.length * b.length);
  return collect(a.flatMap((x) => b.map((y) => product(x, y))));
}

/** The lowest power of each atom over all the monomials, where one that lacks the atom has it to the power 0. */
export function lowestPowers(sum: Sum): Powers {
  const lowest = (atom: Atom): number => sum.reduce((least, one) => Math.min(least, exponentOf(one, atom)), Infinity);
  return atomsOf(sum)
    .map((atom) => [atom, lowest(atom)] as const)
    .filter(([, exponent]) => exponent !== 0);
}

/** The sum as a polynomial in one atom: for each exponent, from the highest down, what it is multiplied by. */
export function byPowersOf(sum: Sum, atom: Atom): [number, Sum][] {
  const groups = new Map<number, Monomial[]>();
  for (const one of sum) {
    const exponent = exponentOf(one, atom);
    const rest = { ...one, powers: one.powers.filter(([own]) => own !== atom) };
    if (!groups.get(exponent)?.push(rest)) groups.set(exponent, [rest]);
  }
  return [...groups].sort(([a], [b]) => b - a).map(([exponent, group]) => [exponent, collect(group)]);
}
