import type { Cell, Sheet } from "../sheet/sheet";
import { layOutWorksheet } from "./layout";
import { analysis, annotated, ohmsLaw, reportOf, stackUp } from "./testing/samples";
import type { Area, WorksheetLayout } from "./worksheet";

const tex = String.raw;

async function layoutOf(cells: (string | Cell)[], rest?: Partial<Sheet>): Promise<WorksheetLayout> {
  return layOutWorksheet(await reportOf(cells, rest));
}

/** The values in each row that starts with `label`, after it, without blanks and float noise. */
function rowsOf({ rows }: WorksheetLayout, label: string): (string | number)[][] {
  return rows
    .filter((row) => row[0]?.value === label)
    .map((row) => row.slice(1).flatMap((cell) => (cell && cell.value !== "" ? [rounded(cell.value)] : [])));
}

function rounded(value: string | number): string | number {
  return typeof value === "number" ? Number(value.toPrecision(9)) : value;
}

function read({ rows }: WorksheetLayout, area: Area): (string | number)[] {
  return rows.slice(area.row, area.row + area.rows).map((row) => rounded(row[area.column]!.value));
}

function textOf({ rows }: WorksheetLayout): string {
  return rows.flatMap((row) => row.flatMap((cell) => cell?.value || [])).join(" ");
}

test("an analysis lists its results, limits, swings and deltas in their own units", async () => {
  const layout = await layoutOf(ohmsLaw());
  expect(rowsOf(layout, "Nominal")).toEqual([[6, "V"]]);
  expect(rowsOf(layout, "EVA minimum")).toEqual([[4.56, -1.44, -24, "V", "proven worst case"]]);
  expect(rowsOf(layout, "EVA maximum")).toEqual([[8.28, 2.28, 38, "V", "proven worst case"]]);
  expect(rowsOf(layout, "RSS minimum")).toEqual([[4.5, -1.5, -25, "V", "estimate"]]);
  expect(rowsOf(layout, "R_load")).toEqual([
    [2.4, 3, 3.6, "kΩ"],
    [5.04, 7.56, -1.26, 1.26, 2.52, "V", rounded(25_200 / 372), "min", "max"],
    [4.8, 7.2, -1.2, 1.2, 1.2, "V", 64],
    [3, "kΩ"],
  ]);
  expect(textOf(layout)).not.toMatch(/Worst-case|specification|Monte Carlo|Distribution|Proposed/);
});

test("the tornado is about the midpoint, and both charts read their tables with the largest first", async () => {
  const layout = await layoutOf(ohmsLaw());
  const charts = layout.charts.map(({ kind, categories, series }) => [
    kind,
    read(layout, categories),
    ...series.map(({ values }) => read(layout, values)),
  ]);
  expect(charts).toEqual([
    ["tornado", ["R_load", "I"], [-1.26, -0.6], [1.26, 0.6]],
    ["bar", ["R_load", "I"], [64, 36]],
  ]);
});

test("the limits that give each extreme stay with their parameters when the rows are sorted", async () => {
  const layout = await layoutOf([
    "a=1",
    "b=1",
    "y=a-5b",
    analysis("y=", [
      ["a", "0", "1", "2"],
      ["b", "0", "1", "2"],
    ]),
  ]);
  expect(rowsOf(layout, "a")[1]?.slice(-2)).toEqual(["min", "max"]);
  expect(rowsOf(layout, "b")[1]?.slice(-2)).toEqual(["max", "min"]);
});

test.each([
  ["extremeValue", "EVA", "RSS", "midpoint"],
  ["rss", "RSS", "EVA", "nominal"],
] as const)("an %s cell reports its own method alone", async (type, own, other, centre) => {
  const layout = await layoutOf(ohmsLaw(type));
  expect(textOf(layout)).toContain(`${own} minimum`);
  expect(textOf(layout)).not.toContain(other);
  expect(layout.charts.map(({ valueAxis }) => valueAxis.title)).toEqual([`Change from ${centre} (V)`, "Share (%)"]);
});

test("a temperature takes the offset of its scale, and a change of temperature doesn't", async () => {
  const degrees = (value: number): string => tex`${value}\left[degC\right]`;
  const layout = await layoutOf([
    `T=${degrees(25)}`,
    tex`T_{j}=T+10\left[K\right]`,
    tex`T_{j}-T=\left[degF\right]`,
    analysis(tex`T_{j}=\left[degF\right]`, [["T", degrees(0), degrees(25), degrees(50)]]),
  ]);
  expect(rowsOf(layout, "EVA maximum")).toEqual([[140, 45, "°F", "proven worst case"]]);
  expect(rowsOf(layout, "T")[0]).toEqual([0, 25, 50, "°C"]);
  expect(rowsOf(layout, "T")[1]?.slice(0, 5)).toEqual([50, 140, -45, 45, 90]);
  expect(rowsOf(layout, "T_j - T")[0]?.[0]).toBe(18);
});

