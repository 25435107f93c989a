import fc from "fast-check";
import { pointBox, rangesOver } from "../tape/intervals";
import { pointEvaluator } from "../tape/point";
import { answer, piecewise, solved, wca } from "../testing/sheets";
import { pointsIn, randomBoxes, randomTapes, RUNS } from "../testing/terms";
import { proveBounds } from "./bounds";

const r = String.raw;
const control = { checkpoint: async () => {} };
const range = (name, min, max, nominal = (min + max) / 2) => [name, String(min), String(nominal), String(max)];

async function analysed(cells, rows, more = {}) {
  return (await solved(...cells, { ...wca("y=", ...rows), ...more })).at(-1);
}

test("proven bounds hold every sampled value, and are reached", async () => {
  let proven = 0;
  const boxes = fc.tuple(fc.oneof(randomBoxes(6), randomBoxes(6, true)), fc.constantFrom(1, 1, 1, 10, 1e15, 1e-15));
  const property = fc.asyncProperty(randomTapes(6), boxes, async (tape, [unscaled, scale]) => {
    const box = unscaled.map(({ lo, hi }) => ({ lo: lo * scale, hi: hi * scale }));
    const valueAt = pointEvaluator(tape);
    const points = pointsIn(box, 100);
    if (Number.isNaN(valueAt(points[0]))) return;
    const bounds = await proveBounds(tape, box, [points[0]], 0.005, control);
    expect([valueAt(bounds.minAt), valueAt(bounds.maxAt)]).toEqual([bounds.reached.min, bounds.reached.max]);
    for (const at of [bounds.minAt, bounds.maxAt])
      expect(at.every((value, index) => box[index].lo <= value && value <= box[index].hi)).toBe(true);
    const promised = bounds.proven ? bounds : bounds.limits;
    if (!promised) return;
    // The promise is about exact values, which a float may miss by its own rounding.
    const outside = points.filter((inputs) => {
      const { lo, hi } = rangesOver(tape, pointBox(inputs)).output;
      return Number.isNaN(valueAt(inputs)) || hi < promised.min || lo > promised.max;
    });
    expect(outside).toEqual([]);
    if (!bounds.proven) return;
    proven++;
    expect(Math.max(bounds.reached.min - bounds.min, bounds.max - bounds.reached.max)).toBeLessThanOrEqual(
      1e-6 * (bounds.max - bounds.min),
    );
  });
  await fc.assert(property, { seed: 11, numRuns: RUNS });
  expect(proven).toBeGreaterThan(RUNS / 4);
}, 600_000);

test.each([
  ["a matched load", [r`y=\frac{100x}{(50+x)^2}`], [range("x", 10, 200)], 1000 / 3600, 0.5],
  [
    "a resonance",
    [r`y=\frac{1}{|2+i\cdot(100L-\frac{100}{C})|}`],
    [range("L", 0.8, 1.2, 0.9), range("C", 0.95, 1.05)],
    1 / Math.hypot(2, 100 / 0.95 - 80),
    0.5,
  ],
  ["a peak a billionth wide", [r`y=x+5e^{-(\frac{x-0.37}{10^{-9}})^2}`], [range("x", 0, 1)], 0, 5.37],
  [
    "a needle in three dimensions",
    [r`y=\frac{1}{1+10^{12}\cdot((a-0.3)^2+(b-0.6)^2+(c-0.1)^2)}+1`],
    ["a", "b", "c"].map((name) => range(name, 0, 1)),
    1,
    2,
  ],
  ["a narrow step", [piecewise("y", "9", r`0.4\le x\le0.4000001`, "x")], [range("x", 0, 1)], 0, 9],
  ["a saw tooth", ["y=x-floor(x)"], [range("x", 0.5, 3.5, 0.7)], 0, 1],
  ["a clamp", ["s=a+b+c", piecewise("y", "s", "s<2", "2")], ["a", "b", "c"].map((name) => range(name, 0, 1)), 0, 2],
  ["many periods", [r`y=\sin(1000x)\cdot\cos(z)`], [range("x", 0, 1), range("z", -1, 1)], -1, 1],
  ["a root that closes to zero", [r`y=\sqrt{1-x^2}`], [range("x", -1, 1)], 0, 1],
  [
    "a clamp on both sides",
    ["s=a\\cdot b", piecewise("y", "-1", "s<-1", "1", "s>1", "s")],
    [range("a", -2, 2), range("b", 2.7, 3.3)],
    -1,
    1,
  ],
  ["a root from its threshold on", [piecewise("y", r`\sqrt{x-1}`, r`x\ge1`, "0")], [range("x", 0, 5)], 0, 2],
  ["the frequency of a pole that turns complex", [r`y=imag(\frac{-c+\sqrt{c^2-400}}{2})`], [range("c", 16, 30)], 0, 6],
  ["the damping of that pole", [r`y=real(\frac{-c+\sqrt{c^2-400}}{2})`], [range("c", 16, 25)], -10, -5],
  ["the magnitude of an imaginary root", [r`y=|\sqrt{x}|`], [range("x", -9, 4, -4)], 0, 3],
  [
    "a real part that comes from a root",
    [r`y=real(i\cdot\sqrt{x})+imag(\ln(x-5))`],
    [range("x", -9, 4)],
    Math.PI - 3,
    Math.PI,
  ],
  ["a law above a threshold", [piecewise("y", "(x-t)^{1.5}", "x>t", "0")], [range("x", 0, 5), range("t", 1, 2)], 0, 8],
  ["a root that is guarded", [piecewise("y", r`\sqrt{x}`, "x>0", "0")], [range("x", -1, 4)], 0, 2],
  ["a divisor that intervals alone can't keep from zero", [r`y=\frac{1}{x^2-2x+2}`], [range("x", -1, 4)], 0.1, 1],
  ["tiny numbers", [r`y=x\cdot(2\cdot10^{-15}-x)`], [range("x", 0, 1.5e-15)], 0, 1e-30],
  ["huge numbers", [r`y=x\cdot(2\cdot10^{15}-x)`], [range("x", 0, 1.5e15)], 0, 1e30],
  [
    "twelve separate humps",
    [`y=${Array.from({ length: 12 }, (_, n) => r`x_{${n}}\cdot(1-x_{${n}})`).join("+")}`],
    Array.from({ length: 12 }, (_, n) => range(`x_{${n}}`, 0, 0.9, 0.2)),
    0,
    3,
  ],
])(
  "%s is proven",
  async (_, cells, rows, min, max) => {
    const { bounds } = await analysed(cells, rows);
    expect(bounds).toMatchObject({ proven: true });
    for (const excess of [min - bounds.min, bounds.max - max]) {
      expect(excess / (max - min)).toBeGreaterThan(-1e-11);
      expect(excess / (max - min)).toBeLessThan(1e-6);
    }
  },
  30_000,
);

