import type { InterpolationDefinition } from "../../../sheet/dataTable";
import { DEFAULT_FORMAT } from "../../../sheet/display";
import { nameLatex } from "../../../syntax/names";
import { Mistake } from "../../../syntax/span";
import type { Name } from "../../../syntax/tree";
import { quantityText } from "../../../units/format";
import { fromSI, type Unit } from "../../../units/unit";
import { substitute } from "../../value/calculus";
import { nearlyEqual } from "../../value/noise";
import { rangeOf } from "../../value/range";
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
  /** A fit has a value outside its data. This gives the warning for it. */
  extrapolation?(inputs: Real[]): string | undefined;
}

/** Formulas are written out by the names of their operations. The space keeps a table's `power` from being ours. */
function operationName(name: Name): string {
  return `${nameLatex(name)} `;
}

function shown({ inputs }: Source, value: number, axis: number): string {
  return quantityText(fromSI(value, inputs[axis]!.unit), inputs[axis]!.unit, { ...DEFAULT_FORMAT, precision: 12 });
}

function givenText(source: Source, point: number[], axis: number): string {
  return `${source.inputs[axis]!.title} = ${shown(source, point[axis]!, axis)}`;
}

function rangeText(source: Source, extents: Model["extents"], axis: number): string {
  return `from ${shown(source, extents[axis]!.min, axis)} to ${shown(source, extents[axis]!.max, axis)}`;
}

/** Says which input is beyond the range of its column, if any is. */
function beyondText(source: Source, extents: Model["extents"], point: number[]): string | undefined {
  const axis = extents.findIndex(({ min, max }, index) => {
    const value = point[index]!;
    return (value < min && !nearlyEqual(min, value)) || (value > max && !nearlyEqual(max, value));
  });
  if (axis < 0) return undefined;
  return `${givenText(source, point, axis)} is outside the data of ${source.name}, which runs ${rangeText(source, extents, axis)}.`;
}

function outsideMessage(source: Source, extents: Model["extents"], point: number[]): string {
  const { name, inputs } = source;
  const remedy = "Add rows that cover it: a look-up never extrapolates.";
  const beyond = beyondText(source, extents, point);
  if (beyond) return `${beyond} ${remedy}`;
  const ranges = inputs.map(({ title }, axis) => `${title} ${rangeText(source, extents, axis)}`).join(" and ");
  const place = inputs.map((_, axis) => givenText(source, point, axis)).join(", ");
  return `${place} is outside the data of ${name}: its rows have ${ranges}, but don't surround this point. ${remedy}`;
}

/** An input that an analysis varies is judged by its interval, which may be wider than what it really reaches. */
function extrapolationText(source: Source, extents: Model["extents"], point: Real[]): string | undefined {
  const ranges = point.map(rangeOf);
  const [low, high] = (["lo", "hi"] as const).map((end) =>
    beyondText(
      source,
      extents,
      ranges.map((range) => (Number.isFinite(range[end]) ? range[end] : NaN)),
    ),
  );
  const certain = point.every((input) => typeof input === "number");
  return (low ?? high) && `${low ?? high} The fit ${certain ? "is" : "may be"} extrapolated.`;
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
    return {
      method: "polyfit",
      extents,
      fit,
      at: (point) => fit.at(point),
      extrapolation: (point) => extrapolationText(source, extents, point),
    };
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
