import { descriptionOf, figureSize } from "../figures";
import { PALETTE } from "../palette";
import type { Chart, Plot } from "../report";
import { ticksFor } from "../ticks";
import {
  bottomLabels,
  bottomTitle,
  label,
  labelWidth,
  legend,
  marksOf,
  placer,
  rule,
  shortened,
  sideTitle,
  svg,
  tag,
  type Box,
  type LegendEntry,
} from "./drawing";
import { plotSvg } from "./plot";

const BAR_ROW = 20;
const WIDEST_NAME = 170;
const DASHED = { "stroke-width": 1.5, "stroke-dasharray": "5 3" };

function bar(x1: number, y1: number, x2: number, y2: number, fill: string): string {
  const [width, height] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
  return tag("rect", { x: Math.min(x1, x2), y: Math.min(y1, y2), width, height, fill });
}

function finished(chart: Chart, box: Box, content: string[], more: LegendEntry[] = []): string {
  const { width } = figureSize(chart);
  const entries = chart.series.map(({ name, color }) => ({
    name,
    swatch: (x: number, y: number) => bar(x - 2, y - 5, x + 8, y + 5, color),
  }));
  const key = legend(chart.legend ? [...entries, ...more] : more, width, box.bottom + 42);
  return svg({ width, height: Math.ceil(box.bottom + 44 + key.height) }, descriptionOf(chart), [...content, key.svg]);
}

function barsSvg(chart: Chart): string {
  const { type, categories, series, axis } = chart;
  const names = categories.map((name) => shortened(String(name), WIDEST_NAME));
  const left = 14 + Math.max(...names.map(labelWidth));
  const box = { left, right: figureSize(chart).width - 36, top: 6, bottom: 6 + BAR_ROW * categories.length };
  const ticks = ticksFor([[0], ...series.map(({ values }) => values)], false);
  const marks = marksOf(ticks, false);
  const across = placer(ticks, false, box.left, box.right);
  const rows = names.flatMap((name, row) => {
    const y = box.top + BAR_ROW * (row + 0.5);
    // The longer bar goes behind, where two on one side would otherwise hide the shorter.
    const bars = series
      .map(({ values, color }) => ({ value: values[row]!, color }))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    return [
      label(box.left - 8, y + 4, name, "end"),
      ...bars.map(({ value, color }) => bar(across(0), y - 7, across(value), y + 7, color)),
      ...(type === "bar"
        ? bars.map(({ value }) => label(across(Math.max(value, 0)) + 4, y + 4, value.toFixed(1), "start"))
        : []),
    ];
  });
  return finished(chart, box, [
    ...marks.map(({ value }) => rule(across(value), box.top, across(value), box.bottom)),
    ...rows,
    rule(across(0), box.top, across(0), box.bottom, PALETTE.muted),
    bottomLabels(box, marks, across),
    bottomTitle(box, axis.title),
  ]);
}

function histogramSvg(chart: Chart): string {
  const { series, axis, categoryAxis, limits = [] } = chart;
  const centres = chart.categories.map(Number);
  const [first, last] = [centres[0]!, centres.at(-1)!];
  const half = (last - first) / Math.max(1, centres.length - 1) / 2;
  // A limit far from the samples would squeeze them into a sliver.
  const near = limits.filter(({ value }) => value >= first - 2 * (last - first) && value <= last + 2 * (last - first));
  const x = ticksFor([[first - half, last + half, ...near.map(({ value }) => value)]], false);
  const y = ticksFor([[0], ...series.map(({ values }) => values)], false);
  const counts = marksOf(y, false).filter(({ value }) => Number.isInteger(value));
  const left = 28 + Math.max(...counts.map((mark) => labelWidth(mark.label)));
  const box = { left, right: figureSize(chart).width - 36, top: 10, bottom: 190 };
  const [across, up] = [placer(x, false, box.left, box.right), placer(y, false, box.bottom, box.top)];
  // A bin with a few failures in a million must still be seen.
  const bars = series.flatMap(({ values, color }) =>
    values.map((count, bin) => {
      const [from, to] = [across(centres[bin]! - half), across(centres[bin]! + half)];
      return count ? bar(from + 0.4, box.bottom, to - 0.4, Math.min(up(count), box.bottom - 1.5), color) : "";
    }),
  );
  const marks = marksOf(x, false);
  const content = [
    ...counts.map(
      ({ value, label: words }) =>
        rule(box.left, up(value), box.right, up(value)) + label(box.left - 6, up(value) + 4, words, "end"),
    ),
    ...bars,
    ...near.map(({ value }) => rule(across(value), box.top, across(value), box.bottom, PALETTE.error.color, DASHED)),
    rule(box.left, box.bottom, box.right, box.bottom, PALETTE.muted),
    ...marks.map(({ value }) => rule(across(value), box.bottom, across(value), box.bottom + 3, PALETTE.muted)),
    bottomLabels(box, marks, across),
    bottomTitle(box, categoryAxis?.title ?? ""),
    sideTitle(14, box, axis.title),
  ];
  const dashes = (at: number, level: number): string => rule(at - 9, level, at + 9, level, PALETTE.error.color, DASHED);
  const keyed = limits.map((limit) => ({
    name: near.includes(limit) ? limit.name : `${limit.name}, off the scale`,
    swatch: dashes,
  }));
  return finished(chart, box, content, keyed);
}

/** A whole SVG element, which serves inline and as a file. */
export function figureSvg(figure: Chart | Plot): string {
  if (figure.kind === "plot") return plotSvg(figure);
  return figure.type === "histogram" ? histogramSvg(figure) : barsSvg(figure);
}
