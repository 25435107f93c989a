import type { Range } from "../../solve/algebra";
import { differentiate } from "../../solve/value/calculus";
import { settledWhole } from "../../solve/value/noise";
import * as real from "../../solve/value/real";
import { NoValue, type Real, type SymbolTerm } from "../../solve/value/term";
import { nameLatex } from "../../syntax/names";
import { Mistake } from "../../syntax/span";
import { attempt } from "../limit";
import { agrees } from "../probes";
import { Program } from "../program";
import { simplify } from "../simplify";
import { call, coefficientsIn, holds, lineIn, nameOf, rewrite, valueAt } from "../terms";
import { alternates, extrapolatedSum, trusted } from "./acceleration";
import { boundOperation, LOWER, UPPER, type Method } from "./bound";
import { totalOf, type Area, type Integrand } from "./panels";
import { quadrature } from "./quadrature";

const LEADING_TERMS = 2000;
const MOST_TERMS = 1_000_000;

/** Far-off indices, at which the terms must go on as they began. */
const FAR = [1e4, 1e5, 1e6, 1e7, 1e8, 1e10, 1e12];

function sumOf(terms: number[]): Area {
  return totalOf(terms.map((value) => ({ value, error: 0, size: Math.abs(value) })));
}

/** The Euler–Maclaurin formula. The integral converges only if the sum does, for smooth terms of one sign. */
function withIntegralTail(f: Integrand, terms: number[], next: number): Area {
  const tail = quadrature(f, [next - 0.5, Infinity], "n");
  const [a, b, c, d] = [-2, -1, 0, 1].map((step) => f.value(next + step)) as [number, number, number, number];
  const correction = (c - b) / 24 - (17 * (d - 3 * c + 3 * b - a)) / 5760;
  return totalOf([sumOf(terms), tail, sumOf([correction])]);
}

function infiniteSum(f: Integrand, from: number): number {
  const all = Array.from({ length: LEADING_TERMS }, (_, count) => f.value(from + count));
  const gap = all.findIndex((term) => !Number.isFinite(term));
  const terms = gap < 0 ? all : all.slice(0, gap);
  const head = sumOf(terms);
  const far = FAR.map((index) => [0, 1, 2].map((step) => f.value(Math.max(from, 0) + index + step)));
  const negligible = (term: number, count: number): boolean => Math.abs(term) * count <= 1e-17 * head.size;
  // Far out, the likes of xⁿ/n! overflow to ∞/∞. Those terms are taken to have gone on shrinking.
  const overflows = far.flat().every((term) => !Number.isFinite(term) || term === 0);
  const diesAway =
    head.size < Infinity &&
    (gap < 0 || (gap > 20 && overflows)) &&
    terms.slice(-10).every((term) => negligible(term, terms.length)) &&
    far.every((some, at) => some.every((term) => Number.isNaN(term) || negligible(term, FAR[at]!)));
  const first = Math.abs(terms.find((term) => term !== 0) ?? 0);
  if (diesAway && Number.EPSILON * head.size > 1e-8 * Math.max(first, Math.abs(head.value))) {
    throw new NoValue(
      "The terms of this sum are so much larger than their total that rounding spoils it. Rearrange it.",
    );
  }
  if (diesAway) return trusted(head, head.size);
  if (gap >= 0 && gap <= 20)
    throw new NoValue(`The term for ${from + gap} of this sum has no value. Check its limits.`);
  const late = terms.slice(-100);
  const sizes = [late, ...far].map(([term]) => Math.abs(term!));
  const shrinks = gap < 0 && sizes.slice(1).every((size, at) => size <= 0.9 * sizes[at]!);
  if (shrinks && alternates(late) && far.every(([a, b]) => a! * b! <= 0)) {
    const tail = extrapolatedSum(late.slice(-20));
    const value = sumOf([...terms.slice(0, -20), tail.value]).value;
    if (tail.error <= 1e-10 * Math.abs(value)) return trusted({ value, error: tail.error }, Math.abs(value));
  }
  if (shrinks && [...late, ...far.flat()].every((term) => term * Math.sign(late[0]!) >= 0)) {
    const [early, whole] = [0.6 * LEADING_TERMS + 1, LEADING_TERMS].map((count) =>
      attempt(Infinity, () => withIntegralTail(f, terms.slice(0, count), from + count)),
    );
    const error = early && whole ? Math.abs(early.value - whole.value) + whole.error : Infinity;
    if (error <= 1e-9 * head.size) return trusted({ value: whole!.value, error }, whole!.size);
  }
  throw new NoValue("This infinite sum diverges, or can't be shown to converge. Give it a finite upper limit.");
}

