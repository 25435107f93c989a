import { SIN } from "../../solve/value/complex";
import { add, divide, EXP, LESS, MAX, multiply, power, select, SQRT, subtract } from "../../solve/value/real";
import { apply } from "../../solve/value/term";
import { Mistake } from "../../syntax/span";
import { PAIRS } from "../../tape/wasm/lanes";
import { sampled, UNWATCHED } from "../../testing/sampling";
import { capabilityOf } from "./capability";
import { statisticsOf } from "./statistics";

const UNIT = [0, 0.5, 1];
const NORMAL = [-3, 0, 3, "normal"];
const itself = (a) => a;
const total = (numbers) => numbers.reduce((sum, one) => sum + one, 0);

describe("statistics", () => {
  const scattered = Array.from({ length: 20_001 }, (_, at) => ((at + 1) * 0.6180339887498949) % 1);
  test.each([
    ["evenly spread values", scattered],
    ["heavy tails", scattered.map((u) => Math.tan(Math.PI * (u - 0.5)))],
    ["values over many decades", scattered.map((u) => 10 ** (60 * u - 30))],
    ["three values", scattered.map((u) => Math.floor(3 * u))],
    ["sorted values", scattered.toSorted((a, b) => a - b)],
    ["values with gaps", scattered.map((u) => (u < 0.3 ? NaN : u))],
    ["one rare value", scattered.map((_, at) => Number(at === 9000))],
    ["two samples", [1, 2]],
  ])("of %s are those that sorting gives", async (_, values) => {
    const sorted = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
    const count = sorted.length;
    const chunks = [0, 7001, 14_002]
      .map((first) => values.slice(first, first + 7001))
      .filter((some) => some.length)
      .map((some) => ({ values: Float64Array.from(some) }));
    const got = await statisticsOf(chunks, { count, min: sorted[0], max: sorted.at(-1) }, PAIRS, UNWATCHED);
    for (const { percent, value } of got.percentiles) {
      const at = (percent / 100) * (count - 1);
      expect(value).toBe(sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1));
    }
    const mean = total(sorted) / count;
    expect(got.mean / mean).toBeCloseTo(1, 9);
    expect(got.sd / Math.sqrt(total(sorted.map((value) => (value - mean) ** 2)) / (count - 1))).toBeCloseTo(1, 9);
    const { start, width, counts, below, above } = got.histogram;
    const under = (bar) => sorted.filter((value) => value < start + bar * width).length;
    expect([below, above]).toEqual([under(0), count - under(counts.length)]);
    expect(counts).toEqual(counts.map((_, bar) => under(bar + 1) - under(bar)));
  });

  test.each([
    [1e9, 1e-3],
    [0, 1e-200],
    [0, 1e200],
  ])("keep the spread about %d of %d", async (centre, sd) => {
    const got = await sampled(itself, [[centre - 3 * sd, centre, centre + 3 * sd, "normal"]]);
    expect(got.sd / sd).toBeCloseTo(1, 2);
    expect(Math.abs(got.mean - centre)).toBeLessThan(sd / 100);
  });

  test("percentiles are exact when nearly all of many samples crowd into one cell", async () => {
    const spike = (a) => power(a, 1000);
    const { percentiles } = await sampled(spike, [[0.6, 1, 1]], { samples: 400_001, latinHypercube: true });
    for (const { percent, value } of percentiles) expect(value ** 0.001).toBeCloseTo(0.6 + 0.004 * percent, 5);
  });

  test("long tails don't squeeze the histogram into a bar", async () => {
    const { histogram } = await sampled(divide, [NORMAL, NORMAL]);
    expect(Math.max(...histogram.counts)).toBeLessThan(0.5 * 200_000);
    expect(Math.min(histogram.below, histogram.above)).toBeGreaterThan(0);
  });

  test("a constant output has one bar, no spread and no Cpk", async () => {
    const got = await sampled(() => 5, [UNIT], { samples: 100, specification: { lower: 5 }, sobol: true });
    expect(got).toMatchObject({ mean: 5, sd: 0, low95: 5, high95: 5, histogram: { counts: [100] } });
    expect(got.capability).toMatchObject({ yield: 1, yieldHigh: 1 });
    expect([got.capability.cpk, got.sobol]).toEqual([undefined, undefined]);
  });
});

describe("against a specification", () => {
  test("a normal output has the yield, Cp and Cpk of the tables", async () => {
    const { capability } = await sampled(itself, [NORMAL], { specification: { lower: -2, upper: 3 } });
    expect(capability.yieldLow).toBeLessThan(0.9759);
    expect(capability.yieldHigh).toBeGreaterThan(0.9759);
    expect(capability.defectsPerMillion).toBe(5 * capability.failures);
    expect(capability.cp).toBeCloseTo(5 / 6, 2);
    expect(capability.cpk).toBeCloseTo(2 / 3, 2);
  });

  test.each([
    [263, 81, 0.2553, 0.3662],
    [20, 0, 0, 0.1611],
    [29, 29, 0.883, 1],
  ])("the interval for %i samples with %i passes is Wilson's", (samples, passes, low, high) => {
    const { yieldLow, yieldHigh, cp } = capabilityOf({ upper: 1 }, samples - passes, { samples, mean: 0, sd: 1 });
    expect([yieldLow, yieldHigh, cp]).toEqual([expect.closeTo(low, 4), expect.closeTo(high, 4), undefined]);
  });

  test("a sample that is on a limit but for noise passes, and one just past it fails", async () => {
    const gap = (a) => subtract(subtract(apply(MAX, a, 0.3), 0.1), 0.2);
    const failures = async (formula, specification) =>
      (await sampled(formula, [UNIT], { samples: 1000, latinHypercube: true, specification })).capability.failures;
    expect(await failures(gap, { lower: 0 })).toBe(0);
    expect(await failures(gap, { lower: 1e-14 })).toBe(300);
    expect(await failures((a) => multiply(apply(MAX, a, 3), 0.1), { upper: 0.3 })).toBe(0);
  });
});

