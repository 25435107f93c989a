import { Mistake } from "../syntax/span";
import type { Expression, Name } from "../syntax/tree";
import type { Unit } from "../units/unit";
import type { Algebra } from "./algebra";
import type { Callable, Value } from "./value/value";

/** What a step leaves for the other steps of its own cell, such as the outcome of an analysis. */
export interface Product<T = unknown> {
  kind: "product";
  content: T;
}

export type Meaning = Value | Callable | Product;

/** Sees each value that a formula calculates, and gives the one to go on with. */
export type Observer = (value: Value) => Value;

/** How an environment differs from the sheet. */
export interface Variation {
  sheet: Environment;
  values: ReadonlyMap<Name, Value>;
}

/** The meanings of names, as a formula sees them. */
export interface Environment {
  /** Undefined for a name that nothing defines. Throws a `Mistake` if its definition has one. */
  meaningOf(name: Name): Meaning | undefined;
  /** Whether a cell of the sheet defines the name. */
  defines(name: Name): boolean;
  /** The unit that the name is defined in, when its definition is only a number with a unit. */
  typedUnit(name: Name): Unit | undefined;
  /** The same sheet with other values for some names. Whatever depends on them is calculated again. */
  with(values: ReadonlyMap<Name, Value>, observe?: Observer): Environment;
  /** Counts the terms of a sum and the like, and throws once one cell has asked for too many. */
  spend(terms: number): void;
  /** Throws `AlgebraNeeded` until it is loaded. Let that pass, and the step is run again. */
  algebra(): Algebra;
  /** Doubts about the step that is running, by what they are about. It has those of each value that it has read, too. */
  readonly cautions: Map<string, string>;
  readonly observe?: Observer;
  /** The other values that bear on the name. The sheet itself lacks this method. */
  variationOf?(name: Name): Variation;
}

/** The mistake of using a name whose own definition has one. */
export class Waiting extends Mistake {
  constructor(
    message: string,
    readonly cellId: number,
  ) {
    super(message);
  }
}

/** Names that only this formula sees, unlike those of `with`. */
export function withLocals(outer: Environment, locals: ReadonlyMap<Name, Value>): Environment {
  return {
    meaningOf: (name) => locals.get(name) ?? outer.meaningOf(name),
    defines: (name) => outer.defines(name),
    typedUnit: (name) => outer.typedUnit(name),
    with: (values, observe) =>
      withLocals(outer.with(values, observe), new Map([...locals].filter(([name]) => !values.has(name)))),
    spend: (terms) => outer.spend(terms),
    algebra: () => outer.algebra(),
    cautions: outer.cautions,
    observe: outer.observe,
  };
}

/** The evaluator, as it is passed to the parts of it that live in other files. */
export type Evaluate = (node: Expression, environment: Environment) => Value;
