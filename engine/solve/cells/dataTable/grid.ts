import { nearlyEqual } from "../../value/noise";
import type { Sample, Surface } from "./surface";

/** The interval that holds `value`, and how far along it that is. At a knot it is the interval that starts there. */
function locate(knots: number[], value: number): { index: number; fraction: number } | undefined {
  let [low, high] = [0, knots.length - 1];
  // A change of units can leave the end of the data a rounding error outside it.
  const inside = [knots[low]!, knots[high]!].find((end) => nearlyEqual(end, value)) ?? value;
  if (!(inside >= knots[low]! && inside <= knots[high]!)) return undefined;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle]! <= inside) low = middle;
    else high = middle;
  }
  return { index: low, fraction: (inside - knots[low]!) / (knots[high]! - knots[low]!) };
}

/** The different values of each input, in order. */
export function axesOf(samples: Sample[]): number[][] {
  return samples[0]!.inputs.map((_, axis) =>
    [...new Set(samples.map(({ inputs }) => inputs[axis]!))].sort((a, b) => a - b),
  );
}

/** Multilinear interpolation, if the samples hold every combination of their inputs. They are distinct and in order. */
export function gridSurface(samples: Sample[]): Surface | undefined {
  const axes = axesOf(samples);
  if (axes.reduce((count, knots) => count * knots.length, 1) !== samples.length) return undefined;
  return (point, by) => {
    const places = axes.map((knots, axis) => locate(knots, point[axis]!));
    if (places.includes(undefined)) return NaN;
    if (new Set(by).size < by.length) return 0;
    const along = (axis: number, offset: number): number => {
      const knots = axes[axis];
      if (!knots) return samples[offset]!.output;
      const { index, fraction } = places[axis]!;
      const low = along(axis + 1, offset * knots.length + index);
      const high = along(axis + 1, offset * knots.length + index + 1);
      if (by.includes(axis)) return (high - low) / (knots[index + 1]! - knots[index]!);
      // Each row's own value comes back exactly.
      return fraction < 0.5 ? low + fraction * (high - low) : high - (1 - fraction) * (high - low);
    };
    return along(0, 0);
  };
}
