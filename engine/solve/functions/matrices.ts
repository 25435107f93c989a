import { Mistake } from "../../syntax/span";
import { agree, knownNumber, plain } from "../value/agreement";
import { norm } from "../value/arithmetic";
import { determinant, inverse } from "../value/elimination";
import { asMatrix, columnCount, isVector, matrixOf, sumOf, transpose } from "../value/matrix";
import { settledSum, settledWhole } from "../value/noise";
import * as scalars from "../value/scalar";
import { asScalar, elementsOf, scalar, shapeOf, type Matrix, type Scalar, type Value } from "../value/value";
import { builtin, type Builtin } from "./builtin";

function ofMatrix(names: string, summary: string, call: (matrix: Matrix) => Value): Builtin {
  return builtin(names, summary, [1, 1], ([matrix]) => call(asMatrix(matrix!)));
}

function dot(args: Value[]): Scalar {
  const [a, b] = args.map(asMatrix) as [Matrix, Matrix];
  const [u, v] = [elementsOf(a), elementsOf(b)];
  if (!isVector(a) || !isVector(b) || u.length !== v.length) {
    throw new Mistake(`dot needs two vectors of one length, not ${shapeOf(a)} and ${shapeOf(b)}.`);
  }
  return sumOf(u.map((element, index) => scalars.multiply(element, v[index]!)));
}

function range(args: Value[]): Matrix {
  const role = "An argument of range";
  const given = args.map((arg) => asScalar(arg, role));
  if (given.length < 3) for (const end of given) plain(end, "Without a step, each end of a range");
  const [first, last, stride = scalar(1)] = (given.length === 1 ? [scalar(1), ...given] : given) as [
    Scalar,
    Scalar,
    Scalar?,
  ];
  if (stride.readings === 1) throw new Mistake("A step in °C or °F is read as a temperature. Give it in K or deltaF.");
  const problem = (a: string, b: string): string => `The arguments of range need one dimension, not ${a} and ${b}.`;
  const { dimension } = agree(agree(first, last, problem), stride, problem);
  const [start, stop, step] = [first, last, stride].map((one) => knownNumber(one, role)) as [number, number, number];
  const count = Math.floor(settledWhole(settledSum(stop, -start) / step)) + 1;
  if (step === 0 || !(count >= 1))
    throw new Mistake("This range is empty. Its step must lead from the start to the end.");
  return matrixOf(count, 1, (row) => scalar(settledSum(start, row * step), dimension, { readings: first.readings }));
}

export const MATRICES: Builtin[] = [
  ofMatrix("inv", "The inverse of a matrix.", inverse),
  ofMatrix("det", "The determinant.", determinant),
  ofMatrix("transpose", "The matrix with its rows as columns.", transpose),
  ofMatrix("norm", "The length of a vector; for a matrix, the root of the sum of its squares.", norm),
  builtin("dot", "The dot product of two vectors.", [2, 2], dot),
  ofMatrix("numrows", "How many rows a matrix has.", (matrix) => scalar(matrix.rows.length)),
  ofMatrix("numcols", "How many columns a matrix has.", (matrix) => scalar(columnCount(matrix))),
  builtin(
    "range",
    "range(end), range(start, end) or range(start, end, step): a column that includes its end.",
    [1, 3],
    range,
  ),
];
