import { cells } from "../engine/cli/bench/cells";
import { code } from "../engine/cli/bench/code";
import { corners } from "../engine/cli/bench/corners";
import { formulas } from "../engine/cli/bench/formulas";
import { growth } from "../engine/cli/bench/growth";
import type { Finding } from "../engine/cli/bench/measure";
import { python } from "../engine/cli/bench/python";
import { sampling } from "../engine/cli/bench/sampling";
import { start } from "../engine/cli/bench/start";
import { tables } from "../engine/cli/bench/tables";
import { pythonCommand } from "./launch/programs.cjs";

const BENCHMARKS: Record<string, () => Finding[] | Promise<Finding[]>> = {
  // First, because it reports the peak memory of this process.
  sampling,
  start,
  cells,
  tables,
  growth,
  corners,
  code,
  formulas,
  python: () => python(pythonCommand()),
  // Loaded late, so that its browser driver adds nothing to that memory.
  pane: async () => (await import("./pane/bench/keystroke")).pane(),
};

/** Runs the benchmarks that the command line names, or all of them. A missed target makes the status 1. */
async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown)
    throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
  for (const name of names.length ? names : Object.keys(BENCHMARKS)) {
    for (const { what, ratio, detail, atMost, atLeast } of await BENCHMARKS[name]!()) {
      const met = ratio <= (atMost ?? Infinity) && ratio >= (atLeast ?? 0);
      const target = atMost ? `; target at most ${atMost}` : atLeast ? `; target at least ${atLeast}` : "";
      console.log(`${met ? "ok  " : "MISS"} ${what}: ${Number(ratio.toPrecision(3))} (${detail}${target})`);
      if (!met) process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
