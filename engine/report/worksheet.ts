// A report laid out on a grid. The Excel API and the .xlsx writer both draw this, so the two look alike.

/** A block of cells. Rows and columns count from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface CellStyle {
  bold?: boolean;
  italic?: boolean;
  /** In points. */
  size?: number;
  /** Colours are `#RRGGBB`. */
  color?: string;
  fill?: string;
  align?: "left" | "center" | "right";
  /** The colour of a thin line under the cell. */
  rule?: string;
  /** An Excel number format. */
  numberFormat?: string;
}

export interface WorksheetCell {
  /** A string is always text, whatever it looks like. A number is always finite. */
  value: string | number;
  style?: CellStyle;
}

export interface ChartSeries {
  name: string;
  values: Area;
  color: string;
}

export interface WorksheetChart {
  /** Unique in the worksheet. */
  name: string;
  title: string;
  /**
   * A tornado and a bar chart are horizontal, with the first category on top and the labels at the left edge. A
   * histogram has upright columns, and numbers for categories. Only a bar chart's series don't overlap.
   */
  kind: "tornado" | "bar" | "histogram";
  legend: boolean;
  categories: Area;
  series: ChartSeries[];
  valueAxis: { title: string; numberFormat: string };
  /** A histogram's. One category in every `labelSpacing` has a label. */
  categoryAxis?: { title: string; numberFormat: string; labelSpacing: number };
  /** The cells that the chart covers. They are empty, and inside the layout's rows and columns. */
  area: Area;
}

/** The space between bars, in per cent of a bar's width. */
export const GAP_WIDTHS: Record<WorksheetChart["kind"], number> = { tornado: 50, bar: 50, histogram: 8 };

export interface WorksheetLayout {
  /** A valid worksheet name. */
  name: string;
  /** One for each column that the report takes, in characters of the default font. */
  columnWidths: number[];
  /** Every row that the report takes, from A1. A short row, or a null, leaves cells empty. */
  rows: (WorksheetCell | null)[][];
  charts: WorksheetChart[];
}
