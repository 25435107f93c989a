import { Mistake } from "../../syntax/span";
import { hold, work } from "./meter";
import * as scalars from "./scalar";
import { elementsOf, shapeOf, sizeOf, type Matrix, type Scalar, type Value } from "./value";

const MOST_ELEMENTS = 250_000;
const MOST_MULTIPLICATIONS = 8_000_000;

export function matrixOf(rows: number, columns: number, element: (row: number, column: number) => Scalar): Matrix {
  if (rows * columns > MOST_ELEMENTS) {
    throw new Mistake(`A ${rows}×${columns} matrix is too large. The limit is ${MOST_ELEMENTS} elements.`);
  }
  hold("elements", rows * columns);
  const row = (_: unknown, index: number): Scalar[] => {
    work(columns);
    return columns === 1 ? [element(index, 0)] : Array.from({ length: columns }, (_, column) => element(index, column));
  };
  return { kind: "matrix", rows: Array.from({ length: rows }, row) };
}

export function asMatrix(value: Value): Matrix {
  return value.kind === "matrix" ? value : { kind: "matrix", rows: [[value]] };
}

export function columnCount({ rows }: Matrix): number {
  return rows[0]!.length;
}

export function isVector(matrix: Matrix): boolean {
  return matrix.rows.length === 1 || columnCount(matrix) === 1;
}

/** A matrix from blocks, each a matrix or one value. */
export function assemble(blocks: Value[][]): Matrix {
  const size = blocks.flat().reduce((total, block) => total + sizeOf(block), 0);
  if (size > MOST_ELEMENTS) {
    throw new Mistake(`A matrix of ${size} elements is too large. The limit is ${MOST_ELEMENTS} elements.`);
  }
  const rows = blocks.flatMap((line) => {
    const parts = line.map(asMatrix);
    const [first] = parts as [Matrix];
    const odd = parts.find((part) => part.rows.length !== first.rows.length);
    if (odd)
      throw new Mistake(
        `A ${shapeOf(first)} and a ${shapeOf(odd)} block can't stand side by side: their heights differ.`,
      );
    return first.rows.map((_, row) => parts.flatMap((part) => part.rows[row]!));
  });
  const width = rows[0]!.length;
  const odd = rows.find((row) => row.length !== width);
  if (odd) throw new Mistake(`One row of this matrix has ${width} columns and another ${odd.length}. Make them equal.`);
  return matrixOf(rows.length, width, (row, column) => rows[row]![column]!);
}

export function transpose(matrix: Matrix): Matrix {
  return matrixOf(columnCount(matrix), matrix.rows.length, (row, column) => matrix.rows[column]![row]!);
}

export function sumOf(elements: Scalar[]): Scalar {
  return elements.reduce((total, element) => scalars.add(total, element));
}

export function matrixProduct(a: Matrix, b: Matrix): Matrix {
  if (columnCount(a) !== b.rows.length) {
    throw new Mistake(
      `Can't multiply a ${shapeOf(a)} by a ${shapeOf(b)} matrix: the first needs as many columns as the second has rows.`,
    );
  }
  if (a.rows.length * b.rows.length * columnCount(b) > MOST_MULTIPLICATIONS) {
    throw new Mistake(
      `The product of a ${shapeOf(a)} and a ${shapeOf(b)} matrix is too large. The limit is 200×200 by 200×200.`,
    );
  }
  return matrixOf(a.rows.length, columnCount(b), (row, column) =>
    sumOf(a.rows[row]!.map((element, index) => scalars.multiply(element, b.rows[index]![column]!))),
  );
}

/** The cross product, when both are vectors of three that lie the same way. */
export function crossProduct(a: Matrix, b: Matrix): Matrix | undefined {
  if (shapeOf(a) !== shapeOf(b) || !["3×1", "1×3"].includes(shapeOf(a))) return undefined;
  const [u, v] = [elementsOf(a), elementsOf(b)];
  const term = (i: number, j: number): Scalar => scalars.multiply(u[i % 3]!, v[j % 3]!);
  return matrixOf(a.rows.length, columnCount(a), (row, column) => {
    const index = row + column;
    return scalars.subtract(term(index + 1, index + 2), term(index + 2, index + 1));
  });
}
