import { middle, point } from "../../solve/value/interval";
import { pointBox, rangesOver } from "../../tape/intervals";
import { LONGEST_AFFINE_TAPE } from "../../tape/signs";
import { varyingIn } from "../../tape/tape";
import { assess, assessSharply, type Candidate } from "./candidate";
import { Climber } from "./climb";
import { Queue } from "./queue";
import { farEnd, type Extreme, type Goal } from "./reduce";

/** Intervals alone settle most searches within this many splits. */
const PLAIN_SPLITS = 30;

/**
 * Branch and bound. The box with the highest ceiling is split until no ceiling is more than the tolerance above the
 * best value found. `cornersOnly` searches the corners: it splits a box into two faces, not two halves.
 */
export async function branchAndBound(goal: Goal, cornersOnly = false): Promise<Extreme> {
  const { tape, box: whole, sign, tolerance, effort } = goal;
  const climber = new Climber(tape, whole, sign, effort.share(3));
  if (cornersOnly) for (let start = 0; start < 4; start++) await climber.climbCorners(climber.scattered(start));
  else await climber.explore(2);

  let work = 0;
  let lowest = climber.best.height;
  const tried = (candidate: Candidate): Candidate => {
    const { box, centre } = candidate;
    const { height } = climber.visit(
      cornersOnly ? box.map((range, at) => (centre[at]! < middle(range) ? range.lo : range.hi)) : centre,
    );
    if (height > -Infinity) lowest = Math.min(lowest, height);
    work += candidate.work;
    return candidate;
  };
  const sharpens = tape.entries.length <= LONGEST_AFFINE_TAPE && varyingIn(tape, whole).length > 2;

  const queue = new Queue<Candidate>();
  queue.push(tried(assess(goal, whole, Infinity)));
  let settled = -Infinity;
  let climbed = climber.best.height;
  const slack = (): number => (cornersOnly ? tolerance : Math.max(tolerance, 1e-8 * (climber.best.height - lowest)));
  const open = (): boolean => queue.top !== undefined && queue.top.ceiling > climber.best.height + slack();
  for (let splits = 1; open() && !effort.exhausted; splits++) {
    const { box, ceiling, split, onlyRounding } = queue.top!;
    queue.dropTop();
    if (split === undefined || (onlyRounding && !cornersOnly)) {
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
      let candidate = tried(assess(goal, box.with(split, half), ceiling));
      if (sharpens && splits > PLAIN_SPLITS && candidate.ceiling > climber.best.height + slack())
        candidate = tried(assessSharply(goal, candidate));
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
