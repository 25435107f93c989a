import { BUILTIN_BY_NAME } from "../solve/functions/table";
import { ANALYTIC } from "../solve/value/branches";
import { substitute } from "../solve/value/calculus";
import * as complex from "../solve/value/complex";
import type { Complex } from "../solve/value/complex";
import * as real from "../solve/value/real";
import { apply, foldTerm, NoValue, symbolsIn, type Operation, type Real, type SymbolTerm } from "../solve/value/term";
import { scalar, type Scalar } from "../solve/value/value";
import { holds } from "./terms";

/** The imaginary unit as a symbol, so that an equation with complex numbers in it is still one term. */
export const I: SymbolTerm = { name: "i", sample: NaN };

export function joined({ re, im }: Complex): Real {
  return real.add(re, real.multiply(im, I));
}

const ARITHMETIC = new Map<Operation, (a: Complex, b: Complex) => Complex>([
  ...ANALYTIC,
  [real.POWER, complex.power],
  [real.SQRT, complex.sqrt],
  [real.ABS, (z) => complex.fromReal(complex.modulus(z))],
]);

function applyToComplex(operation: Operation, args: Complex[]): Complex {
  const known = ARITHMETIC.get(operation);
  if (known) return known(args[0]!, args[1]!);
  const builtin = BUILTIN_BY_NAME.get(operation.name);
  const isReal = args.every(({ im }) => im === 0);
  if (builtin?.operation === operation && (isReal || (operation.derivative && !operation.steps))) {
    return builtin.call([{ ...scalar(0), ...args[0]! }]) as Scalar;
  }
  if (!isReal) throw new NoValue("This needs real values, but has complex ones. Check its inputs.");
  return complex.fromReal(apply(operation, ...args.map(({ re }) => re)));
}

/** The term's value with complex values in place of some symbols, and with the root of a negative number imaginary. */
export function complexValue(root: Real, values: ReadonlyMap<SymbolTerm, Complex> = new Map()): Complex {
  if (!holds(root, I) && [...values.values()].every(({ im }) => im === 0)) {
    try {
      return complex.fromReal(substitute(root, new Map([...values].map(([symbol, { re }]) => [symbol, re]))));
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  const { re, im } = foldTerm<Complex>(
    root,
    (leaf) => (leaf === I ? complex.I : (values.get(leaf as SymbolTerm) ?? complex.fromReal(leaf))),
    ({ operation }, args) => applyToComplex(operation, args),
  );
  return { re, im };
}

/** `z` with complex values in place of some symbols. */
export function complexAt({ re, im }: Complex, values: ReadonlyMap<SymbolTerm, Complex>): Complex {
  return complex.add(complexValue(re, values), complex.multiply(complex.I, complexValue(im, values)));
}

export interface ComplexNumber {
  re: number;
  im: number;
}

/** With every symbol at its sample. NaN if there is no value there. */
export function sampled(z: Complex): ComplexNumber {
  try {
    const samples = symbolsIn(z.re, z.im).map((symbol) => [symbol, complex.fromReal(symbol.sample)] as const);
    return complexAt(z, new Map(samples)) as ComplexNumber;
  } catch (error) {
    if (error instanceof NoValue) return { re: NaN, im: NaN };
    throw error;
  }
}
