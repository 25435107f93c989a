import fc from "fast-check";
import { COS, SIN } from "../../solve/value/complex";
import { add, divide, EXP, LN } from "../../solve/value/real";
import { randomTapes } from "../../testing/terms";
import { pointEvaluator } from "../point";
import { recordTape } from "../tape";
import { batchKernel, constantSlots } from "./batch";
import { memoryFor } from "./function";
import { PAIRS, SINGLES } from "./lanes";

function outputsOf(tape, columns, lanes, careful = false) {
  const rows = columns[0].length;
  const outputs = columns.length * rows;
  const memory = memoryFor(outputs + rows + constantSlots(tape));
  const floats = new Float64Array(memory.buffer);
  floats.set(columns.flat());
  const inputs = columns.map((_, column) => column * rows);
  batchKernel(tape, { memory, rows, inputs, outputs, constants: outputs + rows }, lanes, careful)();
  return [...floats.subarray(outputs, outputs + rows)];
}

const x = { name: "x", sample: 1 };
const applied = (operation, values, lanes) =>
  outputsOf(recordTape({ operation, args: [x], sample: NaN }, [x]), [values], lanes);
const spread = (from, to) => Array.from({ length: 4000 }, (_, at) => from + (to - from) * ((at * 0.6180339887) % 1));

describe.each([
  ["two lanes", PAIRS],
  ["one lane", SINGLES],
])("on %s", (_, lanes) => {
  test.each([false, true])("a batch agrees with the point evaluator, or is in doubt (careful: %s)", (careful) => {
    let [compared, doubted] = [0, 0];
    const value = fc.integer({ min: -8e5, max: 3e6 }).map((whole) => whole / 1e6 + Math.SQRT2 / 100);
    const columns = fc.array(fc.array(fc.noBias(value), { minLength: 8, maxLength: 8 }), {
      minLength: 4,
      maxLength: 4,
    });
    const property = fc.property(randomTapes(4), columns, (tape, inputs) => {
      const valueAt = pointEvaluator(tape);
      outputsOf(tape, inputs, lanes, careful).forEach((got, row) => {
        const want = valueAt(inputs.map((column) => column[row]));
        if (!Number.isFinite(got)) return void (doubted += Number(!Number.isNaN(want)));
        compared++;
        expect(Math.abs(got - want)).toBeLessThanOrEqual(1e-10 * Math.max(1, Math.abs(want)));
      });
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
    expect(compared).toBeGreaterThan(1500);
    expect(doubted).toBeLessThan(compared / 10);
  });

  test.each([
    ["sin", SIN, Math.sin, [...spread(-7, 7), ...spread(-2e5, 2e5), ...spread(-1e-9, 1e-9), ...spread(1e9, 1e18)]],
    ["cos", COS, Math.cos, [...spread(-7, 7), ...spread(-2e5, 2e5), ...spread(1e9, 1e18)]],
    ["exp", EXP, Math.exp, [...spread(-2, 2), ...spread(-800, 709)]],
    ["ln", LN, Math.log, [...spread(0.5, 2), ...spread(1 - 1e-9, 1 + 1e-9), ...spread(-740, 709).map(Math.exp)]],
  ])("%s is within a few units in the last place of JavaScript's", (_, operation, reference, values) => {
    const errors = applied(operation, values, lanes).map((got, row) =>
      got === reference(values[row]) ? 0 : Math.abs(got / reference(values[row]) - 1),
    );
    expect(Math.max(...errors)).toBeLessThan(4 * Number.EPSILON);
  });

  test("quotients that share a divisor keep their values, and their division by zero", () => {
    const tape = recordTape(divide(1, add(divide(3, x), divide(5, x))), [x]);
    const outputs = outputsOf(tape, [[2, 0, -16, 49, 1, 1, 1, 1]], lanes).slice(0, 4);
    expect(outputs).toEqual([0.25, NaN, -2, expect.closeTo(6.125, 14)]);
  });

  test("the values that are exact on a sheet are exact", () => {
    const turns = [0, 0.5, 1, 1.5, 2, -0.5, -1, 10].map((half) => half * Math.PI);
    expect(applied(SIN, turns, lanes)).toEqual([0, 1, 0, -1, 0, -1, 0, 0]);
    expect(applied(COS, turns, lanes)).toEqual([1, 0, -1, 0, 1, 0, -1, 1]);
    expect(applied(LN, [1, 0, -1, NaN, 1, 1, 1, 1], lanes).slice(0, 4)).toEqual([0, NaN, NaN, NaN]);
    expect(applied(EXP, [0, 710, -800, NaN, 0, 0, 0, 0], lanes).slice(0, 4)).toEqual([1, NaN, 0, NaN]);
  });
});

test("five times the sines take less than twice the code, and give their sum", () => {
  const sum = (count) =>
    Array.from({ length: count }, (_, n) => ({ operation: SIN, args: [divide(x, n + 2)], sample: NaN })).reduce(add);
  const { Module } = WebAssembly;
  const compiling = jest.spyOn(WebAssembly, "Module").mockImplementation((bytes) => new Module(bytes));
  const [short, long] = [400, 2000].map(
    (count) => outputsOf(recordTape(sum(count), [x]), [Array(8).fill(3)], PAIRS)[0],
  );
  const [ofShort, ofLong] = compiling.mock.calls.map(([bytes]) => bytes.byteLength);
  compiling.mockRestore();
  const wanted = (count) => Array.from({ length: count }, (_, n) => Math.sin(3 / (n + 2))).reduce((a, b) => a + b);
  expect([short, long]).toEqual([expect.closeTo(wanted(400), 10), expect.closeTo(wanted(2000), 10)]);
  expect(ofLong).toBeLessThan(2 * ofShort);
});
