import { Beyond } from "../refusal";
import { add, multiply } from "../terms/arithmetic";
import { errorValue, isError, NA, VALUE } from "../terms/errors";
import { toCondition } from "../values/coerce";
import { elementsOf, filledGrid, gridOf, part, transposed, view } from "../values/grid";
import type { Definite, Grid, Value } from "../values/value";
import { array, define, grid, lazy, number, omissible, variadic, whole, type Entry } from "./entry";

const EMPTY = errorValue("#CALC!");

/** Where the kept rows or columns start, and how many they are. A negative count is from the end. */
function kept(all: number, count: number | undefined, drops: boolean): [number, number] {
  if (count === undefined) return [0, all];
  const size = Math.min(all, Math.abs(count));
  return drops ? [count < 0 ? 0 : size, all - size] : [count < 0 ? all - size : 0, size];
}

function cut(name: "TAKE" | "DROP"): Entry {
  const count = omissible(whole, undefined);
  return define(name, [array, count, count], (source: Definite, down, across) => {
    const all = gridOf(source);
    const [[top, rows], [left, columns]] = [
      kept(all.rows, down, name === "DROP"),
      kept(all.columns, across, name === "DROP"),
    ];
    return rows && columns ? part(source, top, left, rows, columns) : EMPTY;
  });
}

function stacked(grids: Grid[]): Grid {
  const at: Grid["at"] = (row, column) => {
    let rest = row;
    const own = grids.find(({ rows }) => (rest -= rows) < 0)!;
    return column < own.columns ? own.at(rest + own.rows, column) : NA;
  };
  return view(
    grids.reduce((all, { rows }) => all + rows, 0),
    Math.max(...grids.map(({ columns }) => columns)),
    at,
  );
}

function filtered(source: Grid, include: Grid, otherwise: (() => Value) | undefined): Value {
  const down = include.columns === 1 && include.rows === source.rows;
  if (!down && (include.rows !== 1 || include.columns !== source.columns)) return VALUE;
  const tests = elementsOf(include, (one) => toCondition(one) === 0).map(toCondition);
  const other = tests.find((test) => typeof test !== "number");
  if (other && !isError(other)) throw new Beyond("FILTER with a varied condition");
  const lines = tests.flatMap((test, at) => (test ? at : []));
  if (other || !lines.length) return other ?? otherwise?.() ?? EMPTY;
  if (down) return view(lines.length, source.columns, (row, column) => source.at(lines[row]!, column));
  return view(source.rows, lines.length, (row, column) => source.at(row, lines[column]!));
}

export const ARRAYS: Entry[] = [
  define(
    "SEQUENCE",
    [omissible(whole, 1), omissible(whole, 1), omissible(number, 1), omissible(number, 1)],
    (rows, columns, start, step) => {
      if (rows < 1 || columns < 1) return rows < 0 || columns < 0 ? VALUE : EMPTY;
      return filledGrid(rows, columns, (row, column) => add(start, multiply(row * columns + column, step)));
    },
  ),
  cut("TAKE"),
  cut("DROP"),
  variadic("VSTACK", [], [grid], (grids) => stacked(grids.flat())),
  variadic("HSTACK", [], [grid], (grids) => transposed(stacked(grids.flat().map(transposed)))),
  define("FILTER", [grid, grid, omissible(lazy, undefined)], filtered),
];
