import { DISTRIBUTIONS } from "../../sheet/tolerance";
import { add, multiply, subtract } from "../../solve/value/real";
import { recordTape } from "../../tape/tape";
import { PAIRS, SINGLES } from "../../tape/wasm/lanes";
import { sampled } from "../../testing/sampling";
import { Columns, ROWS } from "./columns";
import { fitCopula } from "./copula";
import { CHUNK, Sampler } from "./sampler";
import { transformer } from "./transforms";

function drawn(rows, samples, { latinHypercube = false, correlations = [], seed = 1 } = {}) {
  const marginals = rows.map(([min, nominal, max, distribution = "uniform"]) => ({ min, nominal, max, distribution }));
  const symbols = rows.map((_, index) => ({ name: `x${index}`, sample: 1 }));
  const names = symbols.map(({ name }) => name);
  const copula = fitCopula(marginals, names, correlations, PAIRS);
  const design = { marginals, copula, samples, seed, latinHypercube, careful: false };
  const sampler = new Sampler(recordTape(symbols.reduce(add), symbols), design, PAIRS);
  const columns = rows.map(() => new Float64Array(samples + ROWS));
  for (let first = 0; first < samples; first += ROWS) {
    if (first % CHUNK === 0) sampler.startChunk(first / CHUNK);
    sampler.draw();
    columns.forEach((column, index) => column.set(sampler.inputs[index], first));
  }
  return columns.map((column) => column.subarray(0, samples));
}

