import type { Parameter } from "../../solve/cells/tolerance/analysis";
import type { Sampling } from "../../solve/cells/tolerance/sampling";
import { Mistake } from "../../syntax/span";
import type { Marginal } from "./distributions";

/** Every output is kept, in 8 bytes, so that the percentiles are exact. */
export const MOST_SAMPLES = 25_000_000;

function marginalOf(
  { symbol: { name }, min, nominal, max }: Parameter,
  distribution: Marginal["distribution"],
): Marginal {
  if (!(min <= max && Number.isFinite(max - min)))
    throw new Mistake(`${name} can't be sampled. Give it finite limits, with the minimum at or below the maximum.`);
  if (min === max) return { distribution, min, nominal: min, max };
  if (distribution === "logNormal" && min <= 0)
    throw new Mistake(`${name} is log-normal, so its limits must be above zero. Change them, or its distribution.`);
  if (distribution === "triangular" && !(min <= nominal && nominal <= max))
    throw new Mistake(`${name} is triangular, so its nominal value, which is the peak, must be between its limits.`);
  return { distribution, min, nominal, max };
}

function checkCorrelations(correlations: Sampling["correlations"], parameters: Parameter[]): void {
  const stated = new Map<string, number>();
  for (const [first, second, coefficient] of correlations) {
    const [a, b] = [first, second].sort((x, y) => x - y).map((parameter) => parameters[parameter]?.symbol.name);
    if (a === undefined || b === undefined)
      throw new Mistake("A correlation names a parameter that isn't in the table. Remove that correlation.");
    if (first === second) throw new Mistake(`${a} is correlated with itself. Choose two different parameters.`);
    const pair = `${a} and ${b}`;
    if (!(Math.abs(coefficient) <= 1))
      throw new Mistake(`The correlation of ${pair} is ${coefficient}. It must be from −1 to 1.`);
    if ((stated.get(pair) ?? coefficient) !== coefficient)
      throw new Mistake(`${pair} have two correlations, ${stated.get(pair)} and ${coefficient}. Remove one.`);
    stated.set(pair, coefficient);
  }
}

/** How each parameter is spread. It throws a `Mistake` for a request that can't be met. */
export function checkedMarginals(parameters: Parameter[], sampling: Sampling): Marginal[] {
  const { samples, seed, distributions, correlations } = sampling;
  if (!Number.isInteger(samples) || samples < 2 || samples > MOST_SAMPLES)
    throw new Mistake(`The number of samples must be a whole number from 2 to ${MOST_SAMPLES.toLocaleString("en")}.`);
  if (!Number.isSafeInteger(seed)) throw new Mistake("The seed must be a whole number of up to 15 digits.");
  checkCorrelations(correlations, parameters);
  return parameters.map((parameter, index) => marginalOf(parameter, distributions[index] ?? "uniform"));
}
