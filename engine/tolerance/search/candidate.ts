import { add, magnitude, middle, multiply, point, type Interval } from "../../solve/value/interval";
import { pointBox, rangesOver, type Box } from "../../tape/intervals";
import { affineRanges, affineSigns } from "../../tape/signs";
import { farEnd, fixMonotonic, withMonotonicFixed, type Goal } from "./reduce";

/** A part of the box that may still hold something better. */
export interface Candidate {
  box: Box;
  /** The output, times the sign of the search, is never above this here. */
  ceiling: number;
  /** The parameter to split, unless the box is down to a point. */
  split?: number;
  /** The ceiling is reached at the centre, but for rounding, so no half of the box could have a lower one. */
  onlyRounding: boolean;
  /** Inputs in the box that are worth trying. */
  centre: number[];
  /** What it took to find all this. */
  work: number;
}

/** The centre that gives the mean value form its lowest ceiling (Baumann's). */
function bestCentre(box: Box, slopes: Interval[], sign: number): number[] {
  return box.map((range, parameter) => {
    const { lo, hi } = slopes[parameter]!;
    const share = (sign > 0 ? hi : -lo) / (hi - lo);
    return share >= 0 && share <= 1 ? Math.min(range.hi, range.lo + share * (range.hi - range.lo)) : middle(range);
  });
}

/** The parameter whose width costs the most. Among those with no finite slope, it is the one that was split least. */
function widest(box: Box, slopes: Interval[], whole: Box): number | undefined {
  let best: { parameter: number; cost: number; share: number } | undefined;
  box.forEach((range, parameter) => {
    const centre = middle(range);
    if (!(range.lo < centre && centre < range.hi)) return;
    const cost = magnitude(slopes[parameter]!) * (range.hi - range.lo);
    const share = (range.hi - range.lo) / (whole[parameter]!.hi - whole[parameter]!.lo);
    if (!best || cost > best.cost || (cost === best.cost && share > best.share)) best = { parameter, cost, share };
  });
  return best?.parameter;
}

/** The slopes of the output over a box, and its ceiling by its range alone. */
interface Survey {
  box: Box;
  slopes: Interval[];
  ceiling: number;
  work: number;
}

function candidateOf({ tape, sign, box: whole }: Goal, { box, slopes, ceiling: byRange, work }: Survey): Candidate {
  const centre = bestCentre(box, slopes, sign);
  const thin = rangesOver(tape, pointBox(centre));
  const atCentre = thin.output;
  const meanValue = box.reduce(
    (sum, range, parameter) =>
      range.lo === range.hi ? sum : add(sum, multiply(slopes[parameter]!, add(range, point(-centre[parameter]!)))),
    atCentre,
  );
  const ceiling = Math.min(byRange, sign * farEnd(meanValue, sign));
  const smooth = thin.doubtful === undefined && !thin.of.some(({ jumps }) => jumps);
  const onlyRounding = smooth && ceiling - sign * farEnd(atCentre, sign) <= atCentre.hi - atCentre.lo;
  return {
    box,
    ceiling,
    centre,
    split: widest(box, slopes, whole),
    onlyRounding,
    work: work + 2 * tape.entries.length,
  };
}

/** By intervals: the lower of the output's range and its mean value form, once monotonic parameters are fixed. */
export function assess(goal: Goal, given: Box, knownCeiling: number): Candidate {
  const { box, ranges, slopes, work } = fixMonotonic(goal.tape, given, goal.sign);
  return candidateOf(goal, {
    box,
    slopes,
    ceiling: Math.min(knownCeiling, goal.sign * farEnd(ranges.output, goal.sign)),
    work,
  });
}

/** The same by affine forms. They cost ten times as much or more, but see through complex and matrix arithmetic. */
export function assessSharply(goal: Goal, { box, ceiling }: Candidate): Candidate {
  const { tape, sign } = goal;
  const forms = affineRanges(tape, box);
  const slopes = affineSigns(tape, forms, false);
  const { length } = tape.entries;
  return candidateOf(goal, {
    box: withMonotonicFixed(box, slopes, sign),
    slopes,
    ceiling: Math.min(ceiling, sign * farEnd(forms.ranges.output, sign)),
    work: 20 * length + length ** 2 / 10,
  });
}
