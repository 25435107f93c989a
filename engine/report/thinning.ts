import { warning } from "./blocks";
import type { Block, Curve } from "./report";

/** Shared equally among the curves of a report, because a worksheet holds them side by side in one block of cells. */
const MOST_POINTS = 300_000;
const LEAST_SHARE = 1000;

/** A run gives its two ends and its four extremes, and a gap may come before each. */
const KEPT_OF_A_RUN = 12;

/** The places of the first and the last of some points, and of those that lie furthest along each axis, in order. */
function outline({ x, y }: Curve, run: number[]): number[] {
  const furthest = (values: Curve["x"], sign: number): number =>
    run.reduce((best, at) => (sign * values[at]! > sign * values[best]! ? at : best));
  const kept = [run[0]!, run.at(-1)!, furthest(x, 1), furthest(x, -1), furthest(y, 1), furthest(y, -1)];
  return [...new Set(kept)].sort((a, b) => a - b);
}

/** At most `most` of the curve's own points. No peak is lost, and no gap is bridged. */
export function thinned(curve: Curve, most: number): Curve {
  const present = [...curve.y.keys()].filter((at) => curve.y[at] !== null);
  const length = Math.ceil(present.length / Math.floor(most / KEPT_OF_A_RUN));
  const [x, y]: [Curve["x"], Curve["y"]] = [[], []];
  let last: number | undefined;
  for (let start = 0; start < present.length; start += length) {
    for (const at of outline(curve, present.slice(start, start + length))) {
      if (last !== undefined && curve.y.slice(last, at).includes(null)) {
        x.push(null);
        y.push(null);
      }
      x.push(curve.x[at]!);
      y.push(curve.y[at]!);
      last = at;
    }
  }
  return { ...curve, x, y };
}

/** How many points each curve may have in a report of these blocks. */
export function shareOfPoints(blocks: Block[]): number {
  const curves = blocks.reduce((count, block) => count + (block.kind === "plot" ? block.curves.length : 0), 0);
  return Math.max(LEAST_SHARE, Math.floor(MOST_POINTS / curves));
}

export function withinShare(blocks: Block[], share: number): Block[] {
  const isLong = ({ y }: Curve): boolean => y.length > share;
  return blocks.flatMap((block): Block[] => {
    if (block.kind !== "plot" || !block.curves.some(isLong)) return [block];
    const words =
      `This report has room for ${share.toLocaleString("en")} points of each curve. ` +
      "A longer one is drawn through the ends and the extremes of each stretch of its points.";
    const curves = block.curves.map((curve) => (isLong(curve) ? thinned(curve, share) : curve));
    return [{ ...block, curves }, warning(words, "Thinned")];
  });
}
