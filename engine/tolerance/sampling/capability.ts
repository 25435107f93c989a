import type { MonteCarlo, Specification } from "../../solve/cells/tolerance/sampling";

/** The normal quantile of 97.5 %. */
const Z = 1.959963984540054;

/** The lower end of Wilson's interval for a share. */
function wilsonLow(count: number, samples: number): number {
  const spread = Z * Math.sqrt((count * (samples - count)) / samples + (Z * Z) / 4);
  return count ? (count + (Z * Z) / 2 - spread) / (samples + Z * Z) : 0;
}

export function capabilityOf(
  { lower, upper }: Specification,
  failures: number,
  { samples, mean, sd }: Pick<MonteCarlo, "samples" | "mean" | "sd">,
): MonteCarlo["capability"] {
  if (lower === undefined && upper === undefined) return undefined;
  const margin = Math.min(mean - (lower ?? -Infinity), (upper ?? Infinity) - mean);
  return {
    failures,
    yield: (samples - failures) / samples,
    yieldLow: wilsonLow(samples - failures, samples),
    yieldHigh: 1 - wilsonLow(failures, samples),
    defectsPerMillion: (1e6 * failures) / samples,
    ...(sd > 0 && lower !== undefined && upper !== undefined && { cp: (upper - lower) / (6 * sd) }),
    ...(sd > 0 && { cpk: margin / (3 * sd) }),
  };
}
