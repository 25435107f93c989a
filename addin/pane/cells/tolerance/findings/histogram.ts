import type { MonteCarlo, Specification } from "../../../../../engine/solve/cells/tolerance/sampling";

/** Places run from 0 at the left of the chart to 100 at its right, and heights from 0 to 100. */
export interface HistogramLayout {
  /** The values at the two edges. */
  min: number;
  max: number;
  bars: { left: number; width: number; height: number }[];
  /** One that is too far off to draw is at an edge, with `beyond` set. */
  limits: { side: keyof Specification; value: number; place: number; beyond: boolean }[];
}

/** How far the chart stretches to take in a limit, in widths of the histogram. */
const STRETCH = 1.5;

/** Undefined when the samples have no spread. */
export function layOutHistogram(
  { start, width, counts }: MonteCarlo["histogram"],
  specification: Specification = {},
): HistogramLayout | undefined {
  const span = width * counts.length;
  if (!(span > 0 && span < Infinity)) return undefined;
  const given = (["lower", "upper"] as const).flatMap((side) => {
    const value = specification[side];
    if (value === undefined) return [];
    return [{ side, value, beyond: value < start - STRETCH * span || value > start + (1 + STRETCH) * span }];
  });
  const shown = [start, start + span, ...given.filter(({ beyond }) => !beyond).map(({ value }) => value)];
  const room = 0.04 * (Math.max(...shown) - Math.min(...shown));
  const [min, max] = [Math.min(...shown) - room, Math.max(...shown) + room];
  const placeOf = (value: number): number => Math.min(100, Math.max(0, (100 * (value - min)) / (max - min)));
  const tallest = Math.max(...counts);
  return {
    min,
    max,
    bars: counts.flatMap((count, bin) =>
      // A bin with a single sample must still be seen.
      count
        ? [
            {
              left: placeOf(start + bin * width),
              width: (100 * width) / (max - min),
              height: Math.max(1.5, (100 * count) / tallest),
            },
          ]
        : [],
    ),
    limits: given.map((limit) => ({ ...limit, place: placeOf(limit.value) })),
  };
}
