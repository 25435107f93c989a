import { DEFAULT_FORMAT } from "../../../sheet/display";
import { listed } from "../../../units/format";
import { roundedOutward } from "../../../units/outward";
import type { Band, Bounds, Gap, ToleranceResult } from "../../results";
import { dropsTurn, TURN_DROPPED } from "../../value/angle";
import { nearlyEqual } from "../../value/noise";
import { symbolsIn } from "../../value/term";
import { isGap, type Analysis } from "./analysis";
import { inUnit, type Limits } from "./limits";
import type { ParameterList } from "./list";
import type { Lowered } from "./output";

/** All that the warnings are drawn from. */
export interface Findings extends Pick<ToleranceResult, "output" | "unit"> {
  list: ParameterList;
  lowered: Lowered;
  analysis: Analysis;
  /** Those that came up while the output was calculated. */
  cautions: string[];
}

function inputsText(inputs: number[], rows: Limits[]): string {
  const one = ({ source, unit, min, max }: Limits, index: number): string => {
    const value = inputs[index]!;
    const which = min === max ? "" : value === min ? " (min)" : value === max ? " (max)" : "";
    return `${source.name} = ${inUnit(value, unit, which ? 10 : 6)}${which}`;
  };
  return rows.map(one).join(", ");
}

function gapWarnings({ analysis: { corners, swings, rss, monteCarlo }, output, list }: Findings): string[] {
  const warning = (gap: Gap, lacking: string): string =>
    `${output.text} has no real value at ${inputsText(gap.inputs, list.rows)}, so there ${lacking}. Narrow the limits, or change the formula.`;
  const empty = monteCarlo?.noValue;
  return [
    ...(isGap(corners) ? [warning(corners, "is no EVA result")] : []),
    ...(isGap(swings) && !isGap(corners) ? [warning(swings, "are no EVA shares")] : []),
    ...(isGap(rss) ? [warning(rss, "is no RSS result")] : []),
    ...(corners && !isGap(corners) && corners.incomplete
      ? [
          `There are too many corners to check: ${Math.log2(corners.count)} parameters vary, and too few of them are known to act one way only. The EVA limits are the worst corners that were found, and there may be worse.`,
        ]
      : []),
    ...(empty
      ? [
          `${empty.count} of the ${monteCarlo.samples} samples have no real value, the first at ${inputsText(empty.inputs, list.rows)}. They count as failures, and are left out of the other statistics.`,
        ]
      : []),
    ...(monteCarlo?.notes ?? []),
  ];
}

function obstacleWarning({ obstacle, limits }: Bounds, { analysis, output, unit, list }: Findings): string[] {
  const found = "The worst case shown is only the worst that was found";
  const within = (band?: Band): string => {
    if (!band || !Number.isFinite(band.max - band.min)) return "";
    const { min, max } = roundedOutward(band, unit, { ...DEFAULT_FORMAT, precision: 7 });
    return ` ${output.text} is proven to stay between ${inUnit(min, unit, 7)} and ${inUnit(max, unit, 7)}.`;
  };
  const at = obstacle && "inputs" in obstacle ? inputsText(obstacle.inputs, list.rows) : "";
  switch (obstacle?.kind) {
    case undefined:
      return [];
    case "pole":
      return [
        `${output.text} has a pole inside the ranges: it divides by zero at ${at}, and may grow without limit near there. No worst case exists until the limits keep clear of that.`,
      ];
    case "noValue":
      return [
        isGap(analysis.corners)
          ? `${found} where ${output.text} has a value.`
          : `${output.text} has no real value at ${at}, which is inside the ranges. ${found} elsewhere.`,
      ];
    case "doubt":
      return [`${found}: it couldn't be shown that ${output.text} has a value everywhere, in particular near ${at}.`];
    case "opaque":
      return [
        `${found}: nothing can be proven through ${obstacle.operation.trim()}, which is calculated only at points.`,
      ];
    case "budget":
      return [`${found}: the time for the proof ran out.${within(limits)} A longer proof may close the gap.`];
    case "rounding":
      return [
        `${found}: rounding, or a step right at the extreme, leaves a gap that can't be closed.${within(limits)}`,
      ];
  }
}

