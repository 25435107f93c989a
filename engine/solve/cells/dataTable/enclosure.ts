import { ANYTHING, ENTIRE, type Enclosure, type Interval, type IntervalRule } from "../../value/interval";
import { axesOf } from "./grid";
import type { Sample, Surface } from "./surface";

/** Past this many grid points in a box, the whole table's range stands in for theirs, until the box is split. */
const MOST_POINTS = 2000;

function pointsOf(axes: number[][]): number[][] {
  return axes.reduce<number[][]>(
    (points, axis) => points.flatMap((point) => axis.map((value) => [...point, value])),
    [[]],
  );
}

/**
 * The interval rule of a look-up on a full grid, or of its slope along one axis. Between knots both are multilinear,
 * so their extremes over a box are at the knots inside it and on its faces.
 */
export function gridEnclosure(samples: Sample[], surface: Surface): (by: number[]) => IntervalRule | undefined {
  const axes = axesOf(samples);
  const largest = samples.reduce((most, { output }) => Math.max(most, Math.abs(output)), 0);
  const rounding = 8 * Number.EPSILON * axes.length * largest;
  const closest = (knots: number[]): number =>
    knots.reduce((least, knot, at) => (at ? Math.min(least, knot - knots[at - 1]!) : least), Infinity);

  return (by) => {
    if (by.length > 1) return undefined;
    const [along] = by;
    // With one input, a slope is one difference of two rows, whose rounding is relative to itself.
    const error = along === undefined ? rounding : axes.length > 1 ? rounding / closest(axes[along]!) : 0;
    return (...box: Interval[]): Enclosure => {
      const within = box.map(({ lo, hi }, axis) => [
        ...new Set([lo, ...axes[axis]!.filter((knot) => lo < knot && knot < hi), hi]),
      ]);
      const ends = [
        surface(
          box.map(({ lo }) => lo),
          by,
        ),
        surface(
          box.map(({ hi }) => hi),
          by,
        ),
      ];
      if (ends.some(Number.isNaN)) return ANYTHING;
      const jumps = along !== undefined && axes[along]!.some((knot) => box[along]!.lo < knot && knot <= box[along]!.hi);
      if (within.reduce((count, values) => count * values.length, 1) > MOST_POINTS) {
        return along === undefined ? { lo: -largest - error, hi: largest + error } : { ...ENTIRE, jumps };
      }
      const values = pointsOf(within).map((point) => surface(point, by));
      return { lo: Math.min(...values) - error, hi: Math.max(...values) + error, jumps };
    };
  };
}
