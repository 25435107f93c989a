import { roundedOutward } from "../../../units/outward";
import type { Band, Bounds, ToleranceResult } from "./results";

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

/** The worst case for people to read: rounded outward if it is proven. */
export function shownBounds(bounds: Bounds, { unit, format }: Pick<ToleranceResult, "unit" | "format">): Band {
  return bounds.proven ? roundedOutward(provenBand(bounds)!, unit, format) : bounds;
}
