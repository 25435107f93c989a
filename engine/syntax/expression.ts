import { knownUnit } from "../units/lookup";
import { readDerivative, readIntegral, readSeries, seesDerivative, seesDifferential } from "./calculus";
import { readCall, readFunctionCommand, seesArguments, seesFunctionCommand } from "./call";
import { readCases, seesCases } from "./cases";
import { spanOf, type Cursor } from "./cursor";
import type { Grammar } from "./grammar";
import { readIndex, readMatrix } from "./matrix";
import { readName, seesName } from "./name";
import { CONSTANTS } from "./names";
import { readNumber, seesNumber } from "./number";
import { Mistake } from "./span";
import type { Expression } from "./tree";
import { readBracketedUnit } from "./unit";

const grammar: Grammar = { sum: readSum, product: readProduct, primary: readPrimary, argument: readArgument };

const FRACTIONS = new Set(["\\frac", "\\dfrac", "\\tfrac"]);
const FACTOR_OPENERS = new Set([...FRACTIONS, "(", "\\sqrt", "\\begin", "\\int", "\\sum", "\\prod"]);

export function readSum(cursor: Cursor): Expression {
  const first = cursor.peek();
  const operand = readProduct(cursor);
  const terms: (Expression & { kind: "sum" })["terms"] = [{ sign: "+", operand }];
  while (cursor.sees("+") || cursor.sees("-")) {
    terms.push({ sign: cursor.next().text as "+" | "-", operand: readProduct(cursor) });
  }
  return terms.length > 1 ? { kind: "sum", terms, span: cursor.since(first) } : operand;
}

function readProduct(cursor: Cursor): Expression {
  const first = cursor.peek();
  const operand = readSigned(cursor);
  const factors: (Expression & { kind: "product" })["factors"] = [{ operator: "", operand }];
  for (;;) {
    const { text } = cursor.peek();
    if (text === "·" || text === "×" || text === "/") {
      cursor.next();
      factors.push({ operator: text, operand: readSigned(cursor) });
    } else if (seesAdjacentFactor(cursor)) {
      const before = factors.at(-1)!;
      const after = readPostfix(cursor);
      if (before.operator === "/") {
        throw new Mistake("This can be read two ways. Use a fraction, or brackets after the /.", cursor.since(first));
      }
      if (isMixedNumber(before.operand, after)) {
        throw new Mistake(
          "This can be read two ways. Put + or · before the fraction.",
          cursor.since(before.operand.span),
        );
      }
      factors.push({ operator: "", operand: after });
    } else break;
  }
  return factors.length > 1 ? { kind: "product", factors, span: cursor.since(first) } : operand;
}

function isMixedNumber(before: Expression, after: Expression): boolean {
  if (before.kind === "negate") return isMixedNumber(before.operand, after);
  if (after.kind === "quantity") return isMixedNumber(before, after.magnitude);
  return (
    before.kind === "number" &&
    after.kind === "fraction" &&
    after.numerator.kind === "number" &&
    after.denominator.kind === "number"
  );
}

/** A factor with no operator before it, as in `2x`. A number can't be one: `x_1 2` is more likely a slip. */
function seesAdjacentFactor(cursor: Cursor): boolean {
  const { text, side } = cursor.peek();
  if (text === "|" || text === "‖") return side ? side === "left" : !cursor.openBars.includes(text);
  if (cursor.openIntegrals && seesDifferential(cursor)) return false;
  return FACTOR_OPENERS.has(text) || seesName(cursor) || seesFunctionCommand(cursor);
}

function readSigned(cursor: Cursor): Expression {
  const first = cursor.peek();
  return cursor.nested(() => {
    if (cursor.take("+")) return readSigned(cursor);
    if (!cursor.take("-")) return readPostfix(cursor);
    return { kind: "negate", operand: readSigned(cursor), span: cursor.since(first) };
  });
}

