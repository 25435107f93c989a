import { Mistake } from "../syntax/span";
import type { Expression, Name } from "../syntax/tree";
import { DIMENSIONLESS, isPlain, power, product, quotient } from "../units/dimension";
import { withLocals, type Environment, type Evaluate } from "./environment";
import { checkSmooth } from "./kinks";
import { together } from "./python/needed";
import { agree, plain, wholeNumber } from "./value/agreement";
import * as arithmetic from "./value/arithmetic";
import { differentiate, substitute } from "./value/calculus";
import { designOf } from "./value/design";
import { sampleOf, symbolsIn, termsUnder, type Real, type SymbolTerm } from "./value/term";
import {
  asScalar,
  BARE_ZERO,
  leavingOnly,
  mapElements,
  quantity,
  realPart,
  scalar,
  unknown,
  withValue,
  type Scalar,
  type Value,
} from "./value/value";

type Node<Kind> = Expression & { kind: Kind };

/** Each order can triple the size of a term. One that outgrows this is simplified before the next. */
const LARGEST_UNSIMPLIFIED = 300;

/** The body as a term in the variable, and the variable's own value, at which the outcome is then taken. */
function aboutVariable(
  { variable, body, span }: Node<"derivative" | "integral">,
  role: string,
  environment: Environment,
  evaluate: Evaluate,
): { point: Scalar; symbol: SymbolTerm; body: Value; atPoint: (term: Real) => Real } {
  const point = environment.meaningOf(variable)
    ? asScalar(evaluate({ kind: "name", name: variable, span }, environment), role)
    : unknown(variable);
  const symbol: SymbolTerm = { name: variable, sample: sampleOf(point.re), ...designOf(point.re) };
  const varying = { ...withValue(point, { re: symbol, im: 0 }), ...(point.loose && { loose: "unknown" as const }) };
  return {
    point,
    symbol,
    body: evaluate(body, environment.with(new Map([[variable, varying]]))),
    atPoint: (term) => substitute(term, new Map([[symbol, realPart(point, role)]])),
  };
}

export function evaluateDerivative(node: Node<"derivative">, environment: Environment, evaluate: Evaluate): Value {
  const role = `The variable ${node.variable} of a derivative`;
  const { point, symbol, body, atPoint } = aboutVariable(node, role, environment, evaluate);
  const slope = (part: Real): Real => {
    const isNumeric = typeof point.re === "number" && symbolsIn(part).every((own) => own === symbol);
    for (let done = 0; done < node.order; done++) {
      const size = termsUnder(part).length;
      environment.spend(size || 1);
      if (done && size > LARGEST_UNSIMPLIFIED) part = (environment.algebra().simplify(scalar(part)) as Scalar).re;
      const next = differentiate(part, symbol);
      if (isNumeric) checkSmooth(part, next, symbol);
      part = next;
    }
    return atPoint(part);
  };
  return mapElements(body, ({ re, im, dimension, loose }) =>
    quantity({ re: slope(re), im: slope(im) }, quotient(dimension, power(point.dimension, node.order)), { loose }),
  );
}

/** The integral of each part of each element, in the element's dimension times that of `step`. */
function integrated(body: Value, step: Pick<Scalar, "dimension" | "loose">, of: (part: Real) => Real): Value {
  return mapElements(body, ({ re, im, dimension, loose }) =>
    quantity({ re: of(re), im: im && of(im) }, product(dimension, step.dimension), {
      loose: step.loose === "unknown" ? step.loose : loose,
    }),
  );
}

function indefiniteIntegral(node: Node<"integral">, environment: Environment, evaluate: Evaluate): Value {
  const algebra = environment.algebra();
  const role = `The variable ${node.variable} of an integral`;
  const { point, symbol, body, atPoint } = aboutVariable(node, role, environment, evaluate);
  return integrated(body, point, (part) => {
    const primitive = algebra.antiderivative(part, symbol);
    if (primitive !== undefined) return atPoint(primitive);
    throw new Mistake("Calcpane finds no formula for this integral. Give it limits, and it is calculated numerically.");
  });
}

/** A value between the limits, for the variable's sample. */
function between(from: Real, to: Real): number {
  const [low, high] = [sampleOf(from), sampleOf(to)];
  return [0.6 * low + 0.4 * high, low + 1, high - 1, 1].find(Number.isFinite)!;
}

