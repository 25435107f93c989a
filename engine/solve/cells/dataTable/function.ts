import { inputsOf, type InterpolationDefinition } from "../../../sheet/dataTable";
import { Mistake } from "../../../syntax/span";
import type { Name } from "../../../syntax/tree";
import { stepUnit } from "../../../units/lookup";
import type { Unit } from "../../../units/unit";
import { together } from "../../python/needed";
import { agreeAsAlternatives } from "../../value/agreement";
import { hold } from "../../value/meter";
import { realPart, scalar, shapeOf, withValue, type Callable, type Scalar, type Value } from "../../value/value";
import { modelOf } from "./model";
import type { TableFunctionResult } from "./result";

const MOST_INPUTS = 8;

export interface ColumnValues {
  title: string;
  unit: Unit;
  elements: Scalar[];
}

export type TableFunction = Callable & { summary: TableFunctionResult };

/** The positions of a function's inputs and then of its output. */
export function columnsOf(definition: InterpolationDefinition, count: number): number[] {
  const inputs = inputsOf(definition);
  const all = [...inputs, definition.output];
  if (!inputs.length || !all.every((column) => Number.isInteger(column) && column >= 0 && column < count)) {
    throw new Mistake("This function uses a column that isn't there. Choose its inputs and its output again.");
  }
  if (new Set(all).size < all.length) throw new Mistake("This function uses a column twice. Choose different ones.");
  if (inputs.length > MOST_INPUTS) throw new Mistake(`A table's function takes at most ${MOST_INPUTS} inputs.`);
  return all;
}

/** A quantity with the dimension that all the elements share. */
export function sharedQuantity(elements: Scalar[], title: string): Scalar {
  return elements.reduce((all, next) => {
    if (all.dimension === next.dimension && all.loose === next.loose && all.readings === next.readings) return all;
    const shared = agreeAsAlternatives(all, next, (a, b) => `${title} mixes ${a} with ${b}.`);
    return scalar(all.re, shared.dimension, shared);
  });
}

/** Vectors as arguments give a vector of results. */
export function elementwise(name: Name, args: Value[], one: (args: Scalar[]) => Scalar): Value {
  const [shape, ...others] = args.filter((arg) => arg.kind === "matrix");
  if (others.some((other) => shapeOf(other) !== shapeOf(shape!))) {
    throw new Mistake(`The matrices that ${name} is given need the same shape.`);
  }
  const at = (row: number, column: number): Scalar =>
    one(args.map((arg) => (arg.kind === "scalar" ? arg : arg.rows[row]![column]!)));
  if (!shape || shapeOf(shape) === "1×1") return at(0, 0);
  return { kind: "matrix", rows: together(shape.rows, (own, row) => together(own, (_, column) => at(row, column))) };
}

/** `columns` are the inputs and then the output. The rows that all of them have are used. */
export function tableFunction(
  name: Name,
  definition: InterpolationDefinition,
  columns: ColumnValues[],
  cautions: Map<string, string>,
): TableFunction {
  const rows = Math.min(...columns.map(({ elements }) => elements.length));
  hold("elements", rows);
  const inputs = columns.map(({ title, unit, elements }) => {
    const used = elements.slice(0, rows);
    return { title, unit, quantity: sharedQuantity(used, title), values: used.map((one) => realPart(one, title)) };
  });
  const output = inputs.pop()!;
  const model = modelOf({ name, definition, inputs, outputs: output.values });
  const one = (args: Scalar[]): Scalar => {
    const point = inputs.map(({ title, unit, quantity }, index) => {
      const wanted = unit.text ? `in ${unit.text}` : "as a plain number";
      agreeAsAlternatives(
        quantity,
        args[index]!,
        (_, found) => `${name} takes ${title} ${wanted}, but is given ${found}.`,
      );
      return realPart(args[index]!, `An argument of ${name}`);
    });
    const beyond = model.extrapolation?.(point);
    if (beyond && !cautions.has(name)) cautions.set(name, beyond);
    const result = withValue(output.quantity, { re: model.at(point), im: 0 });
    return args.some(({ loose }) => loose === "unknown") ? { ...result, loose: "unknown" } : result;
  };
  const { method, extents, fit } = model;
  return {
    kind: "function",
    arity: [inputs.length, inputs.length],
    call: (args) => elementwise(name, args, one),
    summary: {
      name,
      method,
      rows,
      inputs: inputs.map(({ title, unit }, index) => ({ title, unit, ...extents[index]! })),
      ...(fit && {
        quality: { rSquared: fit.rSquared, worstResidual: fit.worstResidual, unit: stepUnit(output.unit) },
      }),
    },
  };
}
