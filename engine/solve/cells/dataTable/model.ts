import type { InterpolationDefinition } from "../../../sheet/dataTable";
import { DEFAULT_FORMAT } from "../../../sheet/display";
import { nameLatex } from "../../../syntax/names";
import { Mistake } from "../../../syntax/span";
import type { Name } from "../../../syntax/tree";
import { quantityText } from "../../../units/format";
import { fromSI, type Unit } from "../../../units/unit";
import { substitute } from "../../value/calculus";
import { nearlyEqual } from "../../value/noise";
import { apply, sampleOf, symbolsIn, type Operation, type Real } from "../../value/term";
import { gridEnclosure } from "./enclosure";
import { gridSurface } from "./grid";
import { fitPolynomial, type Polynomial } from "./polyfit";
import type { TableFunctionResult } from "./result";
import { scatteredSurface } from "./scattered";
import { distinctSamples, extentsOf, type Sample, type Surface } from "./surface";

/** What a table's function is made from. The columns are equally long, and in SI units. */
export interface Source {
  name: Name;
  definition: InterpolationDefinition;
  inputs: { title: string; unit: Unit; values: Real[] }[];
  outputs: Real[];
}

/** A table's function, without its units. */
export interface Model {
  method: TableFunctionResult["method"];
  extents: { min: number; max: number }[];
  fit?: Polynomial;
  at(inputs: Real[]): Real;
}

/** Formulas are written out by the names of their operations. The space keeps a table's `power` from being ours. */
function operationName(name: Name): string {
  return `${nameLatex(name)} `;
}

function outsideMessage({ name, inputs }: Source, extents: Model["extents"], point: number[]): string {
  const shown = (value: number, axis: number): string =>
    quantityText(fromSI(value, inputs[axis]!.unit), inputs[axis]!.unit, { ...DEFAULT_FORMAT, precision: 12 });
  const given = (axis: number): string => `${inputs[axis]!.title} = ${shown(point[axis]!, axis)}`;
  const range = (axis: number): string =>
    `from ${shown(extents[axis]!.min, axis)} to ${shown(extents[axis]!.max, axis)}`;
  const beyond = extents.findIndex(({ min, max }, axis) => {
    const value = point[axis]!;
    return (value < min && !nearlyEqual(min, value)) || (value > max && !nearlyEqual(max, value));
  });
  const remedy = "Add rows that cover it: a look-up never extrapolates.";
  if (beyond >= 0) return `${given(beyond)} is outside the data of ${name}, which runs ${range(beyond)}. ${remedy}`;
  const ranges = inputs.map(({ title }, axis) => `${title} ${range(axis)}`).join(" and ");
  const place = inputs.map((_, axis) => given(axis)).join(", ");
  return `${place} is outside the data of ${name}: its rows have ${ranges}, but don't surround this point. ${remedy}`;
}

interface Data {
  surface: Surface;
  /** Only a full grid has one. */
  enclosure?: ReturnType<typeof gridEnclosure>;
  whyNoValue: Operation["whyNoValue"];
}

function lookUp(name: Name, data: Data, by: number[] = []): Operation {
  const { surface, enclosure, whyNoValue } = data;
  const derivatives: Operation[] = [];
  return {
    name: operationName(name),
    value: (...point) => surface(point, by),
    interval: enclosure?.(by),
    derivative: (args, index) => apply((derivatives[index] ??= lookUp(`${name}′`, data, [...by, index])), ...args),
    whyNoValue,
  };
}

function modelAt(source: Source, numberOf: (real: Real) => number): Model {
  const { name, definition, inputs, outputs } = source;
  const samples = outputs.map((output, row): Sample => ({
    inputs: inputs.map(({ values }) => numberOf(values[row]!)),
    output: numberOf(output),
    row,
  }));
  const infinite = samples.find((sample) => ![sample.output, ...sample.inputs].every(Number.isFinite));
  if (infinite) throw new Mistake(`Row ${infinite.row + 1} has no finite value. Check its inputs.`);
  const extents = extentsOf(samples);
  if (definition.type === "polyfit") {
    const fit = fitPolynomial(samples, definition.order ?? 1);
    return { method: "polyfit", extents, fit, at: (point) => fit.at(point) };
  }
  const distinct = distinctSamples(
    samples,
    inputs.map(({ title }) => title),
  );
  const constant = inputs[extents.findIndex(({ min, max }) => min === max)];
  if (constant) throw new Mistake(`Interpolation needs at least two different values of ${constant.title}. Add a row.`);
  const grid = gridSurface(distinct);
  const operation = lookUp(name, {
    surface: grid ?? scatteredSurface(distinct),
    enclosure: grid && gridEnclosure(distinct, grid),
    whyNoValue: (...point) => outsideMessage(source, extents, point),
  });
  const method = inputs.length === 1 ? "linear" : grid ? "multilinear" : "delaunay";
  return { method, extents, at: (point) => apply(operation, ...point) };
}

/** When an analysis or a plot varies a computed column, the model is made afresh for each value of what varies. */
export function modelOf(source: Source): Model {
  const terms = [source.outputs, ...source.inputs.map(({ values }) => values)]
    .flat()
    .filter((real) => typeof real !== "number");
  const symbols = [...new Set(terms.flatMap((term) => symbolsIn(term)))];
  const open = symbols.filter(({ unknown }) => unknown).map(({ name }) => name);
  if (open.length) throw new Mistake(`Its columns depend on ${open.join(", ")}, with no value. Define that first.`);
  const nominal = modelAt(source, sampleOf);
  if (!symbols.length) return nominal;
  let last = { key: symbols.map(sampleOf).join(), model: nominal };
  const value = (...args: number[]): number => {
    const given = args.slice(source.inputs.length);
    try {
      if (given.join() !== last.key) {
        const values = new Map(symbols.map((symbol, index) => [symbol, given[index]!]));
        last = { key: given.join(), model: modelAt(source, (real) => sampleOf(substitute(real, values))) };
      }
      return sampleOf(last.model.at(args.slice(0, source.inputs.length)));
    } catch (error) {
      if (error instanceof Mistake) return NaN;
      throw error;
    }
  };
  const operation = { name: operationName(source.name), value };
  return { ...nominal, at: (point) => apply(operation, ...point, ...symbols) };
}
