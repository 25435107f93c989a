import type { Measure, Port } from "../../syntax/signature";
import { arbitraryValue } from "../placeholders";
import { apply } from "../value/term";
import { elementsOf, scalar, type Scalar, type Value } from "../value/value";
import { callLatex, inShapes, operationsFor, partsOf, rowsOf, type Callee, type Form } from "./application";
import { dimensionsOf } from "./ports";
import type { Answer } from "./protocol";

// What a call gives while its arguments aren't numbers, without its units.

/** The result as terms, in the form of `answer`. With no value there, it is taken for one real number. */
export function appliedResult(
  callee: Callee,
  args: Value[],
  measures: Measure[],
  answer: Answer,
  atSamples: boolean,
): Value {
  const rows = answer.value === undefined ? undefined : rowsOf(answer.value);
  const formulas = rows?.flat() ?? [answer.value];
  const varying = partsOf(args).filter((part) => typeof part !== "number");
  const form: Form = {
    shape: rows && [rows.length, rows[0]!.length],
    complex: formulas.some(Array.isArray) || args.flatMap(elementsOf).some(({ im }) => im !== 0),
    ...(callee.dimensionsVary && {
      dimensions: { args: args.map(dimensionsOf), result: answer.dimensions },
    }),
  };
  const operationOf = operationsFor(callee, args, measures, form);
  const elements = formulas.map((formula, at): Scalar => {
    const samples: unknown[] = Array.isArray(formula) ? formula.slice(1) : [formula, 0];
    const [re, im] = samples.slice(0, 2).map((sample, part) => ({
      operation: operationOf(at, part === 1),
      args: varying,
      sample: atSamples && typeof sample === "number" ? sample : NaN,
    }));
    return { ...scalar(re!), im: form.complex ? im! : 0 };
  });
  let next = 0;
  return rows ? { kind: "matrix", rows: rows.map((row) => row.map(() => elements[next++]!)) } : elements[0]!;
}

/** The call as it was written, for arguments with no value. The user's code isn't tried on numbers of our invention. */
export function placeholderResult({ title, latex, operations }: Callee, args: Value[], output: Port): Value {
  const isMatrix = output.length > 1 || output[0]!.length > 1;
  const element = (index: string): Scalar => {
    const key = JSON.stringify([index, inShapes(args, [])]);
    const seed = [...(latex + index)].reduce((hash, letter) => (hash * 131 + letter.charCodeAt(0)) % 1009, 7);
    const operation = operations.get(key) ?? {
      name: title,
      value: (...parts) => arbitraryValue(seed, parts),
      write: (parts, write) => callLatex(latex, args, parts, write) + index,
    };
    operations.set(key, operation);
    return scalar(apply(operation, ...partsOf(args)));
  };
  if (!isMatrix) return element("");
  return { kind: "matrix", rows: output.map((row, i) => row.map((_, j) => element(`_{${i + 1},${j + 1}}`))) };
}
