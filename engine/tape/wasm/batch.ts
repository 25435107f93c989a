import { DIVIDE, MULTIPLY } from "../../solve/value/real";
import { feedsSteps, type Entry, type Tape } from "../tape";
import { get, I32, integer, set, stepping, type Code } from "./encoding";
import { FunctionWriter } from "./function";
import { hasRoomForSeries, instructionWriter } from "./instructions";
import type { Lanes } from "./lanes";

/** Where a batch of points is in memory, counted in floats. */
export interface Batch {
  memory: WebAssembly.Memory;
  /** A multiple of 8. */
  rows: number;
  /** The start of each parameter's column, and of the outputs'. */
  inputs: number[];
  outputs: number;
  /** The start of `constantSlots(tape)` floats that the code may have. */
  constants: number;
}

/** Fills the outputs, and gives their range unless one of them, or their sum, isn't finite. */
export type BatchKernel = () => { min: number; max: number } | undefined;

/** A longer tape is compiled as it is, since a function may have only so many locals. */
const LONGEST_TUNED = 1200;

/** Several rows go through the tape side by side, so that one needn't wait for its own divisions. */
const INTERLEAVED = 4;

/** The tape's own constants, those of its instructions, and the range. */
export const constantSlots = (tape: Tape): number => tape.entries.length + 128;

/** The same tape, but for rounding, with one division for all the quotients that have the same divisor. */
function sharingReciprocals(tape: Tape): Tape {
  const feedsStep = feedsSteps(tape);
  const divisors = tape.entries.map((entry, position) =>
    entry.kind === "operation" && entry.operation === DIVIDE && !feedsStep[position] ? entry.args[1] : undefined,
  );
  const uses = new Map<number, number>();
  for (const divisor of divisors) if (divisor !== undefined) uses.set(divisor, (uses.get(divisor) ?? 0) + 1);
  const entries: Entry[] = [];
  const moved: number[] = [];
  const reciprocals = new Map<number, number>();
  const append = (entry: Entry): number => entries.push(entry) - 1;
  tape.entries.forEach((entry, position) => {
    if (entry.kind !== "operation") return void moved.push(append(entry));
    const [args, divisor] = [entry.args.map((arg) => moved[arg]!), divisors[position]];
    if (divisor === undefined || uses.get(divisor) === 1) return void moved.push(append({ ...entry, args }));
    if (!reciprocals.has(divisor))
      reciprocals.set(divisor, append({ ...entry, args: [append({ kind: "constant", value: 1 }), args[1]!] }));
    moved.push(append({ kind: "operation", operation: MULTIPLY, args: [args[0]!, reciprocals.get(divisor)!] }));
  });
  return { ...tape, entries, output: moved[tape.output]! };
}

/**
 * Compiles the tape to a loop over the rows of a batch. An output that isn't finite stands for no value or for a
 * doubt, which the point evaluator must settle.
 */
export function batchKernel(given: Tape, batch: Batch, lanes: Lanes, careful: boolean): BatchKernel {
  const tape = careful || given.entries.length > LONGEST_TUNED ? given : sharingReciprocals(given);
  const { entries, output } = tape;
  const writer = new FunctionWriter(lanes, batch.constants + 6);
  const write = instructionWriter(tape, writer, careful);
  const row = writer.local(I32);
  const interleaves = entries.length <= LONGEST_TUNED && hasRoomForSeries(tape, INTERLEAVED);
  const copies = Array.from({ length: interleaves ? INTERLEAVED : 1 }, (_, copy) => ({
    offset: copy * lanes.count,
    values: new Map<number, Code>(),
  }));
  const body: Code[] = [];

  // A parameter is loaded where it is first used, which leaves the registers free until then.
  const valueOf = (position: number, { offset, values }: (typeof copies)[number]): Code => {
    const entry = entries[position]!;
    if (entry.kind === "constant") return writer.constant(entry.value);
    if (!values.has(position)) {
      const local = writer.local();
      body.push(set(local, lanes.load(get(row), 8 * (batch.inputs[position]! + offset))));
      values.set(position, get(local));
    }
    return values.get(position)!;
  };
  entries.forEach((entry, position) => {
    if (entry.kind !== "operation") return;
    for (const copy of copies) {
      const args = entry.args.map((arg) => valueOf(arg, copy));
      const target = writer.local();
      body.push(write(position, args, target, false));
      copy.values.set(position, get(target));
      // The runtime orders arithmetic as it likes, but not stores. This one keeps the rows in step.
      if (entry.operation === DIVIDE) body.push(lanes.store(integer(0), get(target), 8 * batch.constants));
    }
  });
  const totals = [
    { local: writer.local(), start: Infinity, combine: lanes.lesser },
    { local: writer.local(), start: -Infinity, combine: lanes.greater },
    { local: writer.local(), start: 0, combine: lanes.add },
  ];
  for (const copy of copies) {
    const value = valueOf(output, copy);
    body.push(lanes.store(get(row), value, 8 * (batch.outputs + copy.offset)));
    body.push(totals.map(({ local, combine }) => set(local, combine(get(local), value))));
  }
  const { run, memory } = writer.compile(
    [
      totals.map(({ local, start }) => set(local, writer.constant(start))),
      stepping(row, 8 * lanes.count * copies.length, integer(8 * batch.rows), body),
      totals.map(({ local }, index) => lanes.store(integer(0), get(local), 8 * (batch.constants + 2 * index))),
    ],
    batch.memory,
  );
  const [first, last] = [batch.constants, batch.constants + lanes.count - 1];
  return () => {
    run();
    if (!Number.isFinite(memory[first + 4]! + memory[last + 4]!)) return undefined;
    return { min: Math.min(memory[first]!, memory[last]!), max: Math.max(memory[first + 2]!, memory[last + 2]!) };
  };
}
