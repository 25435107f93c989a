import type { Span } from "../syntax/span";
import type { Expression, Name } from "../syntax/tree";
import type { Dimension } from "../units/dimension";
import type { Environment } from "./environment";
import type { Field } from "./results";
import type { Real, SymbolTerm } from "./value/term";
import type { Scalar, Value } from "./value/value";

// The boundary between a sheet and algebra, which comes later in the pipeline and is loaded on first use.

/** `body`, as `variable` runs between two limits. */
export interface Range {
  body: Real;
  variable: SymbolTerm;
  from: Real;
  to: Real;
}

export interface Inferred {
  /** For each name. One that nothing settles is plain. */
  names: Dimension[];
  /** For each element of the results. Undefined where it depends on the dimension of a name that has no value. */
  results: (Dimension | undefined)[];
  /** No dimensions make the formula consistent. */
  conflict: boolean;
}

/** A system cell, parsed. */
export interface System {
  /** That of the step that solves it. */
  name: Name;
  /** Either all have a guess, or none has. */
  unknowns: { name: Name; latex: string; span: Span; guess?: Expression }[];
  /** Where the unknowns are listed. */
  field: Field;
  equations: { left: Expression; right: Expression; span: Span; field: Field }[];
  /** The names that it needs from the sheet. */
  reads: Name[];
  /** The solutions that were saved: for each, the LaTeX of each unknown. `chosen` counts in their order. */
  stored: string[][];
  chosen: number;
}

export interface SolvedSystem {
  /** For each solution, the value of each unknown, or undefined for one that is free. There is at least one. */
  solutions: (Scalar | undefined)[][];
  selected: number;
  /** The solutions are the stored ones, in their order. */
  asStored?: true;
  /** The stored choice couldn't be traced to any of the solutions. */
  lost?: true;
}

export interface Algebra {
  /** The same value in a shorter form. A part whose unknowns cancel becomes a number. */
  simplify(value: Value): Value;
  /** Undefined if no formula is found. */
  antiderivative(f: Real, x: SymbolTerm): Real | undefined;
  integral(range: Range): Real;
  series(operator: "sum" | "prod", range: Range): Real;
  /** The dimensions that `names` must have for `calculate` to make sense. Undefined if it fails for another reason. */
  inferDimensions(
    names: Name[],
    environment: Environment,
    calculate: (environment: Environment) => Value[],
  ): Inferred | undefined;
  /** Where `environment` has other values than the sheet, only the selected solution is given. */
  solveSystem(system: System, environment: Environment): SolvedSystem;
}

/** Stops a step that needs algebra before it is loaded. The solver loads it, and runs the step again. */
export class AlgebraNeeded extends Error {}
