import { work } from "../../solve/value/meter";
import type { Area, Position } from "../book/area";
import { Beyond } from "../refusal";
import { errorValue, NA, VALUE } from "../terms/errors";
import { mapChoice } from "./choice";
import { is, type Cells, type Definite, type Grid, type Reference, type Scalar, type Value } from "./value";

const MOST_ELEMENTS = 5_000_000;

/** The elements, row by row. The meter hears of each, since it takes a long silence for a computer that slept. */
function listOf(rows: number, columns: number, at: Grid["at"]): Scalar[] {
  if (rows * columns > MOST_ELEMENTS) throw new Beyond(`an array of ${rows} × ${columns} values`);
  const elements: Scalar[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      work(1);
      elements.push(at(row, column));
    }
  }
  return elements;
}

/** Each element is calculated when it is asked for. */
export function view(rows: number, columns: number, at: Grid["at"], liveRows = rows, liveColumns = columns): Grid {
  return { kind: "grid", rows, columns, liveRows, liveColumns, at };
}

/** Each element is calculated once, and now. */
export function filledGrid(
  rows: number,
  columns: number,
  at: Grid["at"],
  liveRows = rows,
  liveColumns = columns,
): Grid {
  const elements = listOf(liveRows, liveColumns, at);
  const stored: Grid["at"] = (row, column) =>
    elements[Math.min(row, liveRows - 1) * liveColumns + Math.min(column, liveColumns - 1)]!;
  return view(rows, columns, stored, liveRows, liveColumns);
}

export function gridOfRows(rows: Scalar[][]): Grid {
  return view(rows.length, rows[0]!.length, (row, column) => rows[row]![column]!);
}

export function gridOfArea(
  { worksheet, top, left, bottom, right }: Area,
  cells: Pick<Cells, "valueAt" | "extentOf">,
): Grid {
  const [rows, columns, extent] = [bottom - top + 1, right - left + 1, cells.extentOf(worksheet)];
  return view(
    rows,
    columns,
    (row, column) => cells.valueAt({ worksheet, row: top + row, column: left + column }),
    Math.min(rows, Math.max(0, extent.rows - top) + 1),
    Math.min(columns, Math.max(0, extent.columns - left) + 1),
  );
}

export function gridOf(value: Value): Grid {
  if (is("grid", value)) return value;
  if (is("reference", value) && value.areas.length === 1) return gridOfArea(value.areas[0]!, value.cells);
  return gridOfRows([[is("reference", value) ? VALUE : firstOf(value)]]);
}

/** One for each area of a reference. */
export function gridsOf(value: Value): Grid[] {
  return is("reference", value) ? value.areas.map((area) => gridOfArea(area, value.cells)) : [gridOf(value)];
}

export function transposed(grid: Grid): Grid {
  return view(grid.columns, grid.rows, (row, column) => grid.at(column, row), grid.liveColumns, grid.liveRows);
}

/** Part of an array, or of a reference to one area, which stays a reference. */
export function part(whole: Value, top: number, left: number, rows: number, columns: number): Grid | Reference {
  if (is("reference", whole)) {
    const area = whole.areas[0]!;
    const [first, start] = [area.top + top, area.left + left];
    return {
      ...whole,
      areas: [{ ...area, top: first, left: start, bottom: first + rows - 1, right: start + columns - 1 }],
    };
  }
  const grid = gridOf(whole);
  const live = (count: number, from: number, all: number): number => Math.min(count, Math.max(1, all - from));
  const at: Grid["at"] = (row, column) => grid.at(top + row, left + column);
  return view(rows, columns, at, live(rows, top, grid.liveRows), live(columns, left, grid.liveColumns));
}

/** The elements, row by row. The repeated end is left out if `ignores` says that it makes no difference. */
export function elementsOf(grid: Grid, ignores?: (element: Scalar) => boolean): Scalar[] {
  const { liveRows, liveColumns } = grid;
  const idle = (count: number, at: (index: number) => Scalar): boolean =>
    ignores !== undefined && Array.from({ length: count }, (_, index) => at(index)).every(ignores);
  const rows =
    liveRows < grid.rows && idle(liveColumns, (column) => grid.at(liveRows - 1, column)) ? liveRows : grid.rows;
  const columns =
    liveColumns < grid.columns && idle(liveRows, (row) => grid.at(row, liveColumns - 1)) ? liveColumns : grid.columns;
  return listOf(rows, columns, (row, column) => grid.at(row, column));
}

/** Element by element. A single row or column repeats, and an array that is too short is padded with #N/A. */
export function broadcast(grids: Grid[], combine: (elements: Scalar[]) => Scalar): Grid {
  const size = (count: "rows" | "columns", live: "liveRows" | "liveColumns"): [number, number] => {
    const all = Math.max(...grids.map((grid) => grid[count]));
    const needed = grids.map((grid) => (grid[count] === 1 || grid[count] === all ? grid[live] : grid[count] + 1));
    return [all, Math.max(...needed)];
  };
  const [[rows, liveRows], [columns, liveColumns]] = [size("rows", "liveRows"), size("columns", "liveColumns")];
  const element = (grid: Grid, row: number, column: number): Scalar => {
    const [down, across] = [grid.rows === 1 ? 0 : row, grid.columns === 1 ? 0 : column];
    return down < grid.rows && across < grid.columns ? grid.at(down, across) : NA;
  };
  const at: Grid["at"] = (row, column) => combine(grids.map((grid) => element(grid, row, column)));
  return filledGrid(rows, columns, at, liveRows, liveColumns);
}

/** The value, or its top left element. */
export function firstOf(value: Value): Scalar {
  return mapChoice(value, (one: Definite): Scalar => {
    if (is("lambda", one)) return errorValue("#CALC!");
    return is("grid", one) || is("reference", one) ? gridOf(one).at(0, 0) : one;
  });
}

/** Implicit intersection: the cell of a range that is in the formula's own row or column. */
export function intersected(reference: Reference, { row, column }: Position): Reference | typeof VALUE {
  const { top, left, bottom, right } = reference.areas[0]!;
  const [down, across] = [top === bottom ? top : row, left === right ? left : column];
  const inside = reference.areas.length === 1 && top <= down && down <= bottom && left <= across && across <= right;
  return inside ? (part(reference, down - top, across - left, 1, 1) as Reference) : VALUE;
}

/** What an operator sees: the value of a single cell, and an array for more. `here` is set where ranges intersect. */
export function operand(value: Value, here: Position | undefined): Value {
  if (typeof value !== "object" || value === null || !("kind" in value)) return value;
  if (is("choice", value) && !value.ranged) return value;
  return mapChoice(value, (one: Definite): Value => {
    if (!is("reference", one) && !is("grid", one)) return firstOf(one);
    const grid = gridOf(here && is("reference", one) ? intersected(one, here) : one);
    return grid.rows === 1 && grid.columns === 1 ? grid.at(0, 0) : grid;
  });
}
