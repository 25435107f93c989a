import fc from "fast-check";
import { parseCondition, parseExpression, parseMath, parseName } from "./parse";
import { expressionLatex, expressionText } from "./print";

const r = String.raw;

test.each([
  [r`R_{lower}`, "R_lower"],
  [r`\omega _a`, "ω_a"],
  ["omega_{a}", "ω_a"],
  ["omegas", "omegas"],
  [r`a\omega b`, "aωb"],
  [r`\Delta T_{\max}`, "ΔT_max"],
  [r`V_\mathrm{in}`, "V_in"],
  [r`V_{\text{out}}`, "V_out"],
  [r`V_{OUT_{EVAmin}}`, "V_OUTEVAmin"],
  [r`V_{+}`, "V_+"],
  [r`\vec{a_b}`, "a\u20d7_b"],
  [r`\vec{a}_b`, "a\u20d7_b"],
  [r`b^{\prime\prime}_2`, "b_2′′"],
  ["b_2''", "b_2′′"],
  ["Größe", "Größe"],
])("%s is the name %s", (latex, name) => {
  expect(parseName(latex)).toBe(name);
});

test.each([
  [r`x^2_a`, "x_a^2"],
  [r`b^{\prime2}`, "b′^2"],
  [r`\frac12`, "1/2"],
  [r`2x\left(y=1\right)`, "2·x(y = 1)"],
  [r`2\pi\left(a+b\right)`, "2·π·(a + b)"],
  [r`R_1C_1`, "R_1·C_1"],
  [r`-600\cdot10^{-9}\left[A\right]`, "-600e-9 A"],
  [r`2\cdot10^{n}`, "2·10^n"],
  ["2e-3", "2e-3"],
  ["2e-x", "2·e - x"],
  [r`2[mm]^2`, "(2 mm)^2"],
  [r`25^{\circ}C+5\%`, "25 °C + 5 %"],
  [r`\sin^2\left(x\right)`, "sin(x)^2"],
  [r`\tan^{-1}(x)`, "arctan(x)"],
  [r`\operatorname{\mathrm{floor}}\left(x\right)`, "floor(x)"],
  [r`\log_2(8)`, "log_2(8)"],
  [r`\sqrt[3]{x}`, "x^(1/3)"],
  ["|a|+2|b-|c||", "|a| + 2·|b - |c||"],
  [r`\left|\left|v\right|\right|`, "‖v‖"],
  [r`A_{:,end-1}^{\mathrm{T}}`, "A[:, end - 1]ᵀ"],
  [r`$$\text{note: }a\:+\:b$$`, "a + b"],
  [r`\sum_{i=1}^3(i)\cdot2`, "Σ[i = 1 to 3] (i)·2"],
  [r`\int_0^1x\,\mathrm{d}x`, "∫[0 to 1] x dx"],
])("%s reads as %s", (latex, text) => {
  expect(expressionText(parseExpression(latex))).toBe(text);
});

test.each([
  ["x=1+", "+", "missing after +"],
  [r`x=\left(1+2`, r`\left(`, "never closed"],
  ["x=1+2)", ")", "closes nothing"],
  ["x=3[mmm]", "mmm", "Unknown unit mmm"],
  [r`x=\frac{1}{\placeholder{}}`, r`\placeholder`, "box is still empty"],
  [r`x=1\oplus2`, r`\oplus`, r`doesn't know \oplus`],
  [r`\pi=3`, r`\pi`, "is a constant"],
  ["x+1=2", "x+1", "left of ="],
  ["x+1", "x+1", "Add ="],
  ["x=2^34", "4", "operator is missing"],
  ["x=1 000", "0", "operator is missing"],
  ["x=1/2y", "1/2y", "two ways"],
  [r`x=2\frac{1}{2}`, r`2\frac{1}{2}`, "two ways"],
  [r`x=\sin y`, r`\sin`, "in brackets"],
  [r`x=5\pm1`, r`\pm`, "tolerance cell"],
  [r`x=\begin{bmatrix}1&\\3&4\end{bmatrix}`, r`\begin`, "Row 1, column 2 of this matrix is empty"],
  ["x=1e999", "1e999", "out of range"],
  ["R=4,7", ",", "Decimals take a point"],
  ["R=1,000[ohm]", ",", "Decimals take a point"],
])("%s has a mistake at %s", (latex, place, message) => {
  const { statements, mistakes } = parseMath(latex);
  const { span } = mistakes[0].mistake;
  expect(statements).toEqual([]);
  expect(mistakes[0].mistake.message).toContain(message);
  expect(latex.slice(span.start, span.end)).toBe(place);
});

