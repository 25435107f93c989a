import { plotTitle } from "../cells/plot";
import { worksheetChart } from "../chart";
import type { Chart, Plot } from "../report";
import {
  DATA_NOTE,
  type Area,
  type Rows,
  type WorksheetChart,
  type WorksheetLayout,
  type WorksheetPlot,
} from "../worksheet";
import { limitedHistogram } from "./histogram";
import { drawnPlot, plotRows } from "./plot";
import { checkRoom } from "./room";

export interface Placed {
  figure: Chart | Plot;
  area: Area;
}

export const PIXELS = { character: 7, row: 20 };
const CHART_NAMES = { tornado: "Tornado", bar: "Shares", histogram: "Histogram" };

/** The charts of a worksheet, and the data that they need beyond its tables. `tableRow` gives a table's first row. */
export function figuresOf(
  placed: Placed[],
  widths: number[],
  tableRow: (id: string) => number | undefined,
): Pick<WorksheetLayout, "charts" | "plots" | "data"> {
  const charts: WorksheetChart[] = [];
  const plots: WorksheetPlot[] = [];
  const data: Rows = [[{ value: DATA_NOTE }]];
  // Side by side, since a few long curves one under another would run out of rows.
  const origin = { row: 1, column: 0 };
  const keep = (rows: Rows): void => {
    rows.forEach((cells, at) => {
      const row = (data[origin.row + at] ??= []);
      while (row.length < origin.column) row.push(null);
      for (const cell of cells) row.push(cell);
    });
    origin.column += rows[0]!.length;
    checkRoom(origin.column, "columns");
  };

  placed.forEach(({ figure, area }, index) => {
    if (figure.kind === "plot") {
      const characters = widths.slice(area.column, area.column + area.columns).reduce((sum, own) => sum + own);
      const drawn = drawnPlot(figure, origin, { width: characters * PIXELS.character, height: area.rows * PIXELS.row });
      plots.push({ ...drawn, name: `Plot ${index + 1}`, title: `Plot of ${plotTitle(figure)}`, area });
      return keep(plotRows(figure));
    }
    const name = `${CHART_NAMES[figure.type]} ${index + 1}`;
    const limited = limitedHistogram(figure, origin);
    const undrawn = figure.limits?.filter((limit) => !limited?.drawn.series.some((own) => own.name === limit.name));
    const title =
      figure.title + (undrawn?.length ? ` (off the scale: ${undrawn.map((own) => own.name).join(", ")})` : "");
    if (limited) {
      charts.push({ ...limited.drawn, name, title, area });
      return keep(limited.rows);
    }
    const row = tableRow(figure.table);
    if (row === undefined) throw new Error(`The table of the chart "${figure.title}" isn't in the report.`);
    const cells = (series?: number): Area => {
      const column = series === undefined ? 0 : figure.series[series]!.column;
      return { row, column, rows: figure.categories.length, columns: 1 };
    };
    charts.push({ ...worksheetChart(figure, cells), name, title, area });
  });
  return { charts, plots, ...(origin.column > 0 && { data }) };
}
