import { answer, inBrief, piecewise, solved, wca } from "../../../testing/sheets";

const r = String.raw;
const DIVIDER = ["R_1=10[kohm]", "R_2=5[kohm]", r`V_o=12[V]\cdot\frac{R_2}{R_1+R_2}`];
const TOP = ["R_1", "9[kohm]", "10[kohm]", "11[kohm]"];
const BOTTOM = ["R_2", "4[kohm]", "5[kohm]", "7[kohm]"];
const last = async (...cells) => (await solved(...cells)).at(-1);

test("EVA and RSS of a divider are those worked by hand", async () => {
  const result = await last(...DIVIDER, wca("V_o=[mV]", TOP, BOTTOM));
  const deltas = [60 / 14 - 4, 84 / 17 - 4];
  const swings = [66 / 14.5 - 66 / 16.5, 84 / 17 - 48 / 14];
  const near = (value) => expect.closeTo(value, 12);
  expect(result).toMatchObject({
    nominal: 4,
    unit: { text: "mV" },
    corners: { min: near(48 / 15), max: near(84 / 16), count: 4, minAt: ["max", "min"], maxAt: ["min", "max"] },
    rss: { min: near(4 - Math.hypot(...deltas)), max: near(4 + Math.hypot(...deltas)) },
    parameters: [0, 1].map((row) => ({
      unit: { text: "kΩ" },
      eva: { share: near((100 * swings[row]) / (swings[0] + swings[1])) },
      rss: { share: near((100 * deltas[row] ** 2) / (deltas[0] ** 2 + deltas[1] ** 2)) },
    })),
    warnings: [],
  });
});

test("the results are variables of the sheet, with their unit", async () => {
  expect(await answer(...DIVIDER, wca("V_o", TOP, BOTTOM), "V_{oEVAmax}-V_{oEVAmin}=")).toBe("2.05 V");
  expect(await answer("P=x", wca("P=", ["x", "1", "2", "4"]), "P_{RSSmax}=")).toBe("4");
});

test("the older cells each do their half, and can share an output", async () => {
  const eva = { ...wca("V_o=", TOP, BOTTOM), type: "extremeValue", nominalLatexs: undefined };
  const results = await solved(
    ...DIVIDER,
    eva,
    { ...wca("V_o=", TOP), type: "rss" },
    "V_{oEVAmin}=",
    r`7\cdot V_{oRSSmax}=`,
  );
  expect([results[3].nominal, results[3].rss, results[4].corners]).toEqual([4, undefined, undefined]);
  expect(results.slice(5).map(inBrief)).toEqual(["3.2 V", "30 V"]);
});

test("two analyses of one output both stand, and only a use of their names is refused", async () => {
  const results = await solved(...DIVIDER, wca("V_o=", TOP), wca("V_o=", BOTTOM), "V_{oEVAmin}=");
  expect(results.slice(3).map(inBrief)).toEqual([
    "tolerance",
    "tolerance",
    expect.stringContaining("Two tolerance cells"),
  ]);
});

test("limits follow the sheet, and a derived variable can be a parameter", async () => {
  const { corners, nominal } = await last("a=2", "b=3a", "y=b+a", wca("y=", ["b", r`0.5\cdot b`, "", "b+1"]));
  expect([corners.min, nominal, corners.max]).toEqual([5, 8, 9]);
});

test("a bare zero takes the unit of the limits", async () => {
  const { corners } = await last("d=0", "y=1[V]+d", wca("y=", ["d", "-1[mV]", "0", "2[mV]"]));
  expect([corners.min, corners.max]).toEqual([0.999, 1.002]);
});

test.each([
  ["a piecewise cell", [piecewise("y", r`\sqrt{x}`, "x>0", "-x")], ["x", "-9", "1", "4"], [2, 9]],
  ["the magnitude of an impedance", [r`y=|3+i\cdot x|`], ["x", "0", "1", "4"], [3, 5]],
  [
    "a matrix solve",
    [r`y=(\begin{bmatrix}x&1\\1&0\end{bmatrix}^{-1}\cdot\begin{bmatrix}1\\2\end{bmatrix})_{2,1}`],
    ["x", "0", "1", "3"],
    [-5, 1],
  ],
  ["a function of others", ["z=t^2", "y=z(t=x+1)"], ["x", "0", "1", "2"], [1, 9]],
  ["a line-to-line fit", ["g=x-100-0.1", piecewise("y", "1", r`g\ge0`, "0")], ["x", "100.1", "100.2", "100.3"], [1, 1]],
])("an analysis works through %s", async (_, cells, row, ends) => {
  const { corners } = await last(...cells, wca("y=", row));
  expect([corners.min, corners.max]).toEqual(ends);
});

