import { Calculator } from "../../../calculator";
import { piecewise, sheetOf, solved, wca } from "../../../testing/sheets";

const FIT = {
  type: "dataTable",
  parameterLatexs: ["t", "d"],
  parameterUnitLatexs: ["[s]", ""],
  columnData: [
    ["0", "1", "2"],
    ["1", "3", "5"],
  ],
  interpolationDefinitions: [{ type: "polyfit", nameLatex: "F", inputs: [0], output: 1, order: 1 }],
};

test("a fit outside its data gives its value with a warning, which follows the value and goes with its cause", async () => {
  const calculator = new Calculator();
  const sheet = sheetOf(["x=3[s]", FIT, "y=F(x)", "2y=", "y(x=1[s])=", "F(2[s])="]);
  const { results } = await calculator.solve(sheet);
  expect(results[3]).toMatchObject({
    re: expect.closeTo(14, 12),
    warning: "t = 3 s is outside the data of F, which runs from 0 s to 2 s. The fit is extrapolated.",
  });
  expect(results.slice(4).map(({ warning }) => warning)).toEqual([undefined, undefined]);
  const mended = await calculator.solve({ cells: sheet.cells.with(0, { ...sheet.cells[0], latex: "x=1[s]" }) });
  expect(mended.results[3].warning).toBeUndefined();
});

test("a row that guards the fit keeps the warning away", async () => {
  const results = await solved("x=3[s]", FIT, piecewise("y", "F(x)", "x<2[s]", "5"), "y=");
  expect([results[3].re, results[3].warning]).toEqual([5, undefined]);
});

test.each([
  ["2[s]", 0],
  ["2.5[s]", 1],
])("an analysis up to %s has %d such warnings", async (max, count) => {
  const { warnings } = (await solved(FIT, wca("F(x)=", ["x", "0.5[s]", "1.5[s]", max]))).at(-1);
  expect(warnings.filter((warning) => warning.includes("extrapolated"))).toHaveLength(count);
});
