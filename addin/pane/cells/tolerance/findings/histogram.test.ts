import { layOutHistogram } from "./histogram";

const histogram = { start: 10, width: 1, counts: [1, 0, 1000, 500], below: 0, above: 0 };

test("a limit near the samples is drawn to their scale, and a far one is put at the edge", () => {
  const { bars, limits, min, max } = layOutHistogram(histogram, { lower: 8, upper: 100 });
  expect([min, max]).toEqual([7.76, 14.24]);
  expect(limits).toMatchObject([
    { side: "lower", place: expect.closeTo(24 / 6.48, 9), beyond: false },
    { side: "upper", place: 100, beyond: true },
  ]);
  expect(bars.map(({ height }) => height)).toEqual([1.5, 100, 50]);
  expect(bars[1].left).toBeCloseTo(424 / 6.48, 9);
});

test("samples with no spread have no histogram", () => {
  expect(layOutHistogram({ ...histogram, width: 0 })).toBeUndefined();
});
