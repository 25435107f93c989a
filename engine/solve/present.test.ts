import { solveSheet } from "../calculator";
import { answer, sheetOf, type Draft } from "../testing/sheets";
import { presetOf, UNIT_PRESETS } from "../units/presets";
import type { NumberResult } from "./results";

const r = String.raw;

async function shown(mathCellConfig: object, ...cells: Draft[]): Promise<NumberResult> {
  return (await solveSheet(sheetOf(cells, { config: { mathCellConfig } }))).results.at(-1) as NumberResult;
}

test.each([
  ["4/6=", r`\frac{2}{3}`],
  [r`-\pi-\pi=`, r`-2\cdot \pi`],
  [r`\sin(60[deg])=`, r`\frac{\sqrt{3}}{2}`],
  [r`0.5+\sqrt{1.25}=`, r`\frac{1+\sqrt{5}}{2}`],
  ["1[ft]=[yd]", r`\frac{1}{3}\,\mathrm{yd}`],
  [r`\sin(1)=`, "0.841470984807897"],
])("with symbolic output, %s is still a number, and shows as %s", async (query, latex) => {
  expect(await shown({ symbolicOutput: true }, query)).toMatchObject({ kind: "number", latex });
});

test.each([
  ["4700[ohm]=", "4.7 kΩ"],
  ["-2.2e-6[F]=", "-2.2 µF"],
  ["999.96[V]=", "1 kV"],
  ["7200[s]=", "7200 s"],
  ["0[A]=", "0 A"],
  ["4700[ohm]=[ohm]", "4700 Ω"],
])("with engineering prefixes, %s shows as %s", async (query, text) => {
  expect((await shown({ engineeringPrefixes: true, formatOptions: { precision: 4 } }, query)).text).toBe(text);
});

test("a cell's own options come before the sheet's, one by one", async () => {
  const cell = {
    type: "math",
    latex: "20000[V]/3=",
    config: { symbolicOutput: false, formatOptions: { precision: 2 } },
  };
  const result = await shown({ symbolicOutput: true, engineeringPrefixes: true }, cell);
  expect(result.latex).toBe(r`6.7\,\mathrm{kV}`);
});

describe("the step with the values substituted", () => {
  const inputs = ["R=4.7[kohm]", "I=-2[mA]", "a=3", "x=5", "T=25[degC]"];

  test("shows each value in the unit that it was typed in, and only when it is asked for", async () => {
    const { substituted } = await shown({ showIntermediateResults: true }, ...inputs, r`P=I^2\cdot R=`);
    expect(substituted).toBe(
      r`\left(-2\left\lbrack \mathrm{mA}\right\rbrack \right)^{2}\cdot 4.7\left\lbrack \mathrm{k\Omega }\right\rbrack `,
    );
    expect((await shown({}, ...inputs, r`I\cdot R=`)).substituted).toBeUndefined();
  });

  test.each([
    r`2a-I\cdot R/1[V]`,
    r`\frac{\mathrm{d}}{\mathrm{d}(x)}(x^2)\cdot a`,
    r`\sum_{x=1}^{a}(x)`,
    "-T+30[degC]",
    "a^a+a!",
  ])("of %s has the formula's value", async (formula) => {
    const { substituted, text } = await shown({ showIntermediateResults: true }, ...inputs, `${formula}=`);
    expect(await answer(...inputs, `${substituted}=`)).toBe(text);
  });
});

test.each([
  ["SI", "1×10⁶ Pa"],
  ["mm-kg-s", "1 MPa"],
  ["inch-lbm-s", "145 psi"],
])("the %s preset shows a megapascal as %s", async (name, text) => {
  const preset = UNIT_PRESETS.find((one) => one.name === name)!;
  const config = { customBaseUnits: preset.units, mathCellConfig: { formatOptions: { precision: 3 } } };
  expect((await solveSheet(sheetOf(["1[MPa]="], { config }))).results[0]).toMatchObject({ text });
  expect(presetOf(preset.units)).toBe(preset);
  expect(presetOf({ ...preset.units, time: "hr" })).toBeUndefined();
});
