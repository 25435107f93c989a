import fc from "fast-check";
import { answer, solved, type Draft } from "../../../testing/sheets";
import { dataTable, lookUp, plot } from "../../../testing/tables";
import type { PlotResult } from "./result";

async function drawn(...cells: Draft[]): Promise<PlotResult> {
  const result = (await solved(...cells)).at(-1)!;
  if (result.kind !== "plot") throw new Error(JSON.stringify(result));
  return result;
}

async function gapsOf(row: string): Promise<(number | null)[]> {
  const { x, y } = (await drawn(plot(row))).series[0]!;
  return x.filter((_, index) => y[index] === null);
}

test("a function is drawn in SI units, with its bindings, titles and display units", async () => {
  expect(await drawn("y=c\\cdot x", plot("y(0\\le x\\le 2[km],c=3)\\:with\\:3\\:points=[mm]"))).toMatchObject({
    series: [{ label: "y (c = 3)", style: "line", x: [0, 1000, 2000], y: [0, 3000, 6000] }],
    xAxis: { title: "x [km]" },
    yAxes: [{ title: "y [mm]" }],
  });
});

test.each([
  ["2x for (0<x\\le 40) with 2 points", { x: [1, 40], y: [2, 80] }],
  ["\\cos(\\pi\\ge x\\ge 0) with 3 points=", { y: [1, 0, -1] }],
  ["(s^2,s) for (-1\\le s\\le 1) with 3 points=", { x: [1, 0, 1], y: [-1, 0, 1] }],
  ["\\sum_{n=1}^{x}(n) for (1\\le x\\le 3) with 3 points=", { y: [1, 3, 6] }],
  ["|\\sqrt{x}| for (-4\\le x\\le 4) with 3 points=", { y: [2, 0, 2] }],
  ["\\sqrt{x} for (-4\\le x\\le 4) with 3 points=", { y: [null, 0, 2] }],
  ["1[m],2[s]=[mm],[ms]\\text{Spot}", { style: "markers", label: "Spot", x: [1], y: [2] }],
  ["(range(2),3\\cdot range(2))\\:as\\:lines=", { style: "line", x: [1, 2], y: [3, 6] }],
])("%s is drawn", async (row, expected) => {
  expect((await drawn(plot(row))).series).toMatchObject([expected]);
});

test("a log axis spaces points by ratio, and tells of those that it hides", async () => {
  const result = await drawn({ ...plot("x-10 for (1\\le x\\le 100) with 3 points"), logX: true, logY: true });
  expect(result).toMatchObject({ series: [{ x: [1, 10, 100] }], warnings: [expect.stringContaining("hides 2")] });
  expect(await answer({ ...plot("x for (0\\le x\\le 1)"), logX: true })).toContain("can't reach zero");
});

test("no line crosses a pole, wherever it lies between the samples", async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 99_999 }), fc.constantFrom(1, 2, 3), async (whole, order) => {
      const pole = whole / 1e5;
      expect(await gapsOf(`1/(x-${pole})^${order} for (0\\le x\\le 1)`)).toEqual([expect.closeTo(pole, 8)]);
    }),
    { seed: 2, numRuns: 200 },
  );
  expect(await gapsOf("\\tan(0\\le x\\le 5)")).toEqual([0.5, 1.5].map((turns) => expect.closeTo(turns * Math.PI, 8)));
});

test.each(["1/((x-1.2345)^2+10^{-10})", "x-floor(x)", "\\sin(1000x)", "|x-1.2345|"])(
  "%s has no pole",
  async (formula) => {
    expect(await gapsOf(`${formula} for (0\\le x\\le 10)`)).toEqual([]);
  },
);

test("a look-up is drawn where it has data, with a note of the rest", async () => {
  const table = dataTable(
    [
      ["a", "", 0, 2],
      ["b", "", 0, 4],
    ],
    lookUp("F", [0], 1),
  );
  expect(await drawn(table, plot("F(1\\le x\\le 3) with 3 points"))).toMatchObject({
    series: [{ y: [2, 4, null] }],
    warnings: [expect.stringContaining("runs from 0 to 2")],
  });
});

test("each dimension has a y axis, up to four, and an angle or a rise in temperature has its own", async () => {
  const axes = async (...ys: string[]): Promise<number[]> =>
    (await drawn(plot(...ys.map((y) => `1,${y}`)))).series.map(({ axis }) => axis);
  expect(await axes("1[m]", "1[s]", "1[ft]", "0", "1", "1[deg]")).toEqual([0, 1, 0, 0, 2, 3]);
  expect(await axes("20[degC]=[1],[degC]", "30[degC]-20[degC]")).toEqual([0, 1]);
  expect(await answer(plot(...["m", "s", "kg", "A", "K"].map((unit) => `1,1[${unit}]`)))).toContain("at most 4");
});

test.each([
  ["x for (0\\le x\\le 1) with 2000000000 points", "from 2 to 100,000 points"],
  ["x for (1[m]<x<2[s])", "starts in m but ends in s"],
  ["x for (2<x<1)", "range is empty"],
  ["x+q for (0<x<1)", "depends on q"],
  ["x for (0<x<1)=[s]", "can't be shown in s"],
  ["\\sqrt{x} for (-2<x<-1)", "no real value in this range"],
  ["range(2),range(3)", "equally long"],
  ["1[s],2", "an earlier row's is a plain number"],
  ["y(0<x)", "between two limits"],
])("%s is a fault in its own row, and the other keeps its points", async (row, words) => {
  expect((await solved(plot("1,2=", row)))[0]).toMatchObject({
    kind: "error",
    faults: [{ message: expect.stringContaining(words), field: { key: "latexs", row: 1 } }],
    partial: { series: [{ row: 0, x: [1], y: [2] }] },
  });
});
