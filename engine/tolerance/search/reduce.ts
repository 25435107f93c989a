import { magnitude, point, type Interval } from "../../solve/value/interval";
import { slopesOver } from "../../tape/gradient";
import { pointBox, rangesOver, type Box, type Ranges } from "../../tape/intervals";
import { independentParts } from "../../tape/modules";
import { pointEvaluator } from "../../tape/point";
import { affineRanges, affineSigns, LONGEST_AFFINE_TAPE } from "../../tape/signs";
import { tapeOf, varyingIn, type Tape } from "../../tape/tape";
import type { Effort } from "./effort";

/** The search for one extreme of an output that has a value throughout the box. */
export interface Goal {
  tape: Tape;
  box: Box;
  /** 1 for the maximum, and −1 for the minimum. */
  sign: 1 | -1;
  /** How far beyond the best value the limit may stay. */
  tolerance: number;
  effort: Effort;
}

export interface Extreme {
  /** The best inputs that were found. */
  at: number[];
  /** The output is never beyond this. */
  limit: number;
  /** False if the search stopped before it had settled. */
  complete: boolean;
}

export function farEnd({ lo, hi }: Interval, sign: number): number {
  return sign > 0 ? hi : lo;
}

/** The box with each parameter in which the output is monotonic held at its better end. The same box if there is none. */
export function withMonotonicFixed(box: Box, slopes: Interval[], sign: number): Box {
  let changed = false;
  const fixed = box.map((range, parameter) => {
    const { lo, hi } = slopes[parameter]!;
    if (range.lo === range.hi || !(lo >= 0 || hi <= 0)) return range;
    changed = true;
    return point(lo === hi && lo === 0 ? range.lo : farEnd(range, lo >= 0 ? sign : -sign));
  });
  return changed ? fixed : box;
}

/** Fixes parameters until no more can be: each one that is fixed narrows the slopes of the others. */
export function fixMonotonic(
  tape: Tape,
  start: Box,
  sign: number,
): { box: Box; ranges: Ranges; slopes: Interval[]; work: number } {
  for (let box = start, work = 0; ;) {
    const ranges = rangesOver(tape, box);
    const slopes = slopesOver(tape, ranges.of);
    const fixed = withMonotonicFixed(box, slopes, sign);
    work += 3 * tape.entries.length;
    if (fixed === box) return { box, ranges, slopes, work };
    box = fixed;
  }
}

function fixByAffineForms(tape: Tape, box: Box, sign: number): Box {
  const forms = affineRanges(tape, box);
  const fixed = withMonotonicFixed(box, affineSigns(tape, forms, true), sign);
  return fixed === box ? withMonotonicFixed(box, affineSigns(tape, forms, false), sign) : fixed;
}

/** Below this many parameters, a search takes less time than affine forms would. */
const WORTH_AFFINE_FORMS = 5;

/**
 * Finds an extreme, making the problem as small as it can before it calls `search`. It fixes each parameter in which
 * the output is monotonic, and takes apart an output that is monotonic in independent parts.
 */
export async function findExtreme(goal: Goal, search: (goal: Goal) => Promise<Extreme>): Promise<Extreme> {
  const { sign, effort } = goal;
  let { tape, box } = goal;
  let complete = true;
  for (;;) {
    const { slopes, work, ...reduced } = fixMonotonic(tape, box, sign);
    box = reduced.box;
    await effort.spend(work);
    const varying = varyingIn(tape, box);
    if (!varying.length) return { at: box.map(({ lo }) => lo), limit: farEnd(reduced.ranges.output, sign), complete };

    const parts = independentParts(tape, varying).filter(
      ({ position }) => slopes[position]!.lo >= 0 || slopes[position]!.hi <= 0,
    );
    if (parts.length) {
      const entries = [...tape.entries];
      let left = varying.length;
      for (const { position, parameters } of parts) {
        const slope = slopes[position]!;
        const part = tapeOf(tape, position);
        const tolerance = (goal.tolerance * parameters.length) / (2 * varying.length * magnitude(slope)) || 0;
        const partSign = slope.lo >= 0 ? sign : (-sign as 1 | -1);
        const found = await findExtreme(
          { tape: part, box, sign: partSign, tolerance, effort: effort.share(left / parameters.length) },
          search,
        );
        const { lo, hi } = rangesOver(part, pointBox(found.at)).output;
        const within = { lo: Math.min(lo, found.limit), hi: Math.max(hi, found.limit) };
        entries[position] = { kind: "constant", value: pointEvaluator(part)(found.at), within };
        box = box.map((range, parameter) => (parameters.includes(parameter) ? point(found.at[parameter]!) : range));
        complete &&= found.complete;
        left -= parameters.length;
      }
      tape = tapeOf({ ...tape, entries }, tape.output);
      continue;
    }

    const affordable =
      varying.length >= WORTH_AFFINE_FORMS && tape.entries.length <= LONGEST_AFFINE_TAPE && !effort.exhausted;
    const sharper = affordable ? fixByAffineForms(tape, box, sign) : box;
    if (affordable) await effort.spend(tape.entries.length ** 2 / 2);
    if (sharper === box) {
      const found = await search({ ...goal, tape, box });
      return { ...found, complete: complete && found.complete };
    }
    box = sharper;
  }
}
