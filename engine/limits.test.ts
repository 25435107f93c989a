import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Calculator } from "./calculator";
import { checkReach } from "./formulas/effort";
import { trace, verify } from "./formulas/formulas";
import { at, bookOf } from "./formulas/testing/books";
import { formulaInText } from "./report/cells/documentation";
import { readSheet } from "./sheet/read";
import { writeSheet } from "./sheet/write";
import { chargeProcessorTime, meteredAlone } from "./solve/value/meter";
import { answer, fileOf, inBrief, piecewise, sheetOf, solved, wca } from "./testing/sheets";
import { dataTable, lookUp, plot } from "./testing/tables";
import { paced } from "./tolerance/pace";

const r = String.raw;
const read = (path) => readFileSync(join(__dirname, path), "utf8");
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

afterEach(() => jest.restoreAllMocks());

test("the manual states each limit as the code has it", () => {
  const constants = `
    sheet/size MOST_FILE_BYTES, sheet/size MOST_SHEET_BYTES, sheet/size MOST_CELLS, sheet/size MOST_FORMULA_CHARACTERS,
    sheet/size MOST_JSON_VALUES, sheet/size DEEPEST_JSON, data/read MOST_BYTES, data/packed MOST_UNPACKED_BYTES,
    data/packed MOST_DENSE_BYTES, data/packed MOST_STORED_CELLS, data/packed MOST_ODS_CELLS,
    data/packed MOST_BINARY_CELLS, data/delimited SAMPLE_LENGTH, workbook/archive UNPACKED_BYTES, workbook/cells KEPT_CELLS,
    sheet/size LONGEST_FORMULA, sheet/size LONGEST_TYPESET,
    syntax/cursor MOST_NESTING, syntax/plain LONGEST, syntax/plain DEEPEST,
    solve/scope DEEPEST_NESTING, solve/scope MOST_TERMS, syntax/calculus HIGHEST_ORDER, solve/symbolic LONGEST,
    solve/value/matrix MOST_ELEMENTS, solve/value/elimination LARGEST, solve/value/matrix MOST_MULTIPLICATIONS,
    sheet/dataTable MOST_ROWS, sheet/dataTable MOST_COLUMNS, sheet/dataTable MOST_ENTRIES, sheet/size MOST_FIELDS,
    solve/cells/dataTable/polyfit MOST_COEFFICIENTS, solve/cells/plot/range MOST_POINTS, solve/step MOST_FAULTS,
    algebra/limit SECONDS, solve/allowance MOST_CELL_SECONDS, solve/allowance MOST_WASTED_SECONDS,
    solve/allowance MOST_HELD, tolerance/pace MOST_SWING_WORK, tolerance/corners MOST_ENUMERATED,
    solve/cells/tolerance/list MOST_CORRELATED,
    tolerance/sampling/request MOST_SAMPLES, tolerance/pace MOST_RUN_MINUTES, sheet/tolerance MOST_PROOF_SECONDS,
    formulas/effort MOST_FORMULAS, formulas/effort MOST_CELLS,
    formulas/book/parse DEEPEST, formulas/expression DEEPEST,
    formulas/values/grid MOST_ELEMENTS`.split(",");
  const rows = [...read("../docs/limits.md").matchAll(/^\| (.+?) +\| ([\d,]+)( MB| s| min)? +\|$/gm)];
  const stated = rows.map(([, what, figure, unit]) => [what, figure.replaceAll(",", "") * (unit === " MB" ? 1e6 : 1)]);
  const coded = constants.map((place, index) => {
    const [file, name] = place.trim().split(" ");
    const [, digits] = new RegExp(`const ${name} = ([\\d_]+);`).exec(read(`${file}.ts`)) ?? [];
    return [rows[index]?.[1], digits ? Number(digits.replaceAll("_", "")) : place];
  });
  expect(stated).toEqual(coded);
});

