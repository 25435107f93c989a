import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Locator } from "playwright-core";
import { bundleForNode } from "../../launch/bundle.cjs";
import { Site, START_MS } from "../testing/site";
import { eventually, sheetFile, type User } from "../testing/user";

let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

const r = String.raw;
const DIVIDER = ["a=1[kohm]", "b=1[kohm]", r`y=10[V]\cdot\frac{b}{a+b}`];

function analysis(query: string, rows: Record<string, string>, more: object = {}): object {
  const [parameterLatexs, toleranceLatexs] = [Object.keys(rows), Object.values(rows)];
  const formatOptions = { precision: 5 };
  return {
    type: "wca",
    queryLatex: query,
    parameterLatexs,
    toleranceLatexs,
    minLatexs: [],
    maxLatexs: [],
    formatOptions,
    ...more,
  };
}

const divider = (more: object = {}) => analysis("y=", { a: r`\pm5\%`, b: r`\pm5\%` }, more);
const group = (within: Locator, name: string) => within.getByRole("group", { name, exact: true });
const errors = (within: Locator) =>
  within.getByRole("list", { name: "Errors" }).getByRole("listitem").allTextContents();
const shows = (within: Locator, text: string | RegExp) => within.getByText(text, { exact: true }).waitFor();

function table(within: Locator, name: string): Promise<string[][]> {
  return within
    .getByRole("table", { name })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((one) => one.ariaLabel ?? one.textContent.trim())));
}

async function keyIn(user: User, within: Locator, label: string, keys: string): Promise<void> {
  await user.retype(user.field(label, within), keys);
}

test("tolerances are typed as datasheets give them, and each row shows its limits", async () => {
  const user = await site.open();
  await user.openCells(["a=100,b=100,c=100,d=100,f=100.002,g=1[V]", r`y=a+b+c+d+f+g/1[V]`]);
  await user.button("Add tolerance cell").click();
  const cell = user.cell(3);
  await user.type("y=\na\t");
  await eventually(async () => expect(await errors(cell)).toEqual([expect.stringContaining("Give it a tolerance")]));
  await user.type("+-1%\nb\t+80/-20%\nc\t-20/+80%,+/-10%\ng\t±5[mV]\nd\t+-1%,+-100[ppm/degC],+0.5%");
  await cell.getByText("needs a range").waitFor();
  await keyIn(user, cell, "Coldest", "-25[degC]\n125[degC]");
  // The last is 100·0.99·0.99 to 100·1.01·1.01·1.005.
  const limits = ["99 to 101", "80 to 180", "72 to 198", "0.995 to 1.005 V", "98.01 to 102.5201"];
  for (const [row, text] of limits.entries()) await shows(group(cell, `Row ${row + 1}`), text);
  await shows(group(cell, "Worst case"), "Proven");
  await shows(group(cell, "Worst case"), "450 to 682.53");
  expect((await user.save()).data.cells[2].toleranceLatexs.slice(0, 2)).toEqual([r`\pm1\%`, r`+80/-20\%`]);

  await user.button("Add math cell").click();
  await user.type("5+-2=\n+6/2+1=");
  await eventually(async () => expect([await user.result(4), await user.result(5)]).toEqual(["3", "4"]));
});

test("a row changes to limits and back, and keeps its options when another is removed", async () => {
  const user = await site.open();
  await user.openCells([...DIVIDER, divider()]);
  const row = group(user.cell(4), "Row 2");
  await user.button("Options of row 2").click();
  await row.getByLabel("Given by").selectOption("Limits");
  await keyIn(user, row, "Min", "0.95[kohm]\t1.95[kohm]");
  await eventually(async () => expect(await user.limits(4, "EVA")).toEqual(["4.75", "6.7241"]));
  await row.getByLabel("Given by").selectOption("Tolerance");
  await eventually(async () => expect(await user.limits(4, "EVA")).toEqual(["4.75", "5.25"]));

  await row.getByLabel("Distribution", { exact: false }).first().selectOption("Triangular");
  await keyIn(user, row, "Lot or array", "RN1");
  await row.getByLabel("Locked").check();
  await user.button("Remove row 1").click();
  expect((await user.save()).data.cells[3]).toMatchObject({
    parameterLatexs: ["b"],
    toleranceLatexs: [r`\pm5\%`],
    distributions: ["triangular"],
    lots: ["RN1"],
    locked: [true],
  });
});

