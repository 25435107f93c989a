import { Calculator } from "../../../calculator";
import { withRowAdded, withRowChanged, withRowRemoved, withTolerances } from "../../../sheet/toleranceRows";
import { inBrief, piecewise, sheetOf, solved, wca } from "../../../testing/sheets";

const r = String.raw;
const RANGE = { coldestLatex: "-40[degC]", hottestLatex: "85[degC]" };

/** Each row is a name and its tolerance. */
function toleranced(query, rows, more = {}) {
  return {
    ...wca(query, ...rows.map(([name]) => [name, "", "", ""])),
    toleranceLatexs: rows.map(([, tolerance]) => tolerance),
    ...more,
  };
}

const last = async (...cells) => (await solved(...cells)).at(-1);

describe("tolerances as datasheets give them", () => {
  test.each([
    ["10[kohm]", r`\pm1\%`, 9900, 10_100],
    ["10[kohm]", "+/-1[percent]", 9900, 10_100],
    ["10[kohm]", r`\pm t`, 9500, 10_500],
    ["1[V]", r`\pm5[mV]`, 0.995, 1.005],
    ["0", r`\pm5[mV]`, -0.005, 0.005],
    ["10[F]", r`+80/-20\%`, 8, 18],
    ["10[F]", r`+\frac{80}{-20\%}`, 8, 18],
    ["10[F]", r`-20\%,+80\%`, 8, 18],
    ["-10[V]", r`+80/-20\%`, -18, -8],
    ["20[mm]", "+0.1/-0[mm]", 0.02, 0.0201],
    ["25[degC]", r`\pm2[degC]`, 296.15, 300.15],
    ["1000", r`\pm0.2\%`, 998, 1002],
    ["1000", r`\pm2`, 998, 1002],
    ["1000[ohm]", r`\pm1\%,\pm100[ppm/degC],+0.5\%`, 1000 * 0.99 * 0.9935, 1000 * 1.01 * 1.0065 * 1.005],
    ["1000[ohm]", r`\pm100[ppm/degC]\cdot60[degC]`, 994, 1006],
    ["0.6[V]", "-2[mV/K]", 0.48, 0.73],
  ])("%s with %s runs from %d to %d", async (nominal, tolerance, min, max) => {
    const { corners } = await last(`x=${nominal}`, r`t=5\%`, toleranced("x=", [["x", tolerance]], RANGE));
    expect(corners.min / min).toBeCloseTo(1, 13);
    expect(corners.max / max).toBeCloseTo(1, 13);
  });

  test.each([
    ["10[kohm]", r`1\%`, "Start a tolerance with its sign"],
    ["10[kohm]", r`\pm5`, "Give this tolerance its unit: %, or [kohm]"],
    ["10[kohm]", r`\pm5[V]`, "is in V, but x is Ω"],
    ["10[kohm]", r`+80\%-20\%`, "Put a comma"],
    ["10[kohm]", r`+80/+20\%`, "opposite signs"],
    ["10[kohm]", r`\pm50[ppm/K]`, "needs a range"],
    ["0[V]", r`\pm1\%`, "share of it is nothing"],
    ["25[degC]", r`\pm1\%`, "depends on its scale"],
    [r`90\%`, r`\pm2\%`, "could be a share"],
    ["q", r`\pm1\%`, "no value for a tolerance"],
  ])("%s with %s is an error on its row", async (nominal, tolerance, message) => {
    const { faults } = await last(`x=${nominal}`, toleranced("x=", [["x", tolerance]]));
    expect(faults).toMatchObject([
      { field: { key: "toleranceLatexs", row: 0 }, message: expect.stringContaining(message) },
    ]);
  });

  test("a row with no range, and one that its distribution doesn't fit, are errors on that row", async () => {
    const rows = [
      ["", "", "", ""],
      ["x", "0", "1", "2"],
    ];
    const unfit = await last({ ...wca("x=", ...rows), samples: 100, distributions: ["uniform", "logNormal"] });
    expect(unfit.faults).toMatchObject([{ field: { key: "distributions", row: 1 } }]);
    expect(inBrief(await last(wca("x=", ["x", "", "1", ""])))).toContain("Row 1 has no range");
  });

  test("a row can't have both a tolerance and limits", async () => {
    expect(inBrief(await last({ ...wca("x=", ["x", "1", "2", "3"]), toleranceLatexs: [r`\pm1`] }))).toContain(
      "both a tolerance and limits",
    );
  });
});

