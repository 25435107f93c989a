import { Mistake } from "../syntax/span";
import type { Expression } from "../syntax/tree";
import { power, quotient } from "../units/dimension";
import { withLocals, type Environment, type Evaluate } from "./environment";
import { wholeNumber } from "./value/agreement";
import * as arithmetic from "./value/arithmetic";
import { differentiate, substitute } from "./value/calculus";
import { sampleOf, type Real, type SymbolTerm } from "./value/term";
import { asScalar, BARE_ZERO, mapElements, realPart, scalar, unknown, withValue, type Value } from "./value/value";

export function evaluateDerivative(
  node: Expression & { kind: "derivative" },
  environment: Environment,
  evaluate: Evaluate,
): Value {
  const { variable, order } = node;
  const role = `The variable ${variable} of a derivative`;
  const point = environment.meaningOf(variable)
    ? asScalar(evaluate({ kind: "name", name: variable, span: node.span }, environment), role)
    : unknown(variable);
  const symbol: SymbolTerm = { name: variable, sample: sampleOf(point.re) };
  const varying = { ...withValue(point, { re: symbol, im: 0 }), ...(point.loose && { loose: "unknown" as const }) };
  const body = evaluate(node.body, environment.with(new Map([[variable, varying]])));
  const slope = (part: Real): Real => {
    for (let done = 0; done < order; done++) part = differentiate(part, symbol);
    return substitute(part, new Map([[symbol, realPart(point, role)]]));
  };
  return mapElements(body, ({ re, im, dimension, loose }) => ({
    kind: "scalar",
    re: slope(re),
    im: slope(im),
    dimension: quotient(dimension, power(point.dimension, order)),
    loose,
  }));
}

export function evaluateIntegral(
  _node: Expression & { kind: "integral" },
  _environment: Environment,
  _evaluate: Evaluate,
): Value {
  throw new Mistake("This version of Calcpane can't calculate integrals.");
}

export function evaluateSeries(
  node: Expression & { kind: "series" },
  environment: Environment,
  evaluate: Evaluate,
): Value {
  const word = node.operator === "sum" ? "sum" : "product";
  const [from, to] = [node.from, node.to].map((end) =>
    wholeNumber(evaluate(end, environment), `Each limit of a ${word}`),
  ) as [number, number];
  if (to < from - 1) throw new Mistake(`This ${word} runs backwards, from ${from} to ${to}. Swap its limits.`);
  environment.spend(to - from + 1);
  const combine = node.operator === "sum" ? arithmetic.add : arithmetic.multiply;
  let total: Value | undefined;
  for (let count = 0; count <= to - from; count++) {
    const index = new Map([[node.index, scalar(from + count)]]);
    // In the formulas of other cells, i stays the imaginary unit.
    const term = evaluate(node.body, node.index === "i" ? withLocals(environment, index) : environment.with(index));
    total = total ? combine(total, term) : term;
  }
  return total ?? (node.operator === "sum" ? BARE_ZERO : scalar(1));
}