test("a failed specification gets a proposal, which is applied to the cell that holds the rows, and undone", async () => {
  const user = await site.open();
  await user.openCells([...DIVIDER, analysis("a+b=", { a: r`\pm2\%`, b: r`\pm5\%` }, { locked: [true] })]);
  await user.button("Add tolerance cell").click();
  await user.type("y=");
  const cell = user.cell(5);
  await cell.getByLabel("Source of the parameters").selectOption("Use the parameters of cell 4");
  await user.button("Specification", cell).click();
  await keyIn(user, cell, "At least", "4.92[V]\n5.08[V]");
  await shows(group(cell, "Verdict"), "4.92 to 5.08 V");
  await shows(group(cell, "Verdict"), "Fails");
  // The lowest output is 10·0.95/1.97.
  expect((await table(cell, "Margins"))[0]).toEqual(["Worst case", "-0.0977 V", "Fails"]);
  expect(await table(cell, "Proposed tolerances")).toEqual([["b", expect.stringMatching(/^±5\s?%$/), "±1\u00a0%"]]);

  await user.button("Apply to cell 4").click();
  await shows(group(cell, "Verdict"), "Passes");
  await shows(group(user.cell(4), "Row 2"), "0.99 to 1.01 kΩ");
  await user.button("Undo").click();
  await shows(group(cell, "Verdict"), "Fails");
  await shows(group(user.cell(4), "Row 2"), "0.95 to 1.05 kΩ");

  await user.button("Apply to cell 4").click();
  await keyIn(user, group(user.cell(4), "Row 1"), "Tolerance", "+-1%");
  expect(await user.button("Undo").count()).toBe(0);
});

test("a peak between the corners is shown with its input, and what isn't proven never says that it is", async () => {
  const user = await site.open();
  const names = Array.from({ length: 40 }, (_, index) => `p_{${index}}`);
  const rows = Object.fromEntries(names.map((name) => [name, r`\pm1`]));
  await user.openCells([
    `x=0.5,${names.map((name) => `${name}=2`).join()}`,
    analysis("1-(x-0.25)^2=", { x: r`\pm1` }),
    analysis("(x+2)!=", { x: r`\pm1` }, { upperSpecLatex: "99" }),
    analysis(r`\sin(${names.join("+")})+\sin(${names.join(r`\cdot `)})\cdot\cos(${names.join("-")})=`, rows, {
      proofSeconds: 0.001,
    }),
  ]);
  await user.button("Inputs at the extremes", user.cell(2)).click();
  expect(await table(user.cell(2), "Inputs at the extremes")).toEqual([
    ["x", "1.5 max", expect.stringMatching(/^0\.2(5|499)\d* inside$/)],
  ]);
  await shows(group(user.cell(2), "Worst case"), "-0.5625 to 1");

  await shows(group(user.cell(3), "Verdict"), "Passes, not proven");
  for (const number of [3, 4]) await shows(group(user.cell(number), "Worst case"), "Not proven");
  expect(await user.cell(3).getByRole("button", { name: "Try longer" }).count()).toBe(0);
  await user.cell(4).getByText("The gap that remains").waitFor();
  await shows(user.cell(4).getByRole("row", { name: "EVA" }), "incomplete");
  await user.button("Try longer (2 s)").click();
  expect((await user.save()).data.cells[3].proofSeconds).toBe(2);
});

test("Monte Carlo gives the yield and the shares, and follows a correlation", async () => {
  const user = await site.open();
  await user.openCells([
    "a=0,b=0",
    analysis("a+b=", { a: r`\pm1`, b: r`\pm1` }, { lowerSpecLatex: "-1", upperSpecLatex: "1" }),
  ]);
  const cell = user.cell(2);
  const figures = async (name: string) => {
    await user.solved();
    return Object.fromEntries((await table(cell, name)).map((row) => [row[0], parseFloat(row.at(-1))]));
  };
  await user.button("Monte Carlo", cell).click();
  for (const label of ["Run Monte Carlo", "Latin hypercube", "Sobol indices"])
    await cell.getByRole("checkbox", { name: label }).check();
  await keyIn(user, cell, "Seed", "7");
  await shows(cell, "100,000 samples, seed 7, Latin hypercube");
  // The sum is triangular on ±2: three quarters lie within ±1, and its deviation is √(2/3).
  expect(await figures("Statistics")).toMatchObject({ Yield: expect.closeTo(75, 0), Cp: 0.41, Cpk: 0.41 });
  expect(await figures("Sobol indices")).toEqual({ a: expect.closeTo(50, -0.5), b: expect.closeTo(50, -0.5) });
  expect(await cell.getByRole("img", { name: "Histogram" }).locator("line").count()).toBe(2);

  await user.button("Add correlation").click();
  await keyIn(user, cell, "Coefficient", "1");
  await eventually(async () => expect((await figures("Statistics")).Yield).toBeCloseTo(50, 0));
  await keyIn(user, cell, "Coefficient", "0,5");
  await cell.getByText("Still using: 0.").waitFor();
});

