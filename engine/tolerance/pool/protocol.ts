import type { Specification } from "../../solve/cells/tolerance/sampling";
import { BUILTINS } from "../../solve/functions/table";
import { ATAN2 } from "../../solve/value/complex";
import * as real from "../../solve/value/real";
import type { Operation } from "../../solve/value/term";
import type { Entry, Instruction, Tape } from "../../tape/tape";
import type { CornersTask } from "../enumerate";
import type { Design } from "../sampling/sampler";
import type { SobolTask } from "../sampling/sobol";

/** What to do with a tape, as plain data. It is done in numbered pieces, each of which stands alone. */
export type Task = CornersTask | SobolTask | { kind: "samples"; design: Design; specification: Specification };

/** A tape with its operations by name. */
export interface PackedTape extends Omit<Tape, "entries"> {
  entries: (Exclude<Entry, Instruction> | { kind: "operation"; name: string; args: number[] })[];
}

export type Request =
  | { kind: "open"; job: number; tape: PackedTape; task: Task }
  | { kind: "work"; job: number; first: number; count: number }
  | { kind: "close"; job: number };

/** The results of the pieces from `first` on. */
export interface Reply {
  job: number;
  first: number;
  results: unknown[];
}

const OPERATIONS = new Map<string, Operation>(
  [
    ...Object.values(real).filter((member) => typeof member === "object"),
    ...BUILTINS.flatMap(({ operation }) => operation ?? []),
    ATAN2,
  ].map((operation) => [operation.name, operation]),
);

/** Undefined if the tape holds an operation that only this thread has. */
export function packTape(tape: Tape): PackedTape | undefined {
  const isKnown = (entry: Entry): boolean =>
    entry.kind !== "operation" || OPERATIONS.get(entry.operation.name) === entry.operation;
  if (!tape.entries.every(isKnown)) return undefined;
  const entries = tape.entries.map((entry) =>
    entry.kind === "operation" ? { kind: entry.kind, name: entry.operation.name, args: entry.args } : entry,
  );
  return { ...tape, entries };
}

export function unpackTape(tape: PackedTape): Tape {
  const entries = tape.entries.map((entry) =>
    entry.kind === "operation" ? { kind: entry.kind, operation: OPERATIONS.get(entry.name)!, args: entry.args } : entry,
  );
  return { ...tape, entries };
}
