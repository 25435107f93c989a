import type { Analysis } from "../solve/cells/tolerance/analysis";
import type { Corner } from "../solve/results";
import type { JobControl } from "../solve/step";
import { pointBox, rangesOver, type Box } from "../tape/intervals";
import { pointEvaluator } from "../tape/point";
import { varyingIn, type Tape } from "../tape/tape";
import { everyCorner, type Found } from "./enumerate";
import { branchAndBound } from "./search/branch";
import { Climber } from "./search/climb";
import { doubtfulEntry } from "./search/defined";
import { Effort } from "./search/effort";
import { farEnd, findExtreme, type Extreme, type Goal } from "./search/reduce";

/** Each one more doubles the time. This many take a minute or so. */
const MOST_ENUMERATED = 36;

/** Past this many, branching is tried before enumerating. */
const QUICKLY_ENUMERATED = 27;

/** How long the search of more corners than that may take. */
const SEARCH_SECONDS = 1;

/** Up to this many corners are enumerated as they are, which is quicker than reasoning about them. */
const NOT_WORTH_PRUNING = 6;

type Ends = { low: number[]; high: number[]; complete: boolean } | { noValue: number[] };

async function pruned(tape: Tape, box: Box, control: JobControl): Promise<Ends> {
  // When nothing could be fixed, both ends ask for the same enumeration.
  const enumerations = new Map<Box, { tape: Tape; found: Found }>();
  const search = async (goal: Goal): Promise<Extreme> => {
    const count = varyingIn(goal.tape, goal.box).length;
    if (count > QUICKLY_ENUMERATED && enumerations.get(goal.box)?.tape !== goal.tape) {
      const branched = await branchAndBound(goal, true);
      if (branched.complete || count > MOST_ENUMERATED) return branched;
    }
    const known = enumerations.get(goal.box);
    const found = known?.tape === goal.tape ? known.found : await everyCorner(goal.tape, goal.box, control);
    enumerations.set(goal.box, { tape: goal.tape, found });
    const at = "noValue" in found ? found.noValue : goal.sign > 0 ? found.high : found.low;
    return { at, limit: farEnd(rangesOver(goal.tape, pointBox(at)).output, goal.sign), complete: true };
  };
  const effort = Effort.of(SEARCH_SECONDS, control);
  const low = await findExtreme({ tape, box, sign: -1, tolerance: 0, effort: effort.share(2) }, search);
  const high = await findExtreme({ tape, box, sign: 1, tolerance: 0, effort }, search);
  return { low: low.at, high: high.at, complete: low.complete && high.complete };
}

async function climbed(tape: Tape, box: Box, control: JobControl): Promise<Ends> {
  const effort = Effort.of(SEARCH_SECONDS, control);
  const [low, high] = [-1, 1].map((sign) => new Climber(tape, box, sign, effort.share(2))) as [Climber, Climber];
  for (let start = 0; start < 4; start++)
    for (const climber of [low, high]) await climber.climbCorners(climber.scattered(start));
  const noValue = low.noValue ?? high.noValue;
  return noValue ? { noValue } : { low: low.best.at, high: high.best.at, complete: false };
}

/**
 * The least and the greatest output over all corners. Corners are left out only where intervals prove that the output
 * has a value throughout and that they can't be extreme. `prune` turns that off, for tests and benchmarks.
 */
export async function extremeCorners(
  tape: Tape,
  box: Box,
  control: JobControl,
  prune = true,
): Promise<NonNullable<Analysis["corners"]>> {
  const { length } = varyingIn(tape, box);
  let ends: Ends;
  if (prune && length > NOT_WORTH_PRUNING && doubtfulEntry(tape, box) === undefined)
    ends = await pruned(tape, box, control);
  else if (length > MOST_ENUMERATED) ends = await climbed(tape, box, control);
  else ends = { ...(await everyCorner(tape, box, control)), complete: true };
  if ("noValue" in ends) return { kind: "noValue", inputs: ends.noValue };

  const valueAt = pointEvaluator(tape);
  const [min, max] = [valueAt(ends.low), valueAt(ends.high)];
  if (Number.isNaN(min + max)) return { kind: "noValue", inputs: Number.isNaN(min) ? ends.low : ends.high };
  const cornerOf = (inputs: number[]): Corner =>
    inputs.map((value, parameter) => (value === box[parameter]!.lo ? "min" : "max"));
  return {
    min,
    max,
    count: 2 ** length,
    minAt: cornerOf(ends.low),
    maxAt: cornerOf(ends.high),
    ...(!ends.complete && { incomplete: true }),
  };
}
