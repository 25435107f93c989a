import { pointSweep, type Sweep } from "../../tape/sweep";
import { compiledSweep } from "../../tape/wasm/corners";
import { PAIRS, SINGLES } from "../../tape/wasm/lanes";
import { UNWATCHED } from "../../testing/sampling";
import { extremeCorners } from "../../tolerance/corners";
import { enumerate } from "../../tolerance/enumerate";
import { ladderProblem } from "./ladder";
import { against, inTurns, type Finding } from "./measure";

/** Every corner of a ladder of resistors, by one kind of sweep. */
function swept(count: number, sweepOf: (...args: Parameters<typeof pointSweep>) => Sweep): () => Promise<unknown> {
  const { tape, box } = ladderProblem(count);
  const varying = box.map((_, index) => index);
  return () => enumerate(sweepOf(tape, varying), box, varying, UNWATCHED);
}

export function ladderCorners(count: number, prune: boolean): () => Promise<unknown> {
  const { tape, box } = ladderProblem(count);
  return () => extremeCorners(tape, box, UNWATCHED, prune);
}

export async function corners(): Promise<Finding[]> {
  const inPairs = (count: number): (() => unknown) =>
    swept(count, (tape, varying) => compiledSweep(tape, varying, PAIRS));
  const [paired, single] = await inTurns(
    9,
    inPairs(24),
    swept(24, (tape, varying) => compiledSweep(tape, varying, SINGLES)),
  );
  const [compiled, pointwise] = await inTurns(5, inPairs(18), swept(18, pointSweep));
  const [pruned, unpruned] = await inTurns(9, ladderCorners(24, true), ladderCorners(24, false));
  return [
    { what: "2^24 corners without SIMD, over with it", ratio: single / paired, detail: against(single, paired) },
    {
      what: "2^18 corners one by one, over compiled",
      ratio: pointwise / compiled,
      detail: against(pointwise, compiled),
    },
    { what: "2^24 corners without pruning, over with it", ratio: unpruned / pruned, detail: against(unpruned, pruned) },
  ];
}
