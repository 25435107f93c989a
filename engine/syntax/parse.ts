import { readList, readVariable } from "./call";
import { readComparisons } from "./cases";
import { Cursor, spanOf, split, type Part } from "./cursor";
import { readSum } from "./expression";
import { seesName } from "./name";
import { Mistake, type Span } from "./span";
import { tokenize, type Token } from "./tokens";
import type { Comment, Condition, Expression, Name, Statement } from "./tree";
import { readBracketedUnit } from "./unit";

export interface ParsedMath {
  statements: Statement[];
  comments: Comment[];
  /** One for each statement that can't be read, with the name that it was meant to define. */
  mistakes: { mistake: Mistake; target?: Name }[];
}

export function whole<T>({ tokens, end }: Part, read: (cursor: Cursor) => T): T {
  const cursor = new Cursor(tokens, end);
  const result = read(cursor);
  cursor.finish();
  return result;
}

/** Reads all of `latex` with one of the grammar's readers. */
export function parseWith<T>(latex: string, read: (cursor: Cursor) => T): T {
  return whole({ tokens: tokenize(latex).tokens, end: latex.length }, read);
}

/** True when there is nothing but spaces and comments. */
export function isBlank(latex: string): boolean {
  return !latex || (!/^\w/.test(latex) && tokenize(latex).tokens.length === 0);
}

export function parseExpression(latex: string): Expression {
  return parseWith(latex, readSum);
}

/** A name that can be defined. */
export function parseName(latex: string): Name {
  return parseWith(latex, (cursor) => {
    const { name } = readVariable(cursor);
    if (!cursor.atEnd) throw new Mistake("Only a name goes here, such as x or R_1.", spanOf(cursor.peek()));
    return name;
  });
}

function readCondition(cursor: Cursor): Condition {
  return readComparisons(cursor, { sum: readSum });
}

export function parseCondition(latex: string): Condition {
  return parseWith(latex, readCondition);
}

/** Reads a math cell. A mistake costs only the statement that it is in. */
export function parseMath(latex: string): ParsedMath {
  const { tokens, comments } = tokenize(latex);
  const parsed: ParsedMath = { statements: [], comments, mistakes: [] };
  for (const part of withDecimalCommasJoined(split(tokens, ",", latex.length))) {
    if (!part.tokens.length) continue;
    let target: Statement["target"];
    try {
      const span = { start: part.tokens[0]!.start, end: part.tokens.at(-1)!.end };
      const sides = split(part.tokens, "=", part.end);
      const asks = sides.length > 1 && isQuerySide(sides.at(-1)!);
      const [left, right, ...more] = asks ? sides.slice(0, -1) : sides;
      if (right) target = readTarget(left!, span);
      if (more.length) throw new Mistake("A statement defines one name. Put a comma between definitions.", span);
      const expression = whole(right ?? left!, readSum);
      if (!right && !asks) throw new Mistake("Add = at the end to see the result, or name it first: x = …", span);
      const wanted = sides.at(-1)!;
      const query = asks && (wanted.tokens.length ? { unit: whole(wanted, readBracketedUnit) } : {});
      parsed.statements.push({ expression, span, ...(target && { target }), ...(query && { query }) });
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      parsed.mistakes.push({ mistake: error, ...(target && { target: target.name }) });
    }
  }
  return parsed;
}

/** In `R=4,7` the comma must fail the definition, or the rest of the sheet would go on with R = 4. */
function withDecimalCommasJoined(parts: Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const before = joined.at(-1);
    if (before?.tokens.at(-1)?.kind === "digit" && part.tokens[0]?.kind === "digit") {
      const comma: Token = { kind: "sign", text: ",", gap: "none", start: before.end, end: before.end + 1 };
      for (const token of [comma, ...part.tokens]) before.tokens.push(token);
      before.end = part.end;
    } else joined.push(part);
  }
  return joined;
}

function isQuerySide({ tokens }: Part): boolean {
  return !tokens.length || tokens[0]!.text === "[";
}

function readTarget(side: Part, statement: Span): Statement["target"] {
  const cursor = new Cursor(side.tokens, side.end);
  const misplaced = (): Mistake =>
    new Mistake("Only a name goes on the left of =. Move the rest to the right.", {
      start: statement.start,
      end: Math.max(statement.start + 1, side.tokens.at(-1)?.end ?? 0),
    });
  if (!seesName(cursor)) throw misplaced();
  const { name, span } = readVariable(cursor);
  if (cursor.atEnd) return { name, span };
  if (!cursor.take("(") || !seesName(cursor)) throw misplaced();
  const listed = readList(cursor, () => readVariable(cursor));
  const parameters = listed.map((parameter) => parameter.name);
  if (!cursor.take(")") || !cursor.atEnd) throw misplaced();
  if (new Set(parameters).size < parameters.length) {
    throw new Mistake(`Each argument of ${name} needs a name of its own.`, cursor.since(span));
  }
  return { name, span, parameters, parameterSpans: listed.map((parameter) => parameter.span) };
}
