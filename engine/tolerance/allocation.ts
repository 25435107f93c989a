import type { Allocated, Allocation, Parameter } from "../solve/cells/tolerance/analysis";
import { provenBand } from "../solve/cells/tolerance/proven";
import { marginOf } from "../solve/cells/tolerance/specification";
import type { Band } from "../solve/results";
import type { JobControl } from "../solve/step";
import { pointEvaluator } from "../tape/point";
import type { Tape } from "../tape/tape";
import { proveBounds } from "./bounds";

/** A trial that can't be proven in this share of the cell's time for a proof counts as a failure. */
const SHARE_OF_TRIAL = 0.25;

/** After the bisection, at most this many single steps are tried. */
const MOST_SINGLE_STEPS = 60;

type Grades = (number | undefined)[];

/** One parameter going up one grade, and roughly how much that widens the output. */
interface Move {
  parameter: number;
  grade: number;
  cost: number;
}

/** Every move, the cheapest first, by how far each parameter alone moves the output. */
function movesInOrder(tape: Tape, parameters: Parameter[], grades: Band[][]): Move[] {
  const valueAt = pointEvaluator(tape);
  const nominals = parameters.map(({ nominal }) => nominal);
  const centre = valueAt(nominals);
  const moves = grades.flatMap((ladder, parameter) => {
    const reach = ({ min, max }: Band): number =>
      Math.max(...[min, max].map((end) => Math.abs(valueAt(nominals.with(parameter, end)) - centre)));
    const reaches = ladder.map(reach);
    let cost = 0;
    return ladder.slice(1).map((_, below) => {
      const added = reaches[below + 1]! - reaches[below]!;
      cost = Number.isNaN(added) ? Number.MAX_VALUE : Math.max(cost, added);
      return { parameter, grade: below + 1, cost };
    });
  });
  return moves.sort((a, b) => a.cost - b.cost || a.grade - b.grade);
}

/**
 * Loosens the tolerances from the tightest grade for as long as the specification is proven to hold. The cheapest
 * moves come first, so the tight tolerances end up on the parameters that matter. Their number is found by bisection,
 * and then each parameter that can still go up a grade does.
 */
export async function allocate(
  tape: Tape,
  parameters: Parameter[],
  { specification, grades }: Allocation,
  proofSeconds: number,
  control: JobControl,
): Promise<Allocated> {
  const moves = movesInOrder(tape, parameters, grades);
  const expected = Math.log2(moves.length) + Math.min(MOST_SINGLE_STEPS, parameters.length) + 2;
  let trials = 0;
  const trial = async (chosen: Grades): Promise<Allocated> => {
    const box = parameters.map((own, parameter) => {
      const { min, max } = grades[parameter]![chosen[parameter] ?? -1] ?? own;
      return { lo: min, hi: max };
    });
    const done = Math.min(1, trials++ / expected);
    const known = [parameters.map(({ nominal }) => nominal), box.map(({ lo }) => lo), box.map(({ hi }) => hi)];
    const bounds = await proveBounds(tape, box, known, SHARE_OF_TRIAL * proofSeconds, {
      checkpoint: () => control.checkpoint(done),
    });
    const band = provenBand(bounds);
    if (band && marginOf(band, specification) >= 0) return { kind: "found", grades: chosen, band };
    return { kind: marginOf(bounds.reached, specification) < 0 ? "impossible" : "unproven" };
  };

  const tightest: Grades = grades.map(({ length }) => (length ? 0 : undefined));
  let best = await trial(tightest);
  if (best.kind !== "found") return best;
  let [passing, failing] = [0, moves.length + 1];
  while (failing - passing > 1) {
    const count = (passing + failing) >> 1;
    const found = await trial(
      moves.slice(0, count).reduce((chosen, { parameter, grade }) => chosen.with(parameter, grade), tightest),
    );
    if (found.kind === "found") [passing, best] = [count, found];
    else failing = count;
  }

  const stuck = new Set(moves.slice(passing, passing + 1).map(({ parameter }) => parameter));
  let steps = 0;
  for (const { parameter, grade, cost } of moves.slice(passing + 1)) {
    // In a large model each trial takes a while, so a move that is far too dear isn't tried.
    const hopeless = parameters.length > MOST_SINGLE_STEPS && cost > 2 * marginOf(best.band, specification);
    if (stuck.has(parameter) || hopeless || steps++ >= MOST_SINGLE_STEPS) continue;
    const found = await trial(best.grades.with(parameter, grade));
    if (found.kind === "found") best = found;
    else stuck.add(parameter);
  }
  return best;
}
