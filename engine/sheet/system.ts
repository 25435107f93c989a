import * as z from "zod/mini";
import { FIRST_FAULT } from "./damage";

/** For each unknown's LaTeX, the LaTeX of its value in each solution. It is blank where the unknown is free. */
export const storedSolutions = z.record(z.string(), z.array(z.string()));
export type StoredSolutions = z.infer<typeof storedSolutions>;

export const systemCell = z.object({
  type: z.literal("system"),
  id: z.number(),
  /** `x,y`, or with guesses for a numeric solve, `x\approx1,y\approx2`. */
  parameterListLatex: z.string(),
  expressionLatexs: z.array(z.string()),
  /** Counts in the order of `storedSolutions`, and without those in the solver's own. */
  selectedSolution: z.nullish(z.number()),
  /** A file keeps these apart from the cell, in `system_results`. */
  storedSolutions: z.optional(storedSolutions),
});
export type SystemCell = z.infer<typeof systemCell>;

const storedResult = z.object({ solutions: storedSolutions });

export function newSystemCell(id: number): SystemCell {
  return { type: "system", id, parameterListLatex: "", expressionLatexs: [""], selectedSolution: 0 };
}

/** The cell with the solutions from its entry in `system_results`, if that has any. */
export function withStoredResult(cell: SystemCell, entry: unknown): SystemCell {
  const solutions = storedResult.safeParse(entry, FIRST_FAULT).data?.solutions ?? {};
  return Object.keys(solutions).length ? { ...cell, storedSolutions: solutions } : cell;
}

/** The cell as a file holds it, and its entry in `system_results`. `before` is the entry that was read. */
export function storedSystem(
  { storedSolutions: solutions, ...cell }: SystemCell,
  before: unknown,
): { cell: object; entry: unknown } {
  const kept = storedResult.safeParse(before, FIRST_FAULT).success ? (before as object) : {};
  const entry = solutions && { ...kept, error: null, solutions, selectedSolution: cell.selectedSolution ?? 0 };
  return { cell, entry: entry ?? before ?? null };
}
