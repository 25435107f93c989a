import type { Expression } from "../../../syntax/tree";
import type { Environment } from "../../environment";
import type { Band, Bounds, Fault } from "../../results";
import { collecting } from "../../step";
import { settledSum } from "../../value/noise";
import type { Scalar } from "../../value/value";
import { limitLike } from "./limits";
import type { Specification } from "./sampling";

export const SPECIFICATION_KEYS = ["lowerSpecLatex", "upperSpecLatex"] as const;
export type SpecificationFields = Map<(typeof SPECIFICATION_KEYS)[number], Expression>;

export function evaluateSpecification(
  fields: SpecificationFields,
  output: Scalar,
  environment: Environment,
  faults: Fault[],
): Specification {
  const [lower, upper] = SPECIFICATION_KEYS.map((key) => {
    const node = fields.get(key);
    const role = `The ${key === "lowerSpecLatex" ? "lower" : "upper"} limit of the output`;
    return node && collecting(faults, { key }, () => limitLike(output, node, role, environment).re);
  });
  if (lower !== undefined && upper !== undefined && lower > upper) {
    faults.push({
      message: "The lower limit of the output is above its upper limit. Swap them.",
      field: { key: "lowerSpecLatex" },
    });
  }
  return { ...(lower !== undefined && { lower }), ...(upper !== undefined && { upper }) };
}

/** How far the band stays inside the nearer limit. It is negative where the band passes one. */
export function marginOf({ min, max }: Band, { lower, upper }: Specification): number {
  return Math.min(
    lower === undefined ? Infinity : settledSum(min, -lower),
    upper === undefined ? Infinity : settledSum(upper, -max),
  );
}

/**
 * What the output is proven to stay within, if anything. A bound that is beyond the value reached by no more than
 * rounding is taken as that value, so that a design that just meets a limit on paper meets it here.
 */
export function provenBand(bounds: Bounds): Band | undefined {
  const outer = bounds.proven ? bounds : bounds.limits;
  if (!outer) return undefined;
  const rounding = 1e-12 * Math.max(Math.abs(bounds.reached.min), Math.abs(bounds.reached.max));
  const end = (which: keyof Band): number =>
    Math.abs(outer[which] - bounds.reached[which]) <= rounding ? bounds.reached[which] : outer[which];
  return { min: end("min"), max: end("max") };
}
