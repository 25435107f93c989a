import fc from "fast-check";
import type { NumberResult } from "../../solve/results";
import { answer, piecewise, solved, wca, type Draft } from "../../testing/sheets";

const r = String.raw;
const { PI, E, sqrt, log } = Math;
const INFINITY = r`\infty`;

const over = (from: string, to: string, body: string, x = "x"): string =>
  r`\int_{${from}}^{${to}}(${body})\mathrm{d}(${x})`;
const indefinite = (body: string): string => r`\int(${body})\mathrm{d}(x)`;
const slope = (body: string, x = "x"): string => r`\frac{\mathrm{d}}{\mathrm{d}(${x})}(${body})`;
const sum = (from: number, to: string, body: string): string => r`\sum_{n=${from}}^{${to}}(${body})`;

async function expectValue(cells: Draft[], wanted: number): Promise<void> {
  const result = (await solved(...cells)).at(-1)!;
  expect(result).toMatchObject({ kind: "number", im: 0 });
  expect(Math.abs((result as NumberResult).re - wanted)).toBeLessThanOrEqual(1e-10 * Math.abs(wanted));
}

describe("a definite integral", () => {
  test.each([
    ["0", r`2\pi`, r`\sin(x)`, 0],
    ["2", "1", "1/x", -log(2)],
    ["1e6", "1e6+1", "(x-1e6)^2", 1 / 3],
    ["-1", "1", r`1/\sqrt{1-x^2}`, PI],
    ["0", "1", "x^{-0.9}", 10],
    ["0", r`\pi`, r`\ln(\sin(x))`, -PI * log(2)],
    ["0", "2", r`1/\sqrt{|x-1|}`, 4],
    ["0", "10.5", "floor(x)", 50],
    ["-1000", "5000", "e^{-x^2}", sqrt(PI)],
    ["0", "1", "1+e^{-1e6x}", 1.000001],
    [`-${INFINITY}`, INFINITY, "e^{-(x-1000)^2}", sqrt(PI)],
    ["0", INFINITY, r`\frac{x^3}{e^x-1}`, PI ** 4 / 15],
    ["0", INFINITY, r`\frac{\sin(x)}{x}`, PI / 2],
    ["-1", "1", over(r`-\sqrt{1-x^2}`, r`\sqrt{1-x^2}`, r`\sqrt{1-x^2-y^2}`, "y"), (2 * PI) / 3],
  ])("from %s to %s of %s", (from, to, body, wanted) => expectValue([`${over(from, to, body)}=`], wanted));

  test.each([
    ["-1", "1", "1/x^2", "x = 0"],
    ["-1", "1", "1/x", "x = 0"],
    ["-1", "1", "k/x^2", "x = 0"],
    ["0", "2", r`\tan(x)`, "x = 1.5708"],
    ["0", "3", r`\frac{1}{x^2-2x+1}`, "x = 1"],
    ["0", "1", r`1+\frac{1e-12}{(x-0.3)^2}`, "x = 0.3"],
    ["2", INFINITY, r`\frac{1}{x\cdot\ln(x)}`, "x = ∞"],
    ["0", INFINITY, r`\sin(x)`, "x = ∞"],
    [`-${INFINITY}`, INFINITY, r`\frac{x}{1+x^2}`, "x = -∞"],
  ])("from %s to %s of %s diverges at %s", async (from, to, body, place) => {
    expect(await answer(`${over(from, to, body)}=`)).toContain(`error: This integral diverges at ${place},`);
  });

  test("takes its unit from the limits, or else from the integrand", async () => {
    expect(await answer(`${over("0", "2[m]", r`3[N/m]\cdot x`)}=`)).toBe("6 J");
    expect(await answer("T=2[ms]", `${over("0", INFINITY, r`1[A]\cdot e^{-t/T}`, "t")}=`)).toBe("0.002 C");
    expect(await answer(`${over("1[s]", "2[m]", "x")}=`)).toMatch(/limits of this integral are in s and m/);
  });

  test("works on matrices and piecewise cells", async () => {
    expect(await answer(`${over("0", "1", r`\begin{bmatrix}x&x^3\end{bmatrix}`)}=`)).toBe("[0.5, 0.25]");
    await expectValue([piecewise("y", "100", "0.5<x<0.501", "0"), `${over("0", "100", "y")}=`], 0.1);
  });

  test("with unknown names is a formula, or stays as it is", async () => {
    expect(await answer(`${over("0", INFINITY, r`x^2\cdot e^{-a\cdot x}`)}=`)).toBe(r`\frac{2}{a^{3}}`);
    expect(await answer(`${over("0", "L", r`\sin(\pi\cdot x/L)^2`)}=`)).toBe(r`\frac{L}{2}`);
    expect(await answer(`${over("0", "b", "e^{-x^2}")}=`)).toBe(
      r`\int_{0}^{b}\left(e^{-x^{2}}\right)\mathrm{d}\left(x\right)`,
    );
  });

  test("has a derivative by its limits and parameters", () =>
    expectValue(["a=1", `${slope(over("0", "a", r`e^{a\cdot x}`), "a")}=`], E + 1));

  test("varies in a tolerance cell, which notices a pole that enters the range", async () => {
    const cells = ["a=1", `y=${over("a", "2", "1/x^2")}`];
    expect((await solved(...cells, wca("y=", ["a", "0.5", "", "4"]))).at(-1)).toMatchObject({
      corners: { min: -0.25, max: 1.5 },
    });
    expect((await solved(...cells, wca("y=", ["a", "-1", "", "4"]))).at(-1)).toMatchObject({ corners: null });
  });
});

