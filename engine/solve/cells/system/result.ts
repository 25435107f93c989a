import type { StoredSolutions, SystemCell } from "../../../sheet/system";
import type { Name } from "../../../syntax/tree";
import type { NumberResult, SymbolicResult } from "../../results";

export interface SystemResult {
  kind: "system";
  /** `latex` is as it was typed. */
  unknowns: { name: Name; latex: string }[];
  /** For each solution, the value of each unknown, or null for one that may take any value. There is at least one. */
  solutions: (NumberResult | SymbolicResult | null)[][];
  /** The solution that the rest of the sheet uses. It may differ from the cell's `selectedSolution`. */
  selected: number;
  /** It was solved from guesses, so there may be other solutions. */
  numeric: boolean;
  /** The solutions as a file stores them, in the same order. */
  stored: StoredSolutions;
  warnings: string[];
}

/** The cell with another of its solutions chosen. The choice is kept by its value, through edits and saving. */
export function chooseSolution(cell: SystemCell, result: SystemResult, index: number): SystemCell {
  if (!result.solutions[index]) throw new RangeError(`There is no solution ${index}.`);
  return { ...cell, selectedSolution: index, storedSolutions: result.stored };
}
