import fc from "fast-check";
import { det, lusolve } from "mathjs";
import { gridSurface } from "./grid";
import { fitPolynomial } from "./polyfit";
import { scatteredSurface } from "./scattered";
import { distinctSamples, type Sample } from "./surface";

const SEEDED = { seed: 11, numRuns: 40 };
const fraction = fc.integer({ min: 0, max: 1e6 }).map((whole) => whole / 1e6);

function samplesOf(points: number[][], output: (point: number[], row: number) => number): Sample[] {
  return distinctSamples(
    points.map((inputs, row) => ({ inputs, output: output(inputs, row), row })),
    [],
  );
}

function lattice(...axes: number[][]): number[][] {
  return axes.reduce<number[][]>((points, axis) => points.flatMap((point) => axis.map((one) => [...point, one])), [[]]);
}

function subsets<T>(items: T[], size: number): T[][] {
  return size
    ? items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]))
    : [[]];
}

/** Of all the simplices around a point, Delaunay's lies lowest when its corners are lifted on to a paraboloid. */
function byExhaustion(samples: Sample[], point: number[]): number {
  let [lowest, value] = [Infinity, NaN];
  for (const corners of subsets(samples, point.length + 1)) {
    const matrix = [...point.map((_, axis) => corners.map(({ inputs }) => inputs[axis]!)), corners.map(() => 1)];
    if (Math.abs(det(matrix)) < 1e-12) continue;
    const weights = (lusolve(matrix, [...point, 1]) as number[][]).flat();
    const mean = (of: (sample: Sample) => number): number =>
      weights.reduce((sum, w, at) => sum + w * of(corners[at]!), 0);
    const height = mean(({ inputs }) => Math.hypot(...inputs) ** 2);
    if (Math.min(...weights) >= 0 && height < lowest) [lowest, value] = [height, mean(({ output }) => output)];
  }
  return value;
}

test.each([2, 3, 4])("scattered data in %i inputs agrees with a search of every simplex, at any scale", (count) => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
      const anywhere = (): number[] => Array.from({ length: count }, random);
      const points = [
        Array<number>(count).fill(0),
        Array<number>(count).fill(1),
        ...Array.from({ length: 6 }, anywhere),
      ];
      const samples = samplesOf(points, random);
      const stretch = (point: number[]): number[] => point.map((value, axis) => (value + 2) * 1e6 ** (axis - 1));
      const surface = scatteredSurface(samples.map((sample) => ({ ...sample, inputs: stretch(sample.inputs) })));
      for (const point of [anywhere(), anywhere().map((value) => 0.4 + value / 5)]) {
        const expected = byExhaustion(samples, point);
        expect(surface(stretch(point), [])).toEqual(Number.isNaN(expected) ? NaN : expect.closeTo(expected, 9));
      }
      for (const { inputs, output } of samples) expect(surface(stretch(inputs), [])).toBeCloseTo(output, 12);
    }),
    SEEDED,
  );
});

test("a lattice with a hole, where every cell is a tie, gives a continuous surface", () => {
  const steps = [0, 0.1, 0.2, 0.3];
  const surface = scatteredSurface(
    samplesOf(lattice(steps, steps, steps).toSpliced(21, 1), (_, row) => Math.sin(row * row)),
  );
  fc.assert(
    fc.property(fraction, fraction, (y, z) => {
      const [before, after] = [0.2 - 1e-9, 0.2 + 1e-9].map((x) => surface([x, 0.3 * y, 0.3 * z], []));
      expect(before).toBeCloseTo(after!, 6);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test("scattered data on a plane has that plane's slopes, and data along a line is refused", () => {
  const surface = scatteredSurface(
    samplesOf(
      [
        [0, 0],
        [4, 1],
        [1, 50],
        [3, 70],
      ],
      ([x, y]) => 3 * x! - 2 * y!,
    ),
  );
  expect([[0], [1], [0, 1]].map((by) => surface([2, 30], by))).toEqual(
    [3, -2, 0].map((one) => expect.closeTo(one, 12)),
  );
  expect(() =>
    scatteredSurface(
      samplesOf(
        [
          [0, 0],
          [0.1, 0.3],
          [0.2, 0.6],
        ],
        () => 1,
      ),
    ),
  ).toThrow("along one line");
});

test("a grid reproduces a multilinear function and its derivatives, and has no value outside", () => {
  const surface = gridSurface(samplesOf(lattice([1, 0, 0.3], [0, 1, 0.9]), ([x, y]) => 1 + 2 * x! + 5 * x! * y!))!;
  fc.assert(
    fc.property(fraction, fraction, (x, y) => {
      const expected = [1 + 2 * x + 5 * x * y, 2 + 5 * y, 5, 0].map((value) => expect.closeTo(value, 11));
      expect([[], [0], [0, 1], [1, 1]].map((by) => surface([x, y], by))).toEqual(expected);
    }),
    SEEDED,
  );
  expect([surface([1 + 1e-12, 0], []), surface([0, -1e-300], []), surface([NaN, 0], [])]).toEqual([NaN, NaN, NaN]);
});

test("a fit recovers a polynomial, however far its data lies from zero", () => {
  fc.assert(
    fc.property(fc.array(fraction, { minLength: 1, maxLength: 9 }), fc.constantFrom(0, 300, 1e9), (factors, start) => {
      const exact = (x: number): number => factors.reduce((sum, factor) => sum * ((x - start) / 32) + factor, 0);
      const samples = samplesOf(
        Array.from({ length: 33 }, (_, step) => [start + step]),
        ([x]) => exact(x!),
      );
      expect(fitPolynomial(samples, factors.length - 1).at([start + 7.5])).toBeCloseTo(exact(start + 7.5), 10);
    }),
    SEEDED,
  );
});

test("a fit to Anscombe's first data set is his line, 3 + x/2, with an R² of 0.67", () => {
  const ys = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
  const fit = fitPolynomial(
    samplesOf(
      [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5].map((x) => [x]),
      (_, row) => ys[row]!,
    ),
    1,
  );
  expect([fit.at([0]), fit.at([10]), fit.rSquared]).toEqual([3, 8, 0.667].map((one) => expect.closeTo(one, 2)));
});

test("a fit that its rows don't settle is refused", () => {
  const samples = [1, 1, 2, 2].map((x, row) => ({ inputs: [x], output: row, row }));
  expect(() => fitPolynomial(samples, 2)).toThrow("don't settle");
  expect(() => fitPolynomial(samples, 4)).toThrow("at least 5 rows");
  expect(() => fitPolynomial(samples, 1e9)).toThrow("from 0 to 20");
});
