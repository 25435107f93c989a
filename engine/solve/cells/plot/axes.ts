import type { PlotCell } from "../../../sheet/plot";
import { compatible, same } from "../../../units/dimension";
import { NO_UNIT } from "../../../units/lookup";
import { fromSI } from "../../../units/unit";
import { isDifference } from "../../present";
import type { Fault } from "../../results";
import { inUnitOrPlain } from "../../value/agreement";
import type { PlotAxis, PlotResult, PlotSeries } from "./result";
import type { Coordinate, Trace } from "./trace";

const MOST_Y_AXES = 4;

/** A bare zero lies on any axis that has a true zero. A difference of temperatures would be shifted by one in °C. */
function canShare(a: Coordinate, b: Coordinate, agree: typeof same): boolean {
  const unshifted = ({ quantity, chosen }: Coordinate): boolean =>
    isDifference(quantity) || (!!quantity.loose && !chosen);
  if ((a.unit.offset && unshifted(b)) || (b.unit.offset && unshifted(a))) return false;
  if (isDifference(a.quantity) !== isDifference(b.quantity) && same(a.unit.dimension, b.unit.dimension)) {
    return a.unit.factor === 1 && b.unit.factor === 1;
  }
  return [a, b].some(({ quantity, chosen }) => quantity.loose && !chosen) || agree(a.unit.dimension, b.unit.dimension);
}

function axisOf(members: Coordinate[], log: boolean): PlotAxis {
  const leader = members.find(({ chosen }) => chosen) ?? members.find(({ quantity }) => !quantity.loose) ?? members[0];
  const unit = leader?.unit ?? NO_UNIT;
  const titles = [...new Set(members.map(({ title }) => title))];
  const names = (titles.length > 4 ? [...titles.slice(0, 3), "…"] : titles).join(", ");
  return { title: unit.text ? `${names} [${unit.text}]` : names, unit, log };
}

function hiddenByLog(label: string, values: (number | null)[], { log, unit }: PlotAxis): string[] {
  const hidden = log ? values.filter((value) => value !== null && fromSI(value, unit) <= 0).length : 0;
  return hidden ? [`A log axis can't show zero or less, which hides ${hidden} of the points of ${label}.`] : [];
}

function withGaps({ values }: Coordinate): (number | null)[] {
  return values.map((value) => (Number.isNaN(value) ? null : value));
}

/** Sets each row's trace on the axes. A row that fits none is left out, with a fault. */
export function arrange(cell: PlotCell, traces: (Trace | undefined)[]): { result: PlotResult; faults: Fault[] } {
  const xs: Coordinate[] = [];
  const ys: Coordinate[][] = [];
  const series: PlotSeries[] = [];
  const faults: Fault[] = [];
  traces.forEach((trace, row) => {
    if (!trace) return;
    const { label, style, x, y } = trace;
    const refuse = (message: string): void => void faults.push({ message, field: { key: "latexs", row } });
    const clash = xs.find((other) => !canShare(other, x, compatible));
    if (clash) {
      const [own, axis] = [x, clash].map(({ unit }) => inUnitOrPlain(unit.text));
      return refuse(`This row's x is ${own}, but an earlier row's is ${axis}. Move it to a plot of its own.`);
    }
    // An angle gets an axis apart from plain numbers, as a phase does from a gain.
    let axis = ys.findIndex((members) => members.every((other) => canShare(other, y, same)));
    if (axis < 0 && ys.length === MOST_Y_AXES) {
      return refuse(`A plot has at most ${MOST_Y_AXES} y axes, one for each dimension. Move this row to another plot.`);
    }
    if (axis < 0) axis = ys.push([]) - 1;
    xs.push(x);
    ys[axis]!.push(y);
    series.push({ row, label, style, axis, x: withGaps(x), y: withGaps(y) });
  });
  const xAxis = axisOf(xs, cell.logX === true);
  const yAxes = ys.map((members) => axisOf(members, cell.logY === true));
  const warnings = series.flatMap(({ row, label, axis, x, y }) => [
    ...traces[row]!.warnings,
    ...hiddenByLog(label, x, xAxis),
    ...hiddenByLog(label, y, yAxes[axis]!),
  ]);
  return { result: { kind: "plot", xAxis, yAxes, series, square: cell.squareAspectRatio === true, warnings }, faults };
}
