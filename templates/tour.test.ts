import { execFileSync } from "node:child_process";
import { pythonCommand } from "../addin/launch/programs.cjs";
import { newMathCell } from "../engine/sheet/math";
import { departures, designOf, template, withInputs } from "./testing/design";

const TOUR = template("tour");

// Pyodide and CoolProp are too heavy for these tests, so a formula stands in for each cell that needs them.
const STAND_INS = { fluid: "Density(a,b)=998.21[kg/m^3]", code: String.raw`WarmUp(a,b)=-a\cdot\ln(1-b)` };

function tour(inputs) {
  const cells = TOUR.cells.map((cell) => (cell.type in STAND_INS ? newMathCell(cell.id, STAND_INS[cell.type]) : cell));
  return designOf(withInputs({ ...TOUR, cells }, inputs));
}

test("the tour has each type of cell that needs no workbook", () => {
  expect([...new Set(TOUR.cells.map(({ type }) => type))].sort().join(" ")).toBe(
    "code dataTable documentation fluid math partStress piecewise plot system table wca",
  );
});

// The times come from stepping the heat balance of the water by 10 ms.
test.each([
  [{}, 1302.5],
  [{ T_aim: "40[degC]" }, 590.97],
])("the tour with %j agrees with a simulation of the cup", async (inputs, seconds) => {
  const { values, analyses, refusals } = await tour(inputs);
  const expected = { R: 15, P: 38.4, t_aim: seconds, P_WCmin: 23.28 ** 2 / 15.75, P_WCmax: 24.72 ** 2 / 14.25 };
  expect(refusals).toEqual([]);
  expect(departures(values, expected, 1e-4)).toEqual([]);
  expect(analyses[0].specification.verdict).toBe("pass");
});

test("its code gives the half-life of an exponential", () => {
  const { code } = TOUR.cells.find(({ type }) => type === "code");
  const printed = execFileSync(pythonCommand(), ["-c", `${code}\nprint(calculate(100, 0.5))`], { encoding: "utf8" });
  expect(Number(printed)).toBeCloseTo(69.3147, 4);
});

test("a heater that can't reach the temperature fails its check", async () => {
  const { values, refusals } = await tour({ P_aim: "5[W]" });
  expect(refusals).toEqual(["The heater is too weak."]);
  expect(values).not.toHaveProperty("t_aim");
});
