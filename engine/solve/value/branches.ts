import * as complex from "./complex";
import type { Complex } from "./complex";
import { ENTIRE, type Interval } from "./interval";
import { leafRange } from "./range";
import * as real from "./real";
import { apply, foldTerm, isApplication, termsUnder, type Application, type Operation, type Real } from "./term";

// A root or a logarithm of a term is written as if it were real, and has no value where it isn't. That keeps the usual
// formula simple. It is right until something looks at the real or imaginary part alone, or drops a part: these are for then.

/** Operations whose formula for reals holds for complex numbers too, with no branch to choose. */
export const ANALYTIC = new Map<Operation, (a: Complex, b: Complex) => Complex>([
  [real.ADD, complex.add],
  [real.SUBTRACT, complex.subtract],
  [real.MULTIPLY, complex.multiply],
  [real.DIVIDE, complex.divide],
  [real.NEGATE, complex.negate],
  [real.EXP, complex.exp],
]);

const TOTAL = new Set([
  real.ADD,
  real.SUBTRACT,
  real.MULTIPLY,
  real.NEGATE,
  real.ABS,
  real.MIN,
  real.MAX,
  complex.SIN,
  complex.COS,
]);

/** Choices that this file has made between the branches of a root. They are real whatever is under them. */
const settled = new WeakSet<Application>();

function choice(condition: Real, yes: Real, no: Real): Real {
  const chosen = real.select(condition, yes, no);
  if (isApplication(chosen)) settled.add(chosen);
  return chosen;
}

function branchOf({ operation, args }: Application, [z, by]: Complex[], mayBeNegative: boolean): Complex | undefined {
  const exponent = operation === real.SQRT ? complex.fromReal(0.5) : operation === real.POWER ? by : undefined;
  if (!exponent && operation !== real.LN) return undefined;
  if (z!.im !== 0 || !mayBeNegative || Number.isInteger(args[1]))
    return exponent ? complex.power(z!, exponent) : complex.ln(z!);
  const negative = apply(real.LESS, z!.re, 0);
  const size = complex.fromReal(real.negate(z!.re));
  const [above, below] = exponent
    ? [
        complex.power(z!, exponent),
        complex.multiply(complex.power(size, exponent), complex.power(complex.fromReal(-1), exponent)),
      ]
    : [complex.ln(z!), { ...complex.ln(size), im: Math.PI }];
  return { re: choice(negative, below.re, above.re), im: choice(negative, below.im, above.im) };
}

function expand(root: Real): Complex {
  const { value } = foldTerm<{ value: Complex; range: Interval }>(
    root,
    (leaf) => ({
      value: complex.fromReal(leaf),
      range: leafRange(leaf),
    }),
    (term, given) => {
      const { operation } = term;
      const args = given.map((one) => one.value);
      const changed = args.some(({ re, im }, index) => im !== 0 || !Object.is(re, term.args[index]));
      const range = operation.interval?.(...given.map((one) => one.range)) ?? ENTIRE;
      const asItIs = { value: complex.fromReal(term), range };
      const mayBeNegative = typeof args[0]?.re === "object" && !(given[0]!.range.lo >= 0);
      const takesRoot =
        operation === real.SQRT ||
        operation === real.LN ||
        (operation === real.POWER && !Number.isInteger(term.args[1]));
      if (settled.has(term) || !(changed || (takesRoot && mayBeNegative))) return asItIs;
      const [, yes, no] = args;
      const value =
        operation === real.SELECT
          ? { re: real.select(term.args[0]!, yes!.re, no!.re), im: real.select(term.args[0]!, yes!.im, no!.im) }
          : (ANALYTIC.get(operation)?.(args[0]!, args[1]!) ?? branchOf(term, args, mayBeNegative));
      return value ? { value, range: ENTIRE } : asItIs;
    },
  );
  return value;
}

/** The same number, with parts that are its true real and imaginary parts where a root in it turns imaginary. */
export function inTrueParts<T extends Complex>(z: T): T {
  if (typeof z.re === "number" && typeof z.im === "number") return z;
  return { ...z, ...complex.add(expand(z.re), complex.multiply(complex.I, expand(z.im))) };
}

/** `value`, but with none wherever one of `dropped` has none, as when 0 multiplies 1/x. */
export function despite(value: Real, ...dropped: Real[]): Real {
  const alwaysHasValue = (term: Application): boolean =>
    TOTAL.has(term.operation) ||
    (term.operation === real.POWER && Number.isInteger(term.args[1]) && (term.args[1] as number) > 0);
  // Adding 0 × it, which no shortcut removes here, changes nothing else.
  return dropped
    .filter((part) => !termsUnder(part).filter(isApplication).every(alwaysHasValue))
    .reduce((kept, part) => real.add(kept, apply(real.MULTIPLY, 0, part)), value);
}
