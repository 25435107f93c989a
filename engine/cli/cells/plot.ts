import type { PlotAxis, PlotResult } from "../../solve/cells/plot/result";
import { roundedText } from "../../solve/cells/plot/trace";
import { exponentsOf } from "../../units/dimension";

function axisJson({ title, unit, log }: PlotAxis): object {
  return { title, unit: unit.source, dimension: exponentsOf(unit.dimension), log };
}

export function plotJson({ series, xAxis, yAxes, warnings }: PlotResult): object {
  return { kind: "plot", series, xAxis: axisJson(xAxis), yAxes: yAxes.map(axisJson), warnings };
}

function extent(values: (number | null)[], { unit }: PlotAxis): string {
  const drawn = values.filter((value) => value !== null);
  const [least, most] = [drawn.reduce((a, b) => Math.min(a, b)), drawn.reduce((a, b) => Math.max(a, b))];
  return `from ${roundedText(least, unit)} to ${roundedText(most, unit)}`;
}

export function plotLines({ series, xAxis, yAxes, warnings }: PlotResult): string[] {
  if (!series.length) return [];
  return [
    `Plot of ${yAxes.map(({ title }) => title).join(" and ")} against ${xAxis.title}`,
    ...series.map(
      ({ label, axis, x, y }) => `  ${label}: ${extent(y, yAxes[axis]!)}, with the x axis ${extent(x, xAxis)}`,
    ),
    ...warnings.map((warning) => `  Warning: ${warning}`),
  ];
}
