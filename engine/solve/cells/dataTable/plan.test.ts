import type { DataTableCell } from "../../../sheet/dataTable";
import { answer, inBrief, sheetOf, solved, wca } from "../../../testing/sheets";
import { dataTable, lookUp } from "../../../testing/tables";
import { withComputedValues, type DataTableResult } from "./result";

const X = ["x", "", 1, 2, 6];
const OIL = dataTable(
  [
    ["T", "[degC]", 0, 50, 20],
    ["m", "[g]", 1, 9, 3],
  ],
  lookUp("F", [0], 1),
  lookUp("G", [0], 1, 2),
);

test.each([
  ["z=x\\cdot y", "[10; 40]"],
  ["z=\\max(x,y/8)", "[1.25; 2.5]"],
  ["z=x-\\mathrm{average}(x)", "[-2; -1; 3]"],
  ["z=x/\\mathrm{sum}(x\\cdot y)", "[0.02; 0.04; 0.12]"],
  ["z=x-x_{1,1}", "[0; 1; 5]"],
  ["z=\\mathrm{sum}(\\mathrm{range}(x))", "[1; 3; 21]"],
  ["z=\\sum_{n=1}^{2}(x^n)", "[2; 6; 42]"],
  ["z=\\mathrm{range}(2)^{\\mathrm{T}}", "[1; 2]"],
])("the column %s is %s", async (formula, expected) => {
  expect(await answer(dataTable([X, ["y", "", 10, 20, "", 99], [formula]]), "z=")).toBe(expected);
});

test("a faulty column costs only itself, and its fault names the row", async () => {
  const table = dataTable([X, ["y", "", 1, "two"], ["a=1/(x-2)"], ["b=2x"], ["w", "", 1, "", 3]]);
  const [result, b] = await solved(table, "b=");
  expect(inBrief(b!)).toBe("[2; 4; 12]");
  expect(result).toMatchObject({
    kind: "error",
    faults: [
      { message: expect.stringContaining('Row 2 of y holds "two"'), field: { key: "columnData", row: 1, column: 1 } },
      { message: expect.stringContaining("In row 2: This divides by zero"), field: { column: 2 } },
    ],
    partial: {
      columns: [{}, {}, {}, { entries: [2, 4, 12] }, {}],
      warnings: [expect.stringContaining("blank in row 2")],
    },
  });
});

test("a look-up converts units, reaches the ends of its data, and goes no further", async () => {
  expect((await solved(OIL, "F(95[degF])="))[1]).toMatchObject({ re: expect.closeTo(0.006, 15) });
  expect(await answer(OIL, "F(122[degF])=[g]")).toBe("9 g");
  expect(await answer(OIL, "F(60[degC])=")).toContain(
    "T = 60 °C is outside the data of F, which runs from 0 °C to 50 °C",
  );
  expect(await answer(OIL, "F(1[m])=")).toContain("F takes T in °C");
  const corner = dataTable(
    [
      ["x", "", 0, 1, 0],
      ["y", "", 0, 0, 1],
      ["z", "", 1, 2, 3],
    ],
    lookUp("F", [0, 1], 2),
  );
  expect(await answer(corner, "F(0.9,0.9)=")).toContain("don't surround this point");
  expect(
    await answer(
      dataTable(
        [
          ["x", "", 1, 2, 1],
          ["y", "", 1, 2, 3],
        ],
        lookUp("F", [0], 1),
      ),
    ),
  ).toContain("Rows 1 and 3");
});

test("look-ups and fits have derivatives, and a fit is a formula", async () => {
  const slope = (of: string): Promise<unknown[]> =>
    solved(OIL, "u=30[degC]", `\\frac{\\mathrm{d}}{\\mathrm{d}(u)}(${of}(u))=`);
  expect((await slope("F"))[2]).toMatchObject({ re: expect.closeTo(0.2e-3, 15) });
  // The parabola through the rows is 1 + 0.06 T + 0.002 T².
  expect((await slope("G"))[2]).toMatchObject({ re: expect.closeTo(0.18e-3, 15) });
  expect((await solved(OIL, "G(100[degC])="))[1]).toMatchObject({ re: expect.closeTo(0.027, 13) });
});

test("a tolerance cell varies a look-up's argument, and the columns behind it", async () => {
  const table = dataTable([X, ["y=k\\cdot x^2"]], lookUp("F", [0], 1));
  const results = await solved(table, "k=2,u=2", wca("F(u)=", ["u", "1.5", "", "4"], ["k", "1", "", "3"]));
  expect(results[2]).toMatchObject({ nominal: 8, corners: { min: 2.5, max: 60 } });
  expect((await solved(table, "k=2,u=2", wca("F(u)=", ["u", "0", "", "4"])))[2]).toMatchObject({ corners: null });
});

test("saving records computed values in the unit shown, and changes nothing the second time", async () => {
  const table = dataTable([["x", "[m]", 1, 2], ["x=[mm]", "", "stale"], ["\\mathrm{range}(3)="]]);
  const result = (await solved(table))[0] as DataTableResult;
  const saved = withComputedValues(sheetOf([table]).cells[0] as DataTableCell, result);
  expect(saved.columnData).toEqual([
    ["1", "2", ""],
    ["1000", "2000", ""],
    ["1", "2", "3"],
  ]);
  expect(withComputedValues(saved, result)).toBe(saved);
});
