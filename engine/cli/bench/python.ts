import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { ladderCorners } from "./corners";
import { against, inTurns, type Finding } from "./measure";

const CHECK = "../shared/checks/tolerance.py";

/** Runs one part of the check, and gives a reader of the numbers that it printed. */
function check(command: string, part: string): (pattern: RegExp) => number[] {
  const { stdout, stderr, status, error } = spawnSync(command, [CHECK, part], {
    encoding: "utf8",
  });
  if (status !== 0)
    throw new Error(`${CHECK} failed. It needs "pip install numpy scipy sympy".\n${error?.message ?? stdout + stderr}`);
  console.log(stdout.trimEnd().replace(/^/gm, "     "));
  return (pattern) => {
    const found = pattern.exec(stdout);
    if (!found) throw new Error(`${CHECK} printed nothing like ${pattern}.`);
    return found.slice(1).map(Number);
  };
}

/** The comparisons with Python, where the shared checks are beside the project. */
export async function python(command: string): Promise<Finding[]> {
  if (!existsSync(CHECK)) {
    console.log(`Skipped: the comparisons with Python need ${CHECK}.`);
    return [];
  }
  const [corners, bounds, sampling] = [check(command, "corners"), check(command, "bounds"), check(command, "sampling")];
  const numpyTime = (model: string): number =>
    corners(new RegExp(`${model}: ([\\d.]+) ms, .* ([\\d.]+)x NumPy`)).reduce((own, ratio) => own * ratio);
  const mean = /([\d.]+)x NumPy \(geometric/;
  const [unpruned] = await inTurns(9, ladderCorners(24, false));
  const proofs = ["amplifier-chain-200", "ladder-200"].map((model): Finding => {
    const [own, numpy] = [
      1000 * bounds(new RegExp(`${model}: proven True, ([\\d.]+) s`))[0]!,
      numpyTime("amplifier-chain-25"),
    ];
    return {
      what: `NumPy's 2^25 corners, over our proof of ${model}`,
      ratio: numpy / own,
      atLeast: 1,
      detail: against(numpy, own),
    };
  });
  return [
    {
      what: "Corners by a Python call each, over ours",
      ratio: corners(/at least (\d+)x/)[0]!,
      atLeast: 1000,
      detail: "the least of four models",
    },
    {
      what: "Corners by NumPy, over ours",
      ratio: corners(mean)[0]!,
      atLeast: 20,
      detail: "the geometric mean of four",
    },
    {
      what: "The ladder by NumPy, over ours without pruning",
      ratio: numpyTime("ladder-24") / unpruned,
      atLeast: 3,
      detail: against(numpyTime("ladder-24"), unpruned),
    },
    ...proofs,
    {
      what: "2^20 samples by NumPy, over ours",
      ratio: sampling(mean)[0]!,
      atLeast: 3,
      detail: "the geometric mean of four",
    },
  ];
}
