import type { Band, Bounds, ToleranceResult } from "../../solve/results";
import { fromSI, stepFromSI } from "../../units/unit";
import { plainText, unitCell } from "../blocks";
import { figure, figuresAsked, formatResolving, formatWith } from "../numbers";
import type { Figure, NumberFormat, TableCell } from "../report";

/** How an analysis writes its output. Everything that is passed in is in SI units. */
export interface Scale {
  unit: TableCell;
  /** A value of the output. All share one format, fine enough for the narrowest band. */
  level: (value: number, rounding?: Figure["rounding"]) => TableCell;
  /** The format for some differences of the output, once they are in its unit. */
  stepFormat: (steps: number[]) => NumberFormat;
  /** A difference by itself. */
  step: (step: number, signed?: boolean, rounding?: Figure["rounding"]) => TableCell;
  /** A cell and the unit, for a sentence. */
  words: (cell: TableCell) => string;
}

/** Next to a pole, the extremes that were reached say only how near the search came to it. */
export function worstCaseOf({ bounds }: ToleranceResult): Bounds | undefined {
  return bounds?.obstacle?.kind === "pole" ? undefined : bounds;
}

export function scaleOf(result: ToleranceResult): Scale {
  const { nominal, corners, rss, unit, format } = result;
  const bands = [corners, rss, worstCaseOf(result)].flatMap((band): Band | never[] => band ?? []);
  const levels = [nominal, ...bands.flatMap(({ min, max }) => [min, max])].map((level) => fromSI(level, unit));
  // A band that is only the outward rounding of a constant has no figures worth showing.
  const halfWidths = bands
    .filter((band) => band !== result.bounds || result.bounds.reached.min < result.bounds.reached.max)
    .map(({ min, max }) => stepFromSI((max - min) / 2, unit))
    .filter((half) => half > 0);
  const levelFormat = formatResolving(levels, Math.min(...halfWidths), figuresAsked(format, levels), format);
  const stepFormat = (steps: number[]): NumberFormat => formatWith(steps, 4, format);
  return {
    unit: unitCell(unit),
    level: (value, rounding) => figure(fromSI(value, unit), levelFormat, rounding),
    stepFormat,
    step: (step, signed, rounding) => {
      const shown = stepFromSI(step, unit);
      return figure(shown, { ...stepFormat([shown]), ...(signed && { signed }) }, rounding);
    },
    words: (cell) => plainText(cell) + (unit.text && `\u00A0${unit.text}`),
  };
}
