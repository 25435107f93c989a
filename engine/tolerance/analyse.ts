import type { Analysis, Problem } from "../solve/cells/tolerance/analysis";
import type { JobControl } from "../solve/step";
import { pointEvaluator } from "../tape/point";
import { recordTape } from "../tape/tape";
import { extremeCorners } from "./corners";
import { rootSumSquare, swingShares } from "./shares";

export async function analyse({ output, parameters, eva, rss }: Problem, control: JobControl): Promise<Analysis> {
  const start = performance.now();
  const tape = recordTape(
    output,
    parameters.map(({ symbol }) => symbol),
  );
  const corners = eva ? await extremeCorners(tape, parameters, control) : undefined;
  const seconds = eva ? { corners: (performance.now() - start) / 1000 } : {};
  const valueAt = pointEvaluator(tape);
  return {
    ...(eva && { corners, swings: swingShares(valueAt, parameters) }),
    ...(rss && { rss: rootSumSquare(valueAt, parameters) }),
    seconds,
  };
}
