import type { Specification } from "../../solve/cells/tolerance/sampling";
import { nearlyEqual } from "../../solve/value/noise";
import { ROWS } from "./columns";
import { CHUNK, type Sampler } from "./sampler";

/** The outputs of some samples, with NaN for each that has no real value. */
export interface Chunk {
  values: Float64Array;
  /** Infinite if no sample has a value. */
  min: number;
  max: number;
  noValue: number;
  /** Of the samples that have a value. */
  outside: number;
}

/** A sample that misses a limit by less than this share of the outputs' size may only be off by the code's noise. */
const DOUBT = 1e-9;

/** Settles each output that is in doubt, and gives the range of the block's first `rows`. */
function settle(sampler: Sampler, rows: number): Pick<Chunk, "min" | "max" | "noValue"> {
  const { outputs } = sampler;
  const range = { min: Infinity, max: -Infinity, noValue: 0 };
  for (let row = 0; row < rows; row++) {
    if (!Number.isFinite(outputs[row])) outputs[row] = sampler.exactly(row);
    const value = outputs[row]!;
    if (Number.isNaN(value)) range.noValue++;
    if (value < range.min) range.min = value;
    if (value > range.max) range.max = value;
  }
  return range;
}

function countOutside(sampler: Sampler, rows: number, lower: number, upper: number, doubt: number): number {
  const { outputs } = sampler;
  let outside = 0;
  for (let row = 0; row < rows; row++) {
    const value = outputs[row]!;
    if (!(value < lower || value > upper)) continue;
    const limit = value < lower ? lower : upper;
    if (Math.abs(value - limit) > doubt) outside++;
    else {
      const exact = sampler.exactly(row);
      if (!(exact >= lower && exact <= upper) && !nearlyEqual(limit, exact)) outside++;
    }
  }
  return outside;
}

/** The values go to their place in `store`, if there is one. */
export function chunkSampler(
  sampler: Sampler,
  samples: number,
  specification: Specification,
  store?: Float64Array,
): (chunk: number) => Chunk {
  const { lower = -Infinity, upper = Infinity } = specification;
  return (number) => {
    const length = Math.min(CHUNK, samples - number * CHUNK);
    const values = store?.subarray(number * CHUNK, number * CHUNK + length) ?? new Float64Array(length);
    const chunk = { values, min: Infinity, max: -Infinity, noValue: 0, outside: 0 };
    sampler.startChunk(number);
    for (let first = 0; first < length; first += ROWS) {
      const rows = Math.min(ROWS, length - first);
      sampler.draw();
      const range = sampler.evaluate();
      const { min, max, noValue } =
        range && rows === ROWS ? { min: range.min, max: range.max, noValue: 0 } : settle(sampler, rows);
      chunk.min = Math.min(chunk.min, min);
      chunk.max = Math.max(chunk.max, max);
      chunk.noValue += noValue;
      if (min < lower || max > upper)
        chunk.outside += countOutside(sampler, rows, lower, upper, DOUBT * Math.max(-chunk.min, chunk.max));
      values.set(rows < ROWS ? sampler.outputs.subarray(0, rows) : sampler.outputs, first);
    }
    return chunk;
  };
}
