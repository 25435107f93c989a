import type { Unit } from "../../../units/unit";

export interface PlotAxis {
  /** What it shows and its unit, as plain text: `y, z [mm]`. */
  title: string;
  /** The unit to draw in: `fromSI(value, unit)`. */
  unit: Unit;
  log: boolean;
}

export interface PlotSeries {
  /** The row of the cell, counted from 0. */
  row: number;
  /** Plain text, for a legend. */
  label: string;
  style: "line" | "markers";
  /** Which of `yAxes` it is drawn against. */
  axis: number;
  /** In SI units. A null in either is a gap, which no line may cross. */
  x: (number | null)[];
  y: (number | null)[];
}

export interface PlotResult {
  kind: "plot";
  xAxis: PlotAxis;
  /** One for each dimension, in the order of the rows. */
  yAxes: PlotAxis[];
  /** One for each row that isn't blank and has no fault. */
  series: PlotSeries[];
  /** A unit on one axis is as long as a unit on the other. */
  square: boolean;
  /** Gaps and poles, and points that a log axis can't show. */
  warnings: string[];
}
