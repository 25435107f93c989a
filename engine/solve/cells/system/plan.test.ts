import fc from "fast-check";
import { Calculator, solveSheet } from "../../../calculator";
import { readSheet } from "../../../sheet/read";
import { newSheet, type Sheet } from "../../../sheet/sheet";
import type { SystemCell } from "../../../sheet/system";
import { writeSheet } from "../../../sheet/write";
import { answer, inBrief, piecewise, sheetOf, solved, wca, type Draft } from "../../../testing/sheets";
import type { NumberResult, ToleranceResult } from "../../results";
import { chooseSolution, type SystemResult } from "./result";

const r = String.raw;

function system(parameterListLatex: string, ...expressionLatexs: string[]): Record<string, unknown> {
  return { type: "system", parameterListLatex, expressionLatexs, selectedSolution: 0 };
}

/** The solutions of the last cell, or its error. */
async function solutions(...cells: Draft[]): Promise<string> {
  const config = { mathCellConfig: { formatOptions: { precision: 6 } } };
  const result = (await solveSheet(sheetOf(cells, { config }))).results.at(-1)!;
  if (result.kind !== "system") return inBrief(result);
  return result.solutions
    .map((values) => values.map((value) => (value ? inBrief(value) : "free")).join(", "))
    .join("; ");
}

const lastOf = async (sheet: Sheet): Promise<string> => inBrief((await solveSheet(sheet)).results.at(-1)!);

test.each([
  ["x", ["x^4=4"], "-1.41421; 1.41421; -1.41421i; 1.41421i"],
  ["x", ["x^3-3x^2+3x-1=0"], "1"],
  ["x", ["x^2+0.1x-1.8e-15=0"], "-0.1; 1.8×10⁻¹⁴"],
  ["x", [r`\sqrt{x+2}=x`], "2"],
  ["x", ["|x-1|=3"], "-2; 4"],
  ["x", ["e^{2x}-3e^x+2=0"], "0; 0.693147"],
  ["x", [r`\ln(x)+\ln(x-3)=\ln(10)`], "5"],
  ["x", [r`10[m]\cdot\sin(x)=5[m]`], "0.523599 rad; 2.61799 rad"],
  ["x", [r`a\cdot x+b\cdot x+c=0`], r`-\frac{c}{a+b}`],
  ["x,y", [r`x\cdot y=6[m^2]`, "x+y=5[m]"], "2 m, 3 m; 3 m, 2 m"],
  ["x,y", ["x+y=1", "2x+2y=2"], "1-y, free"],
  ["I", [r`(1[kohm]+i\cdot500[ohm])\cdot I=5[V]`], "(0.004 - 0.002i) A"],
  ["a,b", [r`a+i\cdot b=(1+2i)^2`], "-3, 4"],
  [
    "F,d",
    [
      r`\begin{bmatrix}1&0\\1&-2[N/m]\end{bmatrix}\cdot\begin{bmatrix}F\\d\end{bmatrix}=\begin{bmatrix}6[N]\\0\end{bmatrix}`,
    ],
    "6 N, 3 m",
  ],
  ["L", [r`\int_0^L(2[N/m^2]\cdot s)\mathrm{d}(s)=9[N]`], "-3 m; 3 m"],
  [r`x\approx1`, [r`x=\cos(x)`], "0.739085"],
  [r`x\approx0`, ["x^2=4[m^2]"], "2 m"],
  [r`x\approx1+i`, ["x^2+1=0"], "i"],
  [
    r`I\approx1[mA],V\approx0`,
    [r`I=1e-14[A]\cdot(e^{V/(25.85[mV])}-1)`, r`5[V]=I\cdot1[kohm]+V`],
    "4.30751 mA, 0.69249 V",
  ],
])("solving for %s in %j gives %s", async (unknowns, equations, wanted) => {
  expect(await solutions(system(unknowns, ...equations))).toBe(wanted);
});

