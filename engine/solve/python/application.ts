import type { Measure } from "../../syntax/signature";
import type { Notated } from "../symbolic";
import type { Operation, Real } from "../value/term";
import { elementsOf, type Value } from "../value/value";
import { floatOf } from "./formulas";
import { remembering } from "./needed";
import { numberIn, numbersIn, ofSteps } from "./ports";
import type { Answer, Datum, Dimensions, Formula } from "./protocol";
import { numericalDerivative } from "./slope";
import type { Source } from "./source";
import { noteVaried } from "./uses";

// A call whose arguments vary is an opaque operation on those parts of them, with one operation for each part of its result.

export interface Callee {
  source: Source;
  /** For messages, such as "the Python function F". No built-in operation has such a name. */
  title: string;
  latex: string;
  /** The dimension of its result may change with the values of its arguments. */
  dimensionsVary: boolean;
  /** Why an answer is no value. */
  explain(answer: Answer): string;
  /** The operations made so far, so that equal calls have equal terms. */
  operations: Map<string, Notated>;
}

/** The real and the imaginary part of each element of each argument, in order. */
export function partsOf(args: Value[]): Real[] {
  return args.flatMap(elementsOf).flatMap(({ re, im }) => [re, im]);
}

/** The arguments' shapes, filled with `items`, which has one for each element. */
export function inShapes<T>(args: Value[], items: T[]): (T | { rows: T[][] })[] {
  let at = 0;
  const next = (): T => items[at++]!;
  return args.map((arg) => (arg.kind === "scalar" ? next() : { rows: arg.rows.map((row) => row.map(next)) }));
}

/** `parts` are in SI units. */
export function dataOf(args: Value[], measures: Measure[], parts: number[]): Datum[] {
  const elements = measures.map((measure, at): Formula => {
    const [re, im] = [floatOf(numberIn(parts[2 * at]!, measure)), parts[2 * at + 1]!];
    return im ? ["complex", re, floatOf(numberIn(im, ofSteps(measure)))] : re;
  });
  return inShapes(args, elements);
}

export function rowsOf(datum: Datum): Formula[][] | undefined {
  return typeof datum === "object" && "rows" in datum ? datum.rows : undefined;
}

/** What the result was at the samples. Any other kind of result counts as no value. */
export interface Form {
  /** Its rows and columns, if it is a matrix. */
  shape?: [number, number];
  complex: boolean;
  /** Set where the dimension may change with the values: those of the arguments, and that of the result. */
  dimensions?: { args: Dimensions[]; result: Dimensions | undefined };
}

function partIn({ value, dimensions }: Answer, form: Form, element: number, imaginary: boolean): number {
  if (value === undefined) return NaN;
  if (form.dimensions && JSON.stringify(dimensions) !== JSON.stringify(form.dimensions.result)) return NaN;
  const rows = rowsOf(value);
  if (rows?.length !== form.shape?.[0] || rows?.[0]!.length !== form.shape?.[1]) return NaN;
  const formula = rows ? rows[Math.floor(element / rows[0]!.length)]![element % rows[0]!.length] : value;
  const [re, im] = Array.isArray(formula) && formula[0] === "complex" ? formula.slice(1) : [formula, 0];
  if (typeof re !== "number" || typeof im !== "number" || (im && !form.complex)) return NaN;
  return imaginary ? im : re;
}

/** Python is asked only about the rows whose arguments all have values. */
function batchOf(source: Source, measures: Measure[], fixed: (number | undefined)[]): Operation["batch"] {
  return async (varying, signal) => {
    const { length } = varying[0]!;
    const lacking = new Set<number>();
    for (const column of varying)
      for (let row = 0; row < length; row++) if (Number.isNaN(column[row])) lacking.add(row);
    const valued = (_: number, row: number): boolean => !lacking.has(row);
    let next = 0;
    const columns = measures.map((measure, at) => {
      const own = fixed[2 * at];
      if (own !== undefined) return new Float64Array(length - lacking.size).fill(numberIn(own, measure));
      const column = lacking.size ? varying[next++]!.filter(valued) : varying[next++]!;
      return numbersIn(column, measure);
    });
    const answered = await source.columns(columns, signal);
    const results = new Float64Array(length);
    for (let row = 0, at = 0; row < length; row++) {
      const value = lacking.size && lacking.has(row) ? NaN : answered[at++]!;
      results[row] = Number.isFinite(value) ? value : NaN;
    }
    return results;
  };
}

export function callLatex(latex: string, args: Value[], parts: Real[], write: (term: Real) => string): string {
  const elements = Array.from({ length: parts.length / 2 }, (_, at) => {
    const [re, im] = [write(parts[2 * at]!), parts[2 * at + 1]!];
    return im === 0 ? re : `${re}+\\left(${write(im)}\\right)\\cdot i`;
  });
  const written = inShapes(args, elements).map((arg) =>
    typeof arg === "string"
      ? arg
      : `\\begin{bmatrix}${arg.rows.map((row) => row.join(" & ")).join("\\\\ ")}\\end{bmatrix}`,
  );
  return `${latex}\\left(${written.join(",")}\\right)`;
}

/** Gives the operation for one part of the result, in the unit in which Python returns it. */
export function operationsFor(
  callee: Callee,
  args: Value[],
  measures: Measure[],
  form: Form,
): (element: number, imaginary: boolean) => Operation {
  const { source, title, operations } = callee;
  const fixed = partsOf(args).map((part) => (typeof part === "number" ? part : undefined));
  const filled = <T>(varying: T[]): (T | number)[] => {
    let next = 0;
    return fixed.map((part) => part ?? varying[next++]!);
  };
  const answerAt = (point: number[]): Answer =>
    source.answerTo({ args: dataOf(args, measures, filled(point)), dimensions: form.dimensions?.args });
  const plain =
    !form.shape && !form.complex && !form.dimensions && args.every((arg) => arg.kind === "scalar" && arg.im === 0);
  const call = JSON.stringify([inShapes(args, []), fixed.map(String), form]);
  return (element, imaginary) => {
    const key = `${element} ${imaginary} ${call}`;
    if (operations.has(key)) return operations.get(key)!;
    const valueAt = remembering((point) => partIn(answerAt(point), form, element, imaginary));
    const operation: Notated = {
      name: title,
      value: (...point) => {
        noteVaried(title);
        return point.some(Number.isNaN) ? NaN : valueAt(...point);
      },
      whyNoValue: (...point) => (point.some(Number.isNaN) ? "" : callee.explain(answerAt(point))),
      batch: plain ? batchOf(source, measures, fixed) : undefined,
      write: (varying, write) => {
        const width = form.shape?.[1];
        const index = width ? `_{${1 + Math.floor(element / width)},${1 + (element % width)}}` : "";
        const whole = callLatex(callee.latex, args, filled(varying), write) + index;
        return form.complex ? `\\mathrm{${imaginary ? "imag" : "real"}}\\left(${whole}\\right)` : whole;
      },
    };
    operation.derivative = numericalDerivative(operation);
    return operations.set(key, operation).get(key)!;
  };
}
