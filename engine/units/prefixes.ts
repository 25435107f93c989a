import type { FormatOptions } from "../sheet/display";
import { numeral } from "./format";
import { knownUnit } from "./lookup";
import type { Unit } from "./unit";

/** By steps of a thousand, from 10⁻¹⁵. */
const PREFIXES = ["f", "p", "n", "u", "m", "", "k", "M", "G", "T"];
const NONE = PREFIXES.indexOf("");

/** The units that take a prefix, each with the largest that is in use: nobody writes Mm or ks. */
const LARGEST = new Map([
  ...["V", "A", "ohm", "S", "Wb", "T", "W", "J", "N", "Pa", "Hz"].map((source) => [source, "T"] as const),
  ...["F", "H", "C", "s", "mol"].map((source) => [source, ""] as const),
  ["m", "k"],
]);

/** `unit` with the prefix that shows `size`, which is in SI, between 1 and 1000. Other units stay as they are. */
export function withPrefix(unit: Unit, size: number, format: FormatOptions): Unit {
  const largest = LARGEST.get(unit.source);
  if (largest === undefined || size === 0 || !Number.isFinite(size)) return unit;
  // 999.96 Ω to three figures is 1 kΩ.
  const precision = format.notation === "fixed" ? 15 : format.precision;
  const { exponent = 0 } = numeral(size, { ...format, notation: "engineering", precision });
  const place = Math.min(NONE + exponent / 3, PREFIXES.indexOf(largest));
  return place < 0 ? unit : knownUnit(PREFIXES[place] + unit.source);
}
