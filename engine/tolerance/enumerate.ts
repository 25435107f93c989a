import type { JobControl } from "../solve/step";
import type { Box } from "../tape/intervals";
import { pointEvaluator } from "../tape/point";
import { pointSweep, type Sweep } from "../tape/sweep";
import { varyingIn, type Tape } from "../tape/tape";
import { compiledSweep, kernelSweep, LONGEST_TAPE } from "../tape/wasm/corners";
import { availableLanes } from "../tape/wasm/lanes";

/** Fewer operations than this, over all corners, take less time than compiling. */
const WORTH_COMPILING = 20_000;

type Extremes = ReturnType<Sweep["run"]>;

/** The inputs of the lowest and the highest corner, or of one that has no value. */
export type Found = { low: number[]; high: number[]; min: number; max: number } | { noValue: number[] };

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

export async function enumerate(sweep: Sweep, box: Box, varying: number[], control: JobControl): Promise<Found> {
  const outer = varying.filter((parameter) => !sweep.block.includes(parameter));
  const blocks = 2 ** outer.length;
  const highs = box.map(({ hi }) => hi);
  const lows = box.map(({ lo }) => lo);
  const lowsOf = (block: number): number[] => {
    outer.forEach(
      (parameter, bit) => (lows[parameter] = box[parameter]![Math.floor(block / 2 ** bit) % 2 ? "hi" : "lo"]),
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
 * The lowest and the highest corner. Compiled code finds them, and the point evaluator checks their values. If the two
 * disagree, as when noise hides a division by zero, a surer sweep is run.
 */
export async function everyCorner(tape: Tape, box: Box, control: JobControl): Promise<Found> {
  const varying = varyingIn(tape, box);
  const valueAt = pointEvaluator(tape);
  for (const sweep of sweepsFor(tape, varying)) {
    const found = await enumerate(sweep, box, varying, control);
    if ("noValue" in found) {
      if (Number.isNaN(valueAt(found.noValue))) return found;
      continue;
    }
    const [min, max] = [valueAt(found.low), valueAt(found.high)];
    const slack = 1e-9 * (max - min) + 1e-13 * Math.max(Math.abs(min), Math.abs(max));
    if (Math.abs(min - found.min) <= slack && Math.abs(max - found.max) <= slack) return { ...found, min, max };
  }
  throw new Error("the point evaluator disagrees with itself");
}
