import { ACCENT_MARKS, isWord, splitName } from "../../syntax/names";
import type { Comparison, Condition, Expression, Name, NumberNode, Subscript } from "../../syntax/tree";
import type { Unit } from "../../units/unit";
import { latexNotation } from "./latex";
import {
  digits,
  fence,
  operator,
  separated,
  THIN_SPACE,
  upright,
  variable,
  type MathNode,
  type Notation,
} from "./notation";

export const COMPARISONS: Record<Comparison, string> = {
  "<": "<",
  "<=": "≤",
  ">": ">",
  ">=": "≥",
  "=": "=",
  "!=": "≠",
};

const COMMA = [operator(","), THIN_SPACE];

/** A subscript of several letters is a label, and so upright; a single letter may be an index. */
function subscriptGlyphs(subscript: string): MathNode {
  if (/^\d+$/.test(subscript)) return digits(subscript);
  return [...subscript].length > 1 ? upright(subscript) : variable(subscript);
}

export function nameNotation(name: Name, exponent?: Notation): Notation {
  const { base, accent, subscript, primes } = splitName(name);
  const letters = [base === "∞" ? digits(base) : variable(base)];
  const body: Notation = accent ? [{ kind: "accent", mark: ACCENT_MARKS[accent], base: letters }] : letters;
  const marked = primes ? [...body, upright("′".repeat(primes))] : body;
  if (!subscript && !exponent) return marked;
  const sub = subscript ? { sub: [subscriptGlyphs(subscript)] } : {};
  return [{ kind: "scripts", base: marked, ...sub, ...(exponent && { sup: exponent }) }];
}

export function unitNotation(unit: Unit): Notation {
  return unit.text ? [THIN_SPACE, ...(latexNotation(unit.latex) ?? [upright(unit.text)])] : [];
}

export function argumentsNotation(items: Notation[]): MathNode {
  return fence("(", separated(items, ...COMMA), ")");
}

export function conditionNotation({ operands, comparisons }: Condition): Notation {
  return operands.flatMap((operand, index) => [
    ...(index ? [operator(COMPARISONS[comparisons[index - 1]!])] : []),
    ...expressionNotation(operand),
  ]);
}

function numberNotation({ digits: typed, exponent }: NumberNode): Notation {
  if (exponent === undefined) return [digits(typed)];
  const sup = [...(exponent < 0 ? [operator("−")] : []), digits(String(Math.abs(exponent)))];
  return [digits(typed), operator("×"), { kind: "scripts", base: [digits("10")], sup }];
}

function bracketed(expression: Expression): Notation {
  return [fence("(", expressionNotation(expression), ")")];
}

// Braces group in LaTeX but don't print, so the tree can hold groupings that need brackets to be read rightly.
function bracketedIf(expression: Expression, ...kinds: Expression["kind"][]): Notation {
  return kinds.includes(expression.kind) ? bracketed(expression) : expressionNotation(expression);
}

/** Nothing shows where these end, so Σ(a)⋅b would read as a sum of a⋅b. */
const OPEN = ["derivative", "series", "cases"] as const;
const COMPOUND = [
  "sum",
  "product",
  "negate",
  "fraction",
  "power",
  "quantity",
  "transpose",
  "integral",
  ...OPEN,
] as const;

function endsIn(expression: Expression, kinds: readonly Expression["kind"][]): boolean {
  if (expression.kind === "negate") return endsIn(expression.operand, kinds);
  if (expression.kind === "product") return endsIn(expression.factors.at(-1)!.operand, kinds);
  return kinds.includes(expression.kind);
}

function isScaled(expression: Expression): boolean {
  return expression.kind === "number" && expression.exponent !== undefined;
}

/** The base of a power, a factorial or an index. */
function closed(expression: Expression): Notation {
  return isScaled(expression) ? bracketed(expression) : bracketedIf(expression, ...COMPOUND);
}

function productNotation({ factors }: Extract<Expression, { kind: "product" }>): Notation {
  return factors.flatMap(({ operator: sign, operand }, index) => {
    const open = index < factors.length - 1 && endsIn(operand, OPEN);
    if (sign === "/") {
      const loose = open || ["sum", "product", "negate", "quantity"].includes(operand.kind) || isScaled(operand);
      return [operator("/"), ...(loose ? bracketed(operand) : expressionNotation(operand))];
    }
    const factor = open ? bracketed(operand) : bracketedIf(operand, "sum", ...(index ? (["negate"] as const) : []));
    if (index === 0) return factor;
    // Side by side, `a b` would read as one name, `2 ½` as a mixed number, `2 ³√x` as 2³√x, and `2 m s` as one unit.
    const previous = factors[index - 1]!.operand;
    const tight =
      previous.kind === "number" && ["name", "group", "root", "call"].includes(operand.kind) && !("degree" in operand);
    return sign === "" && tight ? factor : [operator(sign === "×" ? "×" : "⋅"), ...factor];
  });
}

