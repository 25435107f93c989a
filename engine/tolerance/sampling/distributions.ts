import type { Distribution } from "../../sheet/tolerance";
import type { Transform } from "./transforms";

/** How one parameter is spread. */
export interface Marginal {
  distribution: Distribution;
  min: number;
  nominal: number;
  max: number;
}

/** The probability that a normal value is more than three standard deviations below its mean. */
const BELOW_THREE_SIGMA = 0.0013498980316300933;

const QUANTILE: Transform = { name: "normalQuantile" };

/** The transforms that make the parameter's values from uniform ones between 0 and 1, or from standard normal ones. */
function recipe({ distribution, min, nominal, max }: Marginal): { from: "uniform" | "normal"; steps: Transform[] } {
  const width = max - min;
  const bell: Transform = { name: "line", a: min + width / 2, b: width / 6 };
  switch (distribution) {
    case "uniform":
      return { from: "uniform", steps: [{ name: "line", a: min, b: width }] };
    case "triangular":
      return { from: "uniform", steps: [{ name: "triangle", a: min, b: max, c: (nominal - min) / width }] };
    case "truncatedNormal": {
      const inside: Transform = { name: "line", a: BELOW_THREE_SIGMA, b: 1 - 2 * BELOW_THREE_SIGMA };
      return { from: "uniform", steps: [inside, QUANTILE, bell, { name: "clamp", a: min, b: max }] };
    }
    case "normal":
      return { from: "normal", steps: [bell] };
    case "logNormal": {
      const median = Math.sqrt(min) * Math.sqrt(max);
      return { from: "normal", steps: [{ name: "growth", a: median, b: Math.log1p(width / min) / 6 }] };
    }
  }
}

export function fromUniform(marginal: Marginal): Transform[] {
  const { from, steps } = recipe(marginal);
  return from === "uniform" ? steps : [QUANTILE, ...steps];
}

export function fromNormal(marginal: Marginal): Transform[] {
  const { from, steps } = recipe(marginal);
  return from === "normal" ? steps : [{ name: "normalArea" }, ...steps];
}
