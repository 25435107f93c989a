import { descriptionOf, figureSize } from "../figures";
import { PALETTE } from "../palette";
import type { Curve, Plot } from "../report";
import { plotTicks, type Ticks } from "../ticks";
import {
  bottomLabels,
  bottomTitle,
  label,
  labelWidth,
  legend,
  marksOf,
  pixels,
  placer,
  rule,
  sideTitle,
  svg,
  tag,
  type Box,
  type Mark,
} from "./drawing";

type Placer = (value: number) => number;

const MOST_RULED_DECADES = 7;
const FAINT = "#EDEFF3";

/** Circle, square, diamond and triangle, so that a grey print still tells them apart. */
const MARKERS = [
  (r: number) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  (r: number) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  (r: number) => `m0 ${-r - 1}l${r + 1} ${r + 1}l${-r - 1} ${r + 1}l${-r - 1} ${-r - 1}z`,
  (r: number) => `m0 ${-r - 1}l${r + 1} ${2 * r + 1}h${-2 * r - 2}z`,
];

function lineOf(d: string, color: string): string {
  return tag("path", {
    d,
    fill: "none",
    stroke: color,
    "stroke-width": 1.8,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
}

function curveSvg({ x, y, style, color }: Curve, index: number, across: Placer, up: Placer): string {
  const points = y.map((value, at) => {
    const along = x[at] ?? null;
    return value === null || along === null ? "" : `${pixels(across(along))} ${pixels(up(value))}`;
  });
  if (style === "markers") {
    const marker = MARKERS[index % MARKERS.length]!(points.length > 200 ? 1.5 : 3);
    const distinct = [...new Set(points)].filter(Boolean);
    return tag("path", { d: distinct.map((point) => `M${point}${marker}`).join(""), fill: color });
  }
  // A point alone between two gaps is a line of no length, which its round cap shows.
  const moves = points.map((point, at) =>
    !point || point === points[at - 1] ? "" : points[at - 1] ? `L${point}` : `M${point}h0`,
  );
  return lineOf(moves.join(""), color);
}

function legendOf({ curves, yAxes }: Plot, width: number, top: number): ReturnType<typeof legend> {
  const entries = curves.map(({ name, color, style, axis }, index) => ({
    name,
    // A label that we made starts with what its axis shows.
    literal: !yAxes[axis]!.title.split(/, | \[/).some((shown) => `${name} `.startsWith(`${shown} `)),
    swatch: (x: number, y: number) =>
      style === "line"
        ? lineOf(`M${pixels(x - 9)} ${y}h18`, color)
        : tag("path", { d: `M${pixels(x)} ${y}${MARKERS[index % MARKERS.length]!(3)}`, fill: color }),
  }));
  const untold = curves.length > 1 || entries.some(({ literal }) => literal);
  return legend(untold ? entries : [], width, top);
}

/** The places of 2 to 9 in each decade, unless there are too many decades to read them. */
function minorLines({ min, max }: Ticks, log: boolean): number[] {
  const decades = log ? Math.round(Math.log10(max / min)) : 0;
  if (decades > MOST_RULED_DECADES) return [];
  return Array.from({ length: 8 * decades }, (_, at) => min * 10 ** Math.floor(at / 8) * (2 + (at % 8)));
}

function toScale(box: Box, x: Ticks, y: Ticks): Box {
  const scale = Math.min((box.right - box.left) / (x.max - x.min), (box.bottom - box.top) / (y.max - y.min));
  const spare = (box.right - box.left - scale * (x.max - x.min)) / 2;
  return { left: box.left + spare, right: box.right - spare, top: box.top, bottom: box.top + scale * (y.max - y.min) };
}

export function plotSvg(plot: Plot): string {
  const { curves, xAxis, yAxes } = plot;
  const { width, height } = figureSize(plot);
  const { x, ys, square } = plotTicks(plot);
  const xMarks = marksOf(x, xAxis.log);
  const yMarks = ys.map((ticks, at) => marksOf(ticks, yAxes[at]!.log));
  const margin = (marks: Mark[]): number => 28 + Math.max(...marks.map((mark) => labelWidth(mark.label)));
  const right = yMarks[1] ? margin(yMarks[1]) : 6 + labelWidth(xMarks.at(-1)!.label) / 2;
  const whole = { left: margin(yMarks[0]!), right: width - right, top: 10, bottom: height - 56 };
  const box = square ? toScale(whole, x, ys[0]!) : whole;
  const across = placer(x, xAxis.log, box.left, box.right);
  const ups = ys.map((ticks, at) => placer(ticks, yAxes[at]!.log, box.bottom, box.top));
  const sides = yMarks.flatMap((marks, at) => {
    const [edge, outward] = at ? [box.right, 1] : [box.left, -1];
    return [
      ...marks.map(({ value, label: words }) => {
        const y = ups[at]!(value);
        const line = at ? rule(edge, y, edge + 3, y, PALETTE.muted) : rule(box.left, y, box.right, y);
        return line + label(edge + 6 * outward, y + 4, words, at ? "start" : "end");
      }),
      sideTitle(edge + outward * (margin(marks) - 10) + 4, box, yAxes[at]!.title),
    ];
  });
  const key = legendOf(plot, width, box.bottom + 42);
  const frame = { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
  return svg({ width, height: Math.ceil(box.bottom + 44 + key.height) }, descriptionOf(plot), [
    ...minorLines(x, xAxis.log).map((value) => rule(across(value), box.top, across(value), box.bottom, FAINT)),
    ...minorLines(ys[0]!, yAxes[0]!.log).map((value) =>
      rule(box.left, ups[0]!(value), box.right, ups[0]!(value), FAINT),
    ),
    ...xMarks.map(({ value }) => rule(across(value), box.top, across(value), box.bottom)),
    ...sides,
    tag("rect", { ...frame, fill: "none", stroke: PALETTE.muted }),
    bottomLabels(box, xMarks, across),
    bottomTitle(box, xAxis.title),
    ...curves.map((curve, index) => curveSvg(curve, index, across, ups[curve.axis]!)),
    key.svg,
  ]);
}
