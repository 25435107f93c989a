import type { Obstacle } from "../../solve/results";
import { COS } from "../../solve/value/complex";
import { middle } from "../../solve/value/interval";
import { DIVIDE, POWER } from "../../solve/value/real";
import { rangesOver, type Box } from "../../tape/intervals";
import { pointEvaluator } from "../../tape/point";
import { affineRanges, LONGEST_AFFINE_TAPE } from "../../tape/signs";
import { tapeOf, varyingIn, type Instruction, type Tape } from "../../tape/tape";
import { Climber } from "./climb";
import type { Effort } from "./effort";

/** The entry that may leave the output with no value in the box, by the sharpest test that is affordable. */
export function doubtfulEntry(tape: Tape, box: Box): number | undefined {
  const { doubtful } = rangesOver(tape, box);
  return doubtful === undefined || tape.entries.length > LONGEST_AFFINE_TAPE
    ? doubtful
    : affineRanges(tape, box).ranges.doubtful;
}

/** The tape of what decides whether an entry has a value: a divisor, the cosine for a tangent, or else its argument. */
function criticalTape(tape: Tape, position: number): Tape | undefined {
  const entry = tape.entries[position]!;
  if (entry.kind !== "operation") return undefined;
  if (entry.operation.name !== "tan") return tapeOf(tape, entry.args[entry.operation === DIVIDE ? 1 : 0]!);
  return tapeOf({ ...tape, entries: tape.entries.with(position, { ...entry, operation: COS }) }, position);
}

/** Drives what decides the entry to each of its extremes, and then to zero between them, looking for trouble. */
async function witness(tape: Tape, box: Box, position: number, effort: Effort): Promise<Obstacle | undefined> {
  const critical = criticalTape(tape, position);
  if (!critical) return undefined;
  const [valueAt, criticalAt] = [pointEvaluator(tape), pointEvaluator(critical)];
  const ends: number[][] = [];
  for (const sign of [-1, 1]) {
    const climber = new Climber(critical, box, sign, effort.share(8));
    await climber.explore(2);
    ends.push(climber.best.at);
  }
  let [low, high] = ends as [number[], number[]];
  const empty = ends.find((inputs) => Number.isNaN(valueAt(inputs)));
  if (empty) return { kind: criticalAt(empty) === 0 && divides(tape, position) ? "pole" : "noValue", inputs: empty };
  if (!(criticalAt(low) < 0 && criticalAt(high) > 0)) return undefined;
  for (let halvings = 0; halvings < 60; halvings++) {
    const between = low.map((value, parameter) => middle({ lo: value, hi: high[parameter]! }));
    if (criticalAt(between) < 0) low = between;
    else high = between;
  }
  const empties = [low, high].filter((inputs) => Number.isNaN(valueAt(inputs)));
  if (empties[0]) return { kind: divides(tape, position) ? "pole" : "noValue", inputs: empties[0] };
  // The zero may be in a branch that isn't taken, or be cancelled, as in sin(x)/x. Only a pole makes the output soar.
  const usual = Math.max(...ends.map((inputs) => Math.abs(valueAt(inputs))));
  const soars = Math.min(Math.abs(valueAt(low)), Math.abs(valueAt(high))) > 1e6 * usual;
  return soars && divides(tape, position) ? { kind: "pole", inputs: high } : undefined;
}

function divides({ entries }: Tape, position: number): boolean {
  const { operation, args } = entries[position] as Instruction;
  const exponent = operation === POWER ? entries[args[1]!] : undefined;
  return (
    operation === DIVIDE ||
    operation.name === "tan" ||
    (exponent?.kind === "constant" && Number.isInteger(exponent.value))
  );
}

/** Undefined once it is proven that the output has a value throughout the box. */
export async function obstacleIn(tape: Tape, whole: Box, effort: Effort): Promise<Obstacle | undefined> {
  if (doubtfulEntry(tape, whole) === undefined) return undefined;
  const valueAt = pointEvaluator(tape);
  const parametersOf = new Map<number, number[]>();
  let unsettled: Obstacle | undefined;
  // Widest first, so that a hole is met before the search loses itself along an edge.
  const boxes = [whole];
  for (const box of boxes) {
    const { doubtful } = rangesOver(tape, box);
    if (doubtful === undefined) continue;
    const centre = box.map(middle);
    const entry = tape.entries[doubtful]!;
    if (entry.kind === "operation" && !entry.operation.interval)
      return { kind: "opaque", operation: entry.operation.name };
    if (!parametersOf.has(doubtful)) {
      // Where there are branches, any parameter may decide whether the entry is used at all.
      parametersOf.set(
        doubtful,
        varyingIn(entry.kind === "operation" && !hasBranches(tape) ? tapeOf(tape, doubtful) : tape, whole),
      );
      const found = await witness(tape, whole, doubtful, effort);
      if (found) return found;
    }
    if (Number.isNaN(valueAt(centre))) return { kind: "noValue", inputs: centre };
    const share = (parameter: number): number =>
      (box[parameter]!.hi - box[parameter]!.lo) / (whole[parameter]!.hi - whole[parameter]!.lo);
    const split = parametersOf
      .get(doubtful)!
      .reduce<number | undefined>(
        (best, next) => (best === undefined || share(next) > share(best) ? next : best),
        undefined,
      );
    await effort.spend(2 * tape.entries.length + box.length);
    if (effort.exhausted) return { kind: "doubt", inputs: centre };
    if (split === undefined || share(split) < 1e-13) unsettled ??= { kind: "doubt", inputs: centre };
    else
      boxes.push(
        box.with(split, { lo: box[split]!.lo, hi: centre[split]! }),
        box.with(split, { lo: centre[split]!, hi: box[split]!.hi }),
      );
  }
  return unsettled;
}

function hasBranches({ entries }: Tape): boolean {
  return entries.some((entry) => entry.kind === "operation" && entry.operation.steps);
}
