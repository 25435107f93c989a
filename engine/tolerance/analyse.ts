import type { Analysis, Problem } from "../solve/cells/tolerance/analysis";
import type { JobControl } from "../solve/step";
import { pointEvaluator } from "../tape/point";
import { recordTape } from "../tape/tape";
import { proveBounds } from "./bounds";
import { extremeCorners } from "./corners";
import { rootSumSquare, swingShares } from "./shares";

/** The inputs that the corners have shown to matter. */
function inputsOf(corners: Analysis["corners"], { parameters }: Problem): number[][] {
  if (!corners) return [];
  if ("kind" in corners) return [corners.inputs];
  return [corners.minAt, corners.maxAt].map((corner) => corner.map((end, parameter) => parameters[parameter]![end]));
}

export async function analyse(problem: Problem, control: JobControl): Promise<Analysis> {
  const { output, parameters, eva, rss, proofSeconds } = problem;
  const analysis: Analysis = { seconds: {} };
  let start = performance.now();
  const lap = (method: keyof Analysis["seconds"]): void => {
    analysis.seconds[method] = (performance.now() - start) / 1000;
    start = performance.now();
  };
  const tape = recordTape(output, parameters.map(({ symbol }) => symbol));
  const box = parameters.map(({ min, max }) => ({ lo: min, hi: max }));
  if (eva) {
    analysis.corners = await extremeCorners(tape, box, control);
    lap("corners");
  }
  if (proofSeconds !== undefined) {
    const known = [parameters.map(({ nominal }) => nominal), ...inputsOf(analysis.corners, problem)];
    analysis.bounds = await proveBounds(tape, box, known, proofSeconds, control);
    lap("bounds");
  }
  const valueAt = pointEvaluator(tape);
  if (eva) analysis.swings = swingShares(valueAt, parameters);
  if (rss) analysis.rss = rootSumSquare(valueAt, parameters);
  return analysis;
}
