import { solveSheet } from "../../calculator";
import type { Cell } from "../../sheet/sheet";
import type { ToleranceResult } from "../../solve/results";
import { plainText } from "../blocks";
import { buildReport } from "../build";
import type { Block } from "../report";
import { analysis, ohmsLaw, sampled, sheetOf, stackUp, withKeys } from "../testing/samples";

const tex = String.raw;
const near = (value: number, digits = 9): unknown => expect.closeTo(value, digits);

/** `change` stands in for outcomes that depend on a time budget. */
async function blocksOf(cells: (string | Cell)[], change?: (result: ToleranceResult) => object): Promise<Block[]> {
  const sheet = sheetOf(cells);
  const solution = await solveSheet(sheet);
  const result = solution.results.at(-1) as ToleranceResult;
  const results = solution.results.with(-1, { ...result, ...change?.(result) });
  return buildReport(sheet, { ...solution, results }).sections.at(-1)!.blocks;
}

/** The rows of the table that has this column, without blanks. */
function table(blocks: Block[], column: string): (string | number)[][] {
  const found = blocks
    .filter((block) => block.kind === "table")
    .find(({ columns }) => columns.some(({ title }) => title === column));
  return (found?.rows ?? []).map((row) =>
    row.flatMap((cell) => (cell.kind === "figure" ? cell.value : plainText(cell) || [])),
  );
}

const PEAK = ["x=1", tex`y=9-\left(x-2\right)^{2}`, analysis("y=", [["x", "0", "1", "3"]])];

describe("the worst case", () => {
  test("has rows of its own, and its inputs, where the corners miss it", async () => {
    const blocks = await blocksOf(withKeys(PEAK, { upperSpecLatex: "8.5" }));
    expect(table(blocks, "Status")).toContainEqual([
      "Worst-case maximum",
      near(9, 4),
      near(1, 4),
      near(12.5, 3),
      "–",
      "proven",
    ]);
    expect(table(blocks, "Status")).toContainEqual(["EVA maximum", 8, 0, 0, "–", "corners only"]);
    expect(table(blocks, "For worst max")).toEqual([["x", 0, 1, 3, 0, near(2, 2), "–"]]);
    expect(table(blocks, "Verdict")).toContainEqual(["EVA", 5, 8, 0.5, "–", "passes, but misses the worst case"]);
  });

  test("is never called proven when the proof ran out, and the gap is given", async () => {
    const blocks = await blocksOf(ohmsLaw(), ({ bounds, corners }) => ({
      bounds: { ...bounds, proven: false, obstacle: { kind: "budget" }, limits: { min: 4.5, max: 8.5 } },
      corners: { ...corners, incomplete: true },
    }));
    expect(
      table(blocks, "Status")
        .slice(1)
        .map((row) => [row[0], row[1], row.at(-1)]),
    ).toEqual([
      ["Worst-case minimum", near(4.56), "not proven"],
      ["Worst-case maximum", near(8.28), "not proven"],
      ["Outer minimum", 4.5, "certain bound"],
      ["Outer maximum", 8.5, "certain bound"],
      ["EVA minimum", near(4.56), "incomplete"],
      ["EVA maximum", near(8.28), "incomplete"],
      ["RSS minimum", near(4.5), "estimate"],
      ["RSS maximum", near(7.5), "estimate"],
      ["Gap at minimum", near(0.06), "left by the proof"],
      ["Gap at maximum", near(0.22), "left by the proof"],
    ]);
    expect(JSON.stringify(blocks)).not.toMatch(/(?<!not )prove[ns]|WCmin|EVAmin/);
  });

  test("has no value next to a pole, and fails", async () => {
    const cells = ["x=1", tex`y=\frac{1}{x}`, analysis("y=", [["x", "-1", "1", "2"]])];
    const blocks = await blocksOf(withKeys(cells, { upperSpecLatex: "5" }));
    expect(blocks[1]).toMatchObject({ label: "Fail", text: expect.stringContaining("pole") });
    expect(table(blocks, "Status")[2]).toEqual(["Worst-case maximum", "no value", "–", "pole in the ranges"]);
  });
});

