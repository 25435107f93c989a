import { add, divide, multiply, negate, power, square, subtract } from "../../solve/value/real";
import { sampleOf, type Application, type Real, type SymbolTerm } from "../../solve/value/term";
import { eitherRoot } from "../simplify";
import { call, coefficientsIn, holds, lineIn, nameOf } from "../terms";
import { logarithmOf, shortfall } from "./rational";

// The standard forms: products whose antiderivative can be written down.

/** One factor of a product, which holds the variable. */
export interface Factor {
  base: Real;
  by: number;
}

export function argumentOf({ base }: Factor): Real {
  return (base as Application).args[0]!;
}

/** By the function's name and its exponent. */
const TABLE = new Map<string, (u: Real) => Real>([
  ["exp 1", (u) => call("exp", u)],
  ["sin 1", (u) => negate(call("cos", u))],
  ["cos 1", (u) => call("sin", u)],
  ["tan 1", (u) => negate(logarithmOf(call("cos", u)))],
  ["tan -1", (u) => logarithmOf(call("sin", u))],
  ["tan 2", (u) => subtract(call("tan", u), u)],
  ["sin -1", (u) => logarithmOf(call("tan", divide(u, 2)))],
  ["cos -1", (u) => logarithmOf(divide(add(1, call("sin", u)), call("cos", u)))],
  ["sin -2", (u) => negate(divide(call("cos", u), call("sin", u)))],
  ["cos -2", (u) => call("tan", u)],
  ["sinh 1", (u) => call("cosh", u)],
  ["cosh 1", (u) => call("sinh", u)],
  ["tanh 1", (u) => call("ln", call("cosh", u))],
  ["sinh 2", (u) => divide(subtract(multiply(call("sinh", u), call("cosh", u)), u), 2)],
  ["cosh 2", (u) => divide(add(multiply(call("sinh", u), call("cosh", u)), u), 2)],
  ["cosh -2", (u) => call("tanh", u)],
]);

function powerRule(base: Real, by: Real): Real {
  return by === -1 ? logarithmOf(base) : divide(power(base, add(by, 1)), add(by, 1));
}

/** ∫ x^`degree` / √q, for a quadratic q. */
function overRoot(base: Real, q: Real[], degree: number, x: Real): Real {
  const [c, b, a] = q as [Real, Real, Real];
  const root = power(base, 0.5);
  if (degree > 0) {
    const lower = multiply(multiply(degree - 0.5, b), overRoot(base, q, degree - 1, x));
    const lowest = degree > 1 ? multiply(multiply(degree - 1, c), overRoot(base, q, degree - 2, x)) : 0;
    return divide(subtract(multiply(power(x, degree - 1), root), add(lower, lowest)), multiply(degree, a));
  }
  const half = add(multiply(a, x), divide(b, 2));
  if (sampleOf(a) > 0) return divide(logarithmOf(add(half, multiply(eitherRoot(a), root))), eitherRoot(a));
  const angle = call("arcsin", divide(negate(half), power(divide(shortfall(q), -4), 0.5)));
  return divide(angle, power(negate(a), 0.5));
}

/** ∫ x^`degree` · q^`by`, where `by` is an odd number of halves. */
function withRoot({ base, by }: Factor, degree: number, x: SymbolTerm): Real | undefined {
  const q = coefficientsIn(base, x);
  if (q?.length !== 3 || Math.abs(by % 1) !== 0.5 || !Number.isInteger(degree) || degree < 0) return undefined;
  if (by === -1.5 && degree === 0) {
    return divide(multiply(2, add(multiply(multiply(2, q[2]!), x), q[1]!)), multiply(shortfall(q), power(base, 0.5)));
  }
  const polynomial = by > -1 ? coefficientsIn(multiply(power(x, degree), power(base, by + 0.5)), x) : undefined;
  return polynomial?.reduce<Real>((total, one, at) => add(total, one && multiply(one, overRoot(base, q, at, x))), 0);
}

function ofOne(factor: Factor, x: SymbolTerm): Real | undefined {
  const { base, by } = factor;
  const line = lineIn(base, x);
  if (line) return divide(powerRule(base, by), line.slope);
  if (nameOf(base) === "power") {
    const [below, above] = (base as Application).args as [Real, Real];
    const slope = holds(below, x) && holds(above, x) ? undefined : (lineIn(below, x) ?? lineIn(above, x))?.slope;
    if (slope === undefined) return undefined;
    const whole = holds(below, x)
      ? powerRule(below, multiply(above, by))
      : divide(power(base, by), multiply(by, call("ln", below)));
    return divide(whole, slope);
  }
  const known = TABLE.get(`${nameOf(base)} ${by}`);
  const slope = known && lineIn(argumentOf(factor), x)?.slope;
  return slope ? divide(known(argumentOf(factor)), slope) : withRoot(factor, 0, x);
}

/** ∫ e^u·sin v or e^u·cos v, with u and v linear. */
function ofDampedWave(decay: Factor, wave: Factor, x: SymbolTerm): Real | undefined {
  const name = nameOf(wave.base);
  if (nameOf(decay.base) !== "exp" || (name !== "sin" && name !== "cos") || wave.by !== 1) return undefined;
  const [a, b] = [decay, wave].map((factor) => lineIn(argumentOf(factor), x)?.slope);
  if (!a || !b) return undefined;
  const other = name === "sin" ? negate(call("cos", argumentOf(wave))) : call("sin", argumentOf(wave));
  return divide(multiply(decay.base, add(multiply(a, wave.base), multiply(b, other))), add(square(a), square(b)));
}

/** An exponential comes last among the factors. */
export function standardForm([first, second, third]: Factor[], x: SymbolTerm): Real | undefined {
  if (!first || third) return undefined;
  if (!second) return ofOne(first, x);
  if (first.base !== x) return ofDampedWave(second, first, x);
  const [base, by] = nameOf(second.base) === "power" ? (second.base as Application).args : [];
  if (base === x && !holds(by!, x)) return powerRule(x, add(multiply(by!, second.by), first.by));
  return withRoot(second, first.by, x);
}
