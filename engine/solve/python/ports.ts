import type { Measure, Port } from "../../syntax/signature";
import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { BASES, DIMENSIONLESS, product, same, type Dimension } from "../../units/dimension";
import { fromSI, type Unit } from "../../units/unit";
import { agreeAsAlternatives, describe, inUnitOrPlain } from "../value/agreement";
import { POWERS_OF_TEN } from "../value/noise";
import * as real from "../value/real";
import { withUnit } from "../value/scalar";
import { symbolsIn, type Real } from "../value/term";
import { elementsOf, mapElements, scalar, shapeOf, type Scalar, type Value } from "../value/value";
import type { Dimensions } from "./protocol";

// The units of what goes into a Python function and of what comes out.

function isSI(measure: Measure): boolean {
  return measure === "any" || (measure.factor === 1 && !measure.offset);
}

/**
 * Code that tests `x >= 3` or takes `int(x)` must get 3 for three inches, and not 2.9999999999999996. Likewise 3.3 µF
 * must be Python's own `3.3e-6`. So a number that is within rounding of one with ten digits is that one.
 */
export function numberIn(value: number, measure: Measure): number {
  const converted = isSI(measure) ? value : fromSI(value, measure as Unit);
  const places = 9 - Math.floor(Math.log10(Math.abs(converted)));
  const scale = POWERS_OF_TEN[Math.max(0, Math.min(places, 22))]!;
  const short = Math.round(converted * scale) / scale;
  return Math.abs(short - converted) <= 2 * Number.EPSILON * Math.abs(converted) ? short : converted;
}

/** A column of corners has two values, and each is converted once. */
export function numbersIn(values: Float64Array, measure: Measure): Float64Array {
  const numbers = new Float64Array(values.length);
  let [last, lastIn, other, otherIn] = [NaN, NaN, NaN, NaN];
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    if (value !== last && value !== other) {
      other = last;
      otherIn = lastIn;
      last = value;
      lastIn = numberIn(value, measure);
    }
    numbers[row] = value === last ? lastIn : otherIn;
  }
  return numbers;
}

export function termIn(value: Real, measure: Measure): Real {
  if (typeof value === "number") return numberIn(value, measure);
  return measure === "any" ? value : real.subtract(real.divide(value, measure.factor), measure.offset);
}

/** The measure of an imaginary part, to which no offset applies. */
export function ofSteps(measure: Measure): Measure {
  return measure === "any" || !measure.offset ? measure : { ...measure, offset: 0 };
}

/** For each element of the value. `role` starts a sentence, as in "Argument 2 of F". */
export function measuresFor(port: Port, value: Value, role: string): Measure[] {
  const [rows, columns] = [port.length, port[0]!.length];
  const own = value.kind === "matrix" ? value.rows : [[value]];
  if ((rows > 1 && own.length !== rows) || (columns > 1 && own[0]!.length !== columns)) {
    const found = value.kind === "matrix" ? `a ${shapeOf(value)} matrix` : "one value";
    const wanted = rows === 1 ? `${columns} columns` : columns === 1 ? `${rows} rows` : `a ${rows}×${columns} matrix`;
    throw new Mistake(`${role} is ${found}, but its signature has units for ${wanted}.`);
  }
  return own.flatMap((row, i) => row.map((_, j) => port[rows > 1 ? i : 0]![columns > 1 ? j : 0]!));
}

const models = new WeakMap<Unit, Scalar>();

export function checkMeasure(element: Scalar, measure: Measure, role: string): void {
  if (measure === "any") return;
  if (!models.has(measure)) models.set(measure, withUnit(scalar(1), measure));
  const wanted = inUnitOrPlain(measure.text);
  agreeAsAlternatives(
    models.get(measure)!,
    element,
    (_, found) => `${role} must be ${wanted}, but is ${inUnitOrPlain(found)}.`,
  );
}

export function dimensionsOf(value: Value): Dimensions {
  const of = ({ dimension, loose }: Scalar): Dimension | null => (loose === "zero" ? null : dimension);
  return value.kind === "scalar" ? of(value) : { rows: value.rows.map((row) => row.map(of)) };
}

/** For each element of the result, from what `custom_dims` gave. */
function customDimensions(given: Dimensions, result: Value, name: Name): Dimension[] {
  const tidy = (dimension: Dimension | null): Dimension => product(dimension ?? DIMENSIONLESS, [...DIMENSIONLESS]);
  if (!given || !("rows" in given)) return elementsOf(result).map(() => tidy(given));
  const shape = `${given.rows.length}×${given.rows[0]!.length}`;
  const own = result.kind === "matrix" ? shapeOf(result) : "1×1";
  if (shape === own) return given.rows.flat().map(tidy);
  throw new Mistake(`${name} returns a ${own} matrix, but its custom_dims returns a ${shape} one.`);
}

/** Of an `[any]` result: its degrees are steps if all those of the arguments are, as in a rise from a power and °C/W. */
function readingsFrom(args: Value[]): (result: Dimension) => Scalar["readings"] {
  const kelvin = BASES.indexOf("K");
  const thermal = args.flatMap(elementsOf).filter(({ dimension }) => dimension[kelvin]);
  const steps = thermal.length > 0 && thermal.every(({ readings }) => readings === 0);
  return (result) => (steps && result[kelvin] ? 0 : undefined);
}

/** Of an `[any]` result with no `custom_dims`: the one dimension that the arguments have, which the user must check. */
function assumedDimension(args: Value[], name: Name, cautions: Map<string, string>): Dimension {
  const [first, ...others] = args
    .flatMap(elementsOf)
    .filter(({ dimension, loose }) => !loose && !same(dimension, DIMENSIONLESS));
  if (!first) return DIMENSIONLESS;
  const remedy = "Give the result's unit in the signature, or define custom_dims.";
  if (others.some(({ dimension }) => !same(dimension, first.dimension)))
    throw new Mistake(`${name} returns [any], and its arguments' units differ, so its own can't be told. ${remedy}`);
  const assumed = `${name} returns [any], so its result is taken to be in ${describe(first.dimension)}, as its argument is.`;
  cautions.set(`the unit of ${name}`, `${assumed} ${remedy}`);
  return first.dimension;
}

interface Returning {
  name: Name;
  args: Value[];
  output: Port;
  /** What `custom_dims` gave. */
  custom: Dimensions | undefined;
}

/** Gives the bare result its units. */
export function withUnits(
  bare: Value,
  { name, args, output, custom }: Returning,
  cautions: Map<string, string>,
): Value {
  const measures = measuresFor(output, bare, `The result of ${name}`);
  const dimensions = custom === undefined ? undefined : customDimensions(custom, bare, name);
  const open = args.flatMap(elementsOf).some(({ loose }) => loose === "unknown");
  const readingsOf = readingsFrom(args);
  let assumed: Scalar["dimension"] | undefined;
  let at = -1;
  return mapElements(bare, (element): Scalar => {
    const measure = measures[++at]!;
    const unknown = symbolsIn(element.re, element.im).some((symbol) => symbol.unknown);
    const loose = unknown || (open && measure === "any") ? ("unknown" as const) : undefined;
    if (measure !== "any") return withUnit({ ...element, loose }, measure);
    const dimension = dimensions?.[at] ?? (assumed ??= assumedDimension(open ? [] : args, name, cautions));
    return { ...element, loose, dimension, readings: readingsOf(dimension) };
  });
}
