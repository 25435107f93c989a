import { solveSheet } from "../calculator";
import { pointKey } from "../sheet/formulas";
import { readSheet } from "../sheet/read";
import { newSheet } from "../sheet/sheet";
import { writeSheet } from "../sheet/write";
import { parseUnit } from "../syntax/unit";
import { inBrief, sheetOf } from "../testing/sheets";
import { withAnalysis } from "./analysis";
import { markElements } from "./elements";
import { rangeEntry } from "./entries";
import { BookReader } from "./reader";
import { refreshFormulas } from "./refresh";
import { survey } from "./survey";

/** A cell is a value, or a formula and its value. It gives only the worksheets that are asked for, as Excel does. */
function sourceOf(worksheets, names = {}) {
  const cellOf = (held) =>
    Array.isArray(held) ? { formula: held[0], value: held[1] } : held.format ? held : { value: held };
  return jest.fn((wanted) => ({
    worksheets: Object.entries(worksheets).map(([name, cells]) => ({
      name,
      ...(wanted.includes(name) && {
        cells: Object.fromEntries(Object.entries(cells).map(([at, held]) => [at, cellOf(held)])),
      }),
    })),
    names: Object.entries(names).map(([name, formula]) => ({ name, formula })),
    tables: [],
  }));
}

const at = (address) => ({ worksheet: address.split("!")[0], cell: address.split("!")[1] });

/** Each input is its variable, address, unit and tolerance. */
async function analysis(source, output, inputs, { sheet = newSheet(), settings } = {}) {
  const varied = inputs.map(([variable, address, unit, tolerance, name]) => ({
    port: { variable, unit, place: at(address), ...(name && { name }) },
    range: { tolerance },
  }));
  const reader = await BookReader.open(source);
  const excerpt = await reader.excerpt(
    output.place,
    varied.map(({ port }) => port.place),
  );
  return withAnalysis(sheet, { output, inputs: varied, excerpt, settings });
}

const lastTwo = async (sheet) => (await solveSheet(sheet)).results.slice(-2);

const INPUTS = { A1: "Supply", B1: 12, C1: "V", A2: "R1", B2: 10, C2: "kΩ", D2: "±1 %", A3: "R2", B3: 5, C3: "kΩ" };
const CALC = { A1: "Output voltage", B1: ["Inputs!B1*Inputs!B3/(top+Inputs!B3)", 4], C1: "V" };
const V_OUT = { variable: "V_out", unit: "V", place: at("Calc!B1") };
const divider = (inputs = INPUTS, calc = CALC, names = {}) =>
  sourceOf({ Inputs: inputs, Calc: calc, Data: { A1: 1 } }, { top: "Inputs!$B$2", ...names });
const RESISTORS = [
  ["R_1", "Inputs!B2", "kohm", String.raw`\pm1\%`, "top"],
  ["R_2", "Inputs!B3", "kohm", String.raw`\pm100\left[ohm\right]`],
];

test("a survey finds the inputs across worksheets and names, with their labels, units and tolerances", async () => {
  const source = divider();
  const { output, inputs } = await survey(at("Calc!B1"), await BookReader.open(source), newSheet(), ["R_2", "R2"]);
  expect(output).toMatchObject({ label: "Output voltage", unit: "V", value: 4 });
  const found = Object.fromEntries(inputs.map((input) => [input.place.cell, input]));
  expect(Object.keys(found).sort()).toEqual(["B1", "B2", "B3"]);
  expect(found.B2).toMatchObject({
    variable: "top",
    unit: "kΩ",
    tolerance: { text: "±1 %", place: at("Inputs!D2") },
  });
  expect(["R_2", "R2"]).not.toContain(found.B3.variable);
  expect(source.mock.calls.flat(2)).not.toContain("Data");
});

test.each([
  ["Inputs!B1", "Inputs!B1 holds no formula"],
  ["Calc!B2", 'Calc!B2 shows "#DIV/0!"'],
])("%s can't be an output", async (address, message) => {
  const reader = await BookReader.open(divider(INPUTS, { ...CALC, B2: ["1/0", { error: "#DIV/0!" }] }));
  await expect(survey(at(address), reader, newSheet(), [])).rejects.toThrow(message);
});

test("the formulas get a proven worst case in the cells' units, also after the sheet is saved", async () => {
  const sheet = readSheet(writeSheet(await analysis(divider(), V_OUT, RESISTORS)), "saved.epxyz");
  const [value, result] = await lastTwo(sheet);
  expect(inBrief(value)).toBe("4 V");
  expect(result.bounds.proven).toBe(true);
  expect(result.corners.min).toBeCloseTo((12 * 4.9) / (10.1 + 4.9), 12);
  expect(result.corners.max).toBeCloseTo((12 * 5.1) / (9.9 + 5.1), 12);
  expect(result.warnings).toEqual([]);
});

