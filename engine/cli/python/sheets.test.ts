import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { bundleForNode } from "../../../addin/launch/bundle.cjs";
import { callScript } from "../../../addin/testing/script";
import { Calculator, solveSheet } from "../../calculator";
import { Supervisor } from "../../python/supervisor";
import { decode, encode } from "../../python/wire";
import { buildReport } from "../../report/build";
import { writeDocx } from "../../report/docx";
import { writeHtml } from "../../report/html";
import { writeXlsx } from "../../report/xlsx";
import { codeHash } from "../../solve/python/trust";
import { code, fluid } from "../../testing/python";
import { inBrief, sheetOf, wca } from "../../testing/sheets";
import { pyodideSetup } from "./pyodide";

// Whole sheets in one real Pyodide, which only the test of Cancel restarts.

jest.setTimeout(240_000);
const folder = mkdtempSync(path.join(tmpdir(), "calcpane-test-"));
const script = path.join(folder, "python.js");
const shipped = path.join(folder, "python");
const setup = { ...pyodideSetup({ script, core: shipped, wheels: shipped, distribution: folder }), seconds: 200 };
const supervisor = new Supervisor(setup);
let asked = [];
let onAsk;
const runtime = {
  ask: (kind, request, signal) => (asked.push(kind), onAsk?.(kind), supervisor.ask(kind, request, signal)),
};
const options = { python: { runtime, trust: "all" } } as const;

beforeAll(async () => {
  bundleForNode(path.join(__dirname, "thread.ts"), script);
  for (const file of await callScript("engine/python/assets.mjs", "pythonFiles"))
    cpSync(file, path.join(shipped, path.basename(file)));
});
beforeEach(() => void (asked = []));
afterAll(() => {
  supervisor.end();
  rmSync(folder, { recursive: true });
});

const results = async (...cells) => (await solveSheet(sheetOf(cells), options)).results;
const last = async (...cells) => (await results(...cells)).at(-1);
const matrix = (rows) => `\\begin{bmatrix}${rows}\\end{bmatrix}`;
const power = code("P([V])=[W]", "(v): return v * v / 50");
const plain = (body, before?) => code("F([none])=[none]", `(x): ${body}`, before);
const sympy = (latex, body, before = "") => code(latex, body, `import sympy as sp\n${before}`, true);
const sameDims = "def custom_dims(*d): return ensure_all_equivalent(*d)";

