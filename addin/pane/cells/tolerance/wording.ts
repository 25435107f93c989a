import { DEFAULT_FORMAT, type FormatOptions } from "../../../../engine/sheet/display";
import type { Band } from "../../../../engine/solve/results";
import { numberText, quantityText } from "../../../../engine/units/format";
import { stepUnit } from "../../../../engine/units/lookup";
import { fromSI, type Unit } from "../../../../engine/units/unit";

export interface Scale {
  unit: Unit;
  format: FormatOptions;
}

const BRIEF = { ...DEFAULT_FORMAT, lowerExp: -4, upperExp: 7 };

/** For limits that the user set, which the cell's own format could round to others. */
export function limitScale({ unit }: { unit: Unit }): Scale {
  return { unit, format: { ...BRIEF, precision: 7 } };
}

export function bareText(value: number, { unit, format }: Scale): string {
  return numberText(fromSI(value, unit), format);
}

export function valueText(value: number, { unit, format }: Scale): string {
  return quantityText(fromSI(value, unit), unit, format);
}

export function bandText({ min, max }: Band, scale: Scale): string {
  return `${bareText(min, scale)} to ${valueText(max, scale)}`;
}

/** The ends and the middle of an axis, with only the figures that its span needs: a cell's own 15 wouldn't fit. */
export function axisTexts({ min, max }: Band, { unit }: Pick<Scale, "unit">): string[] {
  const [low, high] = [fromSI(min, unit), fromSI(max, unit)];
  const shared = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low));
  const format = { ...BRIEF, precision: Math.min(15, 3 + Math.max(0, Math.floor(shared))) };
  return [min, (min + max) / 2, max].map((value) => valueText(value, { unit, format }));
}

/** A difference, such as a margin. Three figures, so that a small one never reads as 0. */
export function stepText(step: number, { unit }: Pick<Scale, "unit">): string {
  return valueText(step, { unit: stepUnit(unit), format: { ...BRIEF, precision: 3 } });
}

export function countText(count: number): string {
  return count.toLocaleString("en-US");
}

/** With the decimals that this many samples can tell apart, so that one failure never rounds to 100 %. */
export function yieldText(share: number, samples: number): string {
  const decimals = Math.max(1, Math.ceil(Math.log10(samples)) - 2);
  return `${(100 * share).toFixed(decimals).replace(/\.?0+$/, "")} %`;
}
