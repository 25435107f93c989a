import type { MonteCarlo } from "../../solve/cells/tolerance/sampling";
import type { JobControl } from "../../solve/step";
import type { Lanes } from "../../tape/wasm/lanes";
import type { Chunk } from "./chunks";
import { Grid } from "./grid";

export type Statistics = Pick<MonteCarlo, "mean" | "sd" | "percentiles" | "histogram">;

const PERCENTS = [0.135, 1, 2.5, 5, 25, 50, 75, 95, 97.5, 99, 99.865];
const MOST_BARS = 50;

/** Values are counted in cells, this many to a bar, so that only a few cells need be searched for the percentiles. */
const CELLS_OF_BAR = 128;

/** How many values are looked at to choose the range of the histogram. */
const PILOT = 2048;

/** Sorting more values than this would hold up an edit. */
const MOST_SORTED = 2 ** 17;

function pilotOf(chunks: Chunk[]): Float64Array {
  const pilot: number[] = [];
  for (const { values } of chunks) {
    for (let row = 0; row < values.length && pilot.length < PILOT; row++)
      if (!Number.isNaN(values[row])) pilot.push(values[row]!);
  }
  return Float64Array.from(pilot).sort();
}

/** All the values, unless long tails would squeeze most of them into a bar or two. */
function chartRange(pilot: Float64Array, min: number, max: number): { start: number; span: number } {
  const skipped = Math.floor(0.025 * pilot.length);
  const [low, high] = [pilot[skipped]!, pilot.at(-1 - skipped)!];
  const reach = high - low || Infinity;
  const [start, end] = [Math.max(min, low - reach), Math.min(max, high + reach)];
  if (start < end) return { start, span: (end - start) * (1 + 1e-12) };
  const span = Math.abs(start) * 1e-3 || 1;
  return { start: start - span / 2, span };
}

/** Puts at `rank` the value that sorting would, with none greater before it and none less after, by Hoare's selection. */
function select(values: Float64Array, rank: number): void {
  let [left, right] = [0, values.length - 1];
  while (left < right) {
    const pivot = values[rank]!;
    let [up, down] = [left, right];
    while (up <= down) {
      while (values[up]! < pivot) up++;
      while (values[down]! > pivot) down--;
      if (up > down) break;
      const moved = values[up]!;
      values[up++] = values[down]!;
      values[down--] = moved;
    }
    if (down < rank) left = up;
    if (rank < up) right = down;
  }
}

/** The values at these ranks, which are in rising order and counted from 0. */
async function valuesAt(
  ranks: number[],
  chunks: Chunk[],
  grid: Grid,
  control: JobControl,
): Promise<Map<number, number>> {
  const { counts } = grid;
  let [cell, below, size, lastWanted] = [0, 0, 0, -1];
  const ranksInKept = ranks.map((rank) => {
    while (below + counts[cell]! <= rank) below += counts[cell++]!;
    if (cell !== lastWanted) size += counts[cell]!;
    grid.want((lastWanted = cell));
    return size - counts[cell]! + rank - below;
  });
  const kept = new Float64Array(size);
  for (let index = 0, end = 0; index < chunks.length; index++) {
    const sifted = grid.sift(chunks[index]!.values);
    kept.set(sifted, end);
    end += sifted.length;
    await control.checkpoint(0.5 + index / chunks.length / 2);
  }
  if (size <= MOST_SORTED) kept.sort();
  else {
    for (const [index, rank] of ranksInKept.entries()) {
      const done = index ? ranksInKept[index - 1]! + 1 : 0;
      select(kept.subarray(done), rank - done);
      await control.checkpoint(1);
    }
  }
  return new Map(ranks.map((rank, index) => [rank, kept[ranksInKept[index]!]!]));
}

/** The statistics of the `count` values that aren't NaN, which run from `min` to `max`. */
export async function statisticsOf(
  chunks: Chunk[],
  { count, min, max }: { count: number; min: number; max: number },
  lanes: Lanes,
  control: JobControl,
): Promise<Statistics> {
  const pilot = pilotOf(chunks);
  const { start, span } = chartRange(pilot, min, max);
  const bars = min === max ? 1 : Math.min(MOST_BARS, Math.ceil(Math.sqrt(count)));
  const grid = new Grid(start, span, bars * CELLS_OF_BAR, lanes);
  const { counts } = grid;

  // A median is within a standard deviation of the mean, so sums about it don't cancel. Scaled, they don't overflow.
  const [centre, unit] = [pilot[pilot.length >> 1]!, max - min || 1];
  let [sum, squares] = [0, 0];
  for (const [index, { values }] of chunks.entries()) {
    const own = grid.count(values, centre, 1 / unit);
    [sum, squares] = [sum + own.sum, squares + own.squares];
    await control.checkpoint(index / chunks.length / 2);
  }

  const positions = PERCENTS.map((percent) => (percent / 100) * (count - 1));
  const ranks = [...new Set(positions.flatMap((at) => [Math.floor(at), Math.ceil(at)]))].sort((a, b) => a - b);
  const ranked = await valuesAt(ranks, chunks, grid, control);
  const inBar = (bar: number): number =>
    counts.subarray(1 + bar * CELLS_OF_BAR, 1 + (bar + 1) * CELLS_OF_BAR).reduce((all, one) => all + one);
  return {
    mean: centre + (unit * sum) / count,
    sd: count > 1 ? unit * Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1)) : 0,
    percentiles: positions.map((at, index) => {
      const [low, high] = [ranked.get(Math.floor(at))!, ranked.get(Math.ceil(at))!];
      return { percent: PERCENTS[index]!, value: low + (high - low) * (at % 1) };
    }),
    histogram: {
      start,
      width: span / bars,
      counts: Array.from({ length: bars }, (_, bar) => inBar(bar)),
      below: counts[0]!,
      above: counts.at(-1)!,
    },
  };
}
