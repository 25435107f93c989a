import type { FormatOptions } from "../sheet/display";
import { fromSI, toSI, type Unit } from "./unit";

// A proven bound that is shown to a few figures mustn't look tighter than it is.

/** A proof widens 8.28 by a few bits. That much, in units of the last figure shown, doesn't make it 8.2801. */
const PROOF_NOISE = 1e-6;

/** The value, rounded up or down to a multiple of 10^`last`. */
export function roundedAt(value: number, last: number, rounding: "down" | "up"): number {
  const [mantissa, power] = value.toExponential().split("e");
  const steps = Number(`${mantissa}e${Number(power) - last}`);
  return Number(`${rounding === "up" ? Math.ceil(steps - PROOF_NOISE) : Math.floor(steps + PROOF_NOISE)}e${last}`);
}

/** A band in SI units, widened to what the format can show of it in the unit. */
export function roundedOutward(
  band: { min: number; max: number },
  unit: Unit,
  { notation, precision }: FormatOptions,
): { min: number; max: number } {
  const rounded = (si: number, rounding: "down" | "up"): number => {
    const value = fromSI(si, unit);
    const first = Number(value.toExponential().split("e")[1]);
    const last = notation === "fixed" ? -Math.round(precision) : first + 1 - Math.max(1, Math.round(precision));
    // Past 12 figures, a bound differs from the value that is reached only by its rounding.
    return value === 0 || last < first - 11 ? si : toSI(roundedAt(value, last, rounding), unit);
  };
  return { min: rounded(band.min, "down"), max: rounded(band.max, "up") };
}
