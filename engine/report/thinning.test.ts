import fc from "fast-check";
import { figuresOf } from "./grid/figures";
import { plot } from "./testing/cells";
import { reportOf } from "./testing/samples";
import { thinned } from "./thinning";

const curveOf = (y) => ({ name: "y", color: "", style: "line" as const, axis: 0, x: y.map((_, at) => at), y });

test("a thinned curve keeps its own points in order, its extremes and its gaps", () => {
  const values = fc.array(fc.option(fc.integer(), { freq: 20 }), { minLength: 60, maxLength: 400 });
  const property = fc.property(values, fc.integer({ min: 12, max: 59 }), (all, most) => {
    const { x, y } = thinned(curveOf(all), most);
    const [numbers, kept] = [all, y].map((list) => list.filter((value) => value !== null));
    expect(y.length).toBeLessThanOrEqual(most);
    expect(y).toEqual(x.map((at) => (at === null ? null : all[at])));
    expect([Math.min(...kept), Math.max(...kept)]).toEqual([Math.min(...numbers), Math.max(...numbers)]);
    expect([kept[0], kept.at(-1)]).toEqual([numbers[0], numbers.at(-1)]);
    const joined = x.flatMap((at, index) =>
      index && at !== null && x[index - 1] !== null ? [[x[index - 1], at]] : [],
    );
    expect(joined.filter(([from, to]) => from >= to || all.slice(from, to).includes(null))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a report thins a curve only past its share of the points, and says so", async () => {
  const row = (points) => String.raw`y(0\le x\le1)\:with\:${points}\:points=`;
  const endsOf = async (others) => {
    const { sections, summary } = await reportOf(["y=x", plot([...Array(others).fill(row(2)), row(3000)])]);
    return [sections[1].blocks, summary].map((blocks) => {
      const at = blocks.findIndex(({ kind }) => kind === "plot");
      return [blocks[at].curves.at(-1).y.length, blocks[at + 1]?.label];
    });
  };
  expect(await endsOf(99)).toEqual(Array(2).fill([3000, undefined]));
  // 2,970 points make room for 247 runs, so the runs are 13 long, and each of a straight line gives its two ends.
  expect(await endsOf(100)).toEqual(Array(2).fill([2 * Math.ceil(3000 / 13), "Thinned"]));
});

test("more curves than a worksheet has columns for are refused", () => {
  const axis = { title: "x", log: false };
  const writing = (count) => () => {
    const figure = {
      kind: "plot" as const,
      xAxis: axis,
      yAxes: [axis],
      curves: Array(count).fill(curveOf([1, 2])),
      square: false,
    };
    return figuresOf([{ figure, area: { row: 0, column: 0, rows: 9, columns: 1 } }], [20], () => undefined);
  };
  expect(writing(8192)).not.toThrow();
  expect(writing(8193)).toThrow("more than the 16,384 columns of a worksheet");
});
