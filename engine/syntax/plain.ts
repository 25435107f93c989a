import { knownUnit } from "../units/lookup";
import { numberNode } from "./number";
import { PlainText, WORD } from "./plainText";
import { readPlainUnit, seesPlainUnit } from "./plainUnit";
import { Mistake } from "./span";
import type { Expression } from "./tree";

// Expressions as they are typed on one line, such as "3.3 V / 4.7 kohm". A product always has its sign, so a word
// after a number is its unit, and any other word is a name.

const NUMBER = /(\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?/y;
/** 4k7, 4R7 and 3V3. */
const CODED = /(\d+)([pnuμkMRV])(\d+)(?![\d.])/y;
/** These are no units by themselves, unlike m, G and T. */
const LONE_PREFIX = /[pnuμkM](?![\p{L}\d_])/uy;
const PLACES: Record<string, number> = { p: -12, n: -9, u: -6, μ: -6, k: 3, M: 6 };
const DEEPEST = 100;
const LONGEST = 8192;

/** Throws a Mistake, whose span counts in `source`. `variables` are the names that mustn't be taken for units. */
export function parsePlain(source: string, variables: ReadonlySet<string> = new Set()): Expression {
  if (source.length > LONGEST) throw new Mistake(`An expression has at most ${LONGEST} characters.`);
  const text = new PlainText(source, variables);
  text.take(/=/y);
  if (text.atEnd) throw new Mistake("The expression is empty.");
  const tree = readSum(text);
  if (!text.atEnd) throw text.unexpected();
  return tree;
}

function readSum(text: PlainText): Expression {
  const start = text.next;
  const operand = readProduct(text);
  const terms: (Expression & { kind: "sum" })["terms"] = [{ sign: "+", operand }];
  for (let sign; (sign = text.take(/[+-]/y));) terms.push({ sign: sign[0] as "+" | "-", operand: readProduct(text) });
  return terms.length > 1 ? { kind: "sum", terms, span: text.since(start) } : operand;
}

function readProduct(text: PlainText): Expression {
  const start = text.next;
  const operand = readSigned(text);
  const factors: (Expression & { kind: "product" })["factors"] = [{ operator: "", operand }];
  for (let sign; (sign = text.take(/[*/]/y));) {
    const [before, after] = [factors.at(-1)!.operand, readSigned(text)];
    const written = text.source.slice(before.span.start, after.span.end);
    const [, above, below, unit] = /^(-?\d+)\/(\d+) ?([^\d.^].*)$/.exec(written) ?? [];
    if (unit && after.kind === "quantity") {
      const choices = `(${above}/${below}) ${unit} or ${above}/(${below} ${unit})`;
      throw new Mistake(`${written} can be read two ways. Write ${choices}.`, text.since(before.span.start));
    }
    factors.push({ operator: sign[0] === "/" ? "/" : "·", operand: after });
  }
  return factors.length > 1 ? { kind: "product", factors, span: text.since(start) } : operand;
}

/** As in mathematics, and unlike in Excel, -2^2 is -4. An exponent leaves a unit to the whole power, as in 10^3 m. */
function readSigned(text: PlainText, isExponent = false): Expression {
  const start = text.next;
  if (++text.depth > DEEPEST) throw new Mistake("This expression is nested too deeply.", text.since(start));
  const sign = text.take(/[+-]/y)?.[0];
  const operand = sign ? readSigned(text, isExponent) : isExponent ? readPrimary(text) : readQuantity(text);
  text.depth--;
  return sign === "-" ? { kind: "negate", operand, span: text.since(start) } : operand;
}

function readQuantity(text: PlainText): Expression {
  const start = text.next;
  let node = readPrimary(text);
  const exponent = text.take(/\^|\*\*/y) ? readSigned(text, true) : readRaised(text);
  if (exponent) node = { kind: "power", base: node, exponent, span: text.since(start) };
  const bare = node.kind === "power" ? node.base : node;
  const takesWord = bare.kind === "number" || bare.kind === "group" || (bare.kind === "name" && bare.name === "π");
  if (text.sees(/\[/y) || (takesWord && seesPlainUnit(text))) {
    node = { kind: "quantity", magnitude: node, unit: readPlainUnit(text), span: text.since(start) };
  }
  if (text.take(/\^|\*\*/y)) throw new Mistake("This exponent can be read two ways. Add brackets.", text.since(start));
  return node;
}

function readRaised(text: PlainText): Expression | undefined {
  const start = text.at;
  const raised = text.takeHere(/⁻?[⁰¹²³⁴-⁹]+/y)?.[0];
  if (!raised) return undefined;
  const size = numberNode(raised.replace("⁻", "").normalize("NFKC"), undefined, text.since(start));
  return raised.startsWith("⁻") ? { kind: "negate", operand: size, span: size.span } : size;
}

function readNumber(text: PlainText): Expression | undefined {
  const start = text.next;
  const [, whole, mark = "", part] = text.take(CODED) ?? [];
  if (whole) {
    const magnitude = numberNode(`${whole}.${part}`, PLACES[mark], text.since(start));
    if (mark in PLACES) return magnitude;
    const { span } = magnitude;
    return { kind: "quantity", magnitude, unit: { unit: knownUnit(mark === "R" ? "ohm" : "V"), span }, span };
  }
  const [, digits, exponent] = text.take(NUMBER) ?? [];
  if (!digits) return undefined;
  // In a list of arguments 4,7 is two numbers, but nobody writes the second of two as 000.
  if (text.takeHere(text.lists > 0 ? /,0\d+/y : /,\d+/y)) {
    throw new Mistake("Write a number with a decimal point and no commas, as in 1234.5.", text.since(start));
  }
  const prefix = exponent === undefined ? text.takeHere(LONE_PREFIX)?.[0] : undefined;
  if (prefix && text.variables.has(prefix)) throw text.twoWays(prefix);
  const power = prefix ? PLACES[prefix] : exponent === undefined ? undefined : Number(exponent);
  return numberNode(digits, power, text.since(start));
}

function readPrimary(text: PlainText): Expression {
  const start = text.next;
  const closed = <Inner>(inner: Inner): Inner => {
    if (text.take(/\)/y)) return inner;
    throw text.atEnd ? new Mistake("A bracket isn't closed. Add a ).", text.since(start)) : text.unexpected();
  };
  const number = readNumber(text);
  if (number) return number;
  if (text.take(/\(/y)) return { kind: "group", inner: closed(readSum(text)), span: text.since(start) };
  if (text.take(/√(?=\()/y)) return { kind: "root", radicand: readPrimary(text), span: text.since(start) };
  const word = text.take(WORD)?.[0];
  if (!word) throw text.unexpected();
  const nameSpan = text.since(start);
  if (/^pi$/i.test(word) && !text.variables.has(word)) {
    text.takeHere(/\(\s*\)/y);
    return { kind: "name", name: "π", span: text.since(start) };
  }
  if (!text.take(/\(/y)) return { kind: "name", name: word, span: nameSpan };
  text.lists++;
  const args = [readSum(text)];
  while (text.take(/,/y)) args.push(readSum(text));
  text.lists--;
  return { kind: "call", name: word, nameSpan, args: closed(args), span: text.since(start) };
}