test("an input in °C reaches the formulas in °C, and an exact look-up finds it", async () => {
  const source = sourceOf({
    S: { A1: 25.1, A2: ["A1*2", 50.2], A3: ["VLOOKUP(A1,C1:D1,2,FALSE)", 7], C1: 25.1, D1: 7 },
  });
  const input = [["T", "S!A1", "degC", String.raw`\pm5\left[K\right]`]];
  const [, doubled] = await lastTwo(await analysis(source, { variable: "y", unit: "", place: at("S!A2") }, input));
  expect([doubled.corners.min, doubled.corners.max]).toEqual([expect.closeTo(40.2, 9), expect.closeTo(60.2, 9)]);
  const [found] = await lastTwo(await analysis(source, { variable: "y", unit: "", place: at("S!A3") }, input));
  expect(inBrief(found)).toBe("7");
});

test("a temperature that sits on a step stays on its side of it, on the way through kelvin", async () => {
  const source = sourceOf({ S: { A1: 0.1, A2: ["IF(A1>0.1,1,2)", 2] } });
  const input = [["T", "S!A1", "degC", String.raw`\pm5\left[K\right]`]];
  const [, result] = await lastTwo(await analysis(source, { variable: "y", unit: "", place: at("S!A2") }, input));
  expect(result.nominal).toBe(2);
});

test("an old array formula, which Excel's API repeats in each of its cells, gives each its own element", async () => {
  const inverse = (value) => ({ formula: "MINVERSE(A1:B2)", value });
  const cells = {
    ...{ A1: { value: 2 }, B1: { value: 0 }, D1: inverse(0.5), E1: inverse(0) },
    ...{ A2: { value: 0 }, B2: { value: 2 }, D2: inverse(0), E2: inverse(0.5) },
  };
  markElements(cells);
  const source = () => ({ worksheets: [{ name: "S", cells }], names: [], tables: [] });
  const input = [["d", "S!B2", "", String.raw`\pm1`]];
  const [, result] = await lastTwo(await analysis(source, { variable: "y", unit: "", place: at("S!E2") }, input));
  expect(result.corners).toMatchObject({ min: expect.closeTo(1 / 3, 12), max: 1 });
});

test("there is no result when the workbook shows another value than its formulas give", async () => {
  const [value, result] = await lastTwo(await analysis(divider(INPUTS, { B1: [CALC.B1[0], 4.01] }), V_OUT, RESISTORS));
  expect(inBrief(value)).toMatch(/Calc!B1.*4\.01/);
  expect(result.kind).toBe("error");
});

test("an input that the sheet sets otherwise than the workbook is used, with a warning on each result", async () => {
  const sheet = await analysis(divider(), V_OUT, RESISTORS);
  const cells = sheet.cells.with(1, { ...sheet.cells[1], latex: String.raw`R_{2}=10000\left[ohm\right]` });
  const [value, result] = await lastTwo({ ...sheet, cells });
  expect(value).toMatchObject({ re: 6, warning: expect.stringContaining("R_2 differs from Inputs!B3, which holds 5") });
  expect(result.warnings).toEqual([value.warning]);
});

