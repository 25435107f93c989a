import type { Cursor } from "./cursor";
import { Mistake, type Span } from "./span";
import type { NumberNode } from "./tree";

export function seesNumber(cursor: Cursor): boolean {
  return cursor.peek().kind === "digit" || (cursor.sees(".") && cursor.peek(1).kind === "digit");
}

function readWhole(cursor: Cursor, mayFollowSpace: boolean): string {
  let digits = "";
  while (cursor.peek().kind === "digit" && (cursor.peek().gap !== "space" || (mayFollowSpace && !digits))) {
    digits += cursor.next().text;
  }
  return digits;
}

/** `12`, `1.`, `.5` or `1.5`, or nothing. */
export function readDigits(cursor: Cursor): string {
  if (!seesNumber(cursor)) return "";
  const whole = readWhole(cursor, true);
  return cursor.take(".") ? `${whole}.${readWhole(cursor, false)}` : whole;
}

function readSignedWhole(cursor: Cursor): number | undefined {
  const negative = cursor.take("-");
  if (!negative) cursor.take("+");
  const digits = readWhole(cursor, true);
  return digits ? (negative ? -1 : 1) * Number(digits) : undefined;
}

function readPowerOfTen(cursor: Cursor): number | undefined {
  if (!(cursor.take("·") || cursor.take("×")) || !cursor.take("1", "0", "^")) return undefined;
  if (cursor.peek().kind === "digit") return Number(cursor.next().text);
  const exponent = cursor.take("{") ? readSignedWhole(cursor) : undefined;
  return cursor.take("}") ? exponent : undefined;
}

/** The `e-3` or `·10^{-3}` at the end of a number. It takes nothing when there is none. */
function readExponent(cursor: Cursor): number | undefined {
  const start = cursor.index;
  const lettered = cursor.peek().gap === "none" && (cursor.take("e") || cursor.take("E"));
  const exponent = lettered ? readSignedWhole(cursor) : readPowerOfTen(cursor);
  if (exponent === undefined) cursor.index = start;
  return exponent;
}

export function readNumber(cursor: Cursor): NumberNode {
  const first = cursor.peek();
  const digits = readDigits(cursor);
  const exponent = readExponent(cursor);
  return numberNode(digits, exponent, cursor.since(first));
}

export function numberNode(digits: string, exponent: number | undefined, span: Span): NumberNode {
  const value = Number(`${digits}e${exponent ?? 0}`);
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits))) {
    throw new Mistake("This number is out of range. Its size must be between 1e-323 and 1e308.", span);
  }
  return { kind: "number", value, digits, ...(exponent !== undefined && { exponent }), span };
}
