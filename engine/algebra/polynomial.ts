import { asFraction } from "../solve/exact";
import { attempt } from "./limit";
import {
  atomsOf,
  byPowersOf,
  constant,
  crossed,
  exponentOf,
  lowestPowers,
  minus,
  numberIn,
  plus,
  product,
  raised,
  scaled,
  single,
  type Atom,
  type Monomial,
  type Sum,
} from "./sum";

// Sums with no negative exponents. The coefficients are floats, so a common factor can be missed, but one that is
// found has been divided out with no remainder.

const GCD_STEPS = 20_000;
const ONE = constant(1);

function wholeGcd(a: number, b: number): number {
  return b ? wholeGcd(b, a % b) : Math.abs(a);
}

/** The number to take out of a sum: what leaves small whole coefficients, or else the shortest. The first is left positive. */
function scaleOf(sum: Sum): number {
  const [first, last] = [sum[0]!.coefficient, Math.sign(sum[0]!.coefficient) * Math.abs(sum.at(-1)!.coefficient)];
  let common = 1;
  for (const { coefficient } of sum) {
    const below = asFraction(coefficient / last, 1000)?.below;
    common = below && common <= 1000 ? (common * below) / wholeGcd(common, below) : Infinity;
  }
  if (common <= 1000) return last / common;
  const digits = (scale: number): number =>
    sum.map(({ coefficient }) => Number((coefficient / scale).toPrecision(13))).join().length;
  return digits(first) <= digits(last) ? first : last;
}

/** A sum that isn't zero, as what all its terms share times the rest. */
export function withoutContent(sum: Sum): { content: Monomial; rest: Sum } {
  const content = { coefficient: scaleOf(sum), powers: lowestPowers(sum) };
  return { content, rest: crossed(sum, [raised(content, -1)]) };
}

function over(a: Monomial, b: Monomial): Monomial | undefined {
  const ratio = product(a, raised(b, -1));
  return ratio.powers.every(([, exponent]) => exponent > 0) ? ratio : undefined;
}

/** Undefined unless `divisor` goes into `dividend` exactly. */
function quotient(dividend: Sum, divisor: Sum): Sum | undefined {
  const parts: Monomial[] = [];
  for (let left = dividend; left.length;) {
    const part = over(left[0]!, divisor[0]!);
    if (!part) return undefined;
    parts.push(part);
    left = minus(left.slice(1), crossed(divisor.slice(1), [part]));
  }
  return parts;
}

/** Undefined unless the sum is a perfect square. */
export function squareRoot(square: Sum): Sum | undefined {
  const first = square[0] && raised(square[0], 0.5);
  if (!first || !(first.coefficient > 0) || !first.powers.every(([, one]) => Number.isInteger(one))) return undefined;
  for (let root: Sum = [first]; root.length <= square.length;) {
    const [left] = minus(square, crossed(root, root));
    if (!left) return root;
    const next = over(left, first);
    if (!next) return undefined;
    root = plus(root, scaled([next], 0.5));
  }
  return undefined;
}

export function degreeIn(sum: Sum, atom: Atom): number {
  return byPowersOf(sum, atom)[0]?.[0] ?? -1;
}

/** A multiple of `a`, less a multiple of `b`, whose degree in the atom is below that of `b`. */
export function pseudoRemainder(a: Sum, b: Sum, atom: Atom): Sum {
  const [degree, lead] = byPowersOf(b, atom)[0]!;
  const tail = (sum: Sum, highest: number): Sum => sum.filter((one) => exponentOf(one, atom) < highest);
  let left = a;
  for (let top = byPowersOf(left, atom)[0]; top && top[0] >= degree; top = byPowersOf(left, atom)[0]) {
    const shift = top[0] > degree ? crossed(top[1], [single(atom, top[0] - degree)]) : top[1];
    left = minus(crossed(tail(left, top[0]), lead), crossed(tail(b, degree), shift));
  }
  return left;
}

function contentIn(sum: Sum, atom: Atom): Sum {
  return byPowersOf(sum, atom)
    .map(([, part]) => part)
    .reduce(gcd);
}

function primitive(sum: Sum, atom: Atom): Sum {
  const rest = quotient(sum, contentIn(sum, atom)) ?? sum;
  return scaled(rest, 1 / rest[0]!.coefficient);
}

function gcd(a: Sum, b: Sum): Sum {
  if (numberIn(a) !== undefined || numberIn(b) !== undefined) return ONE;
  const atom = atomsOf([...a, ...b])[0]!;
  const shared = gcd(contentIn(a, atom), contentIn(b, atom));
  let [high, low] = [primitive(a, atom), primitive(b, atom)];
  while (degreeIn(low, atom) > 0) {
    const left = pseudoRemainder(high, low, atom);
    if (!left.length) return crossed(shared, low);
    [high, low] = [low, primitive(left, atom)];
  }
  return shared;
}

/** The two sums without their common factor, if they are found to have one. */
export function cancelled(a: Sum, b: Sum): [Sum, Sum] | undefined {
  return attempt(GCD_STEPS, () => {
    const whole = quotient(a, b);
    if (whole) return [whole, ONE];
    const factor = gcd(a, b);
    const [above, below] = numberIn(factor) === undefined ? [quotient(a, factor), quotient(b, factor)] : [];
    return above && below && [above, below];
  });
}
