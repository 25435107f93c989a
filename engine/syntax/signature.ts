import { NO_UNIT } from "../units/lookup";
import type { Unit } from "../units/unit";
import { readList, readVariable } from "./call";
import { spanOf, type Cursor } from "./cursor";
import { readEnvironment } from "./matrix";
import { seesName } from "./name";
import { parseWith } from "./parse";
import { Mistake, parsed, type Span } from "./span";
import { tokenize } from "./tokens";
import type { Name } from "./tree";
import { readBracketedUnit } from "./unit";

/** A unit, or `any`. */
export type Measure = Unit | "any";

/** One measure for every element, or one for each element, row or column of a matrix. */
export type Port = Measure[][];

const FORMATS = ["text", "html", "markdown"] as const;
export type TextFormat = (typeof FORMATS)[number];

/** The head of a code cell, such as `F([m], [any]) = [N]`. */
export interface Signature {
  name: Name;
  span: Span;
  inputs: Port[];
  /** Set when every input is written as a name, which takes any unit. */
  variables?: Name[];
  output: Port | TextFormat;
}

const EXAMPLE = "as in F([m], [any]) = [N]";

function takeWord(cursor: Cursor, word: string): boolean {
  return cursor.take("[", ...word, "]");
}

function readMeasure(cursor: Cursor): Measure {
  const first = cursor.peek();
  if (takeWord(cursor, "any")) return "any";
  if (takeWord(cursor, "none") || cursor.take("[", "]")) return NO_UNIT;
  if (FORMATS.some((format) => takeWord(cursor, format)))
    throw new Mistake("Only the whole result can be text. Put a unit, [any] or [none] here.", cursor.since(first));
  if (!cursor.sees("[")) throw new Mistake(`A unit, [any] or [none] is needed here, ${EXAMPLE}.`, spanOf(first));
  return readBracketedUnit(cursor).unit;
}

function readPort(cursor: Cursor): Port {
  if (!cursor.sees("\\begin")) return [[readMeasure(cursor)]];
  const first = cursor.peek();
  readEnvironment(cursor);
  const rows: Port = [];
  do {
    const row = [readMeasure(cursor)];
    while (cursor.take("&")) row.push(readMeasure(cursor));
    rows.push(row);
  } while (cursor.take("\\\\") && !cursor.sees("\\end"));
  if (!cursor.sees("\\end")) throw cursor.unexpected();
  readEnvironment(cursor);
  if (rows.some((row) => row.length !== rows[0]!.length))
    throw new Mistake("The rows of this matrix of units differ in length.", cursor.since(first));
  return rows;
}

function readSignature(cursor: Cursor): Signature {
  if (cursor.atEnd) throw new Mistake(`Name the function and give its units, ${EXAMPLE}.`);
  const { name, span } = readFunctionName(cursor);
  const opener = cursor.peek();
  if (!cursor.take("(")) throw new Mistake(`The units of ${name}'s arguments go in brackets, ${EXAMPLE}.`, span);
  const inputs = readList(cursor, () => (seesName(cursor) ? readVariable(cursor).name : readPort(cursor)));
  cursor.close(")", opener);
  if (!cursor.take("=")) throw new Mistake(`Add = and the unit of the result, ${EXAMPLE}.`, spanOf(cursor.peek(-1)));
  return {
    name,
    span,
    inputs: inputs.map((input): Port => (typeof input === "string" ? [["any"]] : input)),
    ...(inputs.every((input) => typeof input === "string") && { variables: inputs }),
    output: FORMATS.find((format) => takeWord(cursor, format)) ?? readPort(cursor),
  };
}

/** A math editor turns a name such as `max` into a command as it is typed. */
function readFunctionName(cursor: Cursor): { name: Name; span: Span } {
  if (seesName(cursor) || !/^\\(?:max|min|det|exp|arg)$/.test(cursor.peek().text)) return readVariable(cursor);
  const command = cursor.next();
  return { name: command.text.slice(1), span: spanOf(command) };
}

/** `\text{…}` is a comment, but in `[\text{any}]` it is the word itself. */
export function parseSignature(latex: string): Signature {
  return parseWith(latex.replace(/\\text(?=\{(?:any|none|text|html|markdown)\})/g, "     "), readSignature);
}

/** The name that a signature starts with, even if the rest can't be read. */
export function intendedName(latex: string): Name | undefined {
  const end = tokenize(latex).tokens.find(({ text }) => text === "(" || text === "=")?.start;
  return parsed((start) => parseWith(start, readFunctionName).name, latex.slice(0, end));
}
