import { spanOf, type Cursor } from "./cursor";
import { joinName, LETTERS, type Accent, type NameParts } from "./names";
import { Mistake, type Span } from "./span";
import type { Name } from "./tree";

// prettier-ignore
const ACCENTS = new Map<string, Accent>(Object.entries({
  "\\vec": "vec", "\\overrightarrow": "vec", "\\hat": "hat", "\\widehat": "hat", "\\bar": "bar", "\\overline": "bar",
  "\\dot": "dot", "\\ddot": "ddot", "\\tilde": "tilde", "\\widetilde": "tilde",
} as const));

export function seesName(cursor: Cursor): boolean {
  return cursor.peek().kind === "letter" || ACCENTS.has(cursor.peek().text);
}

/** Reads letters with their accent, subscript and primes. An exponent or a matrix index is left for the caller. */
export function readName(cursor: Cursor): { name: Name; span: Span } {
  const first = cursor.peek();
  const name = joinName(readParts(cursor));
  return { name, span: cursor.since(first) };
}

function readParts(cursor: Cursor): NameParts {
  const parts = cursor.peek().kind === "letter" ? readLetters(cursor) : readAccented(cursor);
  for (;;) {
    if (cursor.take("′")) parts.primes++;
    else if (seesSubscript(cursor, 0) && !parts.subscript && parts.base !== "log")
      parts.subscript = readSubscript(cursor);
    else if (!cursor.sees("^") || !hoistOverExponent(cursor, parts)) return parts;
  }
}

function readLetters(cursor: Cursor): NameParts {
  let base = cursor.next().text;
  while (["letter", "digit"].includes(cursor.peek().kind) && cursor.peek().gap === "none") base += cursor.next().text;
  return { base: LETTERS.get(base) ?? base, subscript: "", primes: 0 };
}

function readAccented(cursor: Cursor): NameParts {
  const command = cursor.next();
  const opener = cursor.peek();
  const braced = cursor.take("{");
  if (cursor.peek().kind !== "letter") throw new Mistake("An accent goes on a name.", spanOf(command));
  const parts = braced ? readParts(cursor) : { base: cursor.next().text, subscript: "", primes: 0 };
  if (braced) cursor.close("}", opener);
  return { ...parts, accent: ACCENTS.get(command.text) };
}

/** A subscript with a comma is a matrix index. */
function seesSubscript(cursor: Cursor, ahead: number): boolean {
  return cursor.peek(ahead).text === "_" && !cursor.groupHolds(ahead + 1, ",");
}

/** Nested subscripts run together, so that `V_{OUT_{EVAmin}}` is `V_{OUTEVAmin}`. */
function readSubscript(cursor: Cursor): string {
  const underscore = cursor.next();
  let subscript = "";
  for (let left = cursor.argumentLength(0); left > 0; left--) {
    const { kind, text } = cursor.peek();
    if (kind === "letter" || kind === "digit" || /^[+\-.∞]$/.test(text)) subscript += text;
    // A math editor turns the likes of "max" and "in" into commands as they are typed.
    else if (/^\\(?:max|min|in|sec|deg|lim|sup|inf|dim|exp|log|ln|sin|cos|tan|det|arg)$/.test(text))
      subscript += text.slice(1);
    else if (text === "\\placeholder" || kind === "end") throw cursor.unexpected();
    else if (!"{}_".includes(text)) {
      throw new Mistake(`A name's subscript can't hold ${text}. Use letters and digits.`, spanOf(cursor.peek()));
    }
    cursor.next();
  }
  if (!subscript) throw new Mistake("A subscript is empty. Fill it in, or delete it.", cursor.since(underscore));
  return subscript;
}

/**
 * Scripts come in either order, and primes share the exponent's braces. This moves whatever belongs to the name in
 * front of the exponent, and says whether there was any.
 */
function hoistOverExponent(cursor: Cursor, parts: NameParts): boolean {
  const { tokens, index } = cursor;
  const length = 1 + cursor.argumentLength(1);
  if (cursor.sees("^", "′")) tokens.splice(index, 1);
  else if (cursor.sees("^", "{", "′", "}")) tokens.splice(index, 4, { ...cursor.peek(2), end: cursor.peek(3).end });
  else if (cursor.sees("^", "{", "′")) tokens.splice(index, 0, ...tokens.splice(index + 2, 1));
  else if (seesSubscript(cursor, length) && !parts.subscript && parts.base !== "log") {
    tokens.splice(index, 0, ...tokens.splice(index + length, 1 + cursor.argumentLength(length + 1)));
  } else return false;
  return true;
}
