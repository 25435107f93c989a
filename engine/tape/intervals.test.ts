import fc from "fast-check";
import * as intervals from "../solve/value/interval";
import { pointsIn, randomBoxes, randomTapes, RUNS } from "../testing/terms";
import { slopesOver } from "./gradient";
import { pointBox, rangesOver } from "./intervals";
import { pointEvaluator } from "./point";
import { affineRanges, affineSigns } from "./signs";

const scaled = (box, scale) => box.map(({ lo, hi }) => ({ lo: lo * scale, hi: hi * scale }));
const boxes = fc
  .tuple(fc.oneof(randomBoxes(3), randomBoxes(3, true)), fc.constantFrom(1, 1, 1, 10, 1e15, 1e-15))
  .map(([box, scale]) => scaled(box, scale));

test("every sampled value lies in the interval, and only a doubtful box has points with no value", () => {
  const property = fc.property(randomTapes(3), boxes, (tape, box) => {
    const { output, doubtful } = rangesOver(tape, box);
    const values = pointsIn(box, 30).map(pointEvaluator(tape));
    expect(
      values.filter((value) => (Number.isNaN(value) ? doubtful === undefined : !intervals.holds(output, value))),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 9, numRuns: 3 * RUNS });
}, 600_000);

test("slopes hold every difference quotient, and affine forms agree on ranges and signs", () => {
  let decided = 0;
  const property = fc.property(randomTapes(3), boxes, (tape, box) => {
    const ranges = rangesOver(tape, box);
    if (ranges.doubtful !== undefined) return;
    const forms = affineRanges(tape, box);
    const [slopes, plain, relative] = [
      slopesOver(tape, ranges.of),
      affineSigns(tape, forms, false),
      affineSigns(tape, forms, true),
    ];
    const exactly = (inputs) => rangesOver(tape, pointBox(inputs)).output;
    const meets = (a, b) => a.lo <= b.hi && b.lo <= a.hi;
    const points = pointsIn(box, 12);
    points.forEach((from, index) => {
      expect(meets(exactly(from), forms.ranges.output)).toBe(true);
      const parameter = index % 3;
      const to = from.with(parameter, points[(index + 1) % 12][parameter]);
      if (to[parameter] === from[parameter]) return;
      const rise = intervals.add(exactly(to), intervals.negate(exactly(from)));
      const quotient = intervals.divide(
        rise,
        intervals.add(intervals.point(to[parameter]), intervals.point(-from[parameter])),
      );
      expect([meets(quotient, slopes[parameter]), meets(quotient, plain[parameter])]).toEqual([true, true]);
      if (relative[parameter].lo >= 0) expect(quotient.hi).toBeGreaterThanOrEqual(0);
      if (relative[parameter].hi <= 0) expect(quotient.lo).toBeLessThanOrEqual(0);
      if (relative[parameter].lo > 0 || relative[parameter].hi < 0) decided++;
    });
  });
  fc.assert(property, { seed: 10, numRuns: 3 * RUNS });
  expect(decided).toBeGreaterThan(300);
}, 600_000);

test("zero times an infinite end is zero, and an even power is never negative", () => {
  expect(intervals.multiply({ lo: 0, hi: 1 }, { lo: 1, hi: Infinity })).toEqual({ lo: 0, hi: Infinity });
  expect(intervals.power({ lo: -2, hi: 1 }, intervals.point(4))).toEqual({ lo: 0, hi: expect.closeTo(16, 12) });
});

test("results are rounded outward", () => {
  const { lo, hi } = intervals.divide(intervals.point(1), intervals.point(3));
  expect([lo < 1 / 3, hi > 1 / 3, hi - lo < 1e-15]).toEqual([true, true, true]);
});