describe("warnings", () => {
  test("a corner with no real value is reported with its inputs, and RSS still stands", async () => {
    const rows = [
      ["c", "99[mm]", "103[mm]", "105[mm]"],
      ["a", "97[mm]", "98[mm]", "100[mm]"],
    ];
    const [, result, user] = await solved(r`b=\sqrt{c^2-a^2}`, wca("b=", ...rows), "b_{EVAmin}=");
    expect(result.corners).toBeNull();
    expect(result.warnings[0]).toContain("b has no real value at c = 99 mm (min), a = 100 mm (max)");
    expect(result.rss.total).toBeGreaterThan(0);
    expect(inBrief(user)).toContain("has no EVA result");
  });

  test("a division by zero counts, even where a later step would hide it", async () => {
    expect(await last(wca(r`\arctan(\frac{1}{x})=`, ["x", "-1", "-0.5", "0"]))).toMatchObject({
      corners: null,
      rss: null,
    });
  });

  test("a nominal outside the corners shows that they miss the worst case", async () => {
    expect((await last("y=1-x^2", wca("y=", ["x", "-1", "0", "1"]))).warnings.join()).toContain(
      "corners miss the worst case",
    );
  });

  test("a row that has no effect, and a nominal that the sheet has left behind, are pointed out", async () => {
    const { warnings } = await last("R_1=20[kohm]", ...DIVIDER.slice(1), wca("V_o=", TOP, ["R2", "1", "2", "3"]));
    expect(warnings).toEqual([
      expect.stringContaining("sets R_1 to 20 kΩ"),
      expect.stringContaining("doesn't depend on R2"),
    ]);
  });
});

describe("faults", () => {
  test.each([
    [["R_2", "7[kohm]", "5[kohm]", "4[kohm]"], "minLatexs", "7 kΩ, is above its maximum, 4 kΩ"],
    [["R_2", "4[kohm]", "9[kohm]", "7[kohm]"], "nominalLatexs", "outside its limits"],
    [["R_2", "6[kohm]", "", "7[kohm]"], "minLatexs", "sheet's value of R_2, 5 kΩ, is outside"],
    [["R_2", "4[kohm]", "5[kohm]", "7[V]"], "maxLatexs", "maximum of R_2"],
    [["R_2", "4000", "5[kohm]", "7[kohm]"], "minLatexs", "Give the number its unit"],
    [["R_2", "", "5[kohm]", "7[kohm]"], "minLatexs", "Row 2 has no minimum"],
    [["R_2", "low", "5[kohm]", "7[kohm]"], "minLatexs", "depends on low"],
    [["R_2", "4[kohm]", "5[kohm]", r`\infty[ohm]`], "maxLatexs", "finite"],
    [["R_2+1", "4[kohm]", "5[kohm]", "7[kohm]"], "parameterLatexs", "Only a name"],
    [TOP, "parameterLatexs", "already in row 1"],
  ])("the row %j is an error on that row", async (row, key, message) => {
    const { faults } = await last(...DIVIDER, wca("V_o=", TOP, row));
    expect(faults).toMatchObject([{ field: { key, row: 1 }, message: expect.stringContaining(message) }]);
  });

  test("a parameter whose definition has a fault stops the analysis, though its row has a nominal", async () => {
    const { faults } = await last("x=1+", wca("2x=", ["x", "1", "2", "3"]));
    expect(faults).toMatchObject([{ field: { key: "parameterLatexs", row: 0 }, waitsFor: 0 }]);
  });

  test("a step of temperature typed in °C is refused", async () => {
    const { faults } = await last("T=25[degC]", wca("T=", ["T", "T-10[degC]", "", "T+10[degC]"]));
    expect(faults.map(({ message }) => message.includes("Write the step in K"))).toEqual([true, true]);
  });

  test.each([
    ["x+k=", "depends on k"],
    [r`x\cdot i=`, "must be real"],
    ["x=[m]", "can't be shown in m"],
    ["", "Name the output"],
    ["1[m]^x=", "exponent varies"],
  ])("the output %j is an error on the output", async (query, message) => {
    const { faults } = await last(wca(query, ["x", "1", "2", "3"]));
    expect(faults).toMatchObject([{ field: { key: "queryLatex" }, message: expect.stringContaining(message) }]);
  });

  test("a result of an analysis is never passed off as varying", async () => {
    expect(await answer("k=1", r`y=k\cdot x`, wca("y=", ["x", "1", "2", "3"]), "z=y_{EVAmax}", "z(k=2)=")).toContain(
      "can't be calculated again",
    );
  });
});
