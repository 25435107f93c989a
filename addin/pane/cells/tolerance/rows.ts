import type { ToleranceCell } from "../../../../engine/sheet/tolerance";

export type Column = "parameterLatexs" | "minLatexs" | "nominalLatexs" | "maxLatexs";

function columnsOf(cell: ToleranceCell): Column[] {
  const nominals = cell.type !== "extremeValue" || cell.nominalLatexs !== undefined;
  return ["parameterLatexs", "minLatexs", ...(nominals ? (["nominalLatexs"] as const) : []), "maxLatexs"];
}

export function rowCount(cell: ToleranceCell): number {
  return Math.max(...columnsOf(cell).map((key) => cell[key]?.length ?? 0));
}

/** Short columns are filled with blanks first, so that no entry slides into another row. */
function withColumns(cell: ToleranceCell, change: (column: string[]) => string[]): ToleranceCell {
  const length = rowCount(cell);
  const changed = columnsOf(cell).map(
    (key) => [key, change(Array.from({ length }, (_, row) => cell[key]?.[row] ?? ""))] as const,
  );
  return { ...cell, ...Object.fromEntries(changed) };
}

export function withRow(cell: ToleranceCell): ToleranceCell {
  return withColumns(cell, (column) => [...column, ""]);
}

/** A file may also hold distributions and correlations, which count by row and must keep to their parameters. */
export function withoutRow(cell: ToleranceCell, row: number): ToleranceCell {
  const { distributions, correlations } = cell as { distributions?: unknown; correlations?: unknown };
  const shifted = (entry: unknown): unknown[] => {
    if (!Array.isArray(entry)) return [entry];
    const parts: unknown[] = entry;
    if (parts[0] === row || parts[1] === row) return [];
    return [parts.map((part, at) => (at < 2 && typeof part === "number" && part > row ? part - 1 : part))];
  };
  return {
    ...withColumns(cell, (column) => column.toSpliced(row, 1)),
    ...(Array.isArray(distributions) && { distributions: distributions.toSpliced(row, 1) }),
    ...(Array.isArray(correlations) && { correlations: correlations.flatMap(shifted) }),
  };
}