test.each([
  ["x", [r`\sqrt{x}=-2`], /No solution was found for x/],
  ["x", [r`\frac{x}{x-1}=\frac{1}{x-1}`], /No solution/],
  ["x", ["x=1", "x=1.000001"], /No solution/],
  ["x", [r`x=\cos(x)`], /no formula for x.*x≈1/],
  ["x", ["x+1[m]=2[s]"], /left side is m, but the right side is s/],
  ["x,y", ["x=1"], /No equation depends on y/],
  ["x", ["x+1"], /An equation has two sides/],
  [r`x\approx1,y`, ["x=1", "y=2"], /needs a guess for every unknown/],
  [r`x\approx1`, ["x=1", "x=2"], /2 equations and 1 unknown/],
  ...["x^2+1=0", "e^x=0", r`\sin(x)=2`, "1/(x-2)=0", "floor(x)=0.5"].map((equation): [string, string[], RegExp] => [
    r`x\approx1`,
    [equation],
    /didn't converge/,
  ]),
])("solving for %s in %j is refused", async (unknowns, equations, wanted) => {
  expect(await solutions(system(unknowns, ...equations))).toMatch(wanted);
});

test("the users of a faulty system wait for it", async () => {
  expect(await answer(system(r`x\approx`, "x=1"), "x=")).toMatch(/waits for x/);
});

test("an unknown may reach the equation through other cells and functions", async () => {
  const cells = ["k=200[N/m]", r`g(u)=k\cdot u+1[N]`, "F=g(x)", system("x", "F=11[N]")];
  expect(await answer(...cells, "x=")).toBe("0.05 m");
  expect(await answer(...cells, "F(k=100[N/m])/x(k=100[N/m])=[N/m]")).toBe("110 N/m");
  expect(await answer("a=b+x", "b=a", system("x", "a=1"), "x=")).toMatch(/waits for x/);
});

test("an unknown that is a difference of temperatures converts as one", async () => {
  expect(await answer(system("D", "80[degC]=20[degC]+D"), "D=[degC]")).toBe("60 Δ°C");
  expect(await answer(system("T", "T-20[degC]=60[K]"), "T=[degC]")).toBe("80 °C");
});

