import type { Sweep } from "../../../syntax/plot";
import { Mistake } from "../../../syntax/span";
import type { Expression } from "../../../syntax/tree";
import type { Unit } from "../../../units/unit";
import type { Environment } from "../../environment";
import { at, evaluate } from "../../evaluate";
import { agreeAsAlternatives, knownNumber, wholeNumber } from "../../value/agreement";
import { settledSum } from "../../value/noise";
import { asScalar, scalar, type Scalar } from "../../value/value";

const MOST_POINTS = 100_000;
const USUAL_POINTS = 501;
/** How far short of an open end a curve stops, as a share of its range. Any nearer, and 1/x would dwarf its own plot. */
const INSET = 0.025;

export interface Range {
  /** In SI units, rising. */
  places: number[];
  quantity: Scalar;
  /** The unit that its limits are written in. */
  unit?: Unit;
}

function typedUnit(node: Expression, environment: Environment): Unit | undefined {
  if (node.kind === "negate") return typedUnit(node.operand, environment);
  if (node.kind === "name") return environment.typedUnit(node.name);
  return node.kind === "quantity" ? node.unit.unit : undefined;
}

function pointCount({ points }: Sweep, environment: Environment): number {
  if (!points) return USUAL_POINTS;
  const count = at(points.span, () => wholeNumber(evaluate(points, environment), "The number of points"));
  if (count >= 2 && count <= MOST_POINTS) return count;
  const [most, asked] = [MOST_POINTS, count].map((number) => number.toLocaleString("en"));
  throw new Mistake(`A curve has from 2 to ${most} points, not ${asked}.`, points.span);
}

function spaced(from: number, to: number, count: number, log: boolean): number[] {
  const [low, high] = log ? [Math.log10(from), Math.log10(to)] : [from, to];
  return Array.from({ length: count }, (_, index) => {
    if (index === 0 || index === count - 1) return index ? to : from;
    // A range through zero must land on it exactly, or 1/x would show a value there.
    const place = settledSum(low, ((high - low) * index) / (count - 1));
    return log ? 10 ** place : place;
  });
}

export function rangeOf(sweep: Sweep, log: boolean, environment: Environment): Range {
  const count = pointCount(sweep, environment);
  const role = "A limit of a range";
  const limits = [sweep.from.value, sweep.to.value];
  const ends = limits.map((node) => at(node.span, () => asScalar(evaluate(node, environment), role)));
  const [low, high] = ends.map((end, index) => at(limits[index]!.span, () => knownNumber(end, role))) as [
    number,
    number,
  ];
  return at(sweep.span, () => {
    const shared = agreeAsAlternatives(ends[0]!, ends[1]!, (a, b) => `This range starts in ${a} but ends in ${b}.`);
    if (!Number.isFinite(high - low)) throw new Mistake("A range needs finite limits.");
    if (low >= high) throw new Mistake("This range is empty. Its lower limit must be below its upper one.");
    const inset = INSET * (high - low);
    const first = log && low > 0 ? Math.min(low + inset, low * (high / low) ** INSET) : low + inset;
    const [from, to] = [sweep.from.open ? first : low, sweep.to.open ? high - inset : high];
    if (log && (from <= 0 || low < 0)) {
      throw new Mistake("A log axis can't reach zero. Start the range above it, or make the x axis linear.");
    }
    return {
      places: spaced(from, to, count, log),
      quantity: scalar(from, shared.dimension, shared),
      unit: limits.map((node) => typedUnit(node, environment)).find((unit) => unit),
    };
  });
}
