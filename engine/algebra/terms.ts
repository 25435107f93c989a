import { BUILTIN_BY_NAME } from "../solve/functions/table";
import { isNotated } from "../solve/symbolic";
import { differentiate, substitute } from "../solve/value/calculus";
import type { Complex } from "../solve/value/complex";
import { inverse } from "../solve/value/elimination";
import { matrixOf, matrixProduct } from "../solve/value/matrix";
import * as real from "../solve/value/real";
import {
  apply,
  foldTerm,
  isSymbol,
  termsUnder,
  type Application,
  type Real,
  type SymbolTerm,
} from "../solve/value/term";
import { elementsOf, scalar } from "../solve/value/value";
import { spend, unlessMistaken } from "./limit";

const HIGHEST_DEGREE = 60;

/** A built-in function of one number, by its name. */
export function call(name: string, x: Real): Real {
  return apply(BUILTIN_BY_NAME.get(name)!.operation!, x);
}

/** The name of the term's operation. A function of the user's has none, even if it is called `tan`. */
export function nameOf(term: Real): string | undefined {
  if (typeof term === "number" || isSymbol(term)) return undefined;
  const { operation } = term;
  const builtin = BUILTIN_BY_NAME.get(operation.name)?.operation;
  return builtin && builtin !== operation ? undefined : operation.name;
}

/** The terms under `roots` that hold any of the symbols, each after its arguments. */
export function holding(roots: Real[], symbols: SymbolTerm[]): Set<Real> {
  const found = new Set<Real>();
  for (const term of termsUnder(...roots)) {
    if (isSymbol(term) ? symbols.includes(term) : term.args.some((arg) => found.has(arg))) found.add(term);
  }
  return found;
}

export function holds(term: Real, ...symbols: SymbolTerm[]): boolean {
  return holding([term], symbols).size > 0;
}

export function valueAt(term: Real, symbol: SymbolTerm, value: Real): Real {
  return substitute(term, new Map([[symbol, value]]));
}

/** The term built again from its leaves up. `change` sees each part with its new arguments, and may replace it. */
export function rewrite(root: Real, change: (term: Application) => Real | undefined): Real {
  return foldTerm<Real>(
    root,
    (leaf) => leaf,
    (term, args) => {
      const same = args.every((arg, index) => Object.is(arg, term.args[index]));
      const rebuilt = same ? term : apply(term.operation, ...args);
      return typeof rebuilt === "number" ? rebuilt : (change(rebuilt as Application) ?? rebuilt);
    },
  );
}

/** With a formula in place of each integral and sum that has one. */
export function withClosedForms(root: Real): Real {
  return rewrite(root, ({ operation, args }) => (isNotated(operation) ? operation.closedForm?.(args) : undefined));
}

/** Undefined where some operation has no known derivative. */
export function slopeOf(term: Real, by: SymbolTerm): Real | undefined {
  return unlessMistaken(() => differentiate(term, by));
}

export function convolve(a: Real[], b: Real[]): Real[] {
  spend(a.length * b.length);
  const product = new Array<Real>(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] = real.add(product[i + j]!, real.multiply(x, y)))));
  return product;
}

/** The coefficients of the powers of (x − `centre`), from the constant up, if the term is a polynomial in x. */
export function coefficientsIn(root: Real, x: SymbolTerm, centre: Real = 0): Real[] | undefined {
  const varying = holding([root], [x]);
  return foldTerm<Real[] | undefined>(
    root,
    (leaf) => (leaf === x ? [centre, 1] : [leaf]),
    (term, [a, b]) => {
      if (!varying.has(term)) return [term];
      const { operation, args } = term;
      if (a && operation === real.NEGATE) return a.map(real.negate);
      if (!a || !b) return undefined;
      if (operation === real.ADD || operation === real.SUBTRACT) {
        const join = operation === real.ADD ? real.add : real.subtract;
        return (a.length > b.length ? a : b).map((_, index) => join(a[index] ?? 0, b[index] ?? 0));
      }
      if (operation === real.MULTIPLY) return a.length + b.length > HIGHEST_DEGREE ? undefined : convolve(a, b);
      if (operation === real.DIVIDE && b.length === 1) return a.map((one) => one && real.divide(one, b[0]!));
      const count = args[1] as number;
      if (operation !== real.POWER || !Number.isInteger(count) || count < 1) return undefined;
      return count * (a.length - 1) > HIGHEST_DEGREE ? undefined : new Array<Real[]>(count).fill(a).reduce(convolve);
    },
  );
}

/** The term as `slope`·x + `offset`, if it is that. */
export function lineIn(term: Real, x: SymbolTerm): { slope: Real; offset: Real } | undefined {
  const [offset, slope, ...higher] = coefficientsIn(term, x) ?? [];
  return slope && higher.every((one) => one === 0) ? { slope, offset: offset! } : undefined;
}

/** Solves a square linear system of numbers or terms. Throws `NoValue` if it is singular. */
export function solveLinear(rows: Complex[][], right: Complex[]): Complex[] {
  const plain = ({ re, im }: Complex): ReturnType<typeof scalar> => ({ ...scalar(re), im });
  const matrix = matrixOf(rows.length, rows.length, (row, column) => plain(rows[row]![column]!));
  const column = matrixOf(rows.length, 1, (row) => plain(right[row]!));
  return elementsOf(matrixProduct(inverse(matrix), column)).map(({ re, im }) => ({ re, im }));
}
