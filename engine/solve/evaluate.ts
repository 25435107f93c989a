import { Mistake, type Span } from "../syntax/span";
import type { Condition, Expression, Name } from "../syntax/tree";
import { DIMENSIONLESS } from "../units/dimension";
import { evaluateDerivative, evaluateIntegral, evaluateSeries } from "./calculus";
import { evaluateCases } from "./cases";
import type { Environment } from "./environment";
import { factorial, logarithmTo } from "./functions/exponential";
import { BUILTIN_BY_NAME } from "./functions/table";
import { evaluateIndex } from "./indexing";
import { undefinedFunction } from "./placeholders";
import { together } from "./python/needed";
import * as arithmetic from "./value/arithmetic";
import { asMatrix, assemble, transpose } from "./value/matrix";
import { work } from "./value/meter";
import { select } from "./value/real";
import * as scalars from "./value/scalar";
import type { Real } from "./value/term";
import {
  asScalar,
  BARE_ZERO,
  leavingOnly,
  mapElements,
  scalar,
  unknown,
  type Callable,
  type Value,
} from "./value/value";

const CONSTANT_VALUES = new Map<Name, Value>([
  ["e", scalar(Math.E)],
  ["π", scalar(Math.PI)],
  ["i", { ...scalar(0), im: 1 }],
  ["∞", scalar(Infinity)],
]);

const OPERATORS = { "": arithmetic.multiply, "·": arithmetic.multiply, "×": arithmetic.times, "/": arithmetic.divide };

/** Gives a mistake that has no place yet this one. */
export function at<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake) error.span ??= span;
    throw error;
  }
}

export function evaluate(node: Expression, environment: Environment): Value {
  work(1);
  const leave = leavingOnly();
  const value = leave(at(node.span, () => evaluateNode(node, environment)));
  return environment.observe?.(value) ?? value;
}

function evaluateNode(node: Expression, environment: Environment): Value {
  const of = (part: Expression): Value => evaluate(part, environment);
  switch (node.kind) {
    case "number":
      return node.value === 0 ? BARE_ZERO : scalar(node.value, DIMENSIONLESS, { typed: "number" });
    case "name":
      return valueOf(node.name, environment);
    case "quantity":
      return mapElements(of(node.magnitude), (element) => scalars.withUnit(element, node.unit.unit));
    case "group":
      return of(node.inner);
    case "negate": {
      const { operand, span } = node;
      // −40 °C is a reading on the scale, not the opposite of 313.15 K.
      if (operand.kind !== "quantity" || !operand.unit.unit.offset) return mapElements(of(operand), scalars.negate);
      return of({ ...operand, magnitude: { kind: "negate", operand: operand.magnitude, span } });
    }
    case "sum": {
      const leave = leavingOnly();
      return node.terms.slice(1).reduce((total, { sign, operand }) => {
        return at(operand.span, () => leave((sign === "+" ? arithmetic.add : arithmetic.subtract)(total, of(operand))));
      }, of(node.terms[0]!.operand));
    }
    case "product": {
      const leave = leavingOnly();
      return node.factors.slice(1).reduce((total, { operator, operand }) => {
        return at(operand.span, () => leave(OPERATORS[operator](total, of(operand))));
      }, of(node.factors[0]!.operand));
    }
    case "fraction":
      return arithmetic.divide(of(node.numerator), of(node.denominator));
    case "power":
      return arithmetic.power(of(node.base), of(node.exponent));
    case "root":
      return arithmetic.power(
        of(node.radicand),
        arithmetic.divide(scalar(1), node.degree ? of(node.degree) : scalar(2)),
      );
    case "abs":
      return arithmetic.abs(of(node.inner));
    case "norm":
      return arithmetic.norm(of(node.inner));
    case "factorial":
      return factorial.call([of(node.operand)]);
    case "transpose": {
      const operand = of(node.operand);
      return operand.kind === "scalar" ? operand : transpose(asMatrix(operand));
    }
    case "call": {
      const callable = at(node.nameSpan, () => functionNamed(node.name, node.args.length, environment));
      return node.base ? logarithmTo(of(node.base), of(node.args[0]!)) : callable.call(node.args.map(of));
    }
    case "substitute": {
      const values = new Map<Name, Value>();
      for (const { name, value, span } of node.bindings) {
        if (values.has(name)) throw new Mistake(`${name} is given two values here. Delete one.`, span);
        values.set(name, of(value));
      }
      return valueOf(node.name, environment.with(values));
    }
    case "matrix":
      return assemble(together(node.rows, (row) => together(row, of)));
    case "cases":
      return evaluateCases(node.rows, of, (condition) => evaluateCondition(condition, environment));
    case "index":
      return evaluateIndex(node, environment, evaluate);
    case "derivative":
      return evaluateDerivative(node, environment, evaluate);
    case "integral":
      return evaluateIntegral(node, environment, evaluate);
    case "series":
      return evaluateSeries(node, environment, evaluate);
  }
}

export function valueOf(name: Name, environment: Environment): Value {
  const meaning = environment.meaningOf(name) ?? CONSTANT_VALUES.get(name) ?? unknown(name);
  if (meaning.kind === "scalar" || meaning.kind === "matrix") return meaning;
  if (meaning.kind === "product") throw new Mistake(`${name} is text, which can be shown but not calculated with.`);
  throw new Mistake(`${name} is a function. Give it its arguments, as in ${name}(1).`);
}

/** A function of the sheet comes before a built-in one, but a variable such as `angle` or `count` hides none. */
export function functionNamed(name: Name, count: number, environment: Environment): Callable {
  const own = environment.meaningOf(name);
  const callable = own?.kind === "function" ? own : BUILTIN_BY_NAME.get(name);
  if (!callable) {
    if (!own && !BUILTIN_BY_NAME.has(name.toLowerCase())) return undefinedFunction(name);
    throw new Mistake(
      own
        ? `${name} is a variable, not a function. Write ${name}·(…) to multiply, or ${name}(x=…) to give it other inputs.`
        : `There is no function ${name}. Did you mean ${name.toLowerCase()}?`,
    );
  }
  const [fewest, most] = callable.arity;
  if (count < fewest || count > most) {
    const wanted = fewest === most ? String(most) : most === Infinity ? `at least ${fewest}` : `${fewest} to ${most}`;
    throw new Mistake(`${name} takes ${wanted} argument${most === 1 ? "" : "s"}, not ${count}.`);
  }
  return callable;
}

/** 1 where the condition holds, and 0 where it doesn't. */
export function evaluateCondition({ operands, comparisons }: Condition, environment: Environment): Real {
  const sides = operands.map((operand) =>
    at(operand.span, () => asScalar(evaluate(operand, environment), "Each side of a comparison")),
  );
  const tests = comparisons.map((comparison, index) =>
    at(operands[index + 1]!.span, () => scalars.compare(sides[index]!, comparison, sides[index + 1]!)),
  );
  return tests.reduce((all, test) => select(all, test, 0));
}