function numerically(operator: "sum" | "prod", { body, variable }: Range, parameters: SymbolTerm[]) {
  const program = new Program([body], [variable, ...parameters]);
  return (low: number, high: number, values: number[]): number => {
    const [from, to] = [settledWhole(low), settledWhole(high)];
    const f: Integrand = {
      value: (n) => program.at([n, ...values])[0]!,
      noise: (n) => program.noiseAt([n, ...values])[0]!,
    };
    if (operator === "sum" && Number.isInteger(from) && to === Infinity) return infiniteSum(f, from);
    if (!Number.isInteger(from) || !Number.isInteger(to) || to < from - 1 || to - from > MOST_TERMS) {
      throw new NoValue("The limits must be whole numbers, the lower one first. Check them.");
    }
    const terms = Array.from({ length: to - from + 1 }, (_, count) => f.value(from + count));
    return operator === "sum" ? sumOf(terms).value : terms.reduce((all, term) => all * term, 1);
  };
}

/** Newton's forward differences: the sum of a polynomial over `count` terms. */
function ofPolynomial(coefficients: Real[], count: Real): Real {
  const at = (n: number): Real => coefficients.reduceRight((total, one) => real.add(real.multiply(total, n), one));
  let differences = coefficients.map((_, n) => at(n));
  let [total, binomial]: [Real, Real] = [0, 1];
  for (let order = 0; differences.length; order++) {
    binomial = real.divide(real.multiply(binomial, real.subtract(count, order)), order + 1);
    total = real.add(total, real.multiply(differences[0]!, binomial));
    differences = differences.slice(1).map((next, index) => real.subtract(next, differences[index]!));
  }
  return total;
}

/** Guesses, for a polynomial, geometric or exponential sum and a constant or factorial product. The numbers then judge them. */
function formulas(operator: "sum" | "prod", { body, variable, from, to }: Range): Real[] {
  const count = real.add(real.subtract(to, from), 1);
  if (operator === "prod") {
    if (!holds(body, variable)) return [real.power(body, count)];
    return body === variable ? [real.divide(call("factorial", to), call("factorial", real.subtract(from, 1)))] : [];
  }
  const coefficients = coefficientsIn(body, variable, from);
  if (coefficients) return to === Infinity ? [] : [ofPolynomial(coefficients, count)];
  const ratioOf = (term: Real): Real | undefined => {
    const own = simplify(real.divide(valueAt(term, variable, 2), valueAt(term, variable, 1)));
    return agrees(valueAt(term, variable, real.add(variable, 1)), real.multiply(own, term)) ? own : undefined;
  };
  const ratio = ratioOf(body);
  if (ratio === undefined) {
    const exponent =
      from === 0 && to === Infinity ? ratioOf(real.multiply(body, call("factorial", variable))) : undefined;
    return exponent === undefined ? [] : [real.multiply(valueAt(body, variable, 0), call("exp", exponent))];
  }
  const left = to === Infinity ? 0 : real.power(ratio, count);
  return [real.divide(real.multiply(valueAt(body, variable, from), real.subtract(1, left)), real.subtract(1, ratio))];
}

/** (−1)ⁿ comes as cos πn + i·sin πn. At whole n these are exact, where the floats would drift. */
function atWholeNumbers(body: Real, n: SymbolTerm): Real {
  const exact = rewrite(body, (term) => {
    const line = ["sin", "cos"].includes(nameOf(term) ?? "") ? lineIn(term.args[0]!, n) : undefined;
    const halfTurns = [line?.slope, line?.offset].map((part) =>
      typeof part === "number" ? settledWhole(part / Math.PI) : NaN,
    );
    if (!halfTurns.every(Number.isInteger)) return undefined;
    return nameOf(term) === "sin" ? 0 : real.power(-1, real.add(real.multiply(halfTurns[0]!, n), halfTurns[1]!));
  });
  // The zeros that were put in take their products with them.
  return rewrite(exact, ({ operation, args: [a, b] }) => {
    if (operation === real.MULTIPLY) return real.multiply(a!, b!);
    return operation === real.DIVIDE && a === 0 ? 0 : undefined;
  });
}

/** A sum or product with a limit that is infinite, or isn't a number. */
export function series(operator: "sum" | "prod", given: Range): Real {
  const range = { ...given, body: atWholeNumbers(given.body, given.variable) };
  const { body, variable } = range;
  if (body === 0 && operator === "sum") return 0;
  const name = operator === "sum" ? "sum" : "product";
  const method: Method = {
    name,
    prepare: (parameters) => numerically(operator, range, parameters),
    formulas: (own) => formulas(operator, own),
    derivative: (by) => {
      if (typeof by === "string" || operator === "prod")
        throw new Mistake(`Calcpane can't differentiate this ${name}.`);
      return series(operator, { body: differentiate(body, by), variable, from: LOWER, to: UPPER });
    },
    write: (term, from, to) => `\\${operator}_{${nameLatex(variable.name)}=${from}}^{${to}}\\left(${term}\\right)`,
  };
  return boundOperation(range, method);
}