test("a band with no real value says so, with its warning", async () => {
  const layout = await layoutOf(["x=1", tex`y=\sqrt{x}`, analysis("y=", [["x", "-1", "1", "4"]])]);
  expect(rowsOf(layout, "EVA minimum")[0]?.[0]).toBe("no value");
  expect(rowsOf(layout, "RSS maximum")[0]?.[0]).toBe("no value");
  expect(textOf(layout)).toMatch(/Warning: .*x = -1/);
  expect(layout.charts).toEqual([]);
});

test("an output that turns round between a parameter's limits is pointed out once", async () => {
  const textFor = async (type: "wca" | "rss") =>
    textOf(await layoutOf(["x=0", "y=x^2", analysis("y=", [["x", "-1", "0", "2"]], type)]));
  expect(await textFor("rss")).toContain("moves the same way at both limits of x");
  expect(await textFor("wca")).toContain("The corners miss the worst case");
  expect(await textFor("wca")).not.toContain("moves the same way");
  expect(textOf(await layoutOf(ohmsLaw()))).not.toContain("moves the same way");
});

test("inputs and results carry their units, linked names and annotations", async () => {
  const links = [{ variable: "I", name: "v_I", unit: "mA", direction: "input" as const }];
  const layout = await layoutOf([...ohmsLaw().slice(0, 3), tex`z=3+4i=`, tex`M=\begin{bmatrix}7&8\end{bmatrix}=`], {
    links,
  });
  expect(rowsOf(layout, "I")).toEqual([[2, "mA", "v_I", "Bias current"]]);
  expect(rowsOf(layout, "V")).toEqual([[6000, "mV"], ["I·R_load"]]);
  expect(rowsOf(layout, "z, imaginary part")).toEqual([[4, "–"]]);
  expect(rowsOf(layout, "M [1, 2]")).toEqual([[8, "–"]]);
  expect(layout.charts).toEqual([]);
});

test("an error is announced under the title, and given with its cell", async () => {
  const layout = await layoutOf(["a=1", tex`b=1\left[m\right]+1\left[s\right]=`]);
  expect(layout.rows.slice(0, 4).at(-1)?.[0]?.value).toMatch(/^Incomplete: 1 cell/);
  expect(rowsOf(layout, "b")[0]).toEqual(["error", "See cell 2 under Errors."]);
  expect(textOf(layout)).toContain("Cell 2 (b): ");
});

test("long text goes on in the rows below, and none is lost", async () => {
  const words = `${"A long remark on the design. ".repeat(40)}${"W".repeat(300)}\nThe end.`;
  const layout = await layoutOf([annotated("x=1", words)]);
  const lines = layout.rows.flatMap((row) => (row[4]?.value && row[4].value !== "Note" ? [String(row[4].value)] : []));
  const room = layout.columnWidths.slice(4).reduce((sum, width) => sum + width);
  expect(lines.join("").replace(/\s/g, "")).toBe(words.replace(/\s/g, ""));
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(1.2 * room);
});

test("several analyses, of 1 and 200 parameters, have charts of their own over empty cells, each on one page", async () => {
  const single = analysis("y=", [["x_{1}", "0", "1", "2"]]);
  const layout = await layoutOf([...stackUp(200, "rss"), single, single, single]);
  expect(new Set(layout.charts.map(({ name }) => name)).size).toBe(8);
  expect(layout.charts[0]!.title).toContain("largest 25 of 200");
  expect(read(layout, layout.charts[0]!.categories).slice(0, 2)).toEqual(["x_200", "x_199"]);
  expect(read(layout, layout.charts[2]!.categories)).toEqual(["x_1"]);
  const { breaks } = layout.print!;
  expect(breaks.length).toBeGreaterThan(5);
  for (const { area } of layout.charts) {
    expect(layout.rows.slice(area.row, area.row + area.rows)).toEqual(Array(area.rows).fill([]));
    expect(area.column + area.columns).toBeLessThanOrEqual(layout.columnWidths.length);
    expect(breaks.filter((row) => row > area.row && row < area.row + area.rows)).toEqual([]);
  }
});

test.each([
  ["Bias", "Bias report"],
  ["'A/B: [c]*?'", "A B c ' report"],
  ["Non-inverting amplifier with offsets", "Non-inverting amplifier report"],
  ["x".repeat(23) + "😀😀", `${"x".repeat(23)} report`],
  ["///", "Report"],
])("the title %s makes a name that Excel accepts", async (title, name) => {
  expect((await layoutOf([], { title })).name).toBe(name);
});
