import type { Analysis, Parameter } from "../solve/cells/tolerance/analysis";
import type { Corner } from "../solve/results";
import type { JobControl } from "../solve/step";
import { pointEvaluator } from "../tape/point";
import { pointSweep, type Sweep } from "../tape/sweep";
import { feeds, type Tape } from "../tape/tape";
import { compiledSweep, kernelSweep, LONGEST_TAPE } from "../tape/wasm/corners";
import { availableLanes } from "../tape/wasm/lanes";

/** Each one more doubles the time. This many take a minute or so. */
export const MOST_VARYING = 36;

/** Fewer operations than this, over all corners, take less time than compiling. */
const WORTH_COMPILING = 20_000;

type Limits = Pick<Parameter, "min" | "max">[];
type Extremes = ReturnType<Sweep["run"]>;

/** The inputs of the lowest and the highest corner, or of one that has no value. */
type Found = { low: number[]; high: number[]; min: number; max: number } | { noValue: number[] };

/** Halves a block, one parameter at a time, keeping the half that `prefersLow` picks, until one corner is left. */
function locate(
  sweep: Sweep,
  lows: number[],
  highs: number[],
  prefersLow: (low: Extremes, high: Extremes) => boolean,
): number[] {
  for (const parameter of sweep.block) {
    const [low, high] = [lows[parameter]!, highs[parameter]!];
    const keepsLow = prefersLow(
      sweep.run(lows, highs.with(parameter, low)),
      sweep.run(lows.with(parameter, high), highs),
    );
    if (keepsLow) highs = highs.with(parameter, low);
    else lows = lows.with(parameter, high);
  }
  return lows;
}

export async function enumerate(sweep: Sweep, limits: Limits, varying: number[], control: JobControl): Promise<Found> {
  const outer = varying.filter((parameter) => !sweep.block.includes(parameter));
  const blocks = 2 ** outer.length;
  const highs = limits.map(({ max }) => max);
  const lows = limits.map(({ min }) => min);
  const lowsOf = (block: number): number[] => {
    outer.forEach(
      (parameter, bit) => (lows[parameter] = limits[parameter]![Math.floor(block / 2 ** bit) % 2 ? "max" : "min"]),
    );
    return lows;
  };
  const best = { min: Infinity, max: -Infinity, lowBlock: 0, highBlock: 0 };
  for (let block = 0; block < blocks; block++) {
    const { min, max } = sweep.run(lowsOf(block), highs);
    if (Number.isNaN(min)) return { noValue: locate(sweep, lows, highs, (low) => Number.isNaN(low.min)) };
    if (min < best.min) [best.min, best.lowBlock] = [min, block];
    if (max > best.max) [best.max, best.highBlock] = [max, block];
    await control.checkpoint((block + 1) / blocks);
  }
  return {
    min: best.min,
    max: best.max,
    low: locate(sweep, [...lowsOf(best.lowBlock)], highs, (low, high) => low.min <= high.min),
    high: locate(sweep, [...lowsOf(best.highBlock)], highs, (low, high) => low.max >= high.max),
  };
}

/** From the quickest to the surest. */
function* sweepsFor(tape: Tape, varying: number[]): Generator<Sweep> {
  const { length } = tape.entries;
  const lanes = length * 2 ** varying.length > WORTH_COMPILING && length <= LONGEST_TAPE && availableLanes();
  if (lanes) {
    yield compiledSweep(tape, varying, lanes);
    yield kernelSweep(tape, varying, lanes, true);
  }
  yield pointSweep(tape, varying);
}

/**
 * The least and the greatest output over all corners. Compiled code finds where they are, and the point evaluator gives
 * their values. If the two disagree, as when noise hides a division by zero, a surer sweep is run.
 */
export async function extremeCorners(
  tape: Tape,
  limits: Limits,
  control: JobControl,
): Promise<NonNullable<Analysis["corners"]>> {
  const used = feeds(tape, () => true).with(tape.output, true);
  const varying = limits.flatMap(({ min, max }, parameter) => (used[parameter] && min !== max ? parameter : []));
  if (varying.length > MOST_VARYING) return { kind: "tooMany", varying: varying.length, most: MOST_VARYING };
  const valueAt = pointEvaluator(tape);
  const cornerOf = (inputs: number[]): Corner =>
    inputs.map((value, parameter) => (value === limits[parameter]!.min ? "min" : "max"));
  for (const sweep of sweepsFor(tape, varying)) {
    const found = await enumerate(sweep, limits, varying, control);
    if ("noValue" in found) {
      if (Number.isNaN(valueAt(found.noValue))) return { kind: "noValue", inputs: found.noValue };
      continue;
    }
    const [min, max] = [valueAt(found.low), valueAt(found.high)];
    const slack = 1e-9 * (max - min) + 1e-13 * Math.max(Math.abs(min), Math.abs(max));
    if (Math.abs(min - found.min) <= slack && Math.abs(max - found.max) <= slack) {
      return { min, max, count: 2 ** varying.length, minAt: cornerOf(found.low), maxAt: cornerOf(found.high) };
    }
  }
  throw new Error("the point evaluator disagrees with itself");
}
