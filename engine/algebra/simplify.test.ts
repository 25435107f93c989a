import fc from "fast-check";
import { Calculator } from "../calculator";
import { Solver } from "../solve/solver";
import { answer, inBrief, piecewise, sheetOf, solved } from "../testing/sheets";
import { analyse } from "../tolerance/analyse";
import { algebra } from "./algebra";

const r = String.raw;
const plainly = (latex: string): string => latex.replace(/\\left|\\right/g, "").replaceAll("\\cdot ", "·");

test.each([
  ["a-(b-a)", "2·a-b"],
  [r`\frac{x^2-y^2}{x-y}`, "x+y"],
  [r`\frac{x^3-1}{x^2-1}`, r`\frac{x^{2}+x+1}{x+1}`],
  [r`\frac{1}{\frac{1}{a}+\frac{1}{b}}`, r`\frac{a·b}{a+b}`],
  [r`\frac{b-a}{c}`, r`\frac{b-a}{c}`],
  ["(x+1)^2-x^2", "2·x+1"],
  ["(x+1)^{500}", "(x+1)^{500}"],
  [r`\sqrt{x^2}`, "|x|"],
  [r`x\cdot\pi\cdot4/6`, r`\frac{2·\pi·x}{3}`],
  [r`\frac{x}{\sqrt{2}}`, r`\frac{\sqrt{2}·x}{2}`],
  [r`9.81\cdot m`, "9.81·m"],
  ["1e-30x+y", r`1\times10^{-30}·x+y`],
  [r`(a+b\cdot i)\cdot(a-b\cdot i)`, "a^{2}+b^{2}"],
  [r`\sin(x)^2+\cos(x)^2`, "1"],
])("%s reads as %s", async (formula, wanted) => {
  expect(plainly(await answer(`${formula}=`))).toBe(wanted);
});

test("a piecewise result reads as cases", async () => {
  expect(await answer(piecewise("y", "t+t", r`0<t\le2`, "5"), "y=")).toBe(
    r`\begin{cases}2\cdot t & 0<t\le 2\\ 5 & \text{otherwise}\end{cases}`,
  );
});

test("where the unknowns cancel, a number is left, in the dimension that the formula implies", async () => {
  expect((await solved("x+2[m]-x="))[0]).toMatchObject({ kind: "number", re: 2, text: "2 m" });
  expect(await answer("x+2[m]-x=[s]")).toMatch(/^error: The result is in m/);
  expect(await answer("x+2[m]-x+3[s]=")).toMatch(/^error: .*units differ/);
});

test("an undefined function or index stays in the result, and counts as unknown", async () => {
  const [call, element] = await solved(
    r`\mathrm{myfunc}(1)+\mathrm{myfunc}(1)=`,
    r`\begin{bmatrix}1&2\end{bmatrix}_{1,z}=`,
  );
  expect(call).toEqual({ kind: "symbolic", latex: r`2\cdot \mathrm{myfunc}\left(1\right)`, unknowns: ["myfunc"] });
  expect(element).toEqual({ kind: "symbolic", latex: r`\begin{bmatrix}1 & 2\end{bmatrix}_{1,z}`, unknowns: ["z"] });
  expect(await answer("Sin(1)=")).toMatch(/Did you mean sin\?/);
  expect(await answer("k=2", "k(1)=")).toMatch(/k is a variable, not a function/);
});

interface Formula {
  latex: string;
  at: (x: number, y: number) => number;
}

const LEAVES: Formula[] = [
  { latex: "x", at: (x) => x },
  { latex: "y", at: (_, y) => y },
  ...[1, 2, 0.3].map((value) => ({ latex: String(value), at: () => value })),
];

const JOINS: [(a: string, b: string) => string, (a: number, b: number) => number][] = [
  [(a, b) => `(${a}+${b})`, (a, b) => a + b],
  [(a, b) => `(${a}-${b})`, (a, b) => a - b],
  [(a, b) => r`(${a}\cdot ${b})`, (a, b) => a * b],
  [(a, b) => r`\frac{${a}}{${b}}`, (a, b) => (Math.abs(b) < 1e-6 ? NaN : a / b)],
  [(a, b) => `((${a})^2-(${b})^2)`, (a, b) => a * a - b * b],
  [(a, b) => r`(\sqrt{(${a})^2}\cdot ${b})`, (a, b) => Math.abs(a) * b],
  [(a, b) => r`(\sin(${a})\cdot\cos(-${b}))`, (a, b) => Math.sin(a) * Math.cos(b)],
  [(a, b) => r`(e^{\arctan(${a})}\cdot ${b})`, (a, b) => Math.exp(Math.atan(a)) * b],
];

const { formula } = fc.letrec<{ formula: Formula }>((tie) => ({
  formula: fc.oneof({ maxDepth: 3, depthSize: "max" }, fc.constantFrom(...LEAVES), {
    weight: 5,
    arbitrary: fc
      .tuple(fc.constantFrom(...JOINS), tie("formula"), tie("formula"))
      .map(([[write, join], a, b]): Formula => ({
        latex: write(a.latex, b.latex),
        at: (x, y) => join(a.at(x, y), b.at(x, y)),
      })),
  }),
}));

test("a simplified result is valid input, and has the value of the formula, at negative values too", async () => {
  const value = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10 + 0.037);
  const property = fc.asyncProperty(formula, value, value, async ({ latex, at }, x, y) => {
    const wanted = at(x, y);
    fc.pre(Number.isFinite(wanted));
    const [shown] = await solved(`${latex}=`);
    const [result] = await solved(`${"latex" in shown! ? shown.latex : inBrief(shown!)}=`, `x=${x}`, `y=${y}`);
    expect(result).toMatchObject({ kind: "number", im: 0 });
    expect(Math.abs((result as { re: number }).re - wanted)).toBeLessThan(1e-8 * (1 + Math.abs(wanted)));
  });
  await fc.assert(property, { seed: 31, numRuns: 250 });
});

describe("loading", () => {
  test("a numeric sheet never loads algebra, and a symbolic one loads it once", async () => {
    const loadAlgebra = jest.fn(() => Promise.resolve(algebra));
    const solver = new Solver({ analyse, loadAlgebra });
    const numeric = ["x=3", r`\sum_{n=1}^{3}(n\cdot x)=`, r`\frac{\mathrm{d}}{\mathrm{d}(x)}(x^2)=`];
    const config = { mathCellConfig: { symbolicOutput: true, showIntermediateResults: true } };
    await solver.solve(sheetOf(numeric, { config }));
    expect(loadAlgebra).not.toHaveBeenCalled();
    await solver.solve(sheetOf([...numeric, "a+a=", "b+b="]));
    expect(loadAlgebra).toHaveBeenCalledTimes(1);
  });

  test("if it can't be loaded, only the cells that need it fail, and the next solve tries again", async () => {
    const loadAlgebra = jest.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue(algebra);
    const solver = new Solver({ analyse, loadAlgebra });
    const sheet = sheetOf(["1+1=", "a+a="]);
    expect((await solver.solve(sheet))!.results.map(inBrief)).toEqual(["2", expect.stringMatching(/couldn't load/)]);
    expect((await solver.solve(sheet))!.results.map(inBrief)).toEqual(["2", r`2\cdot a`]);
  });

  test("an edit made while it loads supersedes the solve that was waiting", async () => {
    const calculator = new Calculator();
    const [first, second] = await Promise.all([
      calculator.solve(sheetOf(["a+a="])),
      calculator.solve(sheetOf(["a-a="])),
    ]);
    expect([first, second!.results.map(inBrief)]).toEqual([undefined, ["0"]]);
  });
});
