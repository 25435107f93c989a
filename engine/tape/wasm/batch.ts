import type { Tape } from "../tape";
import { get, I32, integer, set, stepping, type Code } from "./encoding";
import { FunctionWriter } from "./function";
import { instructionWriter } from "./instructions";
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

/** Up to this length, several rows go through the tape side by side, so that one needn't wait for its own divisions. */
const LONGEST_INTERLEAVED = 2000;
const INTERLEAVED = 2;

/** The tape's own constants, those of its instructions, and the range. */
export const constantSlots = (tape: Tape): number => tape.entries.length + 128;

/**
 * Compiles the tape to a loop over the rows of a batch. An output that isn't finite stands for no value or for a
 * doubt, which the point evaluator must settle.
 */
export function batchKernel(tape: Tape, batch: Batch, lanes: Lanes, careful: boolean): BatchKernel {
  const { entries, output } = tape;
  const writer = new FunctionWriter(lanes, batch.constants + 6);
  const write = instructionWriter(tape, writer, careful);
  const row = writer.local(I32);
  const copies = Array.from({ length: entries.length > LONGEST_INTERLEAVED ? 1 : INTERLEAVED }, (_, copy) => ({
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