describe("for other values", () => {
  test("a formula keeps to its branch where two roots cross", async () => {
    expect(await answer("a=1", system("x", r`x^2-(a+2)\cdot x+2a=0`), "x(a=3)=")).toBe("3");
  });

  test("a numeric root is followed, and doesn't hop to a nearer one", async () => {
    expect(await answer("a=1", system(r`x\approx1`, r`\sin(x-a)=0`), "x(a=7.2)=")).toBe("7.2");
  });

  test("a solution that ends on the way is an error", async () => {
    expect(await answer("a=1", system(r`x\approx1`, "x^2=a"), "x(a=-1)=")).toMatch(/^error: .*ends/);
    expect(await answer("a=1", system("x", r`\sqrt{x}=a`), "x(a=-1)=")).toMatch(/^error: .*doesn't hold/);
  });

  test("names that the sheet leaves open can be filled in", async () => {
    expect(await answer({ ...system("x", r`a\cdot x^2+b\cdot x+c=0`), selectedSolution: 1 }, "x(a=1,b=-6,c=8)=")).toBe(
      "4",
    );
    expect(await answer(system(r`y\approx1`, "y^3+y=x"), "y(x=10)=")).toBe("2");
  });

  test("a numeric root has its implicit derivative", async () => {
    const [slope] = await solved(r`\frac{\mathrm{d}}{\mathrm{d}(a)}(x)=`, "a=10", system(r`x\approx1`, "x^3+x=a"));
    expect((slope as NumberResult).re).toBeCloseTo(1 / 13, 13);
  });

  test.each([
    ["a formula", [system("x", "2x=a")], 1, 15],
    ["a cubic", [system("x", "x^3+x=a")], 1, 3],
    ["a numeric root", [system(r`x\approx1`, "x^3+x=a")], 1, 3],
    ["a piecewise equation", [piecewise("y", "x", "x<12", "3x-24"), system("x", "y=a")], 2, 18],
  ])("a tolerance cell works through %s", async (_, cells, min, max) => {
    const [result] = await solved(wca("x=", ["a", "2", "", "30"]), "a=10", ...cells);
    expect((result as ToleranceResult).corners).toMatchObject({
      min: expect.closeTo(min, 12),
      max: expect.closeTo(max, 12),
    });
  });

  test("an edit gives what a fresh solve gives", async () => {
    const calculator = new Calculator();
    for (const k of [2, 0, 8]) {
      const sheet = sheetOf([`k=${k}`, r`F=k\cdot x^2`, system("x", "F=8"), "x="]);
      expect((await calculator.solve(sheet))!.results).toEqual((await solveSheet(sheet)).results);
    }
  });
});

describe("the chosen solution", () => {
  const stored = (a: number, values: string[]): Sheet =>
    sheetOf([`a=${a}[m]`, system("x", r`(x-a)\cdot(x-2a)=0`), "x="], {
      system_results: [null, { error: null, solutions: { x: values }, selectedSolution: 0 }, null],
    });

  test("counts in the stored order, whether that holds numbers or the sheet's names", async () => {
    expect(await lastOf(stored(2, ["4", "2"]))).toBe("4 m");
    expect(await lastOf(stored(-3, [r`a`, r`2 \cdot a`]))).toBe("-3 m");
  });

  test("keeps its rank when the inputs have changed since", async () => {
    expect(await lastOf(stored(4, ["4", "2"]))).toBe("8 m");
  });

  test("comes with a warning when it can't be traced", async () => {
    const { results } = await solveSheet(stored(1, ["7", "8", "9"]));
    expect((results[1] as SystemResult).warnings).toEqual([expect.stringMatching(/no longer among these/)]);
  });

  test("can be changed, and outlasts saving with the cells moved", async () => {
    const sheet = stored(2, [r`2 \cdot a`, "a"]);
    const [a, cell, query] = sheet.cells;
    const chosen = chooseSolution(cell as SystemCell, (await solveSheet(sheet)).results[1] as SystemResult, 1);
    const text = writeSheet({ ...sheet, cells: [chosen, a!, query!] });
    const { cells, system_results } = JSON.parse(text).data;
    expect(cells[0]).toEqual({ ...system("x", r`(x-a)\cdot(x-2a)=0`), id: 1, selectedSolution: 1 });
    expect(system_results).toEqual([
      { error: null, solutions: { x: [r`2 \cdot a`, "a"] }, selectedSolution: 1 },
      null,
      null,
    ]);
    expect(await lastOf(readSheet(text, "saved.epxyz"))).toBe("2 m");
  });
});

test("a new sheet is saved with every setting that the originals read", () => {
  const { config } = JSON.parse(writeSheet({ ...newSheet(), config: { customBaseUnits: { length: "mm" } } })).data;
  expect(config).toMatchObject({
    mathCellConfig: {
      symbolicOutput: false,
      showIntermediateResults: false,
      formatOptions: { notation: "auto", precision: 15 },
    },
    customBaseUnits: { length: "mm", mass: "kg", information: "b" },
    fluidConfig: { fluid: "Water" },
  });
});

test("a system made to have a given solution lists it, and every solution satisfies the equations", async () => {
  const whole = fc.integer({ min: -4, max: 4 });
  const conic = fc.tuple(fc.integer({ min: 1, max: 4 }), whole, whole, whole, whole);
  const property = fc.asyncProperty(conic, conic, whole, whole, async (p, q, x, y) => {
    fc.pre(p[0] * q[1] !== q[0] * p[1] && p[4] * q[4] !== 0);
    const side = (k: number[]): string => r`(${k[0]})x^2+(${k[1]})y^2+(${k[2]})x\cdot y+(${k[3]})x+(${k[4]})y`;
    const at = (k: number[], u: number, v: number): number =>
      k[0]! * u * u + k[1]! * v * v + k[2]! * u * v + k[3]! * u + k[4]! * v;
    const [result] = await solved(system("x,y", ...[p, q].map((k) => `${side(k)}=${at(k, x, y)}`)));
    const found = (result as SystemResult).solutions as NumberResult[][];
    fc.pre(found.flat().every((value) => value?.kind === "number"));
    const real = found
      .filter((values) => values.every(({ im }) => im === 0))
      .map((values) => values.map(({ re }) => re));
    expect(real).toContainEqual([expect.closeTo(x, 7), expect.closeTo(y, 7)]);
    for (const [u, v] of real) for (const k of [p, q]) expect(at(k, u!, v!)).toBeCloseTo(at(k, x, y), 6);
  });
  await fc.assert(property, { seed: 17, numRuns: 300 });
});
