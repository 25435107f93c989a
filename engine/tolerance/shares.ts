import type { Analysis, Parameter } from "../solve/cells/tolerance/analysis";
import type { Gap } from "../solve/results";
import { settledSum } from "../solve/value/noise";
import type { PointEvaluator } from "../tape/point";

type Limits = Omit<Parameter, "symbol">[];

interface Probe {
  atMin: number;
  atMax: number;
}

/** The output with each parameter in turn at its limits, and the others at `centre`. */
function oneAtATime(valueAt: PointEvaluator, limits: Limits, centre: number[]): Probe[] | Gap {
  const probes: Probe[] = [];
  for (const [parameter, { min, max }] of limits.entries()) {
    const [atMin, atMax] = [valueAt(centre.with(parameter, min)), valueAt(centre.with(parameter, max))];
    if (Number.isNaN(atMin) || Number.isNaN(atMax)) {
      return { kind: "noValue", inputs: centre.with(parameter, Number.isNaN(atMin) ? min : max) };
    }
    probes.push({ atMin, atMax });
  }
  return probes;
}

function distance(a: number, b: number): number {
  return Math.abs(settledSum(a, -b));
}

/** A parameter's EVA share is its part of the summed swings, each taken with the others at their midpoints. */
export function swingShares(valueAt: PointEvaluator, limits: Limits): NonNullable<Analysis["swings"]> {
  const centre = limits.map(({ min, max }) => (min + max) / 2);
  const probes = oneAtATime(valueAt, limits, centre);
  if ("kind" in probes) return probes;
  const swings = probes.map(({ atMin, atMax }) => distance(atMax, atMin));
  const total = swings.reduce((sum, swing) => sum + swing, 0);
  const midpoint = valueAt(centre);
  return {
    ...(!Number.isNaN(midpoint) && { midpoint }),
    parameters: probes.map((probe, index) => ({
      ...probe,
      swing: swings[index]!,
      share: total && (100 * swings[index]!) / total,
    })),
  };
}

/** A parameter's delta is the larger of its two deviations from the nominal output, and its share is δ² / Σδ². */
export function rootSumSquare(valueAt: PointEvaluator, limits: Limits): NonNullable<Analysis["rss"]> {
  const centre = limits.map(({ nominal }) => nominal);
  const nominal = valueAt(centre);
  if (Number.isNaN(nominal)) return { kind: "noValue", inputs: centre };
  const probes = oneAtATime(valueAt, limits, centre);
  if ("kind" in probes) return probes;
  const deltas = probes.map(({ atMin, atMax }) => Math.max(distance(atMin, nominal), distance(atMax, nominal)));
  const total = Math.hypot(...deltas);
  return {
    min: settledSum(nominal, -total),
    max: settledSum(nominal, total),
    total,
    parameters: probes.map((probe, index) => ({
      ...probe,
      delta: deltas[index]!,
      share: total && 100 * (deltas[index]! / total) ** 2,
    })),
  };
}