const DIVIDER = ["a=1[kohm]", "b=1[kohm]", "c=1[kohm]", r`y=10[V]\cdot\frac{b}{a+b}`];
const ROWS = [
  ["a", r`\pm5\%`],
  ["b", r`\pm5\%`],
];

describe("one list for several outputs", () => {
  const lender = toleranced("y=", [...ROWS, ["c", r`\pm1\%`]]);

  test("another cell uses the rows that its output depends on, and follows their edits", async () => {
    const calculator = new Calculator();
    const sheet = sheetOf([...DIVIDER, lender, { ...wca("a+c="), parametersFrom: 4 }]);
    const first = (await calculator.solve(sheet)).results[5];
    expect([first.parameters.map(({ name }) => name), first.corners.max, first.warnings]).toEqual([
      ["a", "c"],
      2060,
      [],
    ]);
    const cells = sheet.cells.with(4, withRowChanged(sheet.cells[4], 2, { toleranceLatexs: r`\pm2\%` }));
    expect((await calculator.solve({ cells })).results[5].corners.max).toBe(2070);
    expect(inBrief((await calculator.solve({ cells: cells.toSpliced(4, 1) })).results[4])).toContain("is gone");
  });
});

describe("a specification", () => {
  const judged = async (more, rows = ROWS, cells = DIVIDER) =>
    (await last(...cells, toleranced("y=", rows, more))).specification;

  test("gives a margin and a verdict for each method", async () => {
    expect(await judged({ lowerSpecLatex: "4.8[V]", upperSpecLatex: "5.3[V]" })).toMatchObject({
      verdict: "fail",
      nominal: { margin: 0.2, verdict: "pass" },
      bounds: { margin: expect.closeTo(-0.05, 12), verdict: "fail" },
      corners: { verdict: "fail" },
      rss: { margin: expect.closeTo(0.2 - Math.SQRT2 * (10 / 1.95 - 5), 12), verdict: "pass" },
    });
  });

  test("that is just met on paper is met", async () => {
    expect(await judged({ lowerSpecLatex: "4.75[V]", upperSpecLatex: "5.25[V]" })).toMatchObject({
      verdict: "pass",
      bounds: { margin: 0 },
    });
  });

  test("isn't passed on corners that miss the peak, nor without a proof, nor with a pole", async () => {
    const rows = [["x", r`\pm1`]];
    expect(await judged({ upperSpecLatex: "0.9" }, rows, ["x=0.5", "y=1-x^2"])).toMatchObject({
      verdict: "fail",
      corners: { verdict: "unproven" },
    });
    expect((await judged({ upperSpecLatex: "9" }, rows, ["x=2", "y=x!"])).verdict).toBe("unproven");
    expect((await judged({ upperSpecLatex: "10^{99}" }, rows, ["x=0.5", "y=1/x"])).verdict).toBe("fail");
  });

  test.each([
    ["a rise against a temperature", ["x=2[W]", r`y=x\cdot30[degC/W]`], "40[degC]", "difference of temperatures"],
    ["an angle against a bare number", ["x=3[deg]", "y=x"], "3.5", "read as radians"],
  ])("that sets %s is refused", async (_, cells, upperSpecLatex, message) => {
    expect(inBrief(await last(...cells, toleranced("y=", [["x", r`\pm10\%`]], { upperSpecLatex })))).toContain(message);
  });

  test("fails on a sample that the search for a worst case missed", async () => {
    const spike = ["x=0.5", "w=x!", piecewise("y", "9", r`0.95<w<0.9502`, "1")];
    const more = { upperSpecLatex: "2", samples: 100_000 };
    expect((await judged(more, [["x", r`\pm0.5`]], spike)).verdict).toBe("fail");
  });

  test.each([
    [{ upperSpecLatex: "5[A]" }, "upperSpecLatex"],
    [{ upperSpecLatex: "4[V]", lowerSpecLatex: "6[V]" }, "lowerSpecLatex"],
    [{ samples: 1 }, "samples"],
    [{ samples: 100, seed: 0.5 }, "seed"],
    [{ samples: 100, distributions: ["normal"], correlations: [[0, 1, 0.99]] }, "correlations"],
    [{ proofSeconds: 0 }, "proofSeconds"],
    [{ distributions: ["uniform", "weibull"] }, "distributions"],
    [{ correlations: [[0, 5, 0.5]] }, "correlations"],
    [{ correlations: [[1, 1, 0.5]] }, "correlations"],
    [{ correlations: [0.5, 0.6].map((coefficient, row) => [row, 1 - row, coefficient]) }, "correlations"],
    [{ correlations: [[0, 1, 1.5]] }, "correlations"],
  ])("%j is an error on that field", async (more, key) => {
    expect((await last(...DIVIDER, toleranced("y=", ROWS, more))).faults).toMatchObject([{ field: { key } }]);
  });
});

