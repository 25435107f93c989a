import { Mistake } from "../../../syntax/span";
import { dot, Triangulation, type Point, type Simplex } from "./delaunay";
import { extentsOf, type Sample, type Surface } from "./surface";

/**
 * The corners of a rectangle share a circle, so either diagonal would do. A shear this slight settles every such tie
 * the same way from all sides, which keeps the surface continuous, and it changes no barycentric weight.
 */
const SHEAR = 1e-8;

/** Linear interpolation on a Delaunay triangulation, with each axis scaled to its range. The samples are in order. */
export function scatteredSurface(samples: Sample[]): Surface {
  const extents = extentsOf(samples);
  // The first axis stays as it is, since the triangulation relies on its order.
  const shear = extents.map((_, row) =>
    extents.map((_, axis) => Number(axis === row) + (row && axis <= row ? SHEAR * Math.sqrt(row * row + axis + 1) : 0)),
  );
  const place = (inputs: Point): Point => {
    const scaled = extents.map(({ min, max }, axis) => (inputs[axis]! - min) / (max - min));
    return shear.map((row) => dot(row, scaled));
  };
  const rounding = extents.map(({ min, max }) => (8 * Number.EPSILON * Math.max(-min, max)) / (max - min));
  const mesh = new Triangulation(
    samples.map(({ inputs }) => place(inputs)),
    Math.max(1e-13, ...rounding),
  );
  const { first } = mesh;
  if (!first) {
    const shape = extents.length === 2 ? "along one line" : "in one plane";
    throw new Mistake(`The rows all lie ${shape}, so they enclose nothing. Add rows, or use fewer inputs.`);
  }

  // A walk starts from its own district, not from the last look-up, so that no result depends on an earlier one.
  const divisions = Math.ceil((samples.length / 16) ** (1 / extents.length));
  const starts = new Map<string, Simplex>();
  const startFor = (point: Point): Simplex => {
    const district = point.map((value) => Math.min(divisions - 1, Math.max(0, Math.floor(value * divisions))));
    const key = district.join();
    const centre = district.map((index) => (index + 0.5) / divisions);
    if (!starts.has(key)) starts.set(key, mesh.walk(first, centre).simplex);
    return starts.get(key)!;
  };

  return (inputs, by) => {
    const point = place(inputs);
    if (!point.every(Number.isFinite)) return NaN;
    const { simplex, inside } = mesh.walk(startFor(point), point);
    if (!inside) return NaN;
    if (by.length > 1) return 0;
    const outputs = simplex.vertices.map((vertex) => samples[vertex]!.output);
    const [axis] = by;
    const direction =
      axis === undefined ? undefined : shear.map((row) => row[axis]! / (extents[axis]!.max - extents[axis]!.min));
    const weights = direction
      ? simplex.slopes.map((slope) => dot(slope, direction))
      : mesh.weights(simplex, point).map((weight) => (weight < 1e-14 ? 0 : weight));
    // Measuring from the nearest vertex returns a row's own value exactly, and a flat surface has no slope.
    const base = outputs[weights.indexOf(Math.max(...weights))]!;
    return weights.reduce((sum, weight, corner) => sum + weight * (outputs[corner]! - base), direction ? 0 : base);
  };
}
