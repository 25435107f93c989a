import { solveSheet } from "../calculator";
import { readSheet } from "../sheet/read";
import type { Sheet } from "../sheet/sheet";
import type { CellResult } from "../solve/results";

// Small sheets for tests.

/** A cell as a file stores it, without its id. A string stands for a math cell. */
export type Draft = string | Record<string, unknown>;

/** The text of a file. */
export function fileOf(cells: Draft[], data: Record<string, unknown> = {}): string {
  const stored = cells.map((cell, id) =>
    typeof cell === "string" ? { type: "math", id, latex: cell } : { id, ...cell },
  );
  return JSON.stringify({ data: { title: "Test", cells: stored, ...data }, history: [] });
}

export function sheetOf(cells: Draft[], data?: Record<string, unknown>): Sheet {
  return readSheet(fileOf(cells, data), "test.epxyz");
}

export async function solved(...cells: Draft[]): Promise<CellResult[]> {
  return (await solveSheet(sheetOf(cells))).results;
}

/** A result in one line: a value as it is shown, or an error's first message. */
export function inBrief(result: CellResult): string {
  if (result.kind === "error") return `error: ${result.faults[0]!.message}`;
  if (result.kind === "matrix") return `[${result.rows.map((row) => row.map(inBrief).join(", ")).join("; ")}]`;
  return result.kind === "number" ? result.text : result.kind === "symbolic" ? result.latex : result.kind;
}

/** What the last cell shows. */
export async function answer(...cells: Draft[]): Promise<string> {
  return inBrief((await solved(...cells)).at(-1)!);
}

/** Each row is a name, a minimum, a nominal and a maximum. */
export function wca(queryLatex: string, ...rows: [string, string, string, string][]): Record<string, unknown> {
  const [parameterLatexs, minLatexs, nominalLatexs, maxLatexs] = [0, 1, 2, 3].map((column) =>
    rows.map((row) => row[column]),
  );
  return { type: "wca", queryLatex, parameterLatexs, minLatexs, nominalLatexs, maxLatexs };
}

/** Expressions and conditions in turn, ending with the "otherwise". */
export function piecewise(parameterLatex: string, ...parts: string[]): Record<string, unknown> {
  const every = (remainder: number): string[] => parts.filter((_, index) => index % 2 === remainder);
  return { type: "piecewise", parameterLatex, expressionLatexs: every(0), conditionLatexs: every(1) };
}
