import { availableParallelism } from "node:os";
import path from "node:path";
import manifest from "../../../package.json";
import { PAIRS, SINGLES } from "../../tape/wasm/lanes";
import { sampled, UNWATCHED, type Row } from "../../testing/sampling";
import { everyCorner } from "../../tolerance/enumerate";
import { installPool } from "../../tolerance/pool/pool";
import { nodeThreads } from "../threads";
import { ladder, ladderProblem, resistors } from "./ladder";
import { against, inTurns, type Finding } from "./measure";

const WORKER = path.resolve(path.dirname(manifest.bin.calcpane), "worker.js");

/** The time on one thread, over that with a pool, whose workers have to start each time. */
async function gainOfPool(what: string, work: () => Promise<unknown>): Promise<Finding> {
  const [alone, shared] = await inTurns(3, work, async () => {
    installPool(nodeThreads(WORKER));
    await work();
    installPool(undefined);
  });
  const cores = availableParallelism();
  return { what: `${what} on one core, over on ${cores}`, ratio: alone / shared, detail: against(alone, shared) };
}

export async function sampling(): Promise<Finding[]> {
  const run = (options: Parameters<typeof sampled>[2], distribution?: Row[3]) => () =>
    sampled(ladder, resistors(24, distribution), { samples: 2 ** 20, ...options });
  const [plain, single, normal, latin] = await inTurns(
    7,
    run({ lanes: PAIRS }),
    run({ lanes: SINGLES }),
    run({}, "normal"),
    run({ latinHypercube: true }),
  );
  const overPlain = (what: string, time: number): Finding => ({
    what: `2^20 samples ${what}`,
    ratio: time / plain,
    detail: against(time, plain),
  });
  const tenMillion = await gainOfPool("Ten million normal samples", run({ samples: 1e7 }, "normal"));
  const megabytes = process.resourceUsage().maxRSS / 1024;

  const { tape, box } = ladderProblem(30);
  return [
    overPlain("without SIMD, over with it", single),
    overPlain("of normal inputs, over uniform", normal),
    overPlain("in a Latin hypercube, over at random", latin),
    tenMillion,
    { what: "Megabytes for ten million samples", ratio: megabytes, atMost: 400, detail: "this process's peak" },
    await gainOfPool("2^30 corners", () => everyCorner(tape, box, UNWATCHED)),
  ];
}