describe("advice", () => {
  // The output moves by 2.5 V times the sum of the two tolerances, very nearly.
  const WINDOW = { lowerSpecLatex: "4.92[V]", upperSpecLatex: "5.08[V]" };
  const percents = ({ proposal }) => proposal.changes.map(({ name, percent }) => [name, percent]);

  test("the loosest standard tolerances are proposed, and pass once they are applied", async () => {
    const sheet = sheetOf([...DIVIDER, toleranced("y=", ROWS, WINDOW)]);
    const calculator = new Calculator();
    const before = (await calculator.solve(sheet)).results[4];
    expect(
      percents(before)
        .map(([, percent]) => percent)
        .sort(),
    ).toEqual([1, 2]);
    const after = (
      await calculator.solve({ cells: sheet.cells.with(4, withTolerances(sheet.cells[4], before.proposal.changes)) })
    ).results[4];
    expect([before.specification.verdict, after.specification.verdict]).toEqual(["fail", "pass"]);
    expect(after.bounds.max).toBeCloseTo(before.proposal.band.max, 12);
  });

  test("a locked row and the drift of a stack are left alone", async () => {
    const result = await last(
      ...DIVIDER,
      toleranced(
        "y=",
        [
          ["a", r`\pm2\%`],
          ["b", r`\pm5\%,\pm100[ppm/K]`],
        ],
        { ...WINDOW, ...RANGE, locked: [true] },
      ),
    );
    expect(percents(result)).toEqual([["b", 0.5]]);
    expect(result.proposal.changes[0].toleranceLatex).toBe(r`\pm0.5\%,\pm100[ppm/K]`);
  });

  test("a nominal outside the specification is named as the cause", async () => {
    const { proposal } = await last(...DIVIDER, toleranced("y=", ROWS, { upperSpecLatex: "4[V]" }));
    expect(proposal.reason).toContain("nominal itself");
  });

  test("a specification that no grade can meet says so", async () => {
    expect((await last(...DIVIDER, toleranced("y=", ROWS, { ...WINDOW, locked: [true] }))).proposal.reason).toContain(
      "Even ±0.01 %",
    );
  });

  test.each([
    ["a bend", ["x=1", "y=(x-1.1)^2"], toleranced("y=", [["x", r`\pm1`]]), "far from linear"],
    ["lopsided limits", DIVIDER, toleranced("y=", [["a", r`+8/-2\%`]]), "lopsided"],
    ["a lot", DIVIDER, toleranced("y=", ROWS, { lots: ["RN1", "rn1"] }), "ignores their correlations"],
  ])("RSS is said to mislead with %s", async (_, cells, cell, warning) => {
    expect((await last(...cells, cell)).warnings.join()).toContain(warning);
  });
});

test("adding and removing rows keeps the columns and the correlations in step", () => {
  const cell = {
    ...toleranced("y=", [...ROWS, ["c", "t"]]),
    lots: ["", "L"],
    correlations: [
      [0, 1, 0.5],
      [1, 2, 0.7],
    ],
    extra: 1,
  };
  expect(withRowAdded(withRowRemoved(cell, 0))).toMatchObject({
    parameterLatexs: ["b", "c", ""],
    toleranceLatexs: [r`\pm5\%`, "t", ""],
    lots: ["L", "", ""],
    correlations: [[0, 1, 0.7]],
    extra: 1,
  });
});
