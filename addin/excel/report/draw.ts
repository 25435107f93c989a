import {
  GAP_WIDTHS,
  type Area,
  type CellStyle,
  type WorksheetCell,
  type WorksheetChart,
  type WorksheetLayout,
} from "../../../engine/report/worksheet";

/** The most that a cell holds, less one for the apostrophe. */
const CELL_LENGTH = 32_766;

/** The range of an area of the layout, wherever on its worksheet the report is. */
export type Locate = (area: Area) => Excel.Range;

/** The layout's cells as a full rectangle, with the values that Excel will hold. */
export function gridOf({ rows, columnWidths }: WorksheetLayout): WorksheetCell[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), Math.max(columnWidths.length, 1));
  return (rows.length > 0 ? rows : [[]]).map((row) =>
    Array.from({ length: width }, (_, column) => {
      const { value = "", style } = row[column] ?? {};
      const long = typeof value === "string" && value.length > CELL_LENGTH;
      return { value: long ? `${value.slice(0, CELL_LENGTH - 1)}…` : value, style };
    }),
  );
}

/** Fills a range that has been cleared. */
export function drawCells(range: Excel.Range, grid: WorksheetCell[][]): void {
  const each = <Item>(make: (cell: WorksheetCell) => Item): Item[][] => grid.map((row) => row.map(make));
  // Without the apostrophe, Excel makes a formula of "+5V rail", a number of "0402" and a date of "1-2".
  range.values = each(({ value }) => (typeof value === "string" && value ? `'${value}` : value));
  range.numberFormat = each(({ value, style }) => (typeof value === "number" && style?.numberFormat) || "General");
  range.setCellProperties(each(({ style }) => (style ? { format: formatOf(style) } : {})));
}

function formatOf({ bold, italic, size, color, fill, align, rule }: CellStyle): Excel.CellPropertiesFormat {
  const font = Object.entries({ bold, italic, size, color }).filter(([, value]) => value !== undefined);
  return {
    ...(font.length > 0 && { font: Object.fromEntries(font) }),
    ...(fill && { fill: { color: fill } }),
    ...(align && { horizontalAlignment: ({ left: "Left", center: "Center", right: "Right" } as const)[align] }),
    ...(rule && { borders: { bottom: { color: rule, style: "Continuous", weight: "Thin" } } }),
  };
}

export function setColumnWidths(locate: Locate, widths: number[]): void {
  widths.forEach((characters, column) => {
    // A character of the default font is 7 pixels wide, a column has 5 more, and a pixel is 0.75 points.
    locate({ row: 0, column, rows: 1, columns: 1 }).format.columnWidth = (characters * 7 + 5) * 0.75;
  });
}

/** Adds a chart. Returns the function that gives it its series, to be called after a sync. */
export function startChart(worksheet: Excel.Worksheet, locate: Locate, definition: WorksheetChart): () => void {
  const { area, series, categories } = definition;
  const type = definition.kind === "histogram" ? "ColumnClustered" : "BarClustered";
  const chart = worksheet.charts.add(type, locate(series[0]?.values ?? categories), "Columns");
  chart.name = definition.name;
  const corner = { row: area.row + area.rows - 1, column: area.column + area.columns - 1, rows: 1, columns: 1 };
  chart.setPosition(locate({ ...area, rows: 1, columns: 1 }), locate(corner));
  // Excel guesses series from the source. They are counted here, and replaced by ours.
  const guessed = chart.series.getCount();
  return () => {
    drawSeries(chart, locate, definition);
    for (let count = 0; count < guessed.value; count++) chart.series.getItemAt(0).delete();
    drawFrame(chart, definition);
  };
}

function drawSeries(chart: Excel.Chart, locate: Locate, { kind, series, categories }: WorksheetChart): void {
  for (const { name, values, color } of series) {
    const added = chart.series.add(name);
    added.setValues(locate(values));
    added.setXAxisValues(locate(categories));
    added.format.fill.setSolidColor(color);
    added.invertIfNegative = false;
    added.gapWidth = GAP_WIDTHS[kind];
    if (kind !== "bar") added.overlap = 100;
    else {
      added.hasDataLabels = true;
      added.dataLabels.numberFormat = "0.0";
    }
  }
}

function drawFrame(
  chart: Excel.Chart,
  { kind, title, legend, valueAxis: scale, categoryAxis: bins }: WorksheetChart,
): void {
  chart.title.text = title;
  chart.title.format.font.size = 11;
  chart.title.format.font.bold = true;
  chart.legend.visible = legend;
  if (legend) chart.legend.position = "Bottom";
  const { categoryAxis, valueAxis } = chart.axes;
  categoryAxis.tickLabelPosition = "Low";
  // Left to itself, Excel drops every other label of a crowded axis.
  categoryAxis.tickLabelSpacing = bins?.labelSpacing ?? 1;
  if (kind !== "histogram") {
    categoryAxis.reversePlotOrder = true;
    // Reversing the categories would take the value axis to the top with the first of them.
    categoryAxis.position = "Maximum";
  }
  if (bins) {
    categoryAxis.numberFormat = bins.numberFormat;
    categoryAxis.title.text = bins.title;
  }
  if (kind !== "tornado") valueAxis.minimum = 0;
  valueAxis.numberFormat = scale.numberFormat;
  if (scale.title) valueAxis.title.text = scale.title;
}
