import { sharingAStep, tickFormat, ticksFor } from "./ticks";

test.each([
  [[-10, null, 10], { min: -10, max: 10, step: 5 }],
  [[1000.1, 1000.75], { min: 1000.1, max: 1000.8, step: 0.1 }],
  [[0, 0.1 + 0.2], { min: 0, max: 0.3, step: 0.05 }],
  [[0, 0], { min: -1, max: 1, step: 0.5 }],
  [[5], { min: 4.4, max: 5.6, step: 0.2 }],
])("an axis for %j has round ends that hold it", (values, ticks) => {
  expect(ticksFor([values], false)).toEqual(ticks);
});

test("a log axis runs between whole decades, at least one apart", () => {
  expect(ticksFor([[0.02], [1000]], true)).toEqual({ min: 0.01, max: 1000 });
  expect(ticksFor([[10]], true)).toEqual({ min: 10, max: 100 });
});

test("axes that are drawn to one scale share a step", () => {
  const [x, y] = sharingAStep({ min: 0, max: 30, step: 5 }, { min: -1, max: 1, step: 0.5 });
  expect([x, y]).toEqual([
    { min: 0, max: 30, step: 5 },
    { min: -5, max: 5, step: 5 },
  ]);
});

test("tick labels have the decimals that tell them apart", () => {
  expect(tickFormat({ min: 1000.1, max: 1000.2, step: 0.02 })).toBe("0.00");
  expect(tickFormat({ min: -0.6, max: 0.6, step: 0.2 })).toBe("0.0");
});
