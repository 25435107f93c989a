import fc from "fast-check";
import { Calculator, solveSheet } from "../calculator";
import { code } from "../testing/python";
import { answer, inBrief, piecewise, sheetOf, solved, wca } from "../testing/sheets";

const r = String.raw;
const edited = (sheet, index, change) => ({
  ...sheet,
  cells: sheet.cells.with(index, { ...sheet.cells[index], ...change }),
});

test("cells may come in any order", async () => {
  expect((await solved("c=a+b=", "b=2a", "a=1[m]")).map(inBrief)).toEqual(["3 m", "none", "none"]);
});

test.each([
  ["a syntax error", ["x=1+"], "missing after +"],
  ["an unknown unit", ["x=1[furlongs]"], "Unknown unit"],
  ["a dimension error", ["x=1[m]+1[s]"], "Can't add s to m"],
  ["a name defined twice", ["x=1", "x=2"], "x is defined more than once"],
  ["a cycle", ["x=w", "w=x+1"], "in a circle: w, x"],
  ["a name defined by itself", ["x=x+1"], "in terms of itself"],
])("%s stays in its cell, and those that need it wait", async (_, faulty, message) => {
  const results = await solved(...faulty, "y=2x", "y+1=", "2+3=");
  for (const { faults } of results.slice(0, faulty.length)) {
    expect(faults).toMatchObject([{ message: expect.stringContaining(message), span: expect.anything() }]);
  }
  for (const { faults } of results.slice(-3, -1))
    expect(faults).toMatchObject([{ message: expect.stringContaining("waits for x"), waitsFor: 0 }]);
  expect(inBrief(results.at(-1))).toBe("5");
});

test("a cell that defines and shows a name marks only what it waits for", async () => {
  const [, { faults }] = await solved("x=1+", "y=2x=");
  expect(faults.map(({ span }) => span)).toEqual([{ start: 3, end: 4 }]);
});

test("the other definitions of a faulty cell keep their values", async () => {
  expect(await answer("a=1,b=1[m]+1[s],c=2+,d=4", "a+d=")).toBe("5");
});

test("an edit recalculates only what is downstream of it", async () => {
  const calculator = new Calculator();
  const sheet = sheetOf(["a=1", "b=2", "a+1=", "b+1=", wca("b=", ["b", "1", "2", "3"])]);
  const before = await calculator.solve(sheet);
  const after = await calculator.solve(
    structuredClone(edited(edited(sheet, 0, { latex: "a=5" }), 1, { annotation: "new" })),
  );
  expect(after.results.map((result, index) => result === before.results[index]).slice(2)).toEqual([false, true, true]);
  expect(inBrief(after.results[2])).toBe("6");
});

test("a chain of 10,000 cells solves, also as a function and in an analysis", async () => {
  const chain = Array.from({ length: 10_000 }, (_, n) => `x_{${n + 1}}=x_{${n}}+1`).reverse();
  const results = await solved(
    ...chain,
    "x_0=0",
    "x_{10000}=",
    "x_{10000}(x_0=5)=",
    wca("x_{10000}=", ["x_0", "-1", "0", "1"]),
  );
  expect([results.at(-3).re, results.at(-2).re, results.at(-1).corners.max]).toEqual([10_000, 10_005, 10_001]);
}, 30_000);

test("an input that can't be read fails its definition until it can", async () => {
  const calculator = new Calculator();
  const sheet = sheetOf(["R=1", "2R="]);
  const faulty = await calculator.solve(sheet, { inputFaults: new Map([["R", "B2 is empty."]]) });
  expect(faulty.results.map(inBrief)).toEqual(["error: B2 is empty.", expect.stringContaining("waits for R")]);
  expect((await calculator.solve(sheet)).results.map(inBrief)).toEqual(["none", "2"]);
});

test("no cell of a circle through a system is left pending when another of them asks Python", async () => {
  const doubling = {
    ask: async (kind, { calls }) =>
      kind === "define"
        ? { printed: "", arity: [1, 1] }
        : { answers: calls.map(({ args }) => ({ value: 2 * args[0] })) },
  };
  const system = { type: "system", parameterListLatex: "x", expressionLatexs: ["1[m]+1[s]=a+b"] };
  const sheet = sheetOf([code("f([none])=[none]", "(x): return 2 * x"), system, "a=f(1)+x=", "b=f(2)+x="]);
  const { results } = await solveSheet(sheet, { python: { runtime: doubling, trust: "all" } });
  expect(results.slice(2).map(({ faults }) => faults?.[0].waitsFor)).toEqual([1, 1]);
});