test("a ladder of 120 resistors is proven, at the corner that circuit theory gives", async () => {
  const rungs = Array.from({ length: 60 }, (_, n) => n + 1);
  const cells = rungs.flatMap((k) => [
    `T_{${k}}=Z_{${k - 1}}+S_{${k}}+P_{${k}}`,
    r`Z_{${k}}=\frac{(Z_{${k - 1}}+S_{${k}})\cdot P_{${k}}}{T_{${k}}}`,
    r`V_{${k}}=\frac{V_{${k - 1}}\cdot P_{${k}}}{T_{${k}}}`,
  ]);
  const { bounds } = await analysed(
    ["Z_0=50,V_0=10,y=V_{60}", ...cells],
    rungs.flatMap((k) => [range(`S_{${k}}`, 950, 1050), range(`P_{${k}}`, 19_000, 21_000)]),
  );
  // From the far end, where the voltage is taken as 1.
  const gain = (series, shunt) => {
    const [voltage, current] = rungs.reduce(([v, i]) => [v + (i + v / shunt) * series, i + v / shunt], [1, 0]);
    return 10 / (voltage + 50 * current);
  };
  expect(bounds.proven).toBe(true);
  expect(bounds.min / gain(1050, 19_000)).toBeCloseTo(1, 9);
  expect(bounds.max / gain(950, 21_000)).toBeCloseTo(1, 9);
}, 60_000);

describe("through a table", () => {
  const table = (columns, inputs) => ({
    type: "dataTable",
    parameterLatexs: columns.map((_, index) => `Col${index}`),
    parameterUnitLatexs: columns.map(() => ""),
    columnData: columns.map((column) => column.map(String)),
    interpolationDefinitions: [{ type: "interpolation", nameLatex: "T", inputs, output: inputs.length }],
  });
  const SPIKE = table(
    [
      [0, 1, 1.001, 1.002, 5],
      [2, 2, 9, 1, 3],
    ],
    [0],
  );

  test("a spike in one row is found and proven", async () => {
    const { bounds } = await analysed([SPIKE, r`y=k\cdot T(x)`], [range("x", 0, 5), range("k", 1, 2)]);
    expect(bounds).toMatchObject({ proven: true, min: expect.closeTo(1, 4), max: expect.closeTo(18, 4) });
  });

  test("so is the middle of a grid", async () => {
    const grid = table(
      [
        [0, 0, 0, 1, 1, 1, 2, 2, 2],
        [0, 1, 2, 0, 1, 2, 0, 1, 2],
        [0, 0, 0, 0, 8, 0, 0, 0, 0],
      ],
      [0, 1],
    );
    const { bounds } = await analysed([grid, "y=T(a,b)"], [range("a", 0.5, 1.75), range("b", 0.5, 1.2)]);
    expect(bounds).toMatchObject({ proven: true, min: expect.closeTo(1, 4), max: expect.closeTo(8, 4) });
  });

  test("an input that leaves the data between the corners is found", async () => {
    const { bounds } = await analysed([SPIKE, "y=T(5.1-x^2)"], [range("x", -1, 2, 1.5)]);
    expect(bounds).toMatchObject({ proven: false, obstacle: { kind: "noValue" } });
  });
});