describe("a specification", () => {
  test.each([
    ["wca", "9[V]", "pass", "Pass", "The proven worst case has a margin of 0.7200\u00A0V."],
    ["wca", "8[V]", "error", "Fail", "The proven worst case is outside by 0.2800\u00A0V."],
    ["rss", "8[V]", "warning", "Passes, not proven", "The RSS band has a margin of 0.5000\u00A0V, but"],
  ] as const)(
    "of an %s cell, at most %s, leads with its verdict",
    async (type, upperSpecLatex, severity, label, words) => {
      const [, verdict] = await blocksOf(withKeys(ohmsLaw(type), { upperSpecLatex }));
      expect(verdict).toMatchObject({ severity, label, text: expect.stringContaining(words) });
    },
  );

  test("gives each method's margin", async () => {
    const blocks = await blocksOf(withKeys(ohmsLaw(), { lowerSpecLatex: "4.52[V]" }));
    expect(table(blocks, "Verdict")).toEqual([
      ["Specification", 4.52, "none", "V"],
      ["Worst case", near(4.56), near(8.28), near(0.04), "V", "pass"],
      ["EVA", near(4.56), near(8.28), near(0.04), "V", "pass"],
      ["RSS", near(4.5), near(7.5), near(-0.02), "V", "FAIL"],
      ["Nominal", near(6), near(6), near(1.48), "V", "pass"],
    ]);
  });

  test("brings a proposal, with the band that it gives", async () => {
    const blocks = await blocksOf(sampled());
    expect(table(blocks, "Proposed (± %)")).toEqual([["x", 10, near(4.5), near(5.5), "–"]]);
    expect(table(blocks, "With them")).toEqual([["Output, proven", near(9), near(11), "–"]]);
  });
});

describe("Monte Carlo", () => {
  test("gives the statistics of a uniform output", async () => {
    const blocks = await blocksOf(sampled({ lowerSpecLatex: "7", latinHypercube: true }));
    const sd = 4 / Math.sqrt(12);
    expect(Object.fromEntries(table(blocks, "Statistic"))).toEqual({
      Samples: 10_000,
      Seed: 3,
      Failures: near(2250, -1),
      Yield: near(77.5, 1),
      "Yield, at least": near(76.7, 0),
      "Yield, at most": near(78.3, 0),
      "Defects per million": near(225_000, -3),
      Cp: near(4.1 / 6 / sd, 2),
      Cpk: near(1.1 / 3 / sd, 2),
      Mean: near(10, 2),
      "Standard deviation": near(sd, 2),
    });
    expect(table(blocks, "Percentile (%)")).toContainEqual([25, near(9, 2), "–"]);
    expect(table(blocks, "Total (%)")).toEqual([["x", near(100, -1), near(100, -1)]]);
  });

  test("puts each bin on its side of the limit", async () => {
    const bins = table(await blocksOf(sampled()), "Centre") as number[][];
    const sides = bins.map((bin) => bin.slice(4).findIndex((count) => count > 0));
    expect(sides).toEqual(bins.map(([, from, to]) => (to! <= 11.1 ? 0 : from! > 11.1 ? 2 : 1)));
    expect(new Set(sides).size).toBe(3);
  });

  test("draws no histogram of an output that doesn't vary", async () => {
    const blocks = await blocksOf(sampled({ minLatexs: ["5"], maxLatexs: ["5"] }));
    expect(table(blocks, "Statistic")).toContainEqual(["Mean", 10, "–"]);
    expect(blocks.filter(({ kind }) => kind === "chart")).toEqual([]);
  });

  test("lists each row's distribution and datasheet tolerance", async () => {
    const keys = { minLatexs: [""], maxLatexs: [""], toleranceLatexs: [tex`\pm2\%`], distributions: ["logNormal"] };
    expect(table(await blocksOf(sampled(keys)), "Tolerance")).toEqual([
      ["x", near(4.9), 5, near(5.1), "–", "log-normal", "±2 %"],
    ]);
  });

  test("gathers a lot into one row, but not a pair of it that has its own coefficient", async () => {
    const lots = ["a", "a", "a", "b", "b", "b"];
    const blocks = await blocksOf(withKeys(stackUp(6, "wca"), { samples: 1000, lots, correlations: [[3, 5, 0.8]] }));
    expect(table(blocks, "Coefficient")).toEqual([
      [0.8, "x_4, x_6"],
      [0.9, "x_1, x_2, x_3"],
      [0.9, "x_4, x_5"],
      [0.9, "x_5, x_6"],
    ]);
  });
});

test("a long proposal is gathered by tolerance, and names every row once", async () => {
  const rows = table(await blocksOf(withKeys(stackUp(40, "wca"), { upperSpecLatex: "40.5" })), "Proposed (± %)");
  const groups = rows.map(([percent, names]) => ({ percent: Number(percent), names: String(names).split(", ") }));
  expect(groups.flatMap(({ names }) => names).sort()).toEqual(
    Array.from({ length: 40 }, (_, at) => `x_${at + 1}`).sort(),
  );
  expect(groups.reduce((sum, { percent, names }) => sum + percent * names.length, 0)).toBeLessThanOrEqual(50);
});
