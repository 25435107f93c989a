import { add, magnitude, middle, multiply, point, type Interval } from "../../solve/value/interval";
import { pointBox, rangesOver, type Box } from "../../tape/intervals";
import { Climber } from "./climb";
import { Queue } from "./queue";
import { farEnd, fixMonotonic, type Extreme, type Goal } from "./reduce";

/** A part of the box that may still hold something better. */
interface Candidate {
  box: Box;
  /** The output, times the sign of the search, is never above this here. */
  ceiling: number;
  /** The parameter to split, unless the box is down to a point or its ceiling is all rounding. */
  split?: number;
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

/**
 * Branch and bound. The box with the highest ceiling is split until no ceiling is more than the tolerance above the
 * best value found. `cornersOnly` searches the corners: it splits a box into two faces, not two halves.
 */
export async function branchAndBound(
  { tape, box: whole, sign, tolerance, effort }: Goal,
  cornersOnly = false,
): Promise<Extreme> {
  const climber = new Climber(tape, whole, sign, effort.share(3));
  if (cornersOnly) for (let start = 0; start < 4; start++) await climber.climbCorners(climber.scattered(start));
  else await climber.explore(2);

  let work = 0;
  let lowest = climber.best.height;
  const assess = (given: Box, parentCeiling: number): Candidate => {
    const { box, ranges, slopes, work: used } = fixMonotonic(tape, given, sign);
    const centre = bestCentre(box, slopes, sign);
    const thin = rangesOver(tape, pointBox(centre));
    const atCentre = thin.output;
    const meanValue = box.reduce(
      (sum, range, parameter) =>
        range.lo === range.hi ? sum : add(sum, multiply(slopes[parameter]!, add(range, point(-centre[parameter]!)))),
      atCentre,
    );
    const { height } = climber.visit(
      cornersOnly ? box.map((range, at) => (centre[at]! < middle(range) ? range.lo : range.hi)) : centre,
    );
    if (height > -Infinity) lowest = Math.min(lowest, height);
    work += used + 2 * tape.entries.length;
    const ceiling = Math.min(parentCeiling, sign * farEnd(ranges.output, sign), sign * farEnd(meanValue, sign));
    const smooth = thin.doubtful === undefined && !thin.of.some(({ jumps }) => jumps);
    const onlyRounding = smooth && !cornersOnly && ceiling - sign * farEnd(atCentre, sign) <= atCentre.hi - atCentre.lo;
    return { box, ceiling, split: onlyRounding ? undefined : widest(box, slopes, whole) };
  };

  const queue = new Queue<Candidate>();
  queue.push(assess(whole, Infinity));
  let settled = -Infinity;
  let climbed = climber.best.height;
  const slack = (): number => (cornersOnly ? tolerance : Math.max(tolerance, 1e-8 * (climber.best.height - lowest)));
  const open = (): boolean => queue.top !== undefined && queue.top.ceiling > climber.best.height + slack();
  for (let splits = 1; open() && !effort.exhausted; splits++) {
    const { box, ceiling, split } = queue.top!;
    queue.dropTop();
    if (split === undefined) {
      settled = Math.max(settled, ceiling);
      continue;
    }
    const range = box[split]!;
    const halves = cornersOnly
      ? [point(range.lo), point(range.hi)]
      : [
          { lo: range.lo, hi: middle(range) },
          { lo: middle(range), hi: range.hi },
        ];
    for (const half of halves) {
      const candidate = assess(box.with(split, half), ceiling);
      if (candidate.ceiling > climber.best.height) queue.push(candidate);
    }
    await effort.spend(work);
    work = 0;
    // A better point may be on the slope of a peak that the first climbs missed.
    if (!cornersOnly && splits % 32 === 0 && climber.best.height > climbed + slack()) {
      await climber.climb(climber.best.at);
      climbed = climber.best.height;
    }
  }
  const complete = !open();
  if (!complete && !cornersOnly) await climber.explore(8);
  const { at } = climber.best;
  const atBest = sign * farEnd(rangesOver(tape, pointBox(at)).output, sign);
  return { at, limit: sign * Math.max(atBest, settled, queue.top?.ceiling ?? -Infinity), complete };
}