describe("a sheet's file", () => {
  test.each([
    ["is larger than 50 MB", () => new Uint8Array(50_000_001)],
    ["has more than 50,000 cells", () => `{"data":{"cells":[${"0,".repeat(50_000)}0]}}`],
    ["has more than 3,000,000 characters of formulas", () => fileOf(Array(7).fill("1".repeat(450_000)))],
    [
      "has more than 3,000,000 characters of formulas",
      () =>
        fileOf([{ type: "documentation", json: { ops: Array(7).fill({ insert: { formula: "1".repeat(450_000) } }) } }]),
    ],
    ["holds more than 5,000,000 values", () => `{"a":[${"0,".repeat(5_000_000)}0]}`],
    ["is damaged: its JSON is nested more than 200 deep", () => `{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}`],
  ])("is refused if it %s", (cause, content) => {
    expect(() => readSheet(content(), "a.epxyz")).toThrow(`a.epxyz ${cause}`);
  });

  test("may hold any brackets in its texts", () => {
    const title = `\\"${"[".repeat(999)}\\`;
    expect(sheetOf([title], { title }).title).toBe(title);
  });
});

test("a formula that is cut off at its limit has no value, and what reads it waits", async () => {
  const results = await solved(`a=1${" ".repeat(500_000)}+1`, "a=");
  expect(results.map(inBrief)).toEqual([expect.stringMatching(/longer than 500,000/), expect.stringMatching(/waits/)]);
});

test.each(["1[mm^{400}]=", "1[m^{400}]=[km^{400}]"])("%s has a unit beyond the range of numbers", async (latex) => {
  expect(await answer(latex)).toMatch(/This unit is too large or too small/);
});

test("a selector table that would be vast costs only itself, and is saved as it was", async () => {
  const [parameterLatexs, rhsLatexs] = [many(400, (k) => `a_{${k}}`), Array(51).fill([])];
  const table = {
    type: "table",
    id: 0,
    rowLabels: [],
    parameterLatexs,
    parameterUnitLatexs: [],
    rhsLatexs,
    selectedRow: 0,
  };
  expect((await solved(table, "1+1=")).map(inBrief)).toEqual([expect.stringMatching(/more than 20,000 fields/), "2"]);
  expect(JSON.parse(writeSheet(sheetOf([table]))).data.cells).toEqual([table]);
});

test("the fields of a cell's parts count", () => {
  const part = { kind: "resistor", reference: "R", valueLatex: "1", stressLatex: "1" };
  const typeWith = (count) =>
    sheetOf([{ type: "partStress", version: 1, parts: Array(count).fill(part) }]).cells[0].type;
  expect([typeWith(10_000), typeWith(10_001)]).toEqual(["partStress", "kept"]);
});

test("a variable names the first values that it lacks, and a query names them all", async () => {
  const names = many(60, (k) => `x_${k}`);
  const sheet = sheetOf([`y=${many(60, (k) => `x_{${k}}`).join("+")}=`]);
  const { results, variables } = await new Calculator().solve(sheet);
  expect(variables[0].result.unknowns).toEqual(names.slice(0, 50));
  expect(results[0].unknowns.toSorted()).toEqual(names.toSorted());
});

test("a cell tells its first thousand errors, and counts the rest", async () => {
  const [{ faults }] = await solved(Array(1003).fill("a+").join());
  expect([faults.length, faults.at(-1).message]).toEqual([1001, "This cell has 3 more errors. Mend these first."]);
});

test("a formula in text that is too long to typeset stays whole, as its source", () => {
  const long = `x${" ".repeat(100_000)}y`;
  expect(formulaInText(long)).toEqual([{ kind: "text", text: long, code: true }]);
  expect(formulaInText(long.slice(2))).toMatchObject([{ kind: "math" }]);
});