function readPostfix(cursor: Cursor): Expression {
  const first = cursor.peek();
  let node = readPrimary(cursor);
  for (let count = 0; ; count++) {
    const next = cursor.peek();
    if (count > 20) throw cursor.unexpected();
    if (takeTranspose(cursor)) node = { kind: "transpose", operand: node, span: cursor.since(first) };
    else if (cursor.take("^")) {
      if (node.kind === "power")
        throw new Mistake("Two exponents in a row can be read two ways. Add brackets.", spanOf(next));
      node = { kind: "power", base: node, exponent: readArgument(cursor), span: cursor.since(first) };
    } else if (cursor.take("!")) {
      if (node.kind === "factorial") throw new Mistake("!! can be read two ways. Add brackets.", spanOf(next));
      node = { kind: "factorial", operand: node, span: cursor.since(first) };
    } else if (cursor.sees("_")) {
      node = { kind: "index", matrix: node, ...readIndex(cursor, grammar), span: cursor.since(first) };
    } else if (cursor.sees("[")) {
      node = { kind: "quantity", magnitude: node, unit: readBracketedUnit(cursor), span: cursor.since(first) };
    } else if (cursor.take("%") || cursor.take("°")) {
      const scale = next.text === "°" && (cursor.sees("C") || cursor.sees("F")) ? cursor.next().text : "";
      const unit = { unit: knownUnit(next.text + scale), span: cursor.since(next) };
      node = { kind: "quantity", magnitude: node, unit, span: cursor.since(first) };
    } else return node;
  }
}

function takeTranspose(cursor: Cursor): boolean {
  if (cursor.peek(2).upright && cursor.take("^", "{", "T", "}")) return true;
  return cursor.take("^", "{", "\\top", "}") || cursor.take("^", "\\top");
}

/** The argument of a script or command: a group in braces, or else one digit or letter, as in `\frac12`. */
function readArgument(cursor: Cursor): Expression {
  const token = cursor.peek();
  const span = spanOf(token);
  if (token.kind !== "digit" && token.kind !== "letter") return cursor.nested(() => readPrimary(cursor));
  cursor.next();
  if (token.kind === "letter") return { kind: "name", name: token.text, span };
  return { kind: "number", value: Number(token.text), digits: token.text, span };
}

function readPrimary(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (seesNumber(cursor)) return readNumber(cursor);
  if (seesName(cursor)) {
    const named = readName(cursor);
    const called = !CONSTANTS.has(named.name) && seesArguments(cursor, named.name);
    return called ? readCall(cursor, named, grammar) : { kind: "name", ...named };
  }
  if (seesFunctionCommand(cursor)) return readFunctionCommand(cursor, grammar);
  if (cursor.take("∞")) return { kind: "name", name: "∞", span: spanOf(first) };
  if (cursor.take("(") || cursor.take("{")) {
    const inner = readSum(cursor);
    cursor.close(first.text === "(" ? ")" : "}", first);
    return first.text === "(" ? { kind: "group", inner, span: cursor.since(first) } : inner;
  }
  if (cursor.sees("|") || cursor.sees("‖")) return readBars(cursor);
  if (FRACTIONS.has(first.text)) {
    if (seesDerivative(cursor)) return readDerivative(cursor, grammar);
    cursor.next();
    return {
      kind: "fraction",
      numerator: readArgument(cursor),
      denominator: readArgument(cursor),
      span: cursor.since(first),
    };
  }
  if (cursor.take("\\sqrt")) {
    const opener = cursor.peek();
    const degree = cursor.take("[") ? readSum(cursor) : undefined;
    if (degree) cursor.close("]", opener);
    return { kind: "root", radicand: readArgument(cursor), ...(degree && { degree }), span: cursor.since(first) };
  }
  if (seesCases(cursor)) return readCases(cursor, grammar);
  if (cursor.sees("\\begin")) return readMatrix(cursor, grammar);
  if (cursor.sees("\\int")) return readIntegral(cursor, grammar);
  if (cursor.sees("\\sum") || cursor.sees("\\prod")) return readSeries(cursor, grammar);
  throw cursor.unexpected();
}

function readBars(cursor: Cursor): Expression {
  if (cursor.peek().side === "right") throw cursor.unexpected();
  const opener = cursor.next();
  cursor.openBars.push(opener.text);
  const inner = readSum(cursor);
  cursor.openBars.pop();
  cursor.close(opener.text, opener);
  const span = cursor.since(opener);
  if (opener.text === "‖") return { kind: "norm", inner, span };
  return inner.kind === "abs" ? { kind: "norm", inner: inner.inner, span } : { kind: "abs", inner, span };
}
