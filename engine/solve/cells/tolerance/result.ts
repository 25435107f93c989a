import type { ParameterResult, ToleranceResult } from "../../results";
import { nearlyEqual } from "../../value/noise";
import { symbolsIn } from "../../value/term";
import type { Analysis, Gap } from "./analysis";
import type { Lowered } from "./output";
import { inUnit, type Limits } from "./rows";

function isGap(outcome: object | undefined): outcome is Gap {
  return outcome !== undefined && "kind" in outcome;
}

function inputsText(inputs: number[], rows: Limits[]): string {
  const one = ({ name, unit, min, max }: Limits, index: number): string => {
    const value = inputs[index]!;
    const which = min === max ? "" : value === min ? " (min)" : value === max ? " (max)" : "";
    return `${name} = ${inUnit(value, unit)}${which}`;
  };
  return rows.map(one).join(", ");
}

function gapWarnings({ corners, swings, rss }: Analysis, output: string, rows: Limits[]): string[] {
  const warning = (gap: Gap, lacking: string): string =>
    `${output} has no real value at ${inputsText(gap.inputs, rows)}, so there ${lacking}. Narrow the limits, or change the formula.`;
  return [
    ...(isGap(corners) ? [warning(corners, "is no EVA result")] : []),
    ...(isGap(swings) && !isGap(corners) ? [warning(swings, "are no EVA shares")] : []),
    ...(isGap(rss) ? [warning(rss, "is no RSS result")] : []),
  ];
}

function rowWarnings({ output: term, parameters }: Lowered, output: string, rows: Limits[]): string[] {
  const used = new Set(symbolsIn(term));
  return rows.flatMap(({ name, unit, min, nominal, max, onSheet }, index) => {
    if (!used.has(parameters[index]!.symbol) && min !== max) {
      return [`${output} doesn't depend on ${name}, so its row has no effect. Check the name.`];
    }
    if (onSheet === undefined || nearlyEqual(onSheet, nominal)) return [];
    return [
      `The sheet sets ${name} to ${inUnit(onSheet, unit)}, but the analysis uses its row's nominal, ${inUnit(nominal, unit)}. ` +
        `To follow the sheet, clear the nominal and write the limits in terms of ${name}.`,
    ];
  });
}

/** A value that the analysis has itself reached, outside the corners, shows that they aren't the worst case. */
function interiorWarning({ corners, swings, rss }: Analysis, nominal: number, heading: Heading): string[] {
  if (!corners || isGap(corners)) return [];
  const probes = [swings, rss].flatMap((method) =>
    method && !isGap(method) ? method.parameters.flatMap((one) => [one.atMin, one.atMax]) : [],
  );
  const excess = (value: number): number => Math.max(corners.min - value, value - corners.max);
  const worst = probes.reduce((a, b) => (excess(b) > excess(a) ? b : a), nominal);
  if (excess(worst) <= 1e-12 * Math.max(Math.abs(corners.min), Math.abs(corners.max))) return [];
  return [
    `The corners miss the worst case: ${heading.output.text} reaches ${inUnit(worst, heading.unit)} inside the ranges, ` +
      "outside the EVA limits. Don't use them as bounds.",
  ];
}

export type Heading = Pick<ToleranceResult, "output" | "unit" | "format" | "derived">;

export function toleranceResult(
  heading: Heading,
  rows: Limits[],
  lowered: Lowered,
  analysis: Analysis,
): ToleranceResult {
  const { corners } = analysis;
  const swings = isGap(analysis.swings) ? undefined : analysis.swings;
  const rss = isGap(analysis.rss) ? null : analysis.rss;
  const parameter = ({ name, latex, row, unit, min, nominal, max }: Limits, index: number): ParameterResult => ({
    ...{ name, latex, row, unit, min, nominal, max },
    ...(swings && { eva: swings.parameters[index] }),
    ...(rss && { rss: rss.parameters[index] }),
  });
  return {
    kind: "tolerance",
    ...heading,
    dimension: lowered.nominal.dimension,
    nominal: lowered.nominal.re,
    ...(corners && { corners: isGap(corners) ? null : { ...corners, midpoint: swings?.midpoint } }),
    ...(rss !== undefined && { rss: rss && { min: rss.min, max: rss.max, total: rss.total } }),
    bounds: analysis.bounds,
    parameters: rows.map(parameter),
    warnings: [
      ...gapWarnings(analysis, heading.output.text, rows),
      ...interiorWarning(analysis, lowered.nominal.re, heading),
      ...(analysis.bounds?.obstacle ? [JSON.stringify(analysis.bounds.obstacle)] : []),
      ...rowWarnings(lowered, heading.output.text, rows),
    ],
    seconds: analysis.seconds,
  };
}
