import { multiply, subtract } from "../../solve/value/real";
import type { Application, Real, SymbolTerm } from "../../solve/value/term";
import { Program } from "../program";
import { call, holding, lineIn, nameOf, slopeOf } from "../terms";

const EVEN_STEPS = 96;
const MOST_BREAKPOINTS = 400;

/** What passes through zero, or turns, where the term has a pole, a kink, a jump or a peak. */
function watched(term: Application): Real | undefined {
  const [a, b] = term.args as [Real, Real];
  switch (nameOf(term)) {
    case "divide":
      return b;
    case "power":
      return typeof b !== "number" ? multiply(a, b) : Number.isInteger(b) && b > 0 ? undefined : a;
    case "less":
    case "atMost":
    case "equal":
    case "min":
    case "max":
      return subtract(a, b);
    case "tan":
      return call("cos", a);
    case "floor":
    case "ceil":
      return call("sin", multiply(Math.PI, a));
    case "round":
      return call("cos", multiply(Math.PI, a));
    case "add":
    case "subtract":
    case "multiply":
    case "negate":
    case "select":
    case "sin":
    case "cos":
      return undefined;
    default:
      return a;
  }
}

function gridOver(from: number, to: number): number[] {
  const finite = Number.isFinite(to - from);
  const even = Array.from({ length: finite ? EVEN_STEPS : 0 }, (_, step) => from + ((to - from) * step) / EVEN_STEPS);
  const distances = finite
    ? Array.from({ length: 12 }, (_, step) => (to - from) / 4 ** (step + 4))
    : Array.from({ length: 100 }, (_, step) => 2 ** (step - 50));
  const origins = [from, to, 0].filter(Number.isFinite);
  const around = origins.flatMap((origin) => distances.flatMap((distance) => [origin - distance, origin + distance]));
  return [...even, ...origins, ...around].filter((x) => x >= from && x <= to);
}

function zerosOn(grid: number[], f: (x: number) => number): number[] {
  const signs = grid.map((x) => Math.sign(f(x)));
  return grid.flatMap((x, at) => {
    if (signs[at] === 0) return signs[at - 1] && signs[at + 1] ? [x] : [];
    if (signs[at]! * signs[at + 1]! !== -1) return [];
    let [low, high] = [x, grid[at + 1]!];
    for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (Math.sign(f(middle)) === signs[at]) low = middle;
      else high = middle;
    }
    return [high];
  });
}

function ascending(points: number[]): number[] {
  return [...new Set(points)].sort((a, b) => a - b);
}

/** Finds where `body` may misbehave between two limits, for any values of its parameters. The limits are included. */
export function breakpointFinder(
  body: Real,
  x: SymbolTerm,
  parameters: SymbolTerm[],
): (from: number, to: number, values: number[]) => number[] {
  const parts = [...holding([body], [x])].flatMap((term) => (term === x ? [] : (watched(term as Application) ?? [])));
  const varying = holding(parts, [x]);
  const watches = [...new Set(parts.filter((part) => varying.has(part)))].map((part) => {
    const line = lineIn(part, x);
    const compiled = (...terms: Real[]): Program => new Program(terms, [x, ...parameters]);
    return line
      ? { line: compiled(line.offset, line.slope) }
      : { curves: [slopeOf(part, x) ?? 1, part].map((one) => compiled(one)) };
  });
  return (from, to, values) => {
    const grid = watches.some(({ curves }) => curves) ? gridOver(from, to) : [];
    const found = watches.flatMap(({ line, curves = [] }) => {
      const [offset, slope] = line?.at([0, ...values]) ?? [];
      // The turning points join the grid, so that two zeros between the same grid points are both seen.
      return curves.reduce(
        (points, curve) => [
          ...points,
          ...zerosOn(ascending([...grid, ...points]), (at) => curve.at([at, ...values])[0]!),
        ],
        line ? [-offset! / slope! + 0] : [],
      );
    });
    const apart = (low: number, high: number): boolean => high - low > 1e-13 * Math.min(Math.abs(low), Math.abs(high));
    const inside = ascending(found.filter((point) => apart(from, point) && apart(point, to)));
    const distinct = inside.filter((point, at) => !at || apart(inside[at - 1]!, point)).slice(0, MOST_BREAKPOINTS);
    return [from, ...(distinct.length || Number.isFinite(from) || Number.isFinite(to) ? distinct : [0]), to];
  };
}
