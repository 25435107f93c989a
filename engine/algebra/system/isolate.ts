import * as complex from "../../solve/value/complex";
import { fromReal } from "../../solve/value/complex";
import { add, divide, multiply, negate, power, square, subtract } from "../../solve/value/real";
import {
  isApplication,
  sampleOf,
  symbolsIn,
  type Application,
  type Real,
  type SymbolTerm,
} from "../../solve/value/term";
import { complexValue, I, joined, type ComplexNumber } from "../imaginary";
import { attempt, spend } from "../limit";
import { probed } from "../probes";
import { polynomialRoots } from "../roots";
import { eitherRoot, simplify } from "../simplify";
import { call, holds, nameOf } from "../terms";

// The inverses of single operations and of polynomials. They may give too many values: the equations judge them later.

const HIGHEST_DEGREE = 100;

/** Thrown where the search can't go on, as against finding that there is no solution. */
export class NoFormula extends Error {}

function asNumber(term: Real): ComplexNumber | undefined {
  return symbolsIn(term).every((symbol) => symbol === I) ? (complexValue(term) as ComplexNumber) : undefined;
}

/** At the values in hand or, if it holds a name with no value, wherever it is probed. */
function isNegative(term: Real): boolean {
  if (!symbolsIn(term).some(({ unknown }) => unknown)) return sampleOf(term) < 0;
  const values = probed(term);
  return values.length > 0 && values.every((value) => value < 0);
}

/** Every t for which t^`degree` is `value`. */
export function rootsOfPower(value: Real, degree: number): Real[] {
  if (degree < 0) return value === 0 ? [] : rootsOfPower(divide(1, value), -degree);
  if (degree === 1 || value === 0) return [value];
  if (!Number.isInteger(degree)) return attempt(Infinity, () => [power(value, 1 / degree)]) ?? [];
  if (degree > HIGHEST_DEGREE) throw new NoFormula();
  const number = asNumber(value);
  const negative = !number && isNegative(value);
  const size = number ? Math.hypot(number.re, number.im) : negative ? negate(value) : value;
  const angle = number ? Math.atan2(number.im + 0, number.re) : negative ? Math.PI : 0;
  const radius =
    degree === 2 ? eitherRoot(size) : degree === 3 && number ? Math.cbrt(size as number) : power(size, 1 / degree);
  return Array.from({ length: degree }, (_, turn) =>
    multiply(radius, joined(complex.exp({ re: 0, im: (angle + 2 * Math.PI * turn) / degree }))),
  );
}

function ofQuadratic([c, b, a]: [Real, Real, Real]): Real[] {
  const discriminant = simplify(subtract(square(b), multiply(4, multiply(a, c))));
  // Where −b and the root nearly cancel, the same solution has a second formula in which they add.
  const lopsided =
    !symbolsIn(a, b, c).some(({ unknown }) => unknown) && Math.abs(sampleOf(a) * sampleOf(c)) < 1e-3 * sampleOf(b) ** 2;
  return rootsOfPower(discriminant, 2).map((root) =>
    lopsided && sampleOf(root) * sampleOf(b) > 0
      ? divide(multiply(-2, c), add(b, root))
      : divide(subtract(root, b), multiply(2, a)),
  );
}

/** Coefficients go from the constant up, and neither end is zero. */
export function rootsOfPolynomial(coefficients: Real[]): Real[] {
  const degree = coefficients.length - 1;
  spend(10 * degree * degree);
  if (coefficients.slice(1, -1).every((one) => one === 0)) {
    return rootsOfPower(negate(divide(coefficients[0]!, coefficients[degree]!)), degree);
  }
  const numbers = coefficients.map(asNumber);
  if (degree === 2 && !numbers.some((one) => one?.im)) return ofQuadratic(coefficients as [Real, Real, Real]);
  if (degree <= HIGHEST_DEGREE && numbers.every((one) => one !== undefined)) {
    return polynomialRoots(numbers).map(({ root }) => joined(root));
  }
  if (degree === 2) return ofQuadratic(coefficients as [Real, Real, Real]);
  throw new NoFormula();
}

const INVERSES = new Map<string, (y: Real) => Real[]>([
  ["negate", (y) => [negate(y)]],
  ["sqrt", (y) => [square(y)]],
  ["abs", (y) => [negate(y), y]],
  ["exp", (y) => [call("ln", y)]],
  ["ln", (y) => [call("exp", y)]],
  ["log", (y) => [power(10, y)]],
  ["log2", (y) => [power(2, y)]],
  ["sin", (y) => [call("arcsin", y), subtract(Math.PI, call("arcsin", y))]],
  ["cos", (y) => [call("arccos", y), subtract(2 * Math.PI, call("arccos", y))]],
  ["cosh", (y) => [negate(call("arccosh", y)), call("arccosh", y)]],
  ...["tan", "sinh", "tanh"].map((name) => [name, (y: Real) => [call(`arc${name}`, y)]] as const),
  ...["sin", "cos", "tan", "sinh", "cosh", "tanh"].map((name) => [`arc${name}`, (y: Real) => [call(name, y)]] as const),
]);

function inversesOf(term: Application, side: number, y: Real): Real[] | undefined {
  const other = term.args[1 - side]!;
  switch (nameOf(term)) {
    case "add":
      return [subtract(y, other)];
    case "subtract":
      return [side ? subtract(other, y) : add(y, other)];
    case "multiply":
      return [divide(y, other)];
    case "divide":
      return [side ? divide(other, y) : multiply(y, other)];
    case "power":
      if (side) return [divide(call("ln", y), call("ln", other))];
      return typeof other === "number" ? rootsOfPower(y, other) : [power(y, divide(1, other))];
    default:
      return INVERSES.get(nameOf(term) ?? "")?.(y);
  }
}

/** Undoes the outermost operation of `term` = `target`, if the unknown is in just one of its arguments. */
export function peel(term: Real, target: Real, unknown: SymbolTerm): { inner: Real; targets: Real[] } | undefined {
  if (!isApplication(term)) return undefined;
  const [side, second] = term.args.flatMap((arg, index) => (holds(arg, unknown) ? [index] : []));
  if (side === undefined || second !== undefined) return undefined;
  const found = attempt(Infinity, () => ({ targets: inversesOf(term, side, target) })) ?? { targets: [] };
  return found.targets && { inner: term.args[side]!, targets: found.targets };
}

/** Complex numbers as a + b·i, so that they stay small. */
export function compact(term: Real): Real {
  return joined(asNumber(term) ?? fromReal(term));
}
