import fc from "fast-check";
import { rangesOver } from "../tape/intervals";
import { pointEvaluator } from "../tape/point";
import { pointSweep } from "../tape/sweep";
import { compiledSweep, kernelSweep } from "../tape/wasm/corners";
import { availableLanes, PAIRS, SINGLES } from "../tape/wasm/lanes";
import { piecewise, solved, wca } from "../testing/sheets";
import { randomBoxes, randomTapes, RUNS } from "../testing/terms";
import { extremeCorners } from "./corners";
import { enumerate } from "./enumerate";
import { branchAndBound } from "./search/branch";
import { Effort } from "./search/effort";

const r = String.raw;
const control = { checkpoint: async () => {} };

function everyCorner(limits) {
  return limits.reduce(
    (corners, { lo: min, hi: max }) =>
      corners.flatMap((corner) => [
        [...corner, min],
        [...corner, max],
      ]),
    [[]],
  );
}

test("Node has two lanes", () => {
  expect(availableLanes()).toBe(PAIRS);
});

test.each([
  ["two lanes", (tape, varying) => compiledSweep(tape, varying, PAIRS)],
  ["careful code", (tape, varying) => kernelSweep(tape, varying, PAIRS, true)],
  ["one lane", (tape, varying) => compiledSweep(tape, varying, SINGLES)],
  ["the point evaluator", pointSweep],
])(
  "a sweep by %s finds what plain enumeration finds",
  async (_, sweepOf) => {
    let defined = 0;
    const property = fc.asyncProperty(randomTapes(6), randomBoxes(6), fc.nat(6), async (tape, limits, outer) => {
      const valueAt = pointEvaluator(tape);
      const values = everyCorner(limits).map((corner) => valueAt(corner));
      const varying = [0, 1, 2, 3, 4, 5];
      const found = await enumerate(sweepOf(tape, varying.slice(0, Math.max(1, outer))), limits, varying, control);
      if (values.some(Number.isNaN)) return expect(valueAt(found.noValue)).toBeNaN();
      defined++;
      const [min, max] = [Math.min(...values), Math.max(...values)];
      for (const [got, want] of [
        [found.min, min],
        [found.max, max],
        [valueAt(found.low), min],
        [valueAt(found.high), max],
      ]) {
        expect(Math.abs(got - want)).toBeLessThanOrEqual(1e-11 * Math.max(-min, max));
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 400 });
    expect(defined).toBeGreaterThan(100);
  },
  30_000,
);

describe("on many parameters", () => {
  const names = (count) => Array.from({ length: count }, (_, n) => `x_{${n}}`);
  const analysed = async (output, rows) => (await solved(wca(`${output}=`, ...rows)))[0];

  test("26 of them give the corner that algebra gives", async () => {
    const sum = names(26).map((name, n) => `${n % 2 ? "-" : "+"}${n + 1}${name}`);
    const { corners } = await analysed(
      r`\frac{1000}{1000${sum.join("")}}`,
      names(26).map((name) => [name, "-1", "0", "1"]),
    );
    expect([corners.min, corners.max, corners.count]).toEqual([1000 / 1351, 1000 / 649, 2 ** 26]);
    expect(corners.maxAt).toEqual(names(26).map((_, n) => (n % 2 ? "max" : "min")));
  });

  test("the one corner in a million that has no value is found", async () => {
    const { corners, warnings } = await analysed(
      r`\sqrt{19.5-(${names(20).join("+")})}`,
      names(20).map((name) => [name, "0", "0.5", "1"]),
    );
    expect(corners).toBeNull();
    expect(warnings[0].match(/= 1 \(max\)/g)).toHaveLength(20);
  });

  test("noise below zero under a root doesn't take a corner's value away", async () => {
    const { corners } = await analysed(
      r`\sqrt{1.4-${names(14).join("-")}}`,
      names(14).map((name) => [name, "0", "0.05", "0.1"]),
    );
    expect([corners.min, corners.max]).toEqual([0, Math.sqrt(1.4)]);
  });

  test("noise doesn't hide a division by zero", async () => {
    const { corners } = await analysed(
      r`\frac{1}{1.4-${names(14).join("-")}}`,
      names(14).map((name) => [name, "0", "0.05", "0.1"]),
    );
    expect(corners).toBeNull();
  });

  test.each([
    ["a comparison", (sum) => [piecewise("y", "1", r`${sum}\le1.4`, "0")], [1, 1]],
    ["a gap", (sum) => [piecewise("y", "1", r`1.4-(${sum})\ge0`, "0")], [1, 1]],
    ["a rounding", (sum) => [r`y=ceil(10(${sum}))`], [0, 14]],
  ])("noise doesn't flip %s at a corner", async (_, cells, ends) => {
    const rows = names(14).map((name) => [name, "0", "0.05", "0.1"]);
    const { corners } = (await solved(...cells(names(14).join("+")), wca("y=", ...rows))).at(-1);
    expect([corners.min, corners.max]).toEqual(ends);
  });

  test("200 of them take no enumeration where the output is monotonic", async () => {
    const sum = names(200).map((name, n) => `${n % 2 ? "-" : "+"}${name}`);
    const { corners } = await analysed(
      r`\frac{1}{400${sum.join("")}}`,
      names(200).map((name) => [name, "-1", "0", "1"]),
    );
    expect(corners).toMatchObject({ min: 1 / 600, max: 1 / 200, count: 2 ** 200 });
    expect(corners.incomplete).toBeUndefined();
  });

  test("where there are too many to settle, the worst that were found are marked as such, and the sheet can't use them", async () => {
    const sum = names(64).map((name, n) => `${Math.sqrt(n + 2).toFixed(4)}${name}`);
    const rows = names(64).map((name) => [name, "-1", "0", "1"]);
    const [, result, user] = await solved(
      `y=(${sum.join("+")})^2`,
      { ...wca("y=", ...rows), proofSeconds: 0.01 },
      "y_{EVAmin}=",
    );
    expect(result.corners.incomplete).toBe(true);
    expect(result.warnings[0]).toContain("too many corners");
    expect(user.kind).toBe("error");
  }, 60_000);
});

test("branching over corners finds what plain enumeration finds", async () => {
  const property = fc.asyncProperty(randomTapes(8), randomBoxes(8), fc.constantFrom(-1, 1), async (tape, box, sign) => {
    if (rangesOver(tape, box).doubtful !== undefined) return;
    const { at, complete } = await branchAndBound(
      { tape, box, sign, tolerance: 0, effort: Effort.of(10, control) },
      true,
    );
    const { min, max } = await extremeCorners(tape, box, control, false);
    expect(complete).toBe(true);
    expect(Math.abs(pointEvaluator(tape)(at) - (sign > 0 ? max : min))).toBeLessThanOrEqual(
      1e-11 * Math.max(-min, max),
    );
  });
  await fc.assert(property, { seed: 12, numRuns: RUNS });
}, 600_000);

test("pruned corners equal plain enumeration", async () => {
  let defined = 0;
  const property = fc.asyncProperty(randomTapes(10, 5), randomBoxes(10, true), async (tape, box) => {
    const [pruned, plain] = [await extremeCorners(tape, box, control), await extremeCorners(tape, box, control, false)];
    expect(pruned.kind).toBe(plain.kind);
    if (plain.kind) return;
    defined++;
    for (const end of ["min", "max"])
      expect(Math.abs(pruned[end] - plain[end])).toBeLessThanOrEqual(1e-11 * Math.max(-plain.min, plain.max));
  });
  await fc.assert(property, { seed: 8, numRuns: RUNS });
  expect(defined).toBeGreaterThan(50);
}, 600_000);
