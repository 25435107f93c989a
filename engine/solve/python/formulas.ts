import { nameLatex } from "../../syntax/names";
import { parseName } from "../../syntax/parse";
import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { BUILTIN_BY_NAME } from "../functions/table";
import { isNotated } from "../symbolic";
import * as complex from "../value/complex";
import type { Complex } from "../value/complex";
import * as real from "../value/real";
import { apply, foldTerm, NoValue, type Operation, type Real, type SymbolTerm } from "../value/term";
import { scalar, unknownSymbol, type Scalar } from "../value/value";
import type { Float, Formula } from "./protocol";

// Between a sheet's terms and the formulas that Python is sent and gives back.

const MOST_PARTS = 20_000;

/** SymPy has a value that is beyond a float's range. `digits` is as Python writes it. */
export class BeyondFloats extends NoValue {
  constructor(readonly digits: string) {
    super(`It returns ${digits}, which can't be calculated with: numbers reach only from about 1e-308 to 1e308.`);
  }
}

export function floatOf(number: number): Float {
  return Number.isFinite(number) ? number : (String(number) as Float);
}

const { ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, POWER, SQRT, EXP, LN, SIGN, ABS, MIN, MAX } = real;
const TESTS = [real.LESS, real.AT_MOST, real.EQUAL, real.SELECT];
const CORE = [ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, POWER, SQRT, EXP, LN, SIGN, ABS, MIN, MAX, complex.ATAN2];

/** Formulas as SymPy gave them. Simplifying one would undo its `factor` or `expand`. */
export const FROM_SYMPY = new WeakSet<object>();

/** SymPy's functions that a sheet lacks, with their names in a formula. */
export const SPECIAL = new WeakMap<Operation, string>();

function nameInFormula(operation: Operation): string {
  const { name } = operation;
  const known = [...CORE, ...TESTS].includes(operation) || BUILTIN_BY_NAME.has(name);
  const found = SPECIAL.get(operation) ?? (known && !isNotated(operation) ? name : undefined);
  if (found) return found;
  throw new Mistake(`SymPy can't be given a formula that holds ${name.trim()}. Give its unknown names values.`);
}

/** `symbols` learns of each symbol in it. */
export function formulaOf({ re, im }: Complex, symbols: Map<Name, SymbolTerm>): Formula {
  const part = (term: Real): Formula =>
    foldTerm<{ formula: Formula; size: number }>(
      term,
      (leaf) => {
        if (typeof leaf === "number") return { formula: floatOf(leaf), size: 1 };
        let { name } = leaf;
        while ((symbols.get(name) ?? leaf) !== leaf) name += "'";
        symbols.set(name, leaf);
        return { formula: { symbol: name }, size: 1 };
      },
      ({ operation }, args) => {
        const size = args.reduce((all, arg) => all + arg.size, 1);
        if (size > MOST_PARTS) throw new Mistake("This formula is too long for SymPy. Give its unknown names values.");
        return { formula: [nameInFormula(operation), ...args.map(({ formula }) => formula)], size };
      },
    ).formula;
  return im === 0 ? part(re) : ["complex", part(re), part(im)];
}

export interface Reading {
  /** Those that Python was sent. */
  symbols: ReadonlyMap<Name, SymbolTerm>;
  defines: (name: Name) => boolean;
  special: (name: string, args: Real[]) => Real;
}

function symbolNamed(name: string, { symbols, defines }: Reading): SymbolTerm {
  const sent = symbols.get(name);
  if (sent) return sent;
  let own: Name;
  try {
    own = parseName(nameLatex(name.replace(/[{}]/g, "")));
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    throw new Mistake(`It returns a formula in the symbol ${name}, which a sheet can't name. Rename that in the code.`);
  }
  if (!defines(own)) return unknownSymbol(own);
  throw new Mistake(`It returns a formula in a symbol ${own} of its own, but the sheet defines ${own}. Pass that in.`);
}

const JOINS: Record<string, (a: Complex, b: Complex) => Complex> = {
  sum: complex.add,
  product: complex.multiply,
  divide: complex.divide,
  power: complex.power,
  complex: (a, b) => ({ re: a.re, im: b.re }),
};

/** NaN is let through, for the caller to judge: it is also the last row of a piecewise formula. */
export function termOf(formula: Formula, reading: Reading): Complex {
  if (typeof formula !== "object") return complex.fromReal(Number(formula));
  if ("huge" in formula) throw new BeyondFloats(formula.huge);
  if ("symbol" in formula) return complex.fromReal(symbolNamed(formula.symbol, reading));
  const [name, ...parts] = formula;
  const args = parts.map((part) => termOf(part, reading));
  if (Object.hasOwn(JOINS, name)) return args.reduce((all, next) => JOINS[name]!(all, next));
  const builtin = BUILTIN_BY_NAME.get(name);
  if (builtin) return builtin.call(args.map((arg) => ({ ...scalar(0), ...arg }))) as Scalar;
  if (args.some(({ im }) => im !== 0))
    throw new Mistake(`It returns ${name} of a complex formula, which a sheet lacks.`);
  const reals = args.map(({ re }) => re);
  const operation = [...CORE, ...TESTS].find((one) => one.name === name);
  return complex.fromReal(operation ? apply(operation, ...reals) : reading.special(name.replace("sympy.", ""), reals));
}