test("a mistake costs only its own statement, and names what that would have defined", () => {
  const { statements, mistakes } = parseMath("a=1,b=2+,c=a=[mm]");
  expect(statements.map(({ target, query }) => [target.name, query?.unit.unit.text])).toEqual([
    ["a", undefined],
    ["c", "mm"],
  ]);
  expect(mistakes.map(({ target }) => target)).toEqual(["b"]);
});

test("a condition is a chain of comparisons", () => {
  expect(parseCondition(r`0\le x<\:5`).comparisons).toEqual(["<=", "<"]);
  expect(() => parseCondition("x")).toThrow("compares values");
});

test.each(["(", "{", "-", r`\sqrt`, r`\frac{1}`, "|", "1[(", r`\vec{`, "x^"])(
  "100,000 of %s are refused plainly",
  (opener) => {
    expect(parseMath(`${opener.repeat(100_000)}1=`).mistakes).toHaveLength(1);
  },
);

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const shaped = (...parts) =>
    fc.tuple(...parts.slice(1).map(() => inner)).map((args) => String.raw({ raw: parts }, ...args));
  return {
    expression: fc.oneof(
      { depthSize: "small" },
      fc.constantFrom("2", "4.70", "1e-3", "x", r`\alpha_{1}`, "b'", r`\hat{n}`, "3[km/hr]", r`5\%`, "1[degC]"),
      ...[
        ["", "+", ""],
        ["", "-", ""],
        ["", r`\cdot `, ""],
        ["", r`\times(`, ")"],
        ["-", ""],
        ["(", ")^{", "}"],
        ["x_a^{", "}"],
        [r`\frac{`, "}{", "}"],
        [r`\sqrt[{`, "}]{", "}"],
        [r`\left|1+`, r`\right|`],
        ["(", ")!"],
        ["2(", ")"],
        ["max(", ",", ")"],
        [r`\log_{`, "}(", ")"],
        ["y(x=", ")"],
        ["A_{", ",:", "}"],
        [r`A_1^{\mathrm{T}}+`, ""],
        [r`\begin{bmatrix}`, "&", r`\end{bmatrix}`],
        [r`\int_{0}^{`, "}(", r`)\mathrm{d}(x)`],
        [r`\sum_{n=1}^{`, "}(", ")"],
        [r`\frac{\mathrm{d}^2}{\mathrm{d}(x)^2}(`, ")"],
      ].map((parts) => shaped(...parts)),
    ),
  };
});

test("printing then parsing gives the same tree", () => {
  const shape = (tree) => JSON.stringify(tree, (key, value) => (/span|source/i.test(key) ? undefined : value));
  const property = fc.property(expression, (latex) => {
    const tree = parseExpression(latex);
    expect(shape(parseExpression(expressionLatex(tree)))).toBe(shape(tree));
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test("damaged LaTeX gives a tree or a mistake inside the text, never a crash", () => {
  const pieces = fc.constantFrom(
    ...r`{ } ( ) [ ] ^ _ , = | & . \ \frac \left \begin \int \text{ \mathrm{ \prime d °`.split(" "),
    "",
  );
  const property = fc.property(expression, fc.nat(), fc.nat(3), pieces, (latex, at, cut, piece) => {
    const damaged = `y=${latex.slice(0, at % latex.length)}${piece}${latex.slice((at % latex.length) + cut)}`;
    for (const { mistake } of parseMath(damaged).mistakes) {
      expect(mistake.message).not.toMatch(/undefined|NaN/);
      expect(mistake.span.start).toBeLessThanOrEqual(mistake.span.end);
      expect(mistake.span.end).toBeLessThanOrEqual(damaged.length);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
