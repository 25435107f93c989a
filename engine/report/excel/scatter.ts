import { cellEscaped, escaped } from "../ooxml/xml";
import { PALETTE } from "../palette";
import type { Curve, Plot } from "../report";
import { sharingAStep, tickFormat, ticksFor, type Ticks } from "../ticks";
import type { WorksheetLayout } from "../worksheet";
import { chartSpace, font, LABELS, line, solid, source, title } from "./chart";

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** The room around a drawing to scale, for its labels and titles. */
const MARGIN = { side: 85, top: 15, bottom: 55, legend: 35 };
const MARKERS = ["circle", "square", "diamond", "triangle"];

/** The plot's numbers as a worksheet, with two columns for each curve. A gap is an empty cell. */
export function plotData({ curves, xAxis }: Plot): WorksheetLayout {
  const length = curves.reduce((longest, { x }) => Math.max(longest, x.length), 0);
  const cell = (value?: number | null) => (typeof value === "number" ? { value } : null);
  return {
    name: "Data",
    columnWidths: curves.flatMap(() => [20, 20]),
    rows: [
      curves.flatMap(({ name }) => [{ value: xAxis.title }, { value: name }]),
      ...Array.from({ length }, (_, row) => curves.flatMap(({ x, y }) => [cell(x[row]), cell(y[row])])),
    ],
    charts: [],
  };
}

function seriesXml({ name, color, style, x }: Curve, index: number, data: WorksheetLayout): string {
  // Every range is as long as the longest, since LibreOffice loses a series that is shorter than a later one.
  const column = (at: number): string =>
    source("num", data, { row: 1, column: 2 * index + at, rows: data.rows.length - 1, columns: 1 });
  const look =
    style === "line"
      ? `<c:spPr><a:ln w="19050" cap="rnd">${solid(color)}<a:round/></a:ln></c:spPr><c:marker><c:symbol val="none"/></c:marker>`
      : `<c:spPr>${solid(color)}<a:ln w="19050"><a:noFill/></a:ln></c:spPr><c:marker><c:symbol val="${MARKERS[index % MARKERS.length]}"/>` +
        `<c:size val="${x.length > 200 ? 3 : 6}"/><c:spPr>${solid(color)}${line(color)}</c:spPr></c:marker>`;
  return (
    `<c:ser><c:idx val="${index}"/><c:order val="${index}"/><c:tx><c:v>${cellEscaped(name)}</c:v></c:tx>${look}` +
    `<c:xVal>${column(0)}</c:xVal><c:yVal>${column(1)}</c:yVal><c:smooth val="0"/></c:ser>`
  );
}

/** Each y axis needs an x axis of its own. The second x axis, on top, is the first again, and is hidden. */
const AXES = {
  b: { id: 1, crosses: 2 },
  l: { id: 2, crosses: 1 },
  t: { id: 3, crosses: 4 },
  r: { id: 4, crosses: 3 },
};

function axisXml(side: keyof typeof AXES, { title: words, log }: Plot["xAxis"], ticks: Ticks): string {
  const { id, crosses } = AXES[side];
  const isFirst = side === "b" || side === "l";
  return (
    `<c:valAx><c:axId val="${id}"/><c:scaling>${log ? '<c:logBase val="10"/>' : ""}<c:orientation val="minMax"/>` +
    `<c:max val="${ticks.max}"/><c:min val="${ticks.min}"/></c:scaling><c:delete val="${Number(side === "t")}"/><c:axPos val="${side}"/>` +
    (isFirst ? `<c:majorGridlines><c:spPr>${line(PALETTE.rule)}</c:spPr></c:majorGridlines>` : "") +
    (side === "t" ? "" : title(words, font("rPr", 10, PALETTE.ink))) +
    `<c:numFmt formatCode="${escaped(tickFormat(ticks))}" sourceLinked="0"/><c:majorTickMark val="out"/>` +
    `<c:minorTickMark val="${log ? "out" : "none"}"/><c:tickLblPos val="nextTo"/><c:spPr>${line(PALETTE.muted)}</c:spPr>${LABELS}` +
    `<c:crossAx val="${crosses}"/><c:crosses val="${isFirst ? "min" : "max"}"/><c:crossBetween val="midCat"/>` +
    `${ticks.step ? `<c:majorUnit val="${ticks.step}"/>` : ""}</c:valAx>`
  );
}

function toScale(x: Ticks, y: Ticks, { width, height }: Size, legend: boolean): string {
  const room = [width - 2 * MARGIN.side, height - MARGIN.top - MARGIN.bottom - (legend ? MARGIN.legend : 0)] as const;
  const scale = Math.min(room[0] / (x.max - x.min), room[1] / (y.max - y.min));
  const [w, h] = [scale * (x.max - x.min), scale * (y.max - y.min)];
  return (
    '<c:layout><c:manualLayout><c:layoutTarget val="inner"/><c:xMode val="edge"/><c:yMode val="edge"/>' +
    `<c:x val="${(1 - w / width) / 2}"/><c:y val="${(MARGIN.top + (room[1] - h) / 2) / height}"/>` +
    `<c:w val="${w / width}"/><c:h val="${h / height}"/></c:manualLayout></c:layout>`
  );
}

/** `data` is from `plotData`, and `workbook` is the relationship to the file that holds it. */
export function scatterXml(plot: Plot, data: WorksheetLayout, size: Size, workbook: string): string {
  const { curves, xAxis, yAxes } = plot;
  let x = ticksFor(
    curves.map((curve) => curve.x),
    xAxis.log,
  );
  const ys = yAxes.map(({ log }, at) =>
    ticksFor(
      curves.flatMap(({ axis, y }) => (axis === at ? [y] : [])),
      log,
    ),
  );
  const square = plot.square && x.step && ys[0]!.step;
  if (square) [x, ys[0]] = sharingAStep(x, ys[0]!);
  const sides = (at: number) => (at ? (["t", "r"] as const) : (["b", "l"] as const));
  const groups = yAxes.map((_, at) => {
    const series = curves.map((curve, index) => (curve.axis === at ? seriesXml(curve, index, data) : ""));
    const ids = sides(at).map((side) => `<c:axId val="${AXES[side].id}"/>`);
    return `<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>${series.join("")}${ids.join("")}</c:scatterChart>`;
  });
  const axes = yAxes.map((axis, at) => axisXml(sides(at)[0], xAxis, x) + axisXml(sides(at)[1], axis, ys[at]!));
  const legend = curves.length > 1;
  const layout = square ? toScale(x, ys[0]!, size, legend) : "<c:layout/>";
  return chartSpace(layout + groups.join("") + axes.join(""), { legend, workbook });
}
