import type { Expression } from "../../../syntax/tree";
import type { Environment } from "../../environment";
import type { Band, Fault } from "../../results";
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
