import { ANYTHING, hull, magnitude, point, widened, type Enclosure, type Interval } from "../solve/value/interval";
import { NOISE } from "../solve/value/noise";
import { AT_MOST, LESS, SELECT, SUBTRACT } from "../solve/value/real";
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

/** What is known of an entry: its range, and the entry to blame if it may have no value. */
type Known = Pick<Ranges, "output" | "doubtful">;

export function pointBox(inputs: number[]): Box {
  return inputs.map(point);
}

/** What follows for the entries from a comparison having the outcome `holds`. */
function assuming({ entries }: Tape, test: number, holds: boolean, ranges: Enclosure[]): Refine {
  const condition = entries[test]!;
  if (condition.kind !== "operation" || (condition.operation !== LESS && condition.operation !== AT_MOST))
    return (_, range) => range;
  const [lesser, greater] = (holds ? condition.args : condition.args.toReversed()) as [number, number];
  // "At most" also holds for a value that is above the other by no more than noise.
  const strict = holds === (condition.operation === LESS);
  const both = { lo: ranges[lesser]!.lo, hi: ranges[greater]!.hi };
  const { lo: floor, hi: ceiling } = strict ? both : widened(both.lo, both.hi, 3 * NOISE);
  return (position, range) => {
    const entry = entries[position]!;
    const isGap =
      entry.kind === "operation" &&
      entry.operation === SUBTRACT &&
      entry.args[0] === greater &&
      entry.args[1] === lesser;
    if (position === lesser) return { ...range, hi: Math.max(range.lo, Math.min(range.hi, ceiling)) };
    return position === greater || isGap
      ? { ...range, lo: Math.min(range.hi, Math.max(range.lo, isGap ? 0 : floor)) }
      : range;
  };
}

function enclose({ operation, args }: Instruction, ranges: Enclosure[]): Enclosure {
  const range = operation.interval?.(...args.map((arg) => ranges[arg]!)) ?? ANYTHING;
  if (!(range.lo <= range.hi)) return ANYTHING;
  return range.partial || magnitude(range) < Infinity
    ? range
    : { lo: range.lo, hi: range.hi, partial: true, jumps: range.jumps };
}

function evaluate(tape: Tape, box: Box, refine: Refine | undefined, guards: boolean): Ranges {
  const { entries, output } = tape;
  const of: Enclosure[] = [];
  const doubts = new Map<number, number>();

  /** A branch counts only where its condition sends the sheet, so a clamp clamps and a guarded root has a value. */
  const branch = (test: number, position: number, holds: boolean): Known => {
    const narrow = assuming(tape, test, holds, of);
    const entry = entries[position]!;
    const nested = entry.kind === "operation" && entry.operation === SELECT;
    if (guards && (nested || doubts.has(position))) return evaluate({ ...tape, output: position }, box, narrow, false);
    return { output: narrow(position, of[position]!, of), doubtful: doubts.get(position) };
  };
  const choose = ([test, yes, no]: number[]): Known => {
    const { lo, hi } = of[test!]!;
    const taken = lo ? yes! : no!;
    const [first, second] =
      lo === hi
        ? [{ output: of[taken]!, doubtful: doubts.get(taken) }]
        : [branch(test!, yes!, true), branch(test!, no!, false)];
    return {
      output: hull(first.output, (second ?? first).output),
      doubtful: doubts.get(test!) ?? first.doubtful ?? second?.doubtful,
    };
  };

  for (let position = 0; position <= output; position++) {
    const entry = entries[position]!;
    let range: Enclosure;
    let doubt: number | undefined;
    if (entry.kind === "parameter") range = box[position]!;
    else if (entry.kind === "constant")
      range = Number.isNaN(entry.value) ? ANYTHING : (entry.within ?? point(entry.value));
    else if (entry.operation === SELECT) ({ output: range, doubtful: doubt } = choose(entry.args));
    else {
      range = enclose(entry, of);
      if (doubts.size) for (const arg of entry.args) doubt ??= doubts.get(arg);
    }
    if (doubt !== undefined || range.partial) doubts.set(position, doubt ?? position);
    of.push(refine ? refine(position, range, of) : range);
  }
  // An output that is itself a parameter comes before the other parameters.
  for (let position = of.length; position < tape.parameterCount; position++) of.push(box[position]!);
  return {
    of,
    output: of[output]!,
    doubtful: doubts.get(output) ?? (magnitude(of[output]!) < Infinity ? undefined : output),
  };
}

/** Evaluates the tape over a box, rounding outward. */
export function rangesOver(tape: Tape, box: Box, refine?: Refine): Ranges {
  return evaluate(tape, box, refine, true);
}
