import type { ToleranceCell } from "./tolerance";

// Edits of a tolerance cell's table, which keep its many columns and its correlations in step.

/** What each column holds in a row that says nothing. */
const BLANKS = {
  parameterLatexs: "",
  minLatexs: "",
  nominalLatexs: "",
  maxLatexs: "",
  toleranceLatexs: "",
  locked: false,
  distributions: "uniform",
  lots: "",
};

type Columns = typeof BLANKS;
const KEYS = Object.keys(BLANKS) as (keyof Columns)[];

export function rowCount(cell: ToleranceCell): number {
  return Math.max(
    ...[cell.parameterLatexs, cell.minLatexs, cell.nominalLatexs, cell.maxLatexs, cell.toleranceLatexs].map(
      (column) => column?.length ?? 0,
    ),
  );
}

/** The cell with the rows that `order` lists, where a position past the end is a new row. */
function rearranged(cell: ToleranceCell, order: number[]): ToleranceCell {
  const columns = KEYS.filter((key) => cell[key]).map((key) => [
    key,
    order.map((row) => cell[key]![row] ?? BLANKS[key]),
  ]);
  const correlations = cell.correlations
    ?.filter(([a, b]) => order.includes(a) && order.includes(b))
    .map(([a, b, coefficient]): [number, number, number] => [order.indexOf(a), order.indexOf(b), coefficient]);
  return { ...cell, ...(Object.fromEntries(columns) as Partial<ToleranceCell>), ...(correlations && { correlations }) };
}

function rowsOf(cell: ToleranceCell): number[] {
  return Array.from({ length: rowCount(cell) }, (_, row) => row);
}

export function withRowAdded(cell: ToleranceCell): ToleranceCell {
  return rearranged(cell, [...rowsOf(cell), Infinity]);
}

export function withRowRemoved(cell: ToleranceCell, row: number): ToleranceCell {
  return rearranged(cell, rowsOf(cell).toSpliced(row, 1));
}

export function withRowChanged(cell: ToleranceCell, row: number, values: Partial<Columns>): ToleranceCell {
  const changed = KEYS.filter((key) => key in values);
  const columns = changed.map((key) => [
    key,
    rowsOf(cell).map((at) => (at === row ? values[key] : (cell[key]?.[at] ?? BLANKS[key]))),
  ]);
  return { ...cell, ...(Object.fromEntries(columns) as Partial<ToleranceCell>) };
}

/** Puts proposed tolerances in place of the rows' limits. */
export function withTolerances(
  cell: ToleranceCell,
  changes: { row: number; toleranceLatex: string; nominalLatex?: string }[],
): ToleranceCell {
  return changes.reduce(
    (changed, { row, toleranceLatex, nominalLatex }) =>
      withRowChanged(changed, row, {
        toleranceLatexs: toleranceLatex,
        minLatexs: "",
        maxLatexs: "",
        ...(nominalLatex && { nominalLatexs: nominalLatex }),
      }),
    cell,
  );
}
