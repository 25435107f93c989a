import type { Cursor } from "./cursor";
import type { Grammar } from "./grammar";
import { Mistake } from "./span";
import type { Comparison, Condition, Expression } from "./tree";

const COMPARISONS = new Set(["<", "<=", ">", ">=", "=", "!="]);
const CASES = [..."{cases}"];

export function readComparisons(cursor: Cursor, grammar: Pick<Grammar, "sum">): Condition {
  const first = cursor.peek();
  const operands = [grammar.sum(cursor)];
  const comparisons: Comparison[] = [];
  while (COMPARISONS.has(cursor.peek().text)) {
    comparisons.push(cursor.next().text as Comparison);
    operands.push(grammar.sum(cursor));
  }
  const span = cursor.since(first);
  if (!comparisons.length && (cursor.atEnd || cursor.sees("\\\\") || cursor.sees("\\end"))) {
    throw new Mistake("A condition compares values, as in x > 0.", span);
  }
  return { operands, comparisons, span };
}

export function seesCases(cursor: Cursor): boolean {
  return cursor.sees("\\begin", ...CASES);
}

/** Rows of `value & condition`. The last has a comment such as "otherwise", or nothing, for its condition. */
export function readCases(cursor: Cursor, grammar: Grammar): Expression {
  const first = cursor.peek();
  cursor.take("\\begin", ...CASES);
  const rows: (Expression & { kind: "cases" })["rows"] = [];
  for (;;) {
    const expression = grammar.sum(cursor);
    const conditional = cursor.take("&") && !cursor.sees("\\end");
    rows.push({ expression, ...(conditional && { condition: readComparisons(cursor, grammar) }) });
    if (!conditional && cursor.take("\\end", ...CASES)) return { kind: "cases", rows, span: cursor.since(first) };
    if (!conditional || !cursor.take("\\\\")) {
      throw new Mistake(
        "Each case needs a condition after &, except the last, which covers the rest.",
        cursor.since(first),
      );
    }
  }
}
