import type { SheetContent } from "./sheet/sheet";
import type { Solution } from "./solve/results";
import { Solver, type SolveOptions } from "./solve/solver";
import { analyse } from "./tolerance/analyse";

export type { SolveOptions };

/** The engine: a solver with every method of analysis. Keep one for each sheet that is being edited. */
export class Calculator extends Solver {
  constructor() {
    super({
      analyse,
      loadAlgebra: async () => (await import(/* webpackChunkName: "algebra" */ "./algebra/algebra")).algebra,
    });
  }
}

export async function solveSheet(content: SheetContent, options?: SolveOptions): Promise<Solution> {
  return (await new Calculator().solve(content, options))!;
}
