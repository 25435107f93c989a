import type { Layout, LayoutAxis, PlotData } from "plotly.js-basic-dist-min";
import type { PlotAxis, PlotResult } from "../../../../engine/solve/cells/plot/result";
import { fromSI } from "../../../../engine/units/unit";
import { curveColour, inks } from "./colours";

export interface Figure {
  data: Partial<PlotData>[];
  layout: Partial<Layout>;
}

export interface Look {
  width: number;
  height: number;
  dark: boolean;
}

const LETTER_PX = 6.5;

/** Plotly reads tags in its labels, links among them. */
function asText(label: string): string {
  return label.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** A label that doesn't fit loses its middle, since its unit is at its end. */
function fitted(label: string, pixels: number): string {
  const [letters, most] = [[...label], Math.floor(pixels / LETTER_PX)];
  const half = Math.floor(most / 2);
  return asText(letters.length > most ? [...letters.slice(0, half), "…", ...letters.slice(-half)].join("") : label);
}

function wrapped(label: string, pixels: number): string {
  const line = new RegExp(`.{1,${Math.max(8, Math.floor(pixels / LETTER_PX))}}(?: |$)|\\S+ ?`, "gu");
  return (label.match(line) ?? []).map((one) => fitted(one, pixels + LETTER_PX)).join("<br>");
}

function inUnit(values: (number | null)[], { unit }: PlotAxis): (number | null)[] {
  return values.map((value) => (value === null ? null : fromSI(value, unit)));
}

/** Whether an axis's numbers are short enough to write out. On a log axis the smallest counts as well. */
function isPlain({ log }: PlotAxis, values: (number | null)[]): boolean {
  const sizes = values.flatMap((value) => (value ? [Math.abs(value)] : []));
  const fits = (size: number): boolean => size >= 1e-3 && size < 1e5;
  return log ? sizes.every(fits) : fits(sizes.reduce((most, size) => Math.max(most, size), 0));
}

function axisLayout(
  axis: PlotAxis,
  values: (number | null)[],
  { length, dark, colour = inks(dark).text }: { length: number; dark: boolean; colour?: string },
): Partial<LayoutAxis> {
  const { grid, line } = inks(dark);
  return {
    type: axis.log ? "log" : "linear",
    title: { text: fitted(axis.title, length), standoff: 6, font: { size: 12, color: colour } },
    tickfont: { color: colour },
    automargin: true,
    // Plotly's own 2k and 5µ would read as prefixes of the axis's unit.
    exponentformat: isPlain(axis, values) ? "none" : "power",
    hoverformat: ".6~g",
    showline: true,
    ticks: "outside",
    ticklen: 3,
    tickcolor: line,
    linecolor: line,
    gridcolor: grid,
    zerolinecolor: line,
    // A zoom outlasts an edit, unless the axis is no longer the same.
    uirevision: `${axis.title} ${axis.log}`,
    // Plotly's types lack this. It would otherwise label 20 and 50 as 2 and 5.
    ...{ minorloglabels: "complete" },
  };
}

/** A plot as Plotly takes it, in the units of its axes. */
export function figureOf({ series, xAxis, yAxes, square }: PlotResult, { width, height, dark }: Look): Figure {
  const { paper, text, line } = inks(dark);
  const data = series.map(({ row, label, style, axis, x, y }): Partial<PlotData> => {
    const color = curveColour(row, dark);
    return {
      type: "scatter",
      uid: `row${row}`,
      mode: style === "line" && x.length > 1 ? "lines" : "markers",
      name: wrapped(label, width - 110),
      x: inUnit(x, xAxis),
      y: inUnit(y, yAxes[axis]!),
      yaxis: axis === 0 ? "y" : `y${axis + 1}`,
      line: { color, width: 2 },
      marker: { color, size: x.length > 200 ? 4 : 7 },
      hoverinfo: "x+y",
    };
  });
  const ys = yAxes.map((axis, index): [string, Partial<LayoutAxis>] => {
    const members = series.filter((one) => one.axis === index);
    const [only, another] = members;
    const colour = yAxes.length > 1 && only && !another ? curveColour(only.row, dark) : undefined;
    const own = axisLayout(
      axis,
      members.flatMap(({ y }) => inUnit(y, axis)),
      { length: height - 70, dark, colour },
    );
    if (index === 0) return ["yaxis", { ...own, ...(square && { scaleanchor: "x", scaleratio: 1 }) }];
    const side = index % 2 ? "right" : "left";
    const beyond = index > 1 && ({ anchor: "free", autoshift: true } as const);
    return [
      `yaxis${index + 1}`,
      { ...own, overlaying: "y", side, showgrid: false, zeroline: false, tickmode: "auto", ...beyond },
    ];
  });
  const layout: Partial<Layout> = {
    width,
    height,
    margin: { l: 36, r: 12, t: 10, b: 36 },
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    font: { family: "'Segoe UI', system-ui, sans-serif", size: 11, color: text },
    showlegend: series.length > 1 || series.some(({ label }) => !yAxes[0]!.title.startsWith(label)),
    legend: { orientation: "h", x: 0, y: 1, yref: "container", yanchor: "top" },
    hovermode: "closest",
    hoverlabel: { bgcolor: paper, bordercolor: line, font: { color: text } },
    uirevision: "kept",
    xaxis: axisLayout(
      xAxis,
      series.flatMap(({ x }) => inUnit(x, xAxis)),
      { length: width - 70, dark },
    ),
    ...Object.fromEntries(ys),
  };
  return { data, layout };
}
