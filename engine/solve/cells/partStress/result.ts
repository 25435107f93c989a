import type { Derating, Rating } from "../../../parts/stress";
import type { PartKind } from "../../../sheet/partStress";
import { abridged, enumerated } from "../../../units/format";
import type { CellResult } from "../../results";

/** A part and its checks, in SI units. */
export interface PartResult extends Rating {
  /** Its place in the cell. */
  row: number;
  kind: PartKind;
  reference: string;
  value: number;
  tolerance: string;
  /** As the sheet gave it, with its sign. */
  load: { value: number; unit: "A" | "V" | "W" };
  /** The magnitude, through a resistor. */
  current?: number;
}

export interface StressResult {
  kind: "stress";
  /** Absent only beside a fault in it. */
  derating?: Derating;
  /** Beside a fault, those that have none. */
  parts: PartResult[];
  /** Whether each of `parts` passes. */
  pass: boolean;
  /** Each starts with the part that it is about. */
  warnings: string[];
}

/** The result of a part-stress cell, or what its faults have left of it. */
export function stressResultOf(result: CellResult | undefined): StressResult | undefined {
  const standing = result?.kind === "error" ? result.partial : result;
  return standing?.kind === "stress" ? standing : undefined;
}

export function shortfallsOf({ parts }: StressResult): string[] {
  return parts.flatMap(({ reference, shortfall }) => (shortfall ? `${reference}: ${shortfall}` : []));
}

/** As a percentage that is never shown at or below 100 when it fails, or above when it passes. */
export function stressPerCent(stress: number, pass: boolean): number {
  const rounded = Math.round(stress * 1000) / 10;
  return pass ? rounded : Math.max(rounded, 100.1);
}

export function verdictText({ parts, pass }: StressResult): string {
  const failing = parts.filter((part) => !part.pass).map(({ reference }) => reference);
  if (pass)
    return parts.length === 1
      ? "The part is within its derated ratings."
      : `All ${parts.length} parts are within their derated ratings.`;
  return `${enumerated(abridged(failing))} ${failing.length === 1 ? "exceeds its" : "exceed their"} derated ratings.`;
}

export function deratingText({ voltage, power }: Derating): string {
  const perCent = (share: number): number => Number((share * 100).toPrecision(10));
  return `${perCent(voltage)} % of voltage, ${perCent(power)} % of power`;
}
