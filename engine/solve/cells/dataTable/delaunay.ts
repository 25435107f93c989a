// A Delaunay triangulation in any number of dimensions. The maintained libraries stop at two, and a whole triangulation
// grows steeply with the dimension, so this one builds only the simplices that look-ups walk through.

export type Point = readonly number[];

export interface Simplex {
  /** Positions in the list of points, in rising order. */
  vertices: number[];
  /** The gradient of each vertex's barycentric weight, and its length. */
  slopes: Point[];
  steepness: number[];
  /** Beyond the facet opposite each vertex: null at the hull, and undefined until it is needed. */
  neighbours: (Simplex | null | undefined)[];
}

export function dot(a: Point, b: Point): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += a[axis]! * b[axis]!;
  return sum;
}

/** `a + times·b`. */
function plus(a: Point, times: number, b: Point): Point {
  return a.map((value, axis) => value + times * b[axis]!);
}

/** A sphere through the points taken so far, the smallest one, and the directions that they span. */
class Flat {
  /** From `origin`. */
  centre: Point;
  private readonly basis: Point[] = [];

  constructor(readonly origin: Point) {
    this.centre = origin.map(() => 0);
  }

  /** The part of the way to `point` that leaves the flat. Taking the rest off twice keeps it square to the flat. */
  departure(point: Point): Point {
    const off = (vector: Point): Point => this.basis.reduce((rest, unit) => plus(rest, -dot(rest, unit), unit), vector);
    return off(off(plus(point, -1, this.origin)));
  }

  /** Negative inside the sphere. */
  power(point: Point): number {
    let sum = 0;
    for (let axis = 0; axis < point.length; axis++) {
      const offset = point[axis]! - this.origin[axis]!;
      sum += offset * (offset - 2 * this.centre[axis]!);
    }
    return sum;
  }

  take(point: Point): this {
    const away = this.departure(point);
    const height = Math.hypot(...away);
    this.basis.push(away.map((value) => value / height));
    this.centre = plus(this.centre, this.power(point) / (2 * height), this.basis.at(-1)!);
    return this;
  }
}

export class Triangulation {
  /** Undefined if the points all lie in a line, a plane or the like. */
  readonly first: Simplex | undefined;
  private readonly simplices = new Map<string, Simplex>();

  /** The points are distinct, and in order of their first coordinate. A distance below `slack` counts as none. */
  constructor(
    private readonly points: Point[],
    private readonly slack: number,
  ) {
    this.first = this.grow(points.length >> 1);
  }

  /** Each vertex's barycentric weight. */
  weights({ vertices, slopes }: Simplex, point: Point): number[] {
    return slopes.map((slope, corner) => dot(slope, plus(point, -1, this.points[vertices[corner ? 0 : 1]!]!)));
  }

  /** Walks to the simplex that holds the point, or to where it would have to leave the hull. */
  walk(from: Simplex, point: Point): { simplex: Simplex; inside: boolean } {
    const visited = new Set<Simplex>();
    for (let simplex = from; ;) {
      const distances = this.weights(simplex, point).map((weight, corner) => weight / simplex.steepness[corner]!);
      const least = Math.min(...distances);
      if (least >= -this.slack) return { simplex, inside: true };
      const next = Number.isNaN(least) ? null : this.across(simplex, distances.indexOf(least));
      if (!next || visited.has(next)) return { simplex, inside: false };
      visited.add(next);
      simplex = next;
    }
  }

  /** Adding the point that makes the smallest sphere, each time, keeps the sphere empty. */
  private grow(start: number): Simplex | undefined {
    const vertices = [start];
    const flat = new Flat(this.points[start]!);
    while (vertices.length <= flat.origin.length) {
      let [best, least] = [-1, Infinity];
      this.points.forEach((point, index) => {
        const height = Math.hypot(...flat.departure(point));
        if (height > this.slack && flat.power(point) / height < least)
          [best, least] = [index, flat.power(point) / height];
      });
      if (best < 0) return undefined;
      vertices.push(best);
      flat.take(this.points[best]!);
    }
    return this.simplexOf(vertices);
  }

  private facet(vertices: number[], corner: number): Flat {
    const [origin, ...rest] = vertices.toSpliced(corner, 1).map((vertex) => this.points[vertex]!);
    return rest.reduce((flat, point) => flat.take(point), new Flat(origin!));
  }

  private simplexOf(unordered: number[]): Simplex {
    const vertices = unordered.toSorted((a, b) => a - b);
    let simplex = this.simplices.get(vertices.join());
    if (!simplex) {
      const heights = vertices.map((vertex, corner) => this.facet(vertices, corner).departure(this.points[vertex]!));
      const slopes = heights.map((height) => height.map((value) => value / dot(height, height)));
      simplex = { vertices, slopes, steepness: slopes.map((slope) => Math.hypot(...slope)), neighbours: [] };
      this.simplices.set(vertices.join(), simplex);
    }
    return simplex;
  }

  /** Pushes the facet's sphere outwards, and finds the first point that it meets. */
  private across(simplex: Simplex, corner: number): Simplex | null {
    const known = simplex.neighbours[corner];
    if (known !== undefined) return known;
    const facet = this.facet(simplex.vertices, corner);
    const outward = simplex.slopes[corner]!.map((value) => -value / simplex.steepness[corner]!);
    const level = dot(outward, facet.origin);
    let [best, least, middle, reach] = [-1, Infinity, 0, Infinity];
    const tryPoint = (index: number): boolean => {
      const point = this.points[index];
      if (!point) return false;
      const height = dot(outward, point) - level;
      const push = height > this.slack ? facet.power(point) / (2 * height) : Infinity;
      if (push < least) {
        const centre = plus(facet.centre, push, outward);
        [best, least, middle, reach] = [index, push, facet.origin[0]! + centre[0]!, 1.000001 * Math.hypot(...centre)];
      }
      return Math.abs(point[0]! - middle) <= reach;
    };
    // The points are in order, so the search each way ends at the edge of the best sphere so far.
    const start = simplex.vertices[corner ? 0 : 1]!;
    for (let step = 1, [up, down] = [true, true]; up || down; step++) {
      up &&= tryPoint(start + step);
      down &&= tryPoint(start - step);
    }
    return (simplex.neighbours[corner] = best < 0 ? null : this.simplexOf(simplex.vertices.with(corner, best)));
  }
}
