import { Mistake } from "../../syntax/span";
import { wholeNumber } from "./agreement";
import { inverse } from "./elimination";
import { columnCount, crossProduct, isVector, matrixOf, matrixProduct, sumOf } from "./matrix";
import * as scalars from "./scalar";
import {
  asScalar,
  BARE_ZERO,
  elementsOf,
  isSingle,
  mapElements,
  scalar,
  shapeOf,
  type Matrix,
  type Scalar,
  type Value,
} from "./value";

// The operators, on any mix of single values and matrices.

export function pairwise(a: Value, b: Value, verb: string, combine: (a: Scalar, b: Scalar) => Scalar): Value {
  if (a.kind === "matrix" && b.kind === "matrix" && shapeOf(a) === shapeOf(b)) {
    return matrixOf(a.rows.length, columnCount(a), (row, column) =>
      combine(a.rows[row]![column]!, b.rows[row]![column]!),
    );
  }
  if (isSingle(a) && isSingle(b)) return combine(asScalar(a, "This"), asScalar(b, "This"));
  const [first, second] = [a, b].map((value) =>
    value.kind === "scalar" ? "a single value" : `a ${shapeOf(value)} matrix`,
  );
  throw new Mistake(`Can't ${verb} ${first} and ${second}. They need the same shape.`);
}

export function add(a: Value, b: Value): Value {
  return pairwise(a, b, "add", scalars.add);
}

export function subtract(a: Value, b: Value): Value {
  return pairwise(a, b, "subtract", scalars.subtract);
}

export function multiply(a: Value, b: Value): Value {
  if (a.kind === "scalar") return mapElements(b, (element) => scalars.multiply(a, element));
  if (b.kind === "scalar") return mapElements(a, (element) => scalars.multiply(element, b));
  return matrixProduct(a, b);
}

/** `×`: the cross product of two vectors of three, and otherwise the same as `·`. */
export function times(a: Value, b: Value): Value {
  return (a.kind === "matrix" && b.kind === "matrix" && crossProduct(a, b)) || multiply(a, b);
}

export function divide(a: Value, b: Value): Value {
  if (!isSingle(b)) throw new Mistake("Can't divide by a matrix. Multiply by its inverse, as in A^{-1}·b.");
  const divisor = asScalar(b, "A divisor");
  return mapElements(a, (element) => scalars.divide(element, divisor));
}

function matrixPower(base: Matrix, exponent: number): Matrix {
  if (exponent < 0) return matrixPower(inverse(base), -exponent);
  if (exponent === 0)
    return matrixOf(base.rows.length, base.rows.length, (row, column) => (row === column ? scalar(1) : BARE_ZERO));
  if (exponent === 1) return base;
  const half = matrixPower(matrixProduct(base, base), Math.floor(exponent / 2));
  return exponent % 2 ? matrixProduct(half, base) : half;
}

export function power(base: Value, exponent: Value): Value {
  if (base.kind === "scalar" || shapeOf(base) === "1×1") {
    return mapElements(base, (element) => scalars.power(element, asScalar(exponent, "An exponent")));
  }
  if (base.rows.length !== columnCount(base)) {
    throw new Mistake(
      `Only a square matrix has powers, and this one is ${shapeOf(base)}. For each element, use a data table.`,
    );
  }
  return matrixPower(base, wholeNumber(exponent, "The exponent of a matrix"));
}

/** The Euclidean length of a vector, and the Frobenius norm of a matrix. */
export function norm(value: Value): Scalar {
  const squares = elementsOf(value).map((element) => scalars.power(scalars.magnitude(element), scalar(2)));
  return scalars.power(sumOf(squares), scalar(0.5));
}

export function abs(value: Value): Scalar {
  if (value.kind === "scalar") return scalars.magnitude(value);
  if (isVector(value)) return norm(value);
  throw new Mistake("|A| of a matrix can mean two things. Write det(A) or norm(A).");
}
