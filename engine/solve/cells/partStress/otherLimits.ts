import { SAME } from "../../../parts/series";
import { Mistake } from "../../../syntax/span";
import type { Expression, Name } from "../../../syntax/tree";
import type { Environment } from "../../environment";
import { namesIn } from "../../reads";

// The maximum of a negative voltage is its milder end, and so is that of a resistance that divides a voltage.

/** Each limit of an analysis that a load names, such as `V_WCmax`, with the limit at the other end. */
export function otherLimits(load: Expression): [own: Name, other: Name][] {
  return namesIn([load])
    .filter((name) => /(?:WC|EVA|RSS)m(?:in|ax)$/.test(name))
    .map((name) => [name, name.slice(0, -3) + (name.endsWith("max") ? "min" : "max")]);
}

/** A warning for each limit whose other end would be harder on the part. */
export function milderEnds<Load extends { severity: number }>(
  node: Expression,
  environment: Environment,
  loadIn: (environment: Environment) => Load,
  write: (load: Load) => string,
): string[] {
  const pairs = otherLimits(node);
  const checked = pairs.length ? loadIn(environment).severity : 0;
  return pairs.flatMap(([own, other]) => {
    try {
      const value = environment.meaningOf(other);
      if (value?.kind !== "scalar") return [];
      const load = loadIn(environment.with(new Map([[own, value]])));
      if (load.severity <= checked * (1 + SAME)) return [];
      return [`This isn't its worst case: with ${other} in place of ${own}, the load is ${write(load)}.`];
    } catch (error) {
      if (error instanceof Mistake) return [];
      throw error;
    }
  });
}
