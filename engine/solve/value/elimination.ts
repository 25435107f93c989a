import { Mistake } from "../../syntax/span";
import { compatible, DIMENSIONLESS, power, product, quotient, type Dimension } from "../../units/dimension";
import { describe } from "./agreement";
import * as complex from "./complex";
import type { Complex } from "./complex";
import { columnCount, matrixOf } from "./matrix";
import { NoValue, sampleOf } from "./term";
import { elementsOf, isNumeric, quantity, shapeOf, type Matrix, type Scalar } from "./value";

const LARGEST = 200;

/** Up to this size, a matrix of terms is expanded by cofactors, which need no pivot that could vanish as the terms vary. */
const LARGEST_EXPANDED = 5;

/** Past this condition number, fewer than three digits of an inverse can be trusted. */
const WORST_CONDITION = 1e13;

const ZERO = complex.fromReal(0);
const SINGULAR = "This matrix is singular, so it has no inverse. Check that no row is a combination of the others.";

function size({ re, im }: Complex): number {
  return Math.hypot(sampleOf(re), sampleOf(im)) || 0;
}

/** A square matrix has a determinant only if each element's dimension is that of its row times that of its column. */
function factorDimensions(matrix: Matrix, wanted: string): { rows: Dimension[]; columns: Dimension[] } {
  const count = matrix.rows.length;
  if (count !== columnCount(matrix))
    throw new Mistake(`Only a square matrix has ${wanted}, and this one is ${shapeOf(matrix)}.`);
  if (count > LARGEST)
    throw new Mistake(`A ${shapeOf(matrix)} matrix is too large for ${wanted}. The limit is ${LARGEST} rows.`);
  const rows: Dimension[] = [];
  const columns: Dimension[] = [];
  const visit = (row: number, dimension: Dimension): void => {
    rows[row] = dimension;
    matrix.rows[row]!.forEach((element, column) => {
      if (element.loose) return;
      const expected = product(dimension, (columns[column] ??= quotient(element.dimension, dimension)));
      if (!compatible(expected, element.dimension)) {
        throw new Mistake(
          `For this matrix to have ${wanted}, row ${row + 1}, column ${column + 1} must be in ${describe(expected)}, ` +
            `not ${describe(element.dimension)}. Check the units of its elements.`,
        );
      }
      matrix.rows.forEach((other, index) => {
        if (!rows[index] && !other[column]!.loose) visit(index, quotient(other[column]!.dimension, columns[column]!));
      });
    });
  };
  for (let row = 0; row < count; row++) if (!rows[row]) visit(row, DIMENSIONLESS);
  return { rows, columns: rows.map((_, column) => columns[column] ?? DIMENSIONLESS) };
}

function minor(rows: Complex[][], row: number, column: number): Complex[][] {
  return rows.toSpliced(row, 1).map((line) => line.toSpliced(column, 1));
}

function cofactor(rows: Complex[][], row: number, column: number): Complex {
  const value = expand(minor(rows, row, column));
  return (row + column) % 2 ? complex.negate(value) : value;
}

function expand(rows: Complex[][]): Complex {
  const terms = rows[0]?.map((element, column) => complex.multiply(element, cofactor(rows, 0, column)));
  return terms ? terms.reduce(complex.add) : complex.ONE;
}

/** Gauss–Jordan elimination of the square part of `rows`, in place, with scaled pivoting. Returns the determinant's factors. */
function eliminate(rows: Complex[][]): Complex[] | undefined {
  const scales = new Map(rows.map((row) => [row, Math.max(...row.slice(0, rows.length).map(size)) || 1]));
  const factors: Complex[] = [];
  for (let column = 0; column < rows.length; column++) {
    const weights = rows.map((row, index) => (index < column ? -1 : size(row[column]!) / scales.get(row)!));
    const best = weights.indexOf(Math.max(...weights));
    if (weights[best] === 0) return undefined;
    const pivotRow = rows[best]!;
    [rows[best], rows[column]] = [rows[column]!, pivotRow];
    const pivot = pivotRow[column]!;
    factors.push(best === column ? pivot : complex.negate(pivot));
    for (const row of rows) {
      if (row === pivotRow || (row[column]!.re === 0 && row[column]!.im === 0)) continue;
      const ratio = complex.divide(row[column]!, pivot);
      for (let at = column + 1; at < row.length; at++)
        row[at] = complex.subtract(row[at]!, complex.multiply(ratio, pivotRow[at]!));
    }
  }
  return factors;
}

function expands(matrix: Matrix): boolean {
  return matrix.rows.length <= (elementsOf(matrix).every(isNumeric) ? 3 : LARGEST_EXPANDED);
}

function looseness(matrix: Matrix): Pick<Scalar, "loose"> {
  return elementsOf(matrix).some((element) => element.loose === "unknown") ? { loose: "unknown" } : {};
}

export function determinant(matrix: Matrix): Scalar {
  const { rows, columns } = factorDimensions(matrix, "a determinant");
  const value = expands(matrix)
    ? expand(matrix.rows)
    : (eliminate(matrix.rows.map((row) => [...row]))?.reduce(complex.multiply) ?? ZERO);
  return quantity(value, [...rows, ...columns].reduce(product), looseness(matrix));
}

function invertValues(matrix: Matrix): Complex[][] {
  const { rows } = matrix;
  if (expands(matrix)) {
    const whole = expand(rows);
    if (whole.re === 0 && whole.im === 0) throw new NoValue(SINGULAR);
    return rows.map((_, row) => rows.map((_, column) => complex.divide(cofactor(rows, column, row), whole)));
  }
  const wide = rows.map((row, index): Complex[] => [
    ...row,
    ...row.map((_, at) => (at === index ? complex.ONE : ZERO)),
  ]);
  if (!eliminate(wide)) throw new NoValue(SINGULAR);
  return wide.map((row, index) => row.slice(rows.length).map((element) => complex.divide(element, row[index]!)));
}

export function inverse(matrix: Matrix): Matrix {
  const { rows, columns } = factorDimensions(matrix, "an inverse");
  const values = invertValues(matrix);
  // Unlike the usual condition number, this one doesn't change with the units of a row or a column.
  const conditions = values.map((row, i) =>
    row.reduce((total, value, j) => total + size(value) * size(matrix.rows[j]![i]!), 0),
  );
  if (Math.max(...conditions) > WORST_CONDITION)
    throw new NoValue(SINGULAR.replace("singular", "singular, or too nearly so"));
  const loose = looseness(matrix);
  return matrixOf(rows.length, rows.length, (row, column) => {
    const { re, im } = values[row]![column]!;
    const bare = re === 0 && im === 0 && matrix.rows[column]![row]!.loose === "zero";
    return quantity({ re, im }, power(product(rows[column]!, columns[row]!), -1), bare ? { loose: "zero" } : loose);
  });
}