describe("an indefinite integral", () => {
  test("of a piecewise cell is continuous", async () => {
    const cells = [piecewise("y", "1", "x<2", "x"), `F=${indefinite("y")}`];
    await expectValue([...cells, "F(x=4)-F(x=0)="], 8);
  });

  test("with no formula says so", async () => {
    expect(await answer(`${indefinite("e^{-x^2}")}=`)).toMatch(/^error: .*no formula.*Give it limits/);
  });

  test("as it is shown, has the integrand for its derivative", async () => {
    const forms: [string, (x: number, a: number, b: number) => number][] = [
      [r`x^2\cdot e^{a\cdot x}`, (x, a) => x * x * Math.exp(a * x)],
      [r`e^{a\cdot x}\cdot\cos(b\cdot x)`, (x, a, b) => Math.exp(a * x) * Math.cos(b * x)],
      [r`x\cdot\sin(a\cdot x+b)^3`, (x, a, b) => x * Math.sin(a * x + b) ** 3],
      [r`\frac{x+b}{(x^2+a^2)\cdot(x-b)}`, (x, a, b) => (x + b) / ((x * x + a * a) * (x - b))],
      [r`\sqrt{x^2+a^2}`, (x, a) => Math.hypot(x, a)],
      [r`x\cdot\arctan(a\cdot x)`, (x, a) => x * Math.atan(a * x)],
      [r`\frac{1}{x}+\frac{1}{1+e^{b\cdot x}}`, (x, _, b) => 1 / x + 1 / (1 + Math.exp(b * x))],
    ];
    const whole = fc.constantFrom(-3, -2, -1, 1, 2, 3);
    const property = fc.asyncProperty(
      fc.constantFrom(...forms),
      whole,
      whole,
      whole,
      fc.boolean(),
      async ([body, f], x, a, b, known) => {
        const given = [`a=${a}`, `b=${b}`];
        const primitive = await answer(...(known ? given : []), `${indefinite(body)}=`);
        const [result] = await solved(`${slope(primitive)}=`, `x=${x + 0.3}`, ...given);
        expect((result as NumberResult).re / f(x + 0.3, a, b)).toBeCloseTo(1, 7);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe("a derivative", () => {
  test.each(["|x|", "max(x,0)", "floor(x)"])("of %s at its corner or step is refused", async (body) => {
    expect(await answer("x=0", `${slope(body)}=`)).toMatch(/^error: .*corner or a step/);
  });

  test("is given where the corner is smoothed away, and at the edge of the row that holds", async () => {
    expect(await answer("x=0", `${slope(r`x\cdot|x|`)}=`)).toBe("0");
    expect(await answer("x=0", piecewise("y", "2x", r`x\le0`, "3x"), `${slope("y")}=`)).toBe("2");
  });

  test("of a high order stays small", () =>
    expectValue(["x=1", r`\frac{\mathrm{d}^{24}}{\mathrm{d}(x)^{24}}(e^x\cdot\sin(x))=`], 4096 * E * Math.sin(1)));
});

describe("a sum", () => {
  test.each([
    [0, "1/n!", E],
    [1, "1/n^2", PI ** 2 / 6],
    [1, "(-1)^{n+1}/n", log(2)],
    [0, "0.9999^n", 1e4],
    [0, "50^n/n!", Math.exp(50)],
  ])("from %d to ∞ of %s converges", (from, body, wanted) => expectValue([`${sum(from, INFINITY, body)}=`], wanted));

  test.each(["1/n", "(-1)^n", "2^n", r`(-1)^n\cdot n/(n+1)`, r`\frac{1}{n\cdot\ln(n)}`, "1/(n-5000)^2"])(
    "to ∞ of %s is refused",
    async (body) => {
      expect(await answer(`${sum(2, INFINITY, body)}=`)).toMatch(/^error: This infinite sum diverges/);
    },
  );

  test("that rounding would spoil is refused", async () => {
    expect(await answer(`${sum(0, INFINITY, "(-30)^n/n!")}=`)).toMatch(/^error: .*rounding spoils/);
  });

  test.each([
    ["n^2", 385],
    ["2^n", 2046],
  ])("of %s up to an unknown limit is a formula", async (body, wanted) => {
    const formula = await answer(`${sum(1, "N", body)}=`);
    expect(formula).not.toContain("sum");
    await expectValue(["N=10", `${formula}=`], wanted);
  });
});