function pearson(a, b) {
  const [x, y] = [a, b].map((values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return values.map((value) => value - mean);
  });
  const dot = (p, q) => p.reduce((sum, value, at) => sum + value * q[at], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

const UNIT = [0, 0.5, 1];

describe("a parameter from 1 to 7 with its nominal at 2", () => {
  const sigma = Math.log(7) / 6;
  const logMean = Math.sqrt(7) * Math.exp(sigma ** 2 / 2);
  test.each([
    ["uniform", 4, Math.sqrt(3), 1.15, 6.85],
    ["normal", 4, 1, 4 - 1.959964, 4 + 1.959964],
    ["truncatedNormal", 4, 0.986578, 4 - 1.938479, 4 + 1.938479],
    ["triangular", 10 / 3, Math.sqrt(31 / 18), 1 + Math.sqrt(0.15), 7 - Math.sqrt(0.75)],
    [
      "logNormal",
      logMean,
      logMean * Math.sqrt(Math.expm1(sigma ** 2)),
      Math.sqrt(7) * Math.exp(-1.959964 * sigma),
      Math.sqrt(7) * Math.exp(1.959964 * sigma),
    ],
  ])("has the moments and percentiles of %s", async (distribution, ...wanted) => {
    const rows = [
      [1, 2, 7, distribution],
      [1, 2, 7, "normal"],
    ];
    const ways = [
      [{}, 0.025],
      [{ latinHypercube: true }, 2e-4],
      [{ correlations: [[0, 1, 0.6]] }, 0.025],
    ];
    for (const [options, margin] of ways) {
      const { mean, sd, low95, high95, min, max } = await sampled((a) => a, rows, options);
      [mean, sd, low95, high95].forEach((got, at) => expect(Math.abs(got - wanted[at])).toBeLessThan(margin));
      expect(min >= 1 && max <= 7).toBe(!["normal", "logNormal"].includes(distribution));
    }
  });
});

test("the normal quantile and area match tables, far into the tails", () => {
  const table = [
    [-6, 9.865876450377e-10],
    [-4, 3.167124183312e-5],
    [-2, 0.02275013194818],
    [-1, 0.1586552539315],
    [0.5, 0.691462461274],
    [3, 0.9986501019684],
  ];
  const columns = new Columns(PAIRS, 1);
  const prepare = transformer(columns);
  const through = (name, value) => (columns.view(0).fill(value), prepare(0, { name })(), columns.view(0)[0]);
  for (const [z, area] of table) {
    expect(through("normalQuantile", area) / z).toBeCloseTo(1, 8);
    expect(through("normalArea", z) / area).toBeCloseTo(1, 7);
  }
});

test.each([false, true])("parameters, rows, chunks and seeds are unrelated (Latin hypercube: %s)", (latinHypercube) => {
  const samples = 60_000;
  const columns = [1, 2, 2 ** 32 + 1].flatMap((seed) => drawn([UNIT, UNIT], samples, { latinHypercube, seed }));
  const pairs = [
    ...columns.flatMap((a, at) => columns.slice(0, at).map((b) => [a, b])),
    ...[1, 2, 4, ROWS, CHUNK].map((lag) => [columns[0].subarray(lag), columns[0].subarray(0, -lag)]),
  ];
  for (const [a, b] of pairs) {
    const cells = Array(400).fill(0);
    a.forEach((value, row) => cells[20 * Math.floor(20 * value) + Math.floor(20 * b[row])]++);
    const chiSquare = cells.reduce((sum, count) => sum + (count - a.length / 400) ** 2 / (a.length / 400), 0);
    expect(Math.abs(chiSquare - (latinHypercube ? 361 : 399))).toBeLessThan(4 * Math.sqrt(2 * 399));
  }
});

test.each([2, 3, 10, 257, 4096, 10_007])("a Latin hypercube of %i has one sample in each stratum", (samples) => {
  for (const column of drawn([UNIT, UNIT], samples, { latinHypercube: true })) {
    const strata = [...column.toSorted()].map((value) => Math.floor(value * samples));
    expect(strata).toEqual(strata.map((_, stratum) => stratum));
  }
});

test.each([false, true])("one lane gives the very same result as two (Latin hypercube: %s)", async (latinHypercube) => {
  const rows = DISTRIBUTIONS.map((distribution) => [1, 2, 7, distribution]);
  const options = { samples: 10_001, latinHypercube, correlations: [[0, 4, -0.4]] };
  const product = (...all) => all.reduce(multiply);
  expect(await sampled(product, rows, { ...options, lanes: SINGLES })).toEqual(await sampled(product, rows, options));
});

describe("correlations", () => {
  const fitted = (rows, correlations) => sampled((a) => a, rows, { correlations, samples: 10 });

  test("two uniform parameters get the normal coefficient 2 sin(πr/6)", () => {
    const marginal = { min: 0, nominal: 0.5, max: 1, distribution: "uniform" };
    const { factor } = fitCopula([marginal, marginal], ["a", "b"], [[0, 1, 0.7]], PAIRS);
    expect(factor[1][0]).toBeCloseTo(2 * Math.sin((0.7 * Math.PI) / 6), 9);
  });

  test.each([0.7, -0.2])("parameters of every two distributions really have the coefficient %d", (coefficient) => {
    const pairs = DISTRIBUTIONS.flatMap((_, first) => DISTRIBUTIONS.slice(0, first).map((__, other) => [first, other]));
    const rows = DISTRIBUTIONS.map((distribution) => [1, 2, 7, distribution]);
    const columns = drawn(rows, 300_000, { correlations: pairs.map((pair) => [...pair, coefficient]) });
    for (const [a, b] of pairs) expect(Math.abs(pearson(columns[a], columns[b]) - coefficient)).toBeLessThan(0.006);
  });

  test.each(["uniform", "normal", "triangular"])("%s parts can track exactly, either way", async (distribution) => {
    const rows = Array(3).fill([...UNIT, distribution]);
    const correlations = [
      [0, 1, 1],
      [0, 2, -1],
      [2, 1, -1],
    ];
    expect(await sampled(subtract, rows, { correlations })).toMatchObject({ min: 0, max: 0, notes: [] });
    expect((await sampled((a, _, c) => add(a, c), rows, { correlations })).sd).toBeLessThan(1e-10);
  });

  test("unlike shapes can track, but can't have a coefficient beyond √(3/π)", async () => {
    const rows = [UNIT, [...UNIT, "normal"]];
    expect((await fitted(rows, [[0, 1, 1]])).notes).toEqual([expect.stringMatching(/^a and b track.*0\.9772/)]);
    await expect(fitted(rows, [[0, 1, 0.99]])).rejects.toThrow("a and b allow no correlation beyond 0.9772");
  });

  test("an impossible set is refused, naming only the parameters that make it so", async () => {
    const correlations = [
      [0, 1, 0.1],
      [1, 2, 0.9],
      [2, 4, 0.9],
      [3, 4, 0.1],
    ];
    await expect(fitted(Array(5).fill(UNIT), correlations)).rejects.toThrow(/of b, c and e contradict.*counts as 0/);
  });

  test("a contradiction is narrowed down in a long table, and one that takes many parts names the first", async () => {
    const rows = Array(25).fill(UNIT);
    const chain = rows.slice(1).map((_, row) => [row, row + 1, row < 22 ? 0.1 : 0.9]);
    await expect(fitted(rows, chain)).rejects.toThrow("of w, x and y contradict");
    const opposed = rows.flatMap((_, row) => rows.slice(0, row).map((__, other) => [row, other, -0.095]));
    await expect(fitted(rows, opposed)).rejects.toThrow(/of (\w, ){7}\w and 4 more contradict/);
  });

  test("a set on the edge is sampled if it is normal, and otherwise refused", async () => {
    const correlations = [0, 1, 2].map((row) => [row, (row + 1) % 3, -0.5]);
    const sum = (...all) => all.reduce(add);
    expect((await sampled(sum, Array(3).fill([...UNIT, "normal"]), { correlations })).sd).toBeLessThan(1e-6);
    await expect(fitted(Array(3).fill(UNIT), correlations)).rejects.toThrow("a, b and c are too near");
  });
});
