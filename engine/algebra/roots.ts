import type { ComplexNumber } from "./imaginary";
import { tick } from "./limit";

// The roots of a polynomial with numbers for coefficients, by the Durand–Kerner iteration.

const MOST_ROUNDS = 1000;

type Z = ComplexNumber;

const size = ({ re, im }: Z): number => Math.hypot(re, im);
const plus = (a: Z, b: Z): Z => ({ re: a.re + b.re, im: a.im + b.im });
const minus = (a: Z, b: Z): Z => ({ re: a.re - b.re, im: a.im - b.im });
const scaled = ({ re, im }: Z, by: number): Z => ({ re: re * by, im: im * by });
const times = (a: Z, b: Z): Z => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const over = (a: Z, b: Z): Z => scaled(times(a, scaled({ re: b.re, im: -b.im }, 1 / size(b))), 1 / size(b));

function valueAt(coefficients: Z[], z: Z): Z {
  return coefficients.reduceRight((total, one) => plus(times(total, z), one));
}

function derivative(coefficients: Z[]): Z[] {
  return coefficients.slice(1).map((one, index) => scaled(one, index + 1));
}

/** A root of multiplicity m is a simple root of the (m − 1)th derivative, where Newton's method finds all its digits. */
function polished(coefficients: Z[], start: Z, multiplicity: number): Z {
  if (multiplicity > 1) return polished(derivative(coefficients), start, multiplicity - 1);
  let z = start;
  for (let round = 0; round < 4; round++) {
    const step = over(valueAt(coefficients, z), valueAt(derivative(coefficients), z));
    if (size(step) < Infinity) z = minus(z, step);
  }
  return z;
}

/** Coefficients go from the constant up, and the last isn't zero. Each distinct root comes once. */
export function polynomialRoots(given: Z[]): { root: Z; multiplicity: number }[] {
  const zeros = given.findIndex((one) => size(one) > 0);
  const coefficients = given.slice(zeros).map((one) => over(one, given.at(-1)!));
  const degree = coefficients.length - 1;
  const radius = size(coefficients[0]!) ** (1 / degree);
  const roots = coefficients.slice(1).map((_, index) => {
    const angle = 0.4 + (2 * Math.PI * index) / degree;
    return scaled({ re: Math.cos(angle), im: Math.sin(angle) }, radius);
  });
  const apart = (z: Z, index: number): Z =>
    roots.reduce((all, other, at) => (at === index ? all : times(all, minus(z, other))), { re: 1, im: 0 });
  const noise = (z: Z): number =>
    4 * Number.EPSILON * coefficients.reduceRight((all, one) => all * size(z) + size(one), 0);
  for (let round = 0, moving = true; moving && round < MOST_ROUNDS; round++) {
    tick(degree * degree);
    moving = false;
    roots.forEach((z, index) => {
      const value = valueAt(coefficients, z);
      if (size(value) <= noise(z)) return;
      roots[index] = minus(z, over(value, apart(z, index)));
      moving = true;
    });
  }
  // A disc of this radius about each estimate holds a root. Estimates whose discs touch can't be told apart.
  const radii = roots.map((z, index) => (2 * degree * noise(z)) / size(apart(z, index)));
  let clusters: number[][] = [];
  roots.forEach((z, index) => {
    const touching = clusters.filter((one) =>
      one.some((at) => size(minus(z, roots[at]!)) <= radii[index]! + radii[at]!),
    );
    clusters = [...clusters.filter((one) => !touching.includes(one)), [index, ...touching.flat()]];
  });
  const found = clusters.map((cluster) => {
    const centre = scaled(cluster.map((at) => roots[at]!).reduce(plus), 1 / cluster.length);
    const z = polished(coefficients, centre, cluster.length);
    const part = (value: number): number => (Math.abs(value) < 1e-14 * size(z) ? 0 : value);
    return { root: { re: part(z.re), im: part(z.im) }, multiplicity: cluster.length };
  });
  return zeros ? [{ root: { re: 0, im: 0 }, multiplicity: zeros }, ...found] : found;
}
