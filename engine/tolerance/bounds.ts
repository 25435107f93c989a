import type { Bounds, Obstacle } from "../solve/results";
import type { JobControl } from "../solve/step";
import { pointBox, rangesOver, type Box } from "../tape/intervals";
import { pointEvaluator } from "../tape/point";
import { varyingIn, type Tape } from "../tape/tape";
import { branchAndBound } from "./search/branch";
import { Climber } from "./search/climb";
import { obstacleIn } from "./search/defined";
import { Effort } from "./search/effort";
import { findExtreme } from "./search/reduce";

/** A proof promises that values this near to each bound are reached, as a share of the bounds' width. */
const TIGHTNESS = 1e-6;

/** The search aims closer, since the gaps of independent parts add up. */
const AIM = 2e-7;

/** The best of the known inputs, with no proof to be had. */
async function searched(tape: Tape, box: Box, known: number[][], obstacle: Obstacle, effort: Effort): Promise<Bounds> {
  const ends: number[][] = [];
  for (const sign of [-1, 1]) {
    const climber = new Climber(tape, box, sign, effort.share(sign < 0 ? 2 : 1));
    for (const inputs of known) climber.visit(inputs);
    // Beside a pole, a climb would only report how near to it a float can get.
    if (obstacle.kind !== "pole") await climber.explore(8);
    if (climber.noValue && (obstacle.kind === "opaque" || obstacle.kind === "doubt"))
      obstacle = { kind: "noValue", inputs: climber.noValue };
    ends.push(climber.best.at);
  }
  return { ...reachedAt(tape, ends), proven: false, obstacle };
}

function reachedAt(tape: Tape, [minAt, maxAt]: number[][]): Omit<Bounds, "proven"> {
  const valueAt = pointEvaluator(tape);
  const reached = { min: valueAt(minAt!), max: valueAt(maxAt!) };
  return { ...reached, reached, minAt: minAt!, maxAt: maxAt! };
}

/**
 * The extremes of the output over the whole box, proven where that can be done in about `seconds`.
 * `known` are inputs worth trying, such as the extreme corners. At least one of them must have a value.
 */
export async function proveBounds(
  tape: Tape,
  box: Box,
  known: number[][],
  seconds: number,
  control: JobControl,
): Promise<Bounds> {
  if (!varyingIn(tape, box).length) return { ...reachedAt(tape, [known[0]!, known[0]!]), proven: true };
  const effort = Effort.of(seconds, control);
  const valueAt = pointEvaluator(tape);
  const empty = known.find((inputs) => Number.isNaN(valueAt(inputs)));
  const obstacle =
    (await obstacleIn(tape, box, effort.share(empty ? 20 : 3))) ?? (empty && { kind: "noValue", inputs: empty });
  if (obstacle) return searched(tape, box, known, obstacle, effort);

  const values = known.map((inputs) => valueAt(inputs));
  const tolerance = AIM * (Math.max(...values) - Math.min(...values));
  const ends = [];
  for (const sign of [-1, 1] as const) {
    const found = await findExtreme(
      { tape, box, sign, tolerance, effort: effort.share(sign < 0 ? 2 : 1) },
      branchAndBound,
    );
    const at = known.reduce(
      (best, inputs) => (sign * valueAt(inputs) > sign * valueAt(best) ? inputs : best),
      found.at,
    );
    ends.push({ ...found, at, there: rangesOver(tape, pointBox(at)).output });
  }
  const [low, high] = ends as [(typeof ends)[0], (typeof ends)[0]];
  const reached = reachedAt(tape, [low.at, high.at]);
  const limits = { min: Math.min(low.limit, reached.min), max: Math.max(high.limit, reached.max) };
  const gap = Math.max(low.there.hi - limits.min, limits.max - high.there.lo);
  if (gap <= TIGHTNESS * (limits.max - limits.min) && gap < Infinity) return { ...reached, ...limits, proven: true };
  return {
    ...reached,
    proven: false,
    obstacle: { kind: low.complete && high.complete ? "rounding" : "budget" },
    limits,
  };
}