test("a sheet with no code, or with code that isn't trusted, asks nothing of Python", async () => {
  await results("a=2", "a=");
  const sheet = sheetOf([power, plain("return x"), "P(5[V])=", "1+1="]);
  const solution = await solveSheet(sheet, { python: { runtime, trust: [codeHash(power.code)] } });
  expect(solution.results.slice(2).map(inBrief)).toEqual([expect.stringMatching(/isn't trusted/), "2"]);
  expect(asked).toEqual([]);
});

test("the examples in the manual give what it says", async () => {
  const page = (name) => readFileSync(path.join(__dirname, "../../../docs", name), "utf8");
  const [, latex, source, call, shown] = /```\n(.*?)\n\n(.*?)```\s+`(.*?)` is then (.*?)\. /s.exec(page("python.md"));
  expect(inBrief(await last({ type: "code", latex, code: source }, call))).toBe(shown);

  const [, dims] = /```python\n(def custom_dims.*?)```/s.exec(page("python.md"));
  expect(inBrief(await last(code("F([any],[any])=[any]", "(a, b): return a**b", dims), "F(2[m],3)="))).toBe("8 m³");

  const [, query, name, density] = /`((Water\w+)\(.*?)` is ([\d.]+) kg/.exec(page("fluids.md"));
  expect((await last(fluid(name, "Water", "D T P"), query)).re).toBeCloseTo(Number(density), 3);
});

test.each([
  [code("F([in])=[mm]", "(x): return int(x)"), "F(76.2[mm])=[mm]", "3 mm"],
  [code("F([F],[pF])=[none]", "(a, b): return a == 3.3e-6, b == 33e6"), "F(3.3[uF],33[uF])=", "[1; 1]"],
  [code("F([any])=[any]", "(t): return t"), "F(30[degC]-10[degC])=[degC]", "20 Δ°C"],
  [code("F([degC])=[degF]", "(t): return t"), "F(305.15[K])=", "273.15 K"],
  [code("F([degC])=[none]", "(t): return t"), "F(0)=", /bare 0/],
  [power, "P(1[A])=", /argument of P must be in V, but is in A/],
  [power, "P(1[V],2[V])=", /takes 1 argument/],
  [power, "P(u)=", "P\\left(u\\right)"],
  [power, "\\int_{0[V]}^{3[V]}(P(u))\\mathrm{d}(u)=[W\\cdot V]", /^0\.18 /],
  [code("F([m])=[m]", "(*x): return sum(x)"), "F(1[m],2[m],50[cm])=", "3.5 m"],
  [code("SelectStd([any],[any])=[any]", "(x, mode): return 7"), "SelectStd(4870,1)=", "7"],
  [code("F([any],[any])=[any]", "(a, b): return a"), "F(1[m],1[s])=", /can't be told/],
  [code(`F([none])=${matrix("[m]&[s]")}`, "(x): return [[1, 2], [3, x]]"), "F(4)=", "[1 m, 2 s; 3 m, 4 s]"],
  [code(`F([none])=${matrix("[m]&[s]")}`, "(x): return 1, 2"), "F(4)=", /2×1 matrix, but .* 2 columns/],
  [code(`F(${matrix("[mm]\\\\[ms]")})=[none]`, "(a): return a.T"), `F(${matrix("1[m]\\\\2[s]")})=`, "[1000, 2000]"],
  [plain("return None"), "F(1)=", /returns None/],
  [plain("return float('nan')"), "F(1)=", /returns NaN/],
  [plain("return -float('inf')"), "F(1)=", /returns infinity/],
  [plain("return 'a'"), "F(1)=", /returns text/],
  [plain("return [[1], [1, 2]]"), "F(1)=", /different lengths/],
  [plain("return x * 1j"), "F(2+i)=", "-1 + 2i"],
  [plain("\n  return 1 / x"), "F(0)=", /In F, line 2: ZeroDivisionError/],
  [
    sympy("F([any])=[none]", "(x): return sp.factor(x)"),
    "F(q^2+5\\cdot q+6)=",
    "\\left(q+2\\right)\\cdot \\left(q+3\\right)",
  ],
  [sympy("F([any])=[none]", "(x): return sp.gamma(x)"), "F(10000)+1=", /2\.84625968091705e\+35655/],
  [
    sympy("F([any])=[any]", "(*x): return sp.Mul(*x)", "def custom_dims(*d): return sp.Mul(*d)"),
    "F(2[m],3[m])=",
    "6 m²",
  ],
  [sympy("F([any])=[any]", "(*x): return max(x)", sameDims), "F(2[m],3[s])=", /custom_dims refuses/],
  [
    sympy(
      "F([any])=[any]",
      "(x, n): return x**n",
      "def custom_dims(x, n, dim_values):\n ensure_all_unitless(n)\n return x**dim_values['args'][1]",
    ),
    "F(2[m],3)=",
    "8 m³",
  ],
  [
    sympy("F([any],[any])=[any]", "(a, b): return a / b", "def custom_dims(a, b): return a / b"),
    `F(${matrix("2[m]&4[m]")},2[s])=`,
    "[1 m/s, 2 m/s]",
  ],
  // The largest root of x³ − 3x + 1 is 2·cos(2π/9). Its formula passes through complex numbers.
  [
    sympy("F([none])=[none]", "(a): return sp.polys.polyroots.roots_cubic(sp.Poly([1, 0, -3, a], sp.Dummy()))"),
    "max(F(1))=",
    /^1\.532088886/,
  ],
  [fluid("F", "Water", "C P Q"), "F(1[bar],0.5)=", /Liquid and vapour together/],
  [fluid("F", "Water", "Z P H"), "F(1[bar],1500[kJ/kg])=", /Liquid and vapour together/],
  [fluid("F", "Water", "C P Q"), "F(1[bar],0)=", /^4215\./],
  [fluid("F", "R1233zd(E)", "ODP"), "F=", /waits for F/],
  [fluid("F", "HumidAir", "Tdp T P R"), "F(25[degC],1[atm],0)=", /no dew point/],
  [fluid("F", "HumidAir", "Cvha T P R"), "F(25[degC],1[atm],0)=", /^71[78]\./],
  [fluid("F", "Water", "TCRIT"), "F=", /^647\.09[56]/],
  // IAPWS-95 has 0.932203564 MPa.
  [fluid("F", "Water", "P T Q"), "F(450[K],0)=[MPa]", /^0\.9322035/],
  [fluid("F", "Water", "D"), "F(2500[K],1[bar])=", /out of range/],
  [fluid("F", "Water", "D"), "F(30[degC]-10[degC],1[bar])=", /not a difference/],
  [fluid("F", "HumidAir", "D T P R"), "F(25[degC],1[atm],0.5)=[degC]", /^13\.8\d+ °C/],
  [fluid("F", "HumidAir", "H T P W"), "F(25[degC],1[atm],0.1)=", /out of range/],
  [fluid("F", "INCOMP::MEG", "D", { incompMixConc: 0.3 }), "F(20[degC],1[atm])=", /^1038\./],
  [
    fluid("F", "CustomMixture", "M", {
      customMixture: ["Nitrogen", "Oxygen"].map((fluid) => ({ fluid, moleFraction: 0.5 })),
    }),
    "F=",
    /^0\.03000/,
  ],
  [{ ...fluid("F", "Argon", "M"), useSheetFluid: true }, "F=", /^0\.01801/],
  [{ ...fluid("F", "", "M"), fluidConfig: undefined, fluid: "Argon" }, "F=", /^0\.03994/],
])("call %#", async (cell, query, expected) => {
  expect(inBrief(await last(cell, query))).toEqual(
    typeof expected === "string" ? expected : expect.stringMatching(expected),
  );
});

test("a fluid's name can't choose a backend", async () => {
  expect(inBrief(await last(fluid("F", "REFPROP::Water", "D")))).toMatch(/no fluid/);
  expect(asked).toEqual([]);
});

test("a cell has its own names, and shows what it printed and where it failed", async () => {
  const other = code("G([none])=[none]", "(x):\n  print('got', x)\n  return k", "print('ready')");
  const [, shown, failed] = await results(plain("return k", "k = 1"), other, "F(1)+G(2)=");
  expect(shown).toMatchObject({ printed: "ready\ngot 2.0\n", errors: [{ place: { line: 4 } }] });
  expect(inBrief(failed)).toMatch(/NameError/);
  expect(await last(plain("return ("))).toMatchObject({ faults: [{ field: { key: "code" }, place: { line: 1 } }] });
});

test("code that differentiates by a symbol of its own has a warning where it gets a number", async () => {
  const slope = sympy("F([none])=[none]", "(a): return a.diff(sp.Symbol('q'))");
  const [, formula, atTwo] = await results(slope, "z=F(q^3)=", "z(q=2)=");
  expect(inBrief(formula)).toBe("3\\cdot q^{2}");
  expect(atTwo.warning).toMatch(/own symbol q, which the argument lacks/);
});

test("a unit that is only assumed has a warning, for a matrix too, in the report as well", async () => {
  const sheet = sheetOf([code("F([any])=[any]", "(x): return x * x"), "F(2[m])=", `F(${matrix("1[m]&2[m]")})=`]);
  const solution = await solveSheet(sheet, options);
  for (const { warning } of solution.results.slice(1)) expect(warning).toMatch(/taken to be in m/);
  expect(writeHtml(buildReport(sheet, solution)).match(/taken to be in m/g).length).toBeGreaterThanOrEqual(2);
});

test("an analysis refuses a result whose size changes, and takes one whose size doesn't", async () => {
  const analysed = (body, query) => last(plain(`return ${body}`), "a=3", wca(query, ["a", "2", "3", "5"]));
  expect(inBrief(await analysed("[1] * int(x)", "count(F(a))="))).toMatch(/3×1 matrix at the nominals, but a 2×1/);
  expect((await analysed("[x, 2 * x]", "sum(F(a))=")).corners).toMatchObject({ min: 6, max: 15 });
});

test("an answer is cached until its code changes", async () => {
  const calculator = new Calculator();
  await calculator.solve(sheetOf([power, "P(5[V])="]), options);
  asked = [];
  const doubled = await calculator.solve(sheetOf([power, "2\\cdot P(5[V])="]), options);
  expect([inBrief(doubled.results[1]), asked]).toEqual(["1 W", []]);
  const changed = await calculator.solve(sheetOf([code("P([V])=[W]", "(v): return v"), "2\\cdot P(5[V])="]), options);
  expect(inBrief(changed.results[1])).toBe("10 W");
});

test("plots, tables and sums ask in batches, and systems and derivatives work through Python", async () => {
  const table = {
    type: "dataTable",
    parameterLatexs: ["a", "b=P(a)"],
    parameterUnitLatexs: ["[V]", ""],
    columnData: [Array.from({ length: 50 }, (_, at) => `${at}`), []],
    interpolationDefinitions: [],
  };
  const plot = { type: "plot", latexs: ["P(1[V]\\le x\\le 5[V])="] };
  const [, drawn, , total, sum] = await results(power, plot, table, "sum(b)=", "\\sum_{n=1}^{99}(P(n\\cdot1[V]))=");
  expect([drawn.kind, inBrief(total), inBrief(sum)]).toEqual(["plot", "808.5 W", "6567 W"]);
  expect(asked.length).toBeLessThan(15);
  const system = { type: "system", expressionLatexs: ["P(z)=2[W]"], parameterListLatex: "z\\approx3[V]" };
  expect((await last(power, system, "\\frac{\\mathrm{d}}{\\mathrm{d}(z)}(P(z))=")).re).toBeCloseTo(0.4, 9);
});

test("an analysis through Python agrees with the same formula, and proves nothing", async () => {
  const cell = (query) => ({ ...wca(query, ["a", "0", "2", "3"], ["b", "1", "2", "4"]), samples: 9000, sobol: true });
  const [, , , own, formula] = await results(
    plain("return (x - 1) ** 2"),
    "a=2",
    "b=2",
    cell("b+F(a)="),
    cell("b+(a-1)^2="),
  );
  expect(own.corners).toMatchObject({ min: 2, max: 8 });
  expect(own.rss).toEqual(formula.rss);
  expect(own.bounds).toMatchObject({ proven: false, min: expect.closeTo(1, 6), max: 8 });
  expect(own.warnings.join()).toMatch(/nothing can be proven through the Python function F/);
  expect(own.monteCarlo.mean).toBeCloseTo(formula.monteCarlo.mean, 10);
  expect(own.monteCarlo.sobol[0].total).toBeCloseTo(formula.monteCarlo.sobol[0].total, 8);
  for (const bad of ["None", "1j", "float('inf')", "[1, 2]", "1 / 0"])
    expect((await last(plain(`return x if x else ${bad}`), "a=2", "b=2", cell("b+F(a)="))).corners).toBeNull();
});

test("reports show code, fluids and text, and none of it is live", async () => {
  const html = code("H(a)=[html]", `(a): return f"<b>got {a}</b><script>alert(1)</script>"`);
  const sheet = sheetOf([html, "a=3", "r=H(4)", "r=", fluid("F", "Water", "D")]);
  const report = buildReport(sheet, await solveSheet(sheet, options));
  const unzipped = (bytes) =>
    Object.values(unzipSync(bytes))
      .map((file) => strFromU8(file))
      .join();
  for (const written of [writeHtml(report), unzipped(await writeDocx(report)), unzipped(await writeXlsx(report))]) {
    for (const words of ["got 3.0", "got 4.0", "def calculate", "by CoolProp"]) expect(written).toContain(words);
    expect(written).not.toContain("<script>alert");
  }
});

test("Cancel stops an endless loop, and the next run works", async () => {
  const calculator = new Calculator();
  const endless = plain("\n  while x < 0: pass\n  return x");
  onAsk = (kind) => kind === "call" && setImmediate(() => calculator.cancel());
  const cancelled = await calculator.solve(sheetOf([endless, "F(-1)=", "F(-2)=", "1+1="]), options);
  expect(cancelled.results.slice(1)).toMatchObject([{ cancelled: true }, { cancelled: true }, { re: 2 }]);
  onAsk = undefined;
  expect(inBrief((await calculator.solve(sheetOf([endless, "F(1)="]), options)).results[1])).toBe("1");
});

test("the time limit ends an interpreter that gives no answer, and the next run starts another", async () => {
  const ended = [];
  let started = 0;
  const start = () => {
    const own = ++started;
    return {
      exchange: async (request) => {
        if (own === 1 && decode(request).kind === "call") return new Promise(() => undefined);
        return encode({ printed: "", arity: [1, 1], answers: [{ value: own }] });
      },
      end: () => ended.push(own),
    };
  };
  const python = { runtime: new Supervisor({ start, seconds: 0.05 }), trust: "all" } as const;
  const run = async () => inBrief((await solveSheet(sheetOf([plain("pass"), "F(1)="]), { python })).results[1]);
  expect([await run(), await run(), ended]).toEqual([expect.stringMatching(/time limit/), "2", [1]]);
});
