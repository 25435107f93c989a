import { Mistake } from "../syntax/span";
import type { Expression, Subscript } from "../syntax/tree";
import { withLocals, type Environment, type Evaluate } from "./environment";
import { undefinedElement } from "./placeholders";
import { wholeNumber } from "./value/agreement";
import { asMatrix, columnCount, matrixOf } from "./value/matrix";
import { symbolsIn } from "./value/term";
import { scalar, type Value } from "./value/value";

/** The positions that a subscript picks, counted from 0. */
function positions(
  subscript: Subscript,
  count: number,
  what: string,
  environment: Environment,
  evaluate: Evaluate,
): number[] {
  const inside = withLocals(environment, new Map([["end", scalar(count)]]));
  const whole = (node: Expression): number => wholeNumber(evaluate(node, inside), `A ${what} index`);
  const position = (node: Expression): number => {
    const index = whole(node);
    if (index >= 1 && index <= count) return index;
    throw new Mistake(`There is no ${what} ${index}: this matrix has ${what}s 1 to ${count}.`, node.span);
  };
  if (subscript.kind === "at") return [position(subscript.position) - 1];
  const step = subscript.step ? whole(subscript.step) : 1;
  const start = subscript.start ? position(subscript.start) : step < 0 ? count : 1;
  const stop = subscript.stop ? position(subscript.stop) : step < 0 ? 1 : count;
  const length = Math.floor((stop - start) / step) + 1;
  if (step === 0 || length < 1)
    throw new Mistake(`This range of ${what}s is empty. Its step must lead from ${start} to ${stop}.`);
  return Array.from({ length }, (_, index) => start - 1 + index * step);
}

export function evaluateIndex(
  node: Expression & { kind: "index" },
  environment: Environment,
  evaluate: Evaluate,
): Value {
  const indexed = evaluate(node.matrix, environment);
  if (indexed.kind === "scalar" && indexed.loose === "unknown") {
    throw new Mistake(
      "A subscript with a comma picks an element, but this isn't a matrix. Define it, or drop the comma.",
    );
  }
  const matrix = asMatrix(indexed);
  const [row, column] = [node.row, node.column].map((subscript, axis) => {
    const inside = withLocals(environment, new Map([["end", scalar(axis ? columnCount(matrix) : matrix.rows.length)]]));
    return subscript.kind === "at" ? evaluate(subscript.position, inside) : undefined;
  });
  if (row?.kind === "scalar" && column?.kind === "scalar" && symbolsIn(row.re, column.re).some((one) => one.unknown)) {
    return undefinedElement(matrix, row.re, column.re);
  }
  const rows = positions(node.row, matrix.rows.length, "row", environment, evaluate);
  const columns = positions(node.column, columnCount(matrix), "column", environment, evaluate);
  const picked = matrixOf(rows.length, columns.length, (row, column) => matrix.rows[rows[row]!]![columns[column]!]!);
  return rows.length === 1 && columns.length === 1 ? picked.rows[0]![0]! : picked;
}
