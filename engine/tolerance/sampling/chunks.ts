import type { Specification } from "../../solve/cells/tolerance/sampling";
import { nearlyEqual } from "../../solve/value/noise";
import { ROWS } from "./columns";
import { CHUNK, type Sampler } from "./sampler";

/** The outputs of some samples, with NaN for each that has no real value. */
export interface Chunk {
  values: Float64Array<ArrayBuffer>;
  /** Infinite if no sample has a value. */
  min: number;
  max: number;
  noValue: number;
  /** Of the samples that have a value. */
  outside: number;
}

/** A sample that misses a limit by less than this share of the outputs' size may only be off by the code's noise. */
const DOUBT = 1e-9;

function extend(range: Pick<Chunk, "min" | "max" | "noValue">, sampler: Sampler, rows: number): void {
  const { outputs } = sampler;
  let { min, max } = range;
  for (let row = 0; row < rows; row++) {
    let value = outputs[row]!;
    if (value >= min && value <= max) continue;
    if (!Number.isFinite(value)) value = outputs[row] = sampler.exactly(row);
    if (Number.isNaN(value)) range.noValue++;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  range.min = min;
  range.max = max;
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

export function chunkSampler(
  sampler: Sampler,
  samples: number,
  specification: Specification,
): (chunk: number) => Chunk {
  const { lower = -Infinity, upper = Infinity } = specification;
  return (number) => {
    const length = Math.min(CHUNK, samples - number * CHUNK);
    const chunk = { values: new Float64Array(length), min: Infinity, max: -Infinity, noValue: 0, outside: 0 };
    sampler.startChunk(number);
    for (let first = 0; first < length; first += ROWS) {
      const rows = Math.min(ROWS, length - first);
      sampler.draw();
      sampler.evaluate();
      extend(chunk, sampler, rows);
      if (chunk.min < lower || chunk.max > upper)
        chunk.outside += countOutside(sampler, rows, lower, upper, DOUBT * Math.max(-chunk.min, chunk.max));
      chunk.values.set(rows < ROWS ? sampler.outputs.subarray(0, rows) : sampler.outputs, first);
    }
    return chunk;
  };
}
