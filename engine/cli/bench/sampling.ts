import { availableParallelism } from "node:os";
import path from "node:path";
import manifest from "../../../package.json";
import { add, divide, multiply } from "../../solve/value/real";
import type { Real } from "../../solve/value/term";
import { recordTape } from "../../tape/tape";
import { PAIRS, SINGLES } from "../../tape/wasm/lanes";
import { sampled, UNWATCHED, type Row } from "../../testing/sampling";
import { everyCorner } from "../../tolerance/enumerate";
import { installPool } from "../../tolerance/pool/pool";
import { nodeThreads } from "../threads";
import { against, inTurns, type Finding } from "./measure";

const WORKER = path.resolve(path.dirname(manifest.bin.calcpane), "worker.js");

/** The output of a resistor ladder, whose series and shunt resistors alternate. */
function ladder(...resistors: Real[]): Real {
  let [voltage, resistance]: [Real, Real] = [10, 50];
  for (let rung = 0; rung < resistors.length; rung += 2) {
    const [series, shunt]: [Real, Real] = [add(resistance, resistors[rung]!), resistors[rung + 1]!];
    const ratio = divide(shunt, add(series, shunt));
    [voltage, resistance] = [multiply(voltage, ratio), multiply(series, ratio)];
  }
  return voltage;
}

function resistors(count: number, distribution?: Row[3]): Row[] {
  return Array.from({ length: count }, (_, index): Row => {
    const ohms = index % 2 ? 2e4 : 1e3;
    return [0.95 * ohms, ohms, 1.05 * ohms, distribution];
  });
}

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

  const box = resistors(30).map(([lo, , hi]) => ({ lo, hi }));
  const symbols = box.map(({ lo }, index) => ({ name: `R_${index}`, sample: lo }));
  const tape = recordTape(ladder(...symbols), symbols);
  return [
    overPlain("without SIMD, over with it", single),
    overPlain("of normal inputs, over uniform", normal),
    overPlain("in a Latin hypercube, over at random", latin),
    tenMillion,
    { what: "Megabytes for ten million samples", ratio: megabytes, atMost: 400, detail: "this process's peak" },
    await gainOfPool("2^30 corners", () => everyCorner(tape, box, UNWATCHED)),
  ];
}
