import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { add, divide, multiply } from "../../solve/value/real";
import type { Real } from "../../solve/value/term";
import { pointSweep, type Sweep } from "../../tape/sweep";
import { recordTape } from "../../tape/tape";
import { compiledSweep } from "../../tape/wasm/corners";
import { PAIRS, SINGLES } from "../../tape/wasm/lanes";
import { enumerate } from "../../tolerance/enumerate";
import { against, inTurns, type Finding } from "./measure";

const CHECK = "../shared/checks/tolerance.py";

/** Every corner of a resistor ladder, by one kind of sweep. */
function ladder(rungs: number, sweepOf: (...args: Parameters<typeof pointSweep>) => Sweep): () => Promise<unknown> {
  const symbols = Array.from({ length: 2 * rungs }, (_, index) => ({
    name: `R_${index}`,
    sample: index % 2 ? 2e4 : 1e3,
  }));
  let [voltage, resistance]: [Real, Real] = [10, 50];
  for (let rung = 0; rung < rungs; rung++) {
    const series: Real = add(resistance, symbols[2 * rung]!);
    const shunt = symbols[2 * rung + 1]!;
    const ratio = divide(shunt, add(series, shunt));
    [voltage, resistance] = [multiply(voltage, ratio), multiply(series, ratio)];
  }
  const limits = symbols.map(({ sample }) => ({ lo: 0.95 * sample, hi: 1.05 * sample }));
  const varying = symbols.map((_, index) => index);
  return () =>
    enumerate(sweepOf(recordTape(voltage, symbols), varying), limits, varying, { checkpoint: () => Promise.resolve() });
}

export async function corners(): Promise<Finding[]> {
  const inPairs = (rungs: number): (() => unknown) =>
    ladder(rungs, (tape, varying) => compiledSweep(tape, varying, PAIRS));
  const [paired, single] = await inTurns(
    9,
    inPairs(12),
    ladder(12, (tape, varying) => compiledSweep(tape, varying, SINGLES)),
  );
  const [compiled, pointwise] = await inTurns(5, inPairs(9), ladder(9, pointSweep));
  return [
    { what: "2^24 corners without SIMD, over with it", ratio: single / paired, detail: against(single, paired) },
    {
      what: "2^18 corners one by one, over compiled",
      ratio: pointwise / compiled,
      detail: against(pointwise, compiled),
    },
  ];
}

/** The comparison with Python, where the shared checks are beside the project. It needs NumPy, SciPy and SymPy. */
export function python(): Finding[] {
  if (!existsSync(CHECK)) {
    console.log(`Skipped: the comparison with Python needs ${CHECK}.`);
    return [];
  }
  const { stdout, stderr, error } = spawnSync(process.platform === "win32" ? "py" : "python3", [CHECK, "corners"], {
    encoding: "utf8",
  });
  const [, perCorner, numpy] = /^(?:\d+) of \d+ hold; at least (\d+)x .*; ([\d.]+)x NumPy/m.exec(stdout ?? "") ?? [];
  if (!numpy || stdout.includes("FAIL"))
    throw new Error(`${CHECK} failed. It needs "pip install numpy scipy sympy".\n${error?.message ?? stdout + stderr}`);
  console.log(stdout.trimEnd());
  return [
    {
      what: "A Python call for each corner, over ours",
      ratio: Number(perCorner),
      atLeast: 200,
      detail: "the least of four models",
    },
    {
      what: "NumPy in blocks, over ours",
      ratio: Number(numpy),
      atLeast: 3,
      detail: "the geometric mean of four models",
    },
  ];
}