test("every fault shows beside its field, though that is folded away", async () => {
  const user = await site.open();
  const faults: [object, string][] = [
    [{ samples: 1.5 }, "Samples"],
    [{ samples: 100, seed: 0.5 }, "Seed"],
    [{ correlations: [[0, 1, 2]] }, "Coefficient"],
    [{ lotCorrelation: 2 }, "Correlation within a lot"],
    [{ distributions: ["weibull"] }, "Distribution"],
    [{ proofSeconds: 99 }, "Seconds allowed"],
    [{ parametersFrom: 77 }, "Source of the parameters"],
    [{ upperSpecLatex: "5[A]" }, "At most"],
    [{ hottestLatex: "5[A]" }, "Hottest"],
    [{ minLatexs: ["1"] }, "Tolerance"],
  ];
  await user.openCells([...DIVIDER, ...faults.map(([more]) => divider({ ...more, queryLatex: "2y=" }))]);
  for (const [index, [, label]] of faults.entries()) {
    const cell = user.cell(index + 4);
    await cell.scrollIntoViewIfNeeded();
    const marked = cell.getByLabel(label).and(cell.locator("[aria-invalid=true]"));
    expect([label, await marked.count(), (await errors(cell)).length]).toEqual([label, 1, 1]);
  }
});

test("the last results stay, marked as out of date, while a new analysis runs", async () => {
  const user = await site.open();
  await user.openCells([
    ...DIVIDER,
    divider({ upperSpecLatex: "5.1[V]", sobol: true, distributions: ["logNormal", "normal"] }),
  ]);
  await user.button("Monte Carlo").click();
  await user.field("Samples", user.cell(4)).fill("25e6");
  await shows(user.cell(4), "The results below are out of date.");
  expect(await user.button("Apply").isDisabled()).toBe(true);
  await user.button("Cancel").click();
  await shows(user.cell(4), "The analysis was cancelled.");
  expect(await group(user.cell(4), "Worst case").count()).toBe(0);
});

describe("a long run gives the command line's numbers", () => {
  const sum = Array.from({ length: 60 }, (_, index) => r`\sin(a+${index}\cdot b)`).join("+");
  const more = { samples: 3e6, seed: 5, formatOptions: { precision: 15 } };
  const cells = ["a=1,b=1", analysis(`${sum}=`, { a: r`\pm0.1`, b: r`\pm0.001` }, more)];
  let mean: number;
  beforeAll(() => {
    const folder = mkdtempSync(path.join(tmpdir(), "calcpane-"));
    const [program, sheet] = ["calcpane.js", "long.epxyz"].map((name) => path.join(folder, name));
    bundleForNode(path.join(__dirname, "../../../engine/cli/main.ts"), program);
    writeFileSync(sheet, sheetFile(cells));
    const printed = execFileSync(process.execPath, [program, "solve", sheet, "--json"], { encoding: "utf8" });
    mean = Number(/"mean":\s*([^,]+)/.exec(printed)[1]);
    rmSync(folder, { recursive: true });
  });

  test.each([
    ["with workers", true],
    ["when workers can't start", false],
  ])("%s", async (_, admitted) => {
    site.admit = (name) => admitted || !name.startsWith("thread.");
    const user = await site.open();
    await user.solved();
    const [engine] = user.page.workers();
    const tally = await engine.evaluateHandle(() => {
      const counts = { started: 0, replies: 0 };
      globalThis.Worker = new Proxy(Worker, {
        construct(Plain, [script]) {
          counts.started++;
          const worker = new Plain(script);
          worker.addEventListener("message", () => counts.replies++);
          return worker;
        },
      });
      return counts;
    });
    await user.openCells(cells);
    const shown = Object.fromEntries(await table(user.cell(2), "Statistics"));
    expect(Number(shown.Mean)).toBe(Number(mean.toPrecision(15)));
    const { started, replies } = await tally.jsonValue();
    expect([started > 0, replies > 0]).toEqual([true, admitted]);
  });
});