function sumNotation({ terms }: Extract<Expression, { kind: "sum" }>): Notation {
  return terms.flatMap(({ sign, operand }, index) => {
    // After a brace, the next term would read as part of the middle case.
    const open = index < terms.length - 1 && endsIn(operand, ["cases"]);
    const term = open ? bracketed(operand) : bracketedIf(operand, "sum", ...(index ? (["negate"] as const) : []));
    return index ? [operator(sign === "-" ? "−" : "+"), ...term] : term;
  });
}

function subscriptNotation(subscript: Subscript): Notation {
  if (subscript.kind === "at") return expressionNotation(subscript.position);
  const { start, step, stop } = subscript;
  const parts = [start, ...(step ? [step] : []), stop].map((part) => (part ? expressionNotation(part) : []));
  return separated(parts, upright(":"));
}

function callNotation({ name, args, base }: Extract<Expression, { kind: "call" }>): Notation {
  const argument = [argumentsNotation(args.map(expressionNotation))];
  if (!isWord(name)) return [...nameNotation(name), ...argument];
  const word = [upright(name)];
  const named: Notation = base ? [{ kind: "scripts", base: word, sub: expressionNotation(base) }] : word;
  return [{ kind: "function", name: named, argument }];
}

function derivativeNotation({ variable: by, order, body }: Extract<Expression, { kind: "derivative" }>): Notation {
  const sup = order > 1 ? [digits(String(order))] : undefined;
  const d = [upright("d")];
  const numerator: Notation = sup ? [{ kind: "scripts", base: d, sup }] : d;
  const operand = body.kind === "group" ? expressionNotation(body) : bracketed(body);
  return [{ kind: "fraction", numerator, denominator: [...d, ...nameNotation(by, sup)] }, ...operand];
}

export function expressionNotation(expression: Expression): Notation {
  const set = expressionNotation;
  switch (expression.kind) {
    case "number":
      return numberNotation(expression);
    case "name":
      return nameNotation(expression.name);
    case "quantity":
      return [
        ...bracketedIf(expression.magnitude, "sum", "product", "quantity", ...OPEN),
        ...unitNotation(expression.unit.unit),
      ];
    case "group":
      return expression.inner.kind === "group" ? set(expression.inner) : bracketed(expression.inner);
    case "negate":
      return [operator("−"), ...bracketedIf(expression.operand, "sum", "negate")];
    case "sum":
      return sumNotation(expression);
    case "product":
      return productNotation(expression);
    case "fraction":
      return [{ kind: "fraction", numerator: set(expression.numerator), denominator: set(expression.denominator) }];
    case "power":
      return expression.base.kind === "name"
        ? nameNotation(expression.base.name, set(expression.exponent))
        : [{ kind: "scripts", base: closed(expression.base), sup: set(expression.exponent) }];
    case "root": {
      const { radicand, degree } = expression;
      return [{ kind: "root", radicand: set(radicand), ...(degree && { degree: set(degree) }) }];
    }
    case "abs":
      return [fence("|", set(expression.inner), "|")];
    case "norm":
      return [fence("‖", set(expression.inner), "‖")];
    case "factorial":
      return [...closed(expression.operand), upright("!")];
    case "transpose":
      return [{ kind: "scripts", base: closed(expression.operand), sup: [upright("T")] }];
    case "call":
      return callNotation(expression);
    case "substitute": {
      const bindings = expression.bindings.map(({ name, value }) => [
        ...nameNotation(name),
        operator("="),
        ...set(value),
      ]);
      return [...nameNotation(expression.name), argumentsNotation(bindings)];
    }
    case "matrix":
      return [fence("[", [{ kind: "grid", align: "center", rows: expression.rows.map((row) => row.map(set)) }], "]")];
    case "cases": {
      const rows = expression.rows.map(({ expression: value, condition }) => [
        set(value),
        condition ? [upright("if "), ...conditionNotation(condition)] : [upright("otherwise")],
      ]);
      return [fence("{", [{ kind: "grid", align: "left", rows }], "")];
    }
    case "index": {
      const sub = separated([expression.row, expression.column].map(subscriptNotation), operator(","));
      return [{ kind: "scripts", base: closed(expression.matrix), sub }];
    }
    case "derivative":
      return derivativeNotation(expression);
    case "integral": {
      const { limits, variable: by } = expression;
      const body = [...bracketedIf(expression.body, "sum"), THIN_SPACE, upright("d"), ...nameNotation(by)];
      return [{ kind: "nary", operator: "∫", body, ...(limits && { from: set(limits.from), to: set(limits.to) }) }];
    }
    case "series": {
      const from = [...nameNotation(expression.index), operator("="), ...set(expression.from)];
      const sign = expression.operator === "sum" ? "∑" : "∏";
      const body = bracketedIf(expression.body, "sum", "product", "negate");
      return [{ kind: "nary", operator: sign, from, to: set(expression.to), body }];
    }
  }
}
