import type { Interval } from "../solve/value/interval";
import { ADD, MULTIPLY } from "../solve/value/real";
import { foldTerm, type Operation, type Real, type SymbolTerm } from "../solve/value/term";

/** `args` are the positions of earlier entries. */
export interface Instruction {
  kind: "operation";
  operation: Operation;
  args: number[];
}

export interface Constant {
  kind: "constant";
  value: number;
  /** Set where it stands for a part of the tape whose extreme is known only to lie in this interval. */
  within?: Interval;
}

export type Entry = { kind: "parameter" } | Constant | Instruction;

/** One output as a flat list of float operations. It starts with its parameters, in order. */
export interface Tape {
  entries: Entry[];
  parameterCount: number;
  output: number;
}

/** Lays a term out in order, with equal parts merged. Every symbol in it must be one of `parameters`. */
export function recordTape(output: Real, parameters: SymbolTerm[]): Tape {
  const entries: Entry[] = parameters.map(() => ({ kind: "parameter" }));
  const symbols = new Map(parameters.map((symbol, position) => [symbol, position]));
  const operations = new Map<Operation, number>();
  const positions = new Map<string, number>();
  const intern = (key: string, entry: Entry): number => {
    if (!positions.has(key)) positions.set(key, entries.push(entry) - 1);
    return positions.get(key)!;
  };
  const position = foldTerm<number>(
    output,
    (leaf) => {
      if (typeof leaf === "number") return intern(String(leaf), { kind: "constant", value: leaf });
      if (!symbols.has(leaf)) throw new Error(`${leaf.name} is not a parameter of the tape`);
      return symbols.get(leaf)!;
    },
    ({ operation }, args) => {
      if (!operations.has(operation)) operations.set(operation, operations.size);
      const ordered = operation === ADD || operation === MULTIPLY ? args.toSorted((a, b) => a - b) : args;
      return intern(`${operations.get(operation)}(${ordered.join()})`, { kind: "operation", operation, args });
    },
  );
  return { entries, parameterCount: parameters.length, output: position };
}

/** For each entry, whether it is one of the sources or is calculated from one. */
export function dependsOn({ entries }: Tape, isSource: (entry: Entry, position: number) => boolean): boolean[] {
  const depends: boolean[] = [];
  entries.forEach((entry, position) => {
    depends.push(isSource(entry, position) || (entry.kind === "operation" && entry.args.some((arg) => depends[arg])));
  });
  return depends;
}

/** For each entry, whether one of the sinks is calculated from it. */
function feeds({ entries }: Tape, isSink: (entry: Instruction) => boolean): boolean[] {
  const feeding = entries.map(() => false);
  for (let position = entries.length - 1; position >= 0; position--) {
    const entry = entries[position]!;
    if (entry.kind !== "operation" || !(feeding[position] || isSink(entry))) continue;
    for (const arg of entry.args) feeding[arg] = true;
  }
  return feeding;
}

/** For each entry, whether an operation that steps is calculated from it. */
export function feedsSteps(tape: Tape): boolean[] {
  return feeds(tape, ({ operation }) => operation.steps === true);
}

/** The tape of one of its entries, with the same parameters and nothing that the entry doesn't need. */
export function tapeOf({ entries, parameterCount }: Tape, output: number): Tape {
  const needed = feeds({ entries, parameterCount, output }, (entry) => entry === entries[output]).with(output, true);
  const kept: Entry[] = [];
  const moved: number[] = [];
  entries.forEach((entry, position) => {
    if (position >= parameterCount && !needed[position]) return;
    moved[position] = kept.length;
    kept.push(entry.kind === "operation" ? { ...entry, args: entry.args.map((arg) => moved[arg]!) } : entry);
  });
  return { entries: kept, parameterCount, output: moved[output]! };
}

/** The parameters that have some width in the box and that the output is calculated from. */
export function varyingIn(tape: Tape, box: Interval[]): number[] {
  const used = feeds(tape, () => true).with(tape.output, true);
  return box.flatMap(({ lo, hi }, parameter) => (used[parameter] && lo !== hi ? parameter : []));
}