export function evaluateIntegral(node: Node<"integral">, environment: Environment, evaluate: Evaluate): Value {
  if (!node.limits) return indefiniteIntegral(node, environment, evaluate);
  const algebra = environment.algebra();
  const role = "Each limit of an integral";
  const [low, high] = [node.limits.from, node.limits.to].map((limit): Scalar => {
    const value = asScalar(evaluate(limit, environment), role);
    // Like a bare zero, a bare ∞ fits any dimension.
    return Math.abs(value.re as number) === Infinity && isPlain(value.dimension) ? { ...value, loose: "zero" } : value;
  }) as [Scalar, Scalar];
  const [from, to] = [realPart(low, role), realPart(high, role)];
  const bodyWith = (own: Environment): Value => evaluate(node.body, own);
  let step = agree(low, high, (a, b) => `The limits of this integral are in ${a} and ${b}.`);
  if (step.loose === "zero") {
    const inferred = algebra.inferDimensions([node.variable], environment, (own) => [bodyWith(own)]);
    step = { dimension: inferred?.names[0] ?? DIMENSIONLESS };
  }
  const variable: SymbolTerm = { name: node.variable, sample: between(from, to) };
  const varying: Scalar = { ...scalar(variable), ...step, readings: low.readings ?? high.readings };
  const body = bodyWith(environment.with(new Map([[node.variable, varying]])));
  return integrated(body, step, (part) => algebra.integral({ body: part, variable, from, to }));
}

function withIndex(environment: Environment, index: Name, value: Real): Environment {
  const values = new Map([[index, scalar(value)]]);
  // In the formulas of other cells, i stays the imaginary unit.
  return index === "i" ? withLocals(environment, values) : environment.with(values);
}

/** A sum or product whose terms can't be counted off: a limit is infinite, or has no value yet. */
function openSeries(
  node: Node<"series">,
  [from, to]: [Real, Real],
  environment: Environment,
  evaluate: Evaluate,
): Value {
  const algebra = environment.algebra();
  const { operator } = node;
  if (from === -Infinity) throw new Mistake("This can't start at −∞. Split it at 0, and write each half from 0 to ∞.");
  if (operator === "prod" && to === Infinity) {
    throw new Mistake("Calcpane can't calculate an infinite product. Write it as e to the sum of the logarithms.");
  }
  const variable: SymbolTerm = { name: node.index, sample: Math.round(between(from, to)) };
  const body = evaluate(node.body, withIndex(environment, node.index, variable));
  const role = "With a limit that has no value, each factor of a product";
  if (operator === "prod") realPart(plain(asScalar(body, role), role), role);
  const open = symbolsIn(from, to).some((symbol) => symbol.unknown);
  const of = (part: Real): Real => algebra.series(operator, { body: part, variable, from, to });
  return integrated(body, { dimension: DIMENSIONLESS, ...(open && { loose: "unknown" }) }, of);
}

export function evaluateSeries(node: Node<"series">, environment: Environment, evaluate: Evaluate): Value {
  const word = node.operator === "sum" ? "sum" : "product";
  const role = `Each limit of a ${word}`;
  const [from, to] = [node.from, node.to].map((end) => {
    const value = plain(asScalar(evaluate(end, environment), role), role);
    return Number.isFinite(value.re) ? wholeNumber(value, role) : realPart(value, role);
  }) as [Real, Real];
  if (typeof from !== "number" || typeof to !== "number" || to - from === Infinity) {
    return openSeries(node, [from, to], environment, evaluate);
  }
  if (!(to >= from - 1)) throw new Mistake(`This ${word} runs backwards, from ${from} to ${to}. Swap its limits.`);
  environment.spend(to - from + 1);
  const combine = node.operator === "sum" ? arithmetic.add : arithmetic.multiply;
  let total: Value | undefined;
  const leave = leavingOnly();
  together(Array<undefined>(to - from + 1), (_, count) => {
    const term = evaluate(node.body, withIndex(environment, node.index, from + count));
    total = total ? leave(combine(total, term)) : term;
  });
  return total ?? (node.operator === "sum" ? BARE_ZERO : scalar(1));
}