describe("random sheets", () => {
  const name = fc.constantFrom("a", "b", "c", "d");
  const operand = fc.oneof(name, fc.constantFrom("0", "2", "3", "1[m]", "f(2)", "a_{EVAmax}", "b(c=1)"));
  const formula = fc.oneof(
    operand,
    fc.tuple(operand, fc.constantFrom("+", r`\cdot `, "/"), operand).map((parts) => parts.join("")),
  );
  const cell = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.tuple(name, formula, fc.constantFrom("", "=", "+")).map(([n, f, end]) => `${n}=${f}${end}`),
    },
    formula.map((f) => `${f}=`),
    formula.map((f) => `f(c)=${f}`),
    fc.tuple(name, formula, operand).map(([n, f, o]) => piecewise(n, f, `${o}>1`, "2")),
    name.map((n) => wca("a=", [n, "1", "2", "3"])),
  );
  const cells = fc.array(cell, { minLength: 1, maxLength: 6 });
  const brief = (result) => (result.kind === "tolerance" ? result.corners : inBrief(result));

  test("an incremental solve equals a fresh one", async () => {
    const property = fc.asyncProperty(
      cells,
      fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.option(cell)), { maxLength: 8 }),
      async (start, edits) => {
        const calculator = new Calculator();
        let sheet = sheetOf(start);
        await calculator.solve(sheet);
        for (const [step, [at, removed, added]] of edits.entries()) {
          const index = at % (sheet.cells.length + 1);
          const id = (removed && sheet.cells[index]?.id) || 100 + step;
          sheet = {
            ...sheet,
            cells: sheet.cells.toSpliced(index, removed, ...(added ? [{ ...sheetOf([added]).cells[0], id }] : [])),
          };
          const [kept, fresh] = [await calculator.solve(sheet), await solveSheet(sheet)];
          expect(kept.results.map(brief)).toEqual(fresh.results.map(brief));
          expect(kept.variables.map(({ result }) => brief(result))).toEqual(
            fresh.variables.map(({ result }) => brief(result)),
          );
          expect(kept.results.map(brief).join()).not.toContain("fault of its own");
        }
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 300 });
  }, 30_000);

  test("shuffling the cells changes no result", async () => {
    const property = fc.asyncProperty(cells, fc.nat(), async (drafts, turn) => {
      const shuffle = (list) => [...list.slice(turn % list.length), ...list.slice(0, turn % list.length).reverse()];
      expect((await solved(...shuffle(drafts))).map(brief)).toEqual(shuffle((await solved(...drafts)).map(brief)));
    });
    await fc.assert(property, { seed: 6, numRuns: 300 });
  }, 30_000);
});

describe("a long analysis", () => {
  const names = Array.from({ length: 34 }, (_, n) => `x_{${n}}`);
  const terms = names.map((one, n) => r`${(1 + Math.sqrt(n)).toFixed(6)}\cdot ${one}`);
  const sheet = sheetOf([
    r`y=\sin(${terms.join("+")})`,
    wca("y=", ...names.map((one) => [one, "-1", "0", "1"])),
    "y_{EVAmax}=",
    "k=1=",
  ]);

  test("shows the other results and its progress, and stays cancelled until it is retried", async () => {
    const calculator = new Calculator();
    let partial;
    const progress = [];
    const cancelling = {
      onPartial: (solution) => (partial = solution),
      onProgress: (step) => progress.push(step) % 3 === 0 && calculator.cancel(),
    };
    const { results } = await calculator.solve(sheet, cancelling);
    expect(partial.results.map(inBrief)).toEqual(["none", "pending", "pending", "1"]);
    expect(progress[2].cellId).toBe(1);
    expect(progress[2].fraction).toBeGreaterThanOrEqual(progress[0].fraction);
    expect(results[1]).toMatchObject({ kind: "error", cancelled: true });
    expect(inBrief(results[2])).toContain("cancelled");

    await calculator.solve(edited(sheet, 3, { latex: "k=2=" }), cancelling);
    expect(progress).toHaveLength(3);
    calculator.retry(1);
    await calculator.solve(sheet, cancelling);
    expect(progress).toHaveLength(6);
  });

  test("gives way to a newer edit", async () => {
    const calculator = new Calculator();
    const older = calculator.solve(sheet);
    const newer = await calculator.solve(edited(sheet, 0, { latex: "y=2x_0" }));
    expect(await older).toBeUndefined();
    expect(inBrief(newer.results[2])).toBe("2");
  });
});
