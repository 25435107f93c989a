import { plain } from "../value/agreement";
import * as complex from "../value/complex";
import { monotonic, NON_NEGATIVE } from "../value/interval";
import { settledWhole } from "../value/noise";
import { divide, EXP, LN, multiply } from "../value/real";
import * as scalars from "../value/scalar";
import { NoValue } from "../value/term";
import { asScalar, isNumeric, scalar, type Scalar, type Value } from "../value/value";
import { ofScalar, unary, type Builtin } from "./builtin";

const notNegative = (x: number): boolean => x >= 0;

const ln = unary({
  names: "ln",
  summary: "The natural logarithm.",
  real: LN,
  complex: complex.ln,
  domain: notNegative,
});

function logarithm(names: string, base: number, value: (x: number) => number): Builtin {
  return unary({
    names,
    summary: `The logarithm to base ${base}.`,
    real: {
      value,
      interval: monotonic(value, NON_NEGATIVE),
      slope: (x) => divide(1, multiply(x, Math.log(base))),
      whyNoValue: LN.whyNoValue,
    },
    complex: (z) => complex.divide(complex.ln(z), complex.fromReal(Math.log(base))),
    domain: notNegative,
  });
}

export function logarithmTo(base: Value, x: Value): Scalar {
  const [above, below] = [x, plain(asScalar(base, "The base of a logarithm"), "The base of a logarithm")].map(
    (value) => ln.call([value]) as Scalar,
  ) as [Scalar, Scalar];
  if (below.re === 0 && below.im === 0) throw new NoValue("There is no logarithm to base 1. Check the base.");
  const ratio = scalars.divide(above, below);
  return isNumeric(ratio) ? { ...ratio, re: settledWhole(ratio.re) } : ratio;
}

// The Lanczos approximation, for g = 7.
// prettier-ignore
const LANCZOS = [
  0.9999999999998099, 676.5203681218851, -1259.1392167224028, 771.3234287776531, -176.6150291621406,
  12.507343278686905, -0.13857109526572012, 9.984369578019572e-6, 1.5056327351493116e-7,
];

function factorialOf(value: number): number {
  const x = settledWhole(value);
  if (x > 171) return Infinity;
  if (Number.isInteger(x))
    return x < 0 ? NaN : Number(Array.from({ length: x }).reduce<bigint>((all, _, n) => all * BigInt(n + 1), 1n));
  if (x < -0.5) return -Math.PI / (Math.sin(Math.PI * x) * factorialOf(-x - 1));
  const series = LANCZOS.reduce((sum, weight, n) => sum + weight / (x + n));
  const half = (x + 7.5) ** (x / 2 + 0.25);
  return Math.sqrt(2 * Math.PI) * half * Math.exp(-(x + 7.5)) * half * series;
}

export const factorial = unary({
  names: "factorial",
  summary: "x!, which between whole numbers is Γ(x + 1).",
  real: {
    name: "factorial",
    value: factorialOf,
    whyNoValue: (x) => (x < 0 ? "A negative whole number has no factorial. Check the argument." : ""),
  },
});

export const EXPONENTIAL: Builtin[] = [
  ofScalar("sqrt", "The square root.", (x) => scalars.power(x, scalar(0.5))),
  unary({ names: "exp", summary: "e to the power x.", real: EXP, complex: complex.exp }),
  ln,
  logarithm("log log10 lg", 10, Math.log10),
  logarithm("log2", 2, Math.log2),
  factorial,
];
