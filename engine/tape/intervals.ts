import { ANYTHING, hull, magnitude, point, widened, type Enclosure, type Interval } from "../solve/value/interval";
import { NOISE } from "../solve/value/noise";
import { AT_MOST, LESS, SELECT } from "../solve/value/real";
import type { Instruction, Tape } from "./tape";

/** An interval for each parameter. */
export type Box = Interval[];

export interface Ranges {
  /** For each entry, its values over the box. */
  of: Enclosure[];
  output: Interval;
  /** The first entry that may leave the output with no value somewhere in the box, if any may. */
  doubtful: number | undefined;
}

/** Narrows the range of an entry by other means, as each is calculated. */
export type Refine = (position: number, range: Enclosure, ranges: Enclosure[]) => Enclosure;

export function pointBox(inputs: number[]): Box {
  return inputs.map(point);
}

/** A branch that is one side of its own condition, as in a clamp, can't pass the other side. */
function clampedSelect({ entries }: Tape, [test, yes, no]: number[], ranges: Enclosure[]): Interval {
  const condition = entries[test!]!;
  const ordered = condition.kind === "operation" && (condition.operation === LESS || condition.operation === AT_MOST);
  const [left, right] = ordered ? condition.args : [];
  const branch = (position: number, lesser: number | undefined, greater: number | undefined): Interval => {
    const { lo, hi } = ranges[position]!;
    if (position === lesser) return { lo, hi: Math.min(hi, widened(0, ranges[greater!]!.hi, 3 * NOISE).hi) };
    return position === greater ? { lo: Math.max(lo, widened(ranges[lesser!]!.lo, 0, 3 * NOISE).lo), hi } : { lo, hi };
  };
  return hull(branch(yes!, left, right), branch(no!, right, left));
}

/** The arguments that can affect the value: a branch that is never taken can't. */
export function liveArgs({ operation, args }: Instruction, ranges: Enclosure[]): number[] {
  const test = operation === SELECT && ranges[args[0]!]!;
  return test && test.lo === test.hi ? [args[0]!, args[test.lo ? 1 : 2]!] : args;
}

function enclose(tape: Tape, instruction: Instruction, ranges: Enclosure[]): Enclosure {
  const { operation, args } = instruction;
  const given = args.map((arg) => ranges[arg]!);
  if (operation === SELECT && given[0]!.lo !== given[0]!.hi) return clampedSelect(tape, args, ranges);
  const range = operation.interval?.(...given) ?? ANYTHING;
  if (operation === SELECT) return { lo: range.lo, hi: range.hi };
  if (!(range.lo <= range.hi)) return ANYTHING;
  return range.partial || magnitude(range) < Infinity ? range : { ...range, partial: true };
}

/** Evaluates the tape over a box, rounding outward. */
export function rangesOver(tape: Tape, box: Box, refine?: Refine): Ranges {
  const { entries, output } = tape;
  const of: Enclosure[] = [];
  const doubts: (number | undefined)[] = [];
  let anyDoubt = false;
  for (let position = 0; position < entries.length; position++) {
    const entry = entries[position]!;
    let range: Enclosure;
    if (entry.kind === "operation") range = enclose(tape, entry, of);
    else if (entry.kind === "parameter") range = box[position]!;
    else range = Number.isNaN(entry.value) ? ANYTHING : (entry.within ?? point(entry.value));
    of.push(refine ? refine(position, range, of) : range);
    anyDoubt ||= range.partial === true;
    if (!anyDoubt) continue;
    const inherited =
      entry.kind === "operation" ? liveArgs(entry, of).find((arg) => doubts[arg] !== undefined) : undefined;
    doubts[position] = inherited === undefined ? (range.partial ? position : undefined) : doubts[inherited];
  }
  return {
    of,
    output: of[output]!,
    doubtful: doubts[output] ?? (magnitude(of[output]!) < Infinity ? undefined : output),
  };
}
