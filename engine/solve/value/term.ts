import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import type { Interval, IntervalRule } from "./interval";
import { hold, work } from "./meter";

/**
 * A real number, or a term that stands for one. Evaluating a formula with a symbol in place of a variable gives the
 * formula's term, with its units already checked and converted. Tapes, derivatives and algebra all start from there.
 */
export type Real = number | Term;
export type Term = SymbolTerm | Application;

/** Two symbols are the same only if they are the same object. */
export interface SymbolTerm {
  name: Name;
  /** A value that the symbol can take, for choices such as a pivot. */
  sample: number;
  /** Set for a name that has no value, as against one that is varied or integrated over. */
  unknown?: true;
  /** What it is known to stay within. */
  range?: Interval;
  /** Set for a parameter of a tolerance analysis. */
  design?: Design;
}

export interface Design {
  /** The value that the sheet gives the parameter, at which parts are chosen. */
  value: number;
  /** Tells the analysis that a choice was held there. */
  held: (caution: string) => void;
}

export interface Application {
  operation: Operation;
  args: Real[];
  sample: number;
}

/** A function of real numbers. */
export interface Operation {
  name: string;
  /** NaN where there is no real value, and whenever an argument that matters is NaN. */
  value: (...args: number[]) => number;
  /** The partial derivative by the argument at `index`. */
  derivative?: (args: Real[], index: number) => Real;
  /** Its values over intervals. Without a rule it is opaque: an analysis still runs through it, but proves nothing. */
  interval?: IntervalRule;
  /** For each argument, how steep a jump can be. Without this, a jump may go either way. */
  jumpSlopes?: Interval[];
  /** Why there is no value for these arguments, and what to do about it. */
  whyNoValue?: (...args: number[]) => string;
  /** Its values for a column of each argument, from outside the engine. NaN where there is none. */
  batch?: (columns: Float64Array[], signal?: AbortSignal) => Promise<Float64Array>;
  /** The value jumps, so noise in an argument can flip it. */
  steps?: true;
}

/** A mistake that depends on the numbers, such as a division by zero, rather than on the form of a formula. */
export class NoValue extends Mistake {}

export function isSymbol(real: Real): real is SymbolTerm {
  return typeof real === "object" && "name" in real;
}

export function isApplication(real: Real): real is Application {
  return typeof real === "object" && "operation" in real;
}

export function sampleOf(real: Real): number {
  return typeof real === "number" ? real : real.sample;
}

/** The operation's value when every argument is a number, and otherwise its term. */
export function apply(operation: Operation, ...args: Real[]): Real {
  const isNumeric = args.every((arg) => typeof arg === "number");
  const numbers = isNumeric ? args : args.map(sampleOf);
  const sample = operation.value(...numbers);
  if (!isNumeric) {
    hold("terms", 1);
    return { operation, args, sample };
  }
  work(1);
  if (Number.isNaN(sample) || (!Number.isFinite(sample) && numbers.every(Number.isFinite))) {
    const overflow = Number.isNaN(sample) ? "This has no value." : "This is too large: numbers end at about 1e308.";
    throw new NoValue(operation.whyNoValue?.(...numbers) || `${overflow} Check its inputs.`);
  }
  return sample + 0;
}

/** Every term under the roots, once, each after its arguments. It uses no recursion, as a term can be very deep. */
export function termsUnder(...roots: Real[]): Term[] {
  return termsDownTo(() => false, ...roots);
}

/** As `termsUnder`, but without what lies under a term that `isLeaf`. */
export function termsDownTo(isLeaf: (term: Term) => boolean, ...roots: Real[]): Term[] {
  const ordered: Term[] = [];
  const seen = new Set<Real>();
  const stack = roots.map((real) => ({ real, expanded: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { real, expanded } = top;
    if (typeof real === "number") continue;
    if (expanded) ordered.push(real);
    else if (!seen.has(real)) {
      work(1);
      seen.add(real);
      stack.push({ real, expanded: true });
      if (isApplication(real) && !isLeaf(real))
        for (const arg of real.args.toReversed()) stack.push({ real: arg, expanded: false });
    }
  }
  return ordered;
}

export function symbolsIn(...roots: Real[]): SymbolTerm[] {
  return termsUnder(...roots).filter(isSymbol);
}

/** Folds a term from its leaves up, visiting shared parts once. */
export function foldTerm<T>(
  root: Real,
  leaf: (real: number | SymbolTerm) => T,
  join: (term: Application, args: T[]) => T,
): T {
  const folded = new Map<Real, T>();
  const of = (real: Real): T => (typeof real === "number" ? leaf(real) : folded.get(real)!);
  for (const term of termsUnder(root)) folded.set(term, isSymbol(term) ? leaf(term) : join(term, term.args.map(of)));
  return of(root);
}
