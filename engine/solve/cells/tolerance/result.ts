import { expressionText } from "../../../syntax/print";
import type { Band, Judgement, ParameterResult, ToleranceResult, Verdict } from "../../results";
import { isGap } from "./analysis";
import type { Limits } from "./limits";
import { proposalOf } from "./proposal";
import { provenBand } from "./proven";
import type { Specification } from "./sampling";
import { marginOf } from "./specification";
import { warningsOf, type Findings } from "./warnings";

/** Samples that stay within the parameters' limits are inputs that the search for a worst case may have missed. */
function samplesFail({ analysis: { monteCarlo }, list }: Findings): boolean {
  const bounded = list.rows.every(
    ({ source }) => source.distribution !== "normal" && source.distribution !== "logNormal",
  );
  return bounded && (monteCarlo?.capability?.failures ?? 0) > 0;
}

function judge(findings: Findings, specification: Specification): Judgement {
  const { corners, bounds, rss, monteCarlo } = findings.analysis;
  const nominal = findings.lowered.nominal.re;
  const of = (band: Band | undefined, sure: boolean): { margin: number; verdict: Verdict } | undefined => {
    const margin = band && marginOf(band, specification);
    return margin === undefined ? undefined : { margin, verdict: margin < 0 ? "fail" : sure ? "pass" : "unproven" };
  };
  const proven = bounds && provenBand(bounds);
  const provenPass = proven !== undefined && marginOf(proven, specification) >= 0;
  const broken = isGap(bounds?.obstacle) || bounds?.obstacle?.kind === "pole" || (!provenPass && samplesFail(findings));
  const worstCase = bounds && of(provenPass && bounds.proven ? proven : bounds.reached, provenPass);
  const methods = {
    nominal: of({ min: nominal, max: nominal }, true)!,
    corners: isGap(corners) ? undefined : of(corners, provenPass),
    bounds: worstCase && broken ? { ...worstCase, verdict: "fail" as const } : worstCase,
    rss: isGap(rss) ? undefined : of(rss, true),
    monteCarlo:
      monteCarlo && of({ min: monteCarlo.percentiles[0]!.value, max: monteCarlo.percentiles.at(-1)!.value }, true),
  };
  // A cell that asks for RSS alone is judged by it, though that can't prove a pass.
  const verdict = methods.bounds?.verdict ?? (methods.rss?.verdict === "pass" ? "unproven" : "fail");
  return { ...specification, verdict, ...methods };
}

function toleranceText({ source: { range } }: Limits): string | undefined {
  if (!("entries" in range)) return undefined;
  return range.entries.map((entry) => entry.map(({ sign, size }) => sign + expressionText(size)).join("/")).join(", ");
}

export interface Outcome extends Findings, Pick<ToleranceResult, "format" | "derived"> {
  specification: Specification;
}

export function toleranceResult(outcome: Outcome): ToleranceResult {
  const { output, unit, format, derived, list, lowered, analysis, specification } = outcome;
  const { corners, bounds, monteCarlo, allocated } = analysis;
  const swings = isGap(analysis.swings) ? undefined : analysis.swings;
  const rss = isGap(analysis.rss) ? null : analysis.rss;
  const parameter = (limits: Limits, index: number): ParameterResult => {
    const { source, min, nominal, max } = limits;
    return {
      name: source.name,
      latex: source.latex,
      row: source.row,
      unit: limits.unit,
      min,
      nominal,
      max,
      tolerance: toleranceText(limits),
      distribution: source.distribution,
      eva: swings?.parameters[index],
      rss: rss?.parameters[index],
      sobol: monteCarlo?.sobol?.[index],
    };
  };
  return {
    kind: "tolerance",
    output,
    unit,
    format,
    derived,
    dimension: lowered.nominal.dimension,
    nominal: lowered.nominal.re,
    ...(corners && { corners: isGap(corners) ? null : { ...corners, midpoint: swings?.midpoint } }),
    ...(bounds && { bounds }),
    ...(rss !== undefined && { rss: rss && { min: rss.min, max: rss.max, total: rss.total } }),
    ...(monteCarlo && { monteCarlo, correlations: list.correlations }),
    ...(Object.keys(specification).length > 0 && { specification: judge(outcome, specification) }),
    ...(allocated && {
      proposal: proposalOf(
        allocated,
        list,
        marginOf({ min: lowered.nominal.re, max: lowered.nominal.re }, specification) >= 0,
      ),
    }),
    parameters: list.rows.map(parameter),
    warnings: warningsOf(outcome),
    seconds: analysis.seconds,
  };
}