function missedExtremes(bounds: Bounds, { analysis: { corners }, output, unit, list }: Findings): string[] {
  if (!corners || isGap(corners) || bounds.obstacle?.kind === "pole") return [];
  const { reached } = bounds;
  const slack = 1e-6 * (reached.max - reached.min) + 1e-12 * Math.max(Math.abs(reached.min), Math.abs(reached.max));
  return (["min", "max"] as const).flatMap((end) => {
    const inputs = bounds[`${end}At`];
    const inside = list.rows.flatMap(({ source, unit: own, min, max }, index) =>
      inputs[index] === min || inputs[index] === max ? [] : `${source.name} = ${inUnit(inputs[index]!, own, 6)}`,
    );
    if (Math.abs(reached[end] - corners[end]) <= slack || !inside.length) return [];
    return [
      `The corners miss the worst case: ${output.text} ${end === "max" ? "rises" : "falls"} to ${inUnit(reached[end], unit, 6)} between the limits, ` +
        `at ${listed(inside)}, while the ${end === "max" ? "highest" : "lowest"} corner is ${inUnit(corners[end], unit, 6)}. Don't use EVA as a bound.`,
    ];
  });
}

/** RSS takes the output for a straight line, the parameters for independent and their limits for even. */
function rssWarnings({ analysis: { rss, bounds }, output, list, lowered }: Findings): string[] {
  if (!rss || isGap(rss)) return [];
  const nominal = lowered.nominal.re;
  const warnings: string[] = [];
  if (bounds) {
    const { min, max } = bounds.reached;
    const straight = (side: typeof Math.min): number =>
      rss.parameters.reduce((sum, { atMin, atMax }) => sum + side(0, atMin - nominal, atMax - nominal), nominal);
    const bends = rss.parameters.some(
      ({ atMin, atMax, share }) => share > 10 && (atMin - nominal) * (atMax - nominal) > 0,
    );
    if (
      bends ||
      Math.max(Math.abs(straight(Math.min) - min), Math.abs(straight(Math.max) - max)) >
        0.2 * (max - min) + 1e-12 * Math.abs(nominal)
    ) {
      warnings.push(
        `RSS misleads here: ${output.text} is far from linear over these ranges. Use the worst case, or Monte Carlo.`,
      );
    }
  }
  const lopsided = list.rows.filter((row, index) => {
    const [below, above] = [row.nominal - row.min, row.max - row.nominal];
    return rss.parameters[index]!.share > 10 && Math.max(below, above) > 2.5 * Math.min(below, above);
  });
  if (lopsided.length) {
    warnings.push(
      `RSS overstates one side: the limits of ${lopsided.map(({ source }) => source.name).join(", ")} are lopsided, and it takes the larger deviation both ways.`,
    );
  }
  if (list.correlations.length)
    warnings.push(
      "RSS takes the parameters for independent, so it ignores their correlations. Only Monte Carlo uses them.",
    );
  return warnings;
}

function rowWarnings({ lowered, output, list }: Findings): string[] {
  const used = new Set(symbolsIn(lowered.output));
  return list.rows.flatMap(({ source: { name }, unit, min, nominal, max, onSheet }, index) => {
    if (!used.has(lowered.parameters[index]!.symbol) && min !== max) {
      return [`${output.text} doesn't depend on ${name}, so its row has no effect. Check the name.`];
    }
    if (onSheet === undefined || nearlyEqual(onSheet, nominal)) return [];
    return [
      `The sheet sets ${name} to ${inUnit(onSheet, unit)}, but the analysis uses its row's nominal, ${inUnit(nominal, unit)}. ` +
        `To follow the sheet, clear the nominal and give a tolerance, or limits in terms of ${name}.`,
    ];
  });
}

/** The gravest first. */
export function warningsOf(findings: Findings): string[] {
  const { bounds } = findings.analysis;
  return [
    ...gapWarnings(findings),
    ...(bounds ? [...obstacleWarning(bounds, findings), ...missedExtremes(bounds, findings)] : []),
    ...(dropsTurn(findings.lowered.nominal, findings.unit) ? [TURN_DROPPED] : []),
    ...findings.cautions,
    ...rowWarnings(findings),
    ...rssWarnings(findings),
  ];
}