describe("bringing the formulas up to date", () => {
  test("changes nothing while the workbook is the same", async () => {
    const sheet = await analysis(divider(), V_OUT, RESISTORS);
    expect(await refreshFormulas(sheet, divider({ ...INPUTS, F9: "a note" }))).toBe(sheet);
  });

  test("follows a moved cell, a new value and a new formula", async () => {
    const sheet = await analysis(divider(), V_OUT, RESISTORS);
    const now = divider(
      { B1: 12, B7: 15, B3: 5 },
      { B1: ["2*Inputs!B1*Inputs!B3/(top+Inputs!B3)", 6] },
      { top: "Inputs!$B$7" },
    );
    const [value, result] = await lastTwo(await refreshFormulas(sheet, now));
    expect(value).toMatchObject({ re: 6 });
    expect(result.corners.max).toBeCloseTo((24 * 5.1) / (14.85 + 5.1), 12);
    expect(result.warnings).toEqual([]);
  });

  test.each([
    ["a deleted cell", divider(INPUTS, CALC, { top: "#REF!" }), /R_1 is the cell named top, last at Inputs!B2/],
    ["an emptied input", divider({ B1: 12, B2: 10 }, { B1: [CALC.B1[0], 0] }), /Inputs!B3 \(R_2\) is empty/],
    ["an error value", divider(INPUTS, { B1: ["NA()", { error: "#N/A" }] }), /Calc!B1 \(V_out\) shows #N\/A/],
  ])("%s leaves no number until it is mended", async (_, broken, message) => {
    const sheet = await refreshFormulas(await analysis(divider(), V_OUT, RESISTORS), broken);
    expect((await lastTwo(sheet)).map(inBrief)).toEqual([
      expect.stringMatching(message),
      expect.stringMatching(/^error/),
    ]);
    expect((await lastTwo(await refreshFormulas(sheet, divider()))).map(inBrief)).toEqual(["4 V", "tolerance"]);
  });

  test("a tolerance acts through a cell that the sheet itself writes, and a loop through it is an error", async () => {
    const source = sourceOf({ S: { A1: 3, A2: 9, A3: ["A1+A2", 12] } }, { square: "S!$A$2" });
    const links = [{ variable: "q", name: "square", unit: "", direction: "output" }];
    const solved = async (latex) => {
      const sheet = await analysis(
        source,
        { variable: "y", unit: "", place: at("S!A3") },
        [["x", "S!A1", "", String.raw`\pm1`]],
        {
          sheet: { ...sheetOf([latex]), links },
        },
      );
      return lastTwo(await refreshFormulas(sheet, source));
    };
    expect((await solved("q=x^2"))[1].corners).toMatchObject({ min: 6, max: 20 });
    expect(inBrief((await solved("q=y-3"))[0])).toMatch(/in a circle: q, y/);
  });
});

describe("a run by recalculation", () => {
  const macro = (values) => values.reduce((sum, value, index) => sum + (index % 2 ? -value : value) * (index + 1), 0);
  const start = (count, settings) => {
    const cells = Array.from({ length: count }, (_, row) => `A${row + 1}`);
    const held = Object.fromEntries(cells.map((cell) => [cell, 10]));
    const source = sourceOf({ S: { ...held, B1: [`MYMACRO(A1:A${count})`, macro(cells.map(() => 10))] } });
    const inputs = cells.map((cell, row) => [`x_${row}`, `S!${cell}`, "", String.raw`\pm1`]);
    return analysis(source, { variable: "y", unit: "", place: at("S!B1") }, inputs, { settings });
  };
  /** Plays Excel until no more is asked. */
  async function served(sheet, excel = macro, recalculated = {}) {
    const cells = sheet.cells.map((cell) => (cell.type === "formulas" ? { ...cell, recalculated } : cell));
    const [, result] = await lastTwo({ ...sheet, cells });
    const points = result.faults?.[0].recalculate?.points;
    if (!points) return { result, runs: Object.keys(recalculated).length };
    return served(sheet, excel, {
      ...recalculated,
      ...Object.fromEntries(points.map((point) => [pointKey(point), excel(point)])),
    });
  }

  test("is offered for an unknown function, which is named with its cell", async () => {
    const [value] = await lastTwo(await start(2));
    expect(value.faults).toEqual([{ message: expect.stringMatching(/S!B1.*MYMACRO/), recalculate: expect.anything() }]);
  });

  test("gives corners and RSS, and never a proof or a proven pass", async () => {
    const { result, runs } = await served(await start(3, { upperSpecLatex: "100" }));
    expect(result).toMatchObject({
      nominal: 20,
      corners: { min: 14, max: 26 },
      specification: { verdict: "unproven" },
    });
    expect(result.bounds).toMatchObject({ min: 14, max: 26, proven: false });
    expect(result.rss.max).toBeCloseTo(20 + Math.sqrt(1 + 4 + 9), 12);
    expect(runs).toBe(2 ** 3 + 2 * 3);
  });

  test("with many inputs it tries the corners that their swings point to, and says so", async () => {
    const { result, runs } = await served(await start(14));
    expect(result.corners).toMatchObject({ min: -70 - 105, max: -70 + 105, incomplete: true });
    expect(result.warnings[0]).toMatch(/too many corners/);
    expect(runs).toBeLessThan(40);
  });

  test("an error value at a corner fails the specification", async () => {
    const { result } = await served(await start(2, { upperSpecLatex: "100" }), ([a, b]) =>
      a < 10 && b > 10 ? null : a - 2 * b,
    );
    expect(result).toMatchObject({ corners: null, specification: { verdict: "fail" } });
  });

  test("samples come from Excel too, up to a limit", async () => {
    const { result } = await served(await start(2, { samples: 1000 }));
    expect(result.monteCarlo.mean).toBeCloseTo(-10, 0);
    expect(result.monteCarlo.sd).toBeCloseTo(Math.sqrt((1 + 4) / 3), 1);
    expect(inBrief((await served(await start(2, { samples: 100_000 }))).result)).toMatch(
      /more than 5000 recalculations/,
    );
  });
});

test.each([
  ["1%", [9900, 10100]],
  ["±0.5", [9500, 10500]],
  ["+80/-20 %", [8000, 18000]],
  ["9 to 11000 Ω", [9000, 11000]],
])("the range %s of 10 kΩ is %j", async (text, limits) => {
  const port = { variable: "R", unit: "kohm", place: at("Inputs!B2") };
  const range = rangeEntry(text, { value: 10, unit: parseUnit("kohm") });
  const excerpt = await (await BookReader.open(divider())).excerpt(V_OUT.place, []);
  const [, { parameters }] = await lastTwo(
    withAnalysis(newSheet(), { output: V_OUT, inputs: [{ port, range }], excerpt }),
  );
  expect([parameters[0].min, parameters[0].max]).toEqual(limits.map((limit) => expect.closeTo(limit, 8)));
});

test.each([
  ["11 to 12", /must lie between/],
  ["±1 V", /but the cell is/],
  ["wide", /Type a tolerance/],
])("the range %s of 10 kΩ is refused", (text, message) => {
  expect(() => rangeEntry(text, { value: 10, unit: parseUnit("kohm") })).toThrow(message);
});