describe("time", () => {
  /** Each look at the clock finds it this much later. */
  const slowBy = (milliseconds: number) => {
    let now = 0;
    return jest.spyOn(performance, "now").mockImplementation(() => (now += milliseconds));
  };
  const ENDLESS = r`\sum_{n=1}^{900000}(n)`;
  const TOO_SLOW = /^error: This took more than 8 seconds/;

  test.each([
    ["a sum", [`${ENDLESS}=`]],
    ["a doubling chain", ["f_0(x)=x", ...many(40, (k) => `f_{${k + 1}}(x)=f_{${k}}(x)+f_{${k}}(x+1)`), "f_{40}(1)="]],
    ["a power of a matrix", [r`A=range(30)\cdot range(30)^{\mathrm{T}}/9455`, "A^{10^{15}}="]],
    ["the rows of a plot together", ["y=x^2", plot(...Array(99).fill(r`y(0\le x\le1)\:with\:5000\:points=`))]],
    ["a branch that may not be taken", [piecewise("y", "1", "x>0", ENDLESS)]],
  ])("ends %s, and the next cell is calculated", async (_, cells) => {
    slowBy(900);
    const results = (await solved(...cells, "1+1=")).map(inBrief);
    expect(results.slice(-2)).toEqual([expect.stringMatching(TOO_SLOW), "2"]);
  });

  test("a slow cell is spared on a busy computer, and not where the processor was its own", async () => {
    const clock = slowBy(900);
    const answerWith = (share) => {
      chargeProcessorTime(() => share * clock.mock.results.at(-1).value);
      return answer(r`\sum_{n=1}^{15000}(n)=`).finally(() => chargeProcessorTime(undefined));
    };
    expect(await answerWith(0.2)).toBe("1.125075×10⁸");
    expect(await answerWith(1)).toMatch(TOO_SLOW);
  });

  test("a short calculation survives a night's sleep", async () => {
    slowBy(8 * 3600_000);
    expect(await answer(r`\sum_{n=1}^{5000}(n)=`)).toBe("1.25025×10⁷");
  });

  test("a cell that was stopped for others is calculated once they are mended", async () => {
    slowBy(900);
    const [calculator, last] = [new Calculator(), r`\sum_{n=1}^{5000}(n)=`];
    const lastOf = async (...cells) => inBrief((await calculator.solve(sheetOf(cells))).results.at(-1));
    expect(await lastOf(`${ENDLESS}=`, `${ENDLESS}+1=`, last)).toMatch(/stopped early/);
    expect(await lastOf("1=", "2=", last)).toBe("1.25025×10⁷");
  });

  test("many moments add up, and then only small formulas are calculated", async () => {
    slowBy(40);
    const brief = r`\sum_{n=1}^{1500}(n)=`;
    const ends = async (count) =>
      (await solved(...Array(count).fill(`${ENDLESS}=`), brief, "1+1=")).slice(-2).map(inBrief);
    expect(await ends(3)).toEqual(["1.12575×10⁶", "2"]);
    expect(await ends(40)).toEqual([expect.stringMatching(/stopped early/), "2"]);
  });

  test("ends a workbook's doubling names and its endless LAMBDA", () => {
    slowBy(900);
    const names = [
      ...many(60, (k) => ({ name: `n_${k}`, formula: k ? `n_${k - 1}+n_${k - 1}` : "1" })),
      { name: "fib", formula: "LAMBDA(n,IF(n<2,1,fib(n-1)+fib(n-2)))" },
    ];
    const book = bookOf({ S: { A1: "=n_59", A2: "=fib(60)" } }, { names });
    expect(() => trace(book, at(book, "A1"))).toThrow("need more than 8 seconds");
    expect(() => verify(book, at(book, "A2"), [])).toThrow("need more than 8 seconds");
  });

  test.each([
    [1 / 500, "finishes"],
    [1 / 700, "This would take more than 10 minutes, which is the limit. Do less."],
  ])("a run that does %f of its work a second: %s", async (share, end) => {
    slowBy(1000);
    const control = paced({ checkpoint: async () => undefined }, "Do less.");
    const run = async () => {
      for (let second = 1; second < 8; second++) await control.checkpoint(second * share);
      return "finishes";
    };
    expect(await run().catch(({ message }) => message)).toBe(end);
  });

  test("a run that starts again is judged by its new pace alone", async () => {
    slowBy(1000);
    const checkpoint = jest.fn();
    const control = paced({ checkpoint }, "");
    for (const fraction of [...many(9, (k) => k / 10), ...many(9, (k) => (k + 1) / 500)])
      await control.checkpoint(fraction);
    expect(checkpoint).toHaveBeenCalledTimes(18);
  });
});