describe("samples with no real value", () => {
  test("are counted, fail the specification and are left out of the statistics", async () => {
    const options = { samples: 10_000, latinHypercube: true, specification: { lower: 0 }, sobol: true };
    const got = await sampled((a) => apply(SQRT, a), [[-1, 1, 3]], options);
    expect([got.noValue.count, got.capability.yield]).toEqual([2500, 0.75]);
    expect(got.noValue.inputs[0]).toBeLessThan(0);
    expect(got.mean).toBeCloseTo(2 / Math.sqrt(3), 3);
    expect(got.notes).toEqual([expect.stringContaining("no real value")]);
  });

  test("are not those that the compiled code only doubts", async () => {
    const got = await sampled((a) => select(apply(LESS, add(a, 1), 1), 5, 7), [[-1e-10, 0, 3e-10]], { samples: 9000 });
    expect(got.noValue).toBeUndefined();
    expect(got.mean).toBeCloseTo(6.5, 1);
  });

  test("are found where noise hides a division by zero", async () => {
    const formula = (a) => divide(1, subtract(subtract(apply(MAX, a, 0.3), 0.1), 0.2));
    expect((await sampled(formula, [UNIT], { samples: 1000, latinHypercube: true })).noValue.count).toBe(300);
  });

  test("include those that overflow", async () => {
    const got = await sampled((a) => apply(EXP, a), [[0, 1, 1000]], { samples: 1000, latinHypercube: true });
    expect([290, 291]).toContain(got.noValue.count);
  });
});

describe("Sobol indices", () => {
  test("of the Ishigami function are the known ones, at a large offset too", async () => {
    const ishigami = (x, y, z) =>
      add(multiply(apply(SIN, x), add(1, divide(power(z, 4), 10))), multiply(7, power(apply(SIN, y), 2)));
    const rows = Array(4).fill([-Math.PI, 0, Math.PI]);
    const { sobol, notes } = await sampled((...all) => add(ishigami(...all), 1e9), rows, { samples: 5e5, sobol: true });
    const known = [0.3139, 0.5576, 0.4424, 0.4424, 0, 0.2437, 0, 0];
    expect(sobol.flatMap(({ first, total }) => [first, total])).toEqual(known.map((one) => expect.closeTo(one, 2)));
    expect(notes).toEqual([]);
  });

  test("aren't given for correlated inputs, unless the output ignores one of them", async () => {
    const options = { samples: 100, sobol: true, correlations: [[0, 1, 0.5]] };
    const { sobol, notes } = await sampled(add, [UNIT, UNIT], options);
    expect([sobol, notes]).toEqual([undefined, [expect.stringContaining("correlated inputs")]]);
    expect((await sampled(itself, [UNIT, UNIT], options)).sobol[0].total).toBeCloseTo(1, 1);
  });

  test("are called rough when long tails make them so", async () => {
    expect((await sampled(divide, [NORMAL, NORMAL], { sobol: true })).notes[0]).toContain("rough");
  });
});

test.each([
  ["too many samples", UNIT, { samples: 25_000_001 }, "from 2 to 25,000,000"],
  ["part of a sample", UNIT, { samples: 10.5 }, "whole number"],
  ["part of a seed", UNIT, { seed: 0.5 }, "seed"],
  ["a log-normal from zero", [...UNIT, "logNormal"], {}, "a is log-normal"],
  ["a peak outside its triangle", [0, 2, 1, "triangular"], {}, "a is triangular"],
  ["an infinite limit", [0, 1, Infinity], {}, "a can't be sampled"],
  ["an output that never has a value", [-2, -1, -1], { samples: 100 }, "No sample"],
])("%s is refused", async (_, row, options, message) => {
  const error = await sampled((a) => apply(SQRT, a), [row], options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Mistake);
  expect(error.message).toContain(message);
});

test("progress only rises, and a run stops when it is no longer wanted", async () => {
  const seen = [];
  await sampled(add, [UNIT, UNIT], { sobol: true, control: { checkpoint: async (at) => void seen.push(at) } });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect([seen[0] < 0.05, seen.at(-1)]).toEqual([true, 1]);
  const checkpoint = jest.fn(() => Promise.reject(new Error("unwanted")));
  await expect(sampled(add, [UNIT, UNIT], { samples: 2e7, control: { checkpoint } })).rejects.toThrow("unwanted");
  expect(checkpoint).toHaveBeenCalledTimes(1);
});
