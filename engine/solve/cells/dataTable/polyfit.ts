import { Mistake } from "../../../syntax/span";
import { add, divide, multiply, power, subtract } from "../../value/real";
import type { Real } from "../../value/term";
import { extentsOf, type Sample } from "./surface";

const HIGHEST_ORDER = 20;
const MOST_COEFFICIENTS = 300;
/** Rows times coefficients squared: about a second. */
const MOST_WORK = 5e8;

export interface Polynomial {
  at(inputs: Real[]): Real;
  rSquared: number;
  worstResidual: number;
}

/** Every list of `count` exponents that add up to `order` or less. */
function exponentLists(count: number, order: number): number[][] {
  if (!count) return [[]];
  return Array.from({ length: order + 1 }, (_, own) =>
    exponentLists(count - 1, order - own).map((rest) => [...rest, own]),
  ).flat();
}

function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < a.length; row++) sum += a[row]! * b[row]!;
  return sum;
}

/**
 * Least squares by modified Gram–Schmidt with the outputs as a last column, which is as stable as Householder's QR.
 * It leaves the residuals in `outputs`. Undefined if the columns aren't independent.
 */
function leastSquares(columns: Float64Array[], outputs: Float64Array): number[] | undefined {
  const sizes = columns.map((column) => innerProduct(column, column));
  const upper: number[][] = [];
  for (const [index, column] of columns.entries()) {
    const size = innerProduct(column, column);
    if (!(size > 1e-22 * sizes[index]!)) return undefined;
    upper.push(
      [...columns.slice(index + 1), outputs].map((later) => {
        const share = innerProduct(column, later) / size;
        for (let row = 0; row < later.length; row++) later[row]! -= share * column[row]!;
        return share;
      }),
    );
  }
  return upper.reduceRight<number[]>(
    (later, shares) => [later.reduce((rest, value, index) => rest - value * shares[index]!, shares.at(-1)!), ...later],
    [],
  );
}

function checkSize(rows: number, inputs: number, order: number): void {
  if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER) {
    throw new Mistake(`The order of a fit is a whole number from 0 to ${HIGHEST_ORDER}, not ${order}.`);
  }
  let count = 1;
  for (let input = 1; input <= inputs; input++) count = (count * (order + input)) / input;
  if (count > rows) {
    throw new Mistake(
      `A fit of order ${order} needs at least ${count} rows, not ${rows}. Lower the order, or add rows.`,
    );
  }
  if (count > MOST_COEFFICIENTS || rows * count ** 2 > MOST_WORK) {
    throw new Mistake(`A fit of ${count} coefficients to ${rows} rows is too large. Lower the order.`);
  }
}

/** The least-squares polynomial with every product of the inputs up to `order` in all. */
export function fitPolynomial(samples: Sample[], order: number): Polynomial {
  const extents = extentsOf(samples);
  checkSize(samples.length, extents.length, order);
  const axes = extents.map(({ min, max }) => {
    const [middle, half] = [(min + max) / 2, (max - min) / 2 || 1];
    // Plain powers of x read best, but far from zero they cancel each other's digits. Powers of x − middle don't.
    const plain = (1 + (2 * Math.abs(middle)) / half) ** order <= 1000;
    return { centre: plain ? 0 : middle, scale: plain ? Math.abs(middle) + half : half };
  });
  const terms = exponentLists(extents.length, order);
  const scaled = samples.map(({ inputs }) => axes.map(({ centre, scale }, axis) => (inputs[axis]! - centre) / scale));
  const columns = terms.map((exponents) =>
    Float64Array.from(scaled, (point) => exponents.reduce((all, exponent, axis) => all * point[axis]! ** exponent, 1)),
  );
  const residuals = Float64Array.from(samples, ({ output }) => output);
  const largest = residuals.reduce((most, output) => Math.max(most, Math.abs(output)), 0);
  const mean = residuals.reduce((sum, output) => sum + output, 0) / samples.length;
  const spread = residuals.reduce((sum, output) => sum + (output - mean) ** 2, 0);
  const solved = leastSquares(columns, residuals);
  if (!solved) {
    throw new Mistake(
      `The rows don't settle a fit of order ${order}: an input has too few different values, or follows from the ` +
        "others. Lower the order, or add rows.",
    );
  }
  // Data that lies on x² must not gain a term in x from rounding.
  const coefficients = solved.map((value) => (Math.abs(value) < 16 * Number.EPSILON * largest ? 0 : value));
  // The scales go into the coefficients, unless that could overflow.
  const folded = axes.every(({ scale }) => Math.abs(Math.log10(scale)) * order < 100);
  const unscaled = coefficients.map((value, term) =>
    axes.reduce((all, { scale }, axis) => (folded ? all / scale ** terms[term]![axis]! : all), value),
  );
  return {
    at: (inputs) => {
      const bases = axes.map(({ centre, scale }, axis) => divide(subtract(inputs[axis]!, centre), folded ? 1 : scale));
      const termValue = (exponents: number[], term: number): Real =>
        exponents.reduce<Real>((all, exponent, axis) => multiply(all, power(bases[axis]!, exponent)), unscaled[term]!);
      return terms.map(termValue).reduce(add);
    },
    rSquared:
      spread > samples.length * (4 * Number.EPSILON * largest) ** 2
        ? 1 - innerProduct(residuals, residuals) / spread
        : 1,
    worstResidual: residuals.reduce((most, residual) => Math.max(most, Math.abs(residual)), 0),
  };
}
