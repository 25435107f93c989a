import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { DIMENSIONLESS, type Dimension } from "../../units/dimension";
import type { TextResult } from "../cells/code/result";
import type { Complex } from "./complex";
import { elementsHeld, hold, releaseTo, termsHeld, work } from "./meter";
import type { Real, SymbolTerm } from "./term";

/** A quantity, in SI units. */
export interface Scalar extends Complex {
  kind: "scalar";
  dimension: Dimension;
  /** Its dimension matches any other: it is a bare zero, or holds a name that has no value. */
  loose?: "zero" | "unknown";
  /**
   * How many readings of a thermometer it adds up: 1 for 25 °C and for the mean of two readings, 0 for a difference.
   * Absent when that isn't known, as for a value in kelvin. With another dimension, 0 says that its degrees are steps.
   */
  readings?: number;
  /** It is a number as it was typed, with no unit, or an angle that comes from degrees or from revolutions. */
  typed?: "number" | "degrees" | "turns";
}

/** It has at least one row and one column. Each element has its own dimension. */
export interface Matrix {
  kind: "matrix";
  rows: Scalar[][];
}

export type Value = Scalar | Matrix;

/** A function that the sheet defines, or a built-in one. */
export interface Callable {
  kind: "function";
  /** The fewest and the most arguments. */
  arity: readonly [number, number];
  call: (args: Value[]) => Value;
  /** In place of `call`, for a function that gives text. */
  show?: (args: Value[]) => TextResult;
}

type Marks = Pick<Scalar, "loose" | "readings" | "typed">;

/**
 * Make the values of a loop with this. A spread that adds a key, as in `{ ...value, extra }`, gives each object a hidden
 * class of its own in V8, which takes several times the time and the memory.
 */
export function quantity({ re, im }: Complex, dimension: Dimension, { loose, readings, typed }: Marks = {}): Scalar {
  return { kind: "scalar", re, im, dimension, loose, readings, typed };
}

export function scalar(re: Real, dimension: Dimension = DIMENSIONLESS, marks?: Marks): Scalar {
  return quantity({ re, im: 0 }, dimension, marks);
}

export const BARE_ZERO = scalar(0, DIMENSIONLESS, { loose: "zero" });

/** A quantity like `model`, but for its value. */
export function withValue({ dimension, loose, readings, typed }: Scalar, value: Complex): Scalar {
  return quantity(value, dimension, {
    loose: loose === "unknown" ? loose : undefined,
    readings,
    typed: typed === "number" ? undefined : typed,
  });
}

const unknowns = new Map<Name, SymbolTerm>();

/** The one symbol for a name that has no value. */
export function unknownSymbol(name: Name): SymbolTerm {
  // Unlike one another and unlike any round number, so that a term vanishes at the samples only if it always does.
  const sample =
    0.5 + (([...name].reduce((hash, letter) => (hash * 131 + letter.charCodeAt(0)) % 1_000_003, 7) * Math.SQRT2) % 1);
  if (!unknowns.has(name)) unknowns.set(name, { name, sample, unknown: true });
  return unknowns.get(name)!;
}

export function unknown(name: Name): Scalar {
  return scalar(unknownSymbol(name), DIMENSIONLESS, { loose: "unknown" });
}

export function isNumeric(value: Scalar): value is Scalar & { re: number; im: number } {
  return typeof value.re === "number" && typeof value.im === "number";
}

export function elementsOf(value: Value): Scalar[] {
  if (value.kind === "scalar") return [value];
  work(sizeOf(value));
  const elements: Scalar[] = [];
  for (const row of value.rows) for (const element of row) elements.push(element);
  return elements;
}

export function sizeOf(value: Value): number {
  return value.kind === "scalar" ? 1 : value.rows.length * value.rows[0]!.length;
}

/** Marks what is held now. The function that it returns tells that, of all that was made since, only a value is left. */
export function leavingOnly(): <V extends Value>(value: V) => V {
  const elements = elementsHeld();
  const terms = termsHeld();
  return (value) => {
    if (value.kind === "scalar") releaseTo(elements, isNumeric(value) ? terms : Infinity);
    else releaseTo(elements + sizeOf(value), Infinity);
    return value;
  };
}

export function mapElements(value: Value, change: (element: Scalar) => Scalar): Value {
  if (value.kind === "scalar") return change(value);
  hold("elements", sizeOf(value));
  work(sizeOf(value));
  return { kind: "matrix", rows: value.rows.map((row) => row.map(change)) };
}

export function shapeOf({ rows }: Matrix): string {
  return `${rows.length}×${rows[0]!.length}`;
}

export function isSingle(value: Value): boolean {
  return value.kind === "scalar" || shapeOf(value) === "1×1";
}

/** `role` starts the sentence, as in "An exponent". A 1×1 matrix counts as its element. */
export function asScalar(value: Value, role: string): Scalar {
  if (value.kind === "scalar") return value;
  if (shapeOf(value) === "1×1") return value.rows[0]![0]!;
  throw new Mistake(`${role} must be one value, not a ${shapeOf(value)} matrix. Pick an element, as in A_{1,1}.`);
}

export function realPart(value: Scalar, role: string): Real {
  if (value.im !== 0) throw new Mistake(`${role} must be real, not complex. Take its magnitude |z| or real(z).`);
  return value.re;
}