test("a chain of springs is proven through the inverse of its stiffness matrix", async () => {
  const entry = (row, column) =>
    row === column ? `k_{${row}}+k_{${row + 1}}` : Math.abs(row - column) === 1 ? `-k_{${Math.max(row, column)}}` : "0";
  const matrix = (rows) => r`\begin{bmatrix}${rows.map((row) => row.join("&")).join("\\\\")}\end{bmatrix}`;
  const nodes = [0, 1, 2, 3, 4];
  const stiffness = matrix(nodes.map((row) => nodes.map((column) => entry(row, column))));
  const { bounds } = await analysed(
    [r`y=(${stiffness}^{-1})_{2,2}`],
    [...nodes, 5].map((n) => range(`k_{${n}}`, 0.9, 1.1)),
  );
  // Two springs in series, beside four in series.
  const compliance = (k) => 1 / (k / 2 + k / 4);
  expect(bounds).toMatchObject({
    proven: true,
    min: expect.closeTo(compliance(1.1), 6),
    max: expect.closeTo(compliance(0.9), 6),
  });
}, 60_000);

test("a peak between the corners is pointed out with its inputs, and the sheet gets the true extreme", async () => {
  const cells = [r`y=\frac{100x}{(50+x)^2}`];
  const { warnings, bounds } = await analysed(cells, [range("x", 10, 200)]);
  expect(warnings[0]).toMatch(/corners miss the worst case: y rises to 0.5 .* at x = 50\b.*highest corner is 0.32/);
  expect(bounds.maxAt[0]).toBeCloseTo(50, 2);
  expect(await answer(...cells, wca("y=", range("x", 10, 200)), "y_{WCmax}=")).toMatch(/^0\.5(00000|$)/);
});

test.each([
  ["a pole", [r`y=\frac{A}{1-0.01A}`], [range("A", 80, 121, 95)], "pole", /pole .* A = 100\b/],
  ["a pole of a tangent", [r`y=\tan(x)`], [range("x", 1, 2)], "pole", /pole .* x = 1.5708/],
  [
    "a pole with no change of sign",
    [r`y=\frac{1}{(x^2-2)^2}`],
    [range("x", 1, 2)],
    expect.stringMatching(/pole|doubt|noValue/),
    /x = 1.41421/,
  ],
  [
    "a hole between the corners",
    [r`y=\sqrt{(x-0.3)^2-10^{-10}}`],
    [range("x", 0, 1)],
    "noValue",
    /no real value at x = 0.(3|29999)/,
  ],
  [
    "a division that zero multiplies",
    [r`y=x+0\cdot\frac{1}{x}`],
    [range("x", -1, 2)],
    expect.stringMatching(/pole|doubt|noValue/),
    /x = /,
  ],
  ["an imaginary part that can't be followed", [r`y=imag(\arcsin(x))`], [range("x", 0, 1.5)], "noValue", /x = 1.5/],
  [
    "a gap that a row fills",
    [piecewise("y", "1", "x=0", r`\frac{\sin(x)}{x}`)],
    [range("x", -1, 2)],
    "doubt",
    /couldn't be shown/,
  ],
  ["a function with no interval rule", ["y=x!"], [range("x", 0, 1)], "opaque", /through factorial/],
  ["a result that is all rounding", ["y=(x+10^{15})-10^{15}"], [range("x", 0, 3)], "rounding", /rounding/],
])(
  "%s is never called proven",
  async (_, cells, rows, kind, warning) => {
    const [result, user] = (await solved(...cells, wca("y=", ...rows), "y_{WCmax}=")).slice(-2);
    expect(result.bounds).toMatchObject({ proven: false, obstacle: { kind } });
    expect(result.warnings.join("\n")).toMatch(warning);
    expect(user.faults[0].message).toContain("no proven worst case");
  },
  30_000,
);

test("when the time ends, what was found and the gap that remains are shown", async () => {
  const names = [..."abcdfgh"];
  const terms = names.map((name, n) => r`\sin(9${name}\cdot ${names[(n + 1) % 7]}+${names[(n + 3) % 7]})`);
  const { bounds, warnings } = await analysed(
    [`y=${terms.join("+")}+a-a`],
    names.map((name) => range(name, 0, 3)),
    { proofSeconds: 0.01 },
  );
  expect(bounds).toMatchObject({
    proven: false,
    obstacle: { kind: "budget" },
    min: bounds.reached.min,
    max: bounds.reached.max,
  });
  expect(bounds.limits.max).toBeGreaterThan(bounds.max);
  expect(warnings.join()).toMatch(/time for the proof ran out. y is proven to stay between/);
});
