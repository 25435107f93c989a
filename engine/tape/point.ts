import type { Operation } from "../solve/value/term";
import type { Instruction, Tape } from "./tape";

/** The output for one value of each parameter, or NaN where it has no real value. */
export type PointEvaluator = (inputs: ArrayLike<number>) => number;

/** As on a sheet, a division by zero or an overflow has no value. Only an infinity that was put in can come out. */
export function strictValue(operation: Operation, args: number[]): number {
  const value = operation.value(...args);
  return Number.isFinite(value) || !args.every(Number.isFinite) ? value : NaN;
}

/** As `strictValue`, on entries of `values`. Most operations have one or two arguments, and need no list of them. */
function valueAmong(values: Float64Array, { operation, args }: Instruction): number {
  if (args.length === 1 || args.length === 2) {
    const first = values[args[0]!]!;
    const value = args.length === 1 ? operation.value(first) : operation.value(first, values[args[1]!]!);
    return Number.isFinite(value) || !args.every((arg) => Number.isFinite(values[arg])) ? value : NaN;
  }
  return strictValue(
    operation,
    args.map((arg) => values[arg]!),
  );
}

/** The reference for every other evaluator: it gives what the sheet itself gives for the same inputs. */
export function pointEvaluator({ entries, output }: Tape): PointEvaluator {
  const values = new Float64Array(entries.length);
  return (inputs) => {
    for (let position = 0; position < entries.length; position++) {
      const entry = entries[position]!;
      if (entry.kind === "operation") values[position] = valueAmong(values, entry);
      else values[position] = entry.kind === "constant" ? entry.value : inputs[position]!;
    }
    return Number.isFinite(values[output]) ? values[output]! : NaN;
  };
}
