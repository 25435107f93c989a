import { answer, solved } from "../../testing/sheets";

const r = String.raw;

test.each([
  [r`\frac{\mathrm{d}}{\mathrm{d}(x)}(imag(\sqrt{x}))=`, "-0.25"],
  [r`\frac{\mathrm{d}}{\mathrm{d}(x)}(|\sqrt{-x}|)=`, "-0.25"],
  [r`\int_{-9}^{4}(imag(\sqrt{t}))\mathrm{d}(t)=`, "18"],
])("at x = -4, %s %s", async (latex, shown) => {
  expect(Number(await answer("x=-4", latex))).toBeCloseTo(Number(shown), 9);
});

test("the imaginary part of an unknown's root isn't taken for 0", async () => {
  expect((await solved(r`imag(\sqrt{q})=`))[0].kind).toBe("symbolic");
});

const system = (parameterListLatex, equation) => ({
  type: "system",
  parameterListLatex,
  expressionLatexs: [equation],
  selectedSolution: 0,
});

test("a system sees it too", async () => {
  expect(await answer(system(r`x\approx-3`, r`imag(\sqrt{x})+x=-2`), "x=")).toBe("-4");
});

test.each(["|x|=x", "|x-1|+|x+1|=2", "max(x,0)=0", r`\sqrt{x^2}=x`])(
  "%s isn't said to hold for any x",
  async (equation) => {
    expect(await answer(system("x", equation))).toMatch(/^error/);
  },
);