describe("memory", () => {
  // An alias counts as its matrix does, and takes no time to make.
  const FULL = ["a=range(125000)", ...many(15, (k) => `b_{${k}}=a`)];

  test("a full sheet refuses the next matrix, calculates numbers, and goes on when room is freed", async () => {
    const calculator = new Calculator();
    const ends = async (cells) =>
      (await calculator.solve(sheetOf([...cells, "sum(range(100))=", "1+1="]))).results.slice(-2).map(inBrief);
    expect(await ends(FULL)).toEqual([expect.stringMatching(/past 2,000,000 elements/), "2"]);
    expect(await ends(FULL.with(-1, "b=1"))).toEqual(["5050", "2"]);
  });

  test("what is made on the way counts only while it is held", async () => {
    const nearlyFull = FULL.with(-1, "b=range(124000)");
    const [passing, together] = [r`\sum_{n=1}^{50}(sum(n\cdot range(100)))=`, `max(${Array(50).fill("range(100)")})=`];
    const results = (await solved(...nearlyFull, passing, together)).slice(-2).map(inBrief);
    expect(results).toEqual(["6.43875×10⁶", expect.stringMatching(/past 2,000,000 elements/)]);
  });

  test("a formula that is shown counts by its length", async () => {
    const long = many(40, (k) => `${"x".repeat(100)}_{${k}}`).join("+");
    const roomFor = async (left) => answer(...FULL.with(-1, `b=range(${125_000 - left})`), `${long}=`);
    expect(await roomFor(2000)).not.toMatch(/error/);
    expect(await roomFor(200)).toMatch(/past 2,000,000 elements/);
  });

  test("the varied elements of a worksheet's array count", () => {
    const book = bookOf({ S: { A1: 1, B1: { formula: "SUM(A1*ROW(2:3001))", value: 4_504_500 } } });
    const within = (room) => () =>
      meteredAlone({ milliseconds: Infinity, room, refusal: String }, () =>
        verify(book, at(book, "B1"), [at(book, "A1")]),
      );
    expect(within(30_000)).not.toThrow();
    expect(within(10_000)).toThrow("room");
  });

  test("a table's function counts by its rows", async () => {
    const column = (name) => [name, "", ...many(1000, (k) => k)];
    const lastWith = async (functions) => {
      const table = dataTable([column("u"), column("v")], ...many(functions, (k) => lookUp(`F_{${k}}`, [0], 1)));
      return inBrief((await solved(...FULL.with(-1, "b=range(120000)"), table)).at(-1));
    };
    expect(await lastWith(2)).not.toMatch(/error/);
    expect(await lastWith(4)).toMatch(/past 2,000,000 elements/);
  });

  test("analyses that can't all be held at once take turns, and one that never fits is refused", async () => {
    const analysis = (name, terms) => [
      r`${name}=\sum_{n=1}^{${terms}}(p\cdot(n+1))`,
      { ...wca(`${name}=`, ["p", "1", "2", "3"]), type: "rss" },
    ];
    const cells = ["p=2", ...analysis("u", 6000), ...analysis("v", 6000), ...analysis("w", 11_000)];
    const results = await solved(...FULL.with(-1, "b=range(105000)"), ...cells);
    expect([-5, -3, -1].map((at) => results.at(at).kind)).toEqual(["tolerance", "tolerance", "error"]);
  });

  test("a solve ends although each new try of a refused cell frees some room", async () => {
    const around = r`y=\sum_{n=1}^{6000}(p\cdot(n+1))`;
    const analysis = { ...wca("y(p=q)=", ["q", "1", "2", "3"]), type: "rss" };
    const results = await solved(...FULL.with(-1, "b=1"), "p=sum(range(250000))", around, analysis);
    expect([-3, -1].map((at) => results.at(at).kind)).toEqual(["error", "tolerance"]);
  });

  test("a matrix of blocks is refused before it is put together", async () => {
    const row = Array(60).fill("a").join("&");
    const blocks = r`\begin{bmatrix}${Array(60).fill(row).join("\\\\")}\end{bmatrix}=`;
    expect(await answer("a=range(10000)", blocks)).toMatch(/36000000 elements is too large/);
  });
});

test("an analysis of too many parameters through too long a formula is refused", async () => {
  const names = many(2500, (k) => `p_{${k}}`);
  const output = r`y=${names.join("+")}+\sum_{n=1}^{10000}(n\cdot p_{0})`;
  expect(await answer(output, wca("y=", ...names.map((name) => [name, "1", "2", "3"])))).toMatch(
    /2,500 parameters times .* is more than 50,000,000/,
  );
});

test.each([
  [{ formulas: 100_001, cells: 100_001 }, "100,000 formulas"],
  [{ formulas: 1, cells: 500_001 }, "500,000 cells"],
])("so is an output that reaches %j", (reach, most) => {
  expect(() => checkReach(reach)).toThrow(`The output depends on more than ${most}, which is the limit.`);
});

test("so is a lot of too many parts", async () => {
  const rows = many(501, (k) => [`p_{${k}}`, "1", "2", "3"]);
  expect(await answer({ ...wca("p_{0}=", ...rows), lots: Array(501).fill("A") })).toMatch(/More than 500 parameters/);
});
