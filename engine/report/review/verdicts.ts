import { isKeptAs } from "../../sheet/read";
import type { Cell } from "../../sheet/sheet";
import { stressResultOf, type StressResult } from "../../solve/cells/partStress/result";
import type { CellResult, Judgement, ToleranceResult } from "../../solve/results";
import { enumerated } from "../../units/format";
import { scaleOf, worstCaseOf } from "../analysis/scale";
import { limitCell, MARGIN } from "../analysis/specification";
import { columnsOf, DASH, heading, note, text } from "../blocks";
import { stressStanding, stressSummary } from "../cells/partStress";
import { outputOf } from "../cells/tolerance";
import type { Block, Notice, TableCell } from "../report";

/** A cell that analyses tolerances or the stress of parts, whether or not it has a result. `place` counts from 1. */
export interface Analysis {
  cell: Cell;
  place: number;
  result: CellResult;
}

type Standing = Judgement["verdict"] | "derated" | "error" | "unjudged";

const WORDS: Record<Standing, string> = {
  pass: "pass",
  derated: "pass",
  unproven: "NOT PROVEN",
  fail: "FAIL",
  error: "ERROR",
  unjudged: "no limits set",
};

/** An analysis that is too damaged to be read still mustn't be missed by a summary that says "Pass". */
export function isKeptAnalysis(cell: Cell): boolean {
  return (["wca", "extremeValue", "rss", "partStress"] as const).some((type) => isKeptAs(cell, type));
}

function standingOf({ cell, result }: Analysis): Standing {
  if (cell.type === "partStress") return stressStanding(result);
  return result.kind === "tolerance" ? (result.specification?.verdict ?? "unjudged") : "error";
}

/** The parts of a cell, if they settle its verdict. */
function judgedParts(analysis: Analysis): StressResult | undefined {
  return standingOf(analysis) === "error" ? undefined : stressResultOf(analysis.result);
}

function subjectOf({ cell, place, result }: Analysis): TableCell {
  const typed = "queryLatex" in cell ? outputOf(cell.queryLatex) : undefined;
  return typed ?? text(result.kind === "tolerance" ? result.output.text : `Cell ${place}`);
}

function basisOf(result: ToleranceResult): string {
  const { bounds } = result;
  if (!bounds) return "RSS estimate";
  if (bounds.obstacle?.kind === "pole") return "pole";
  if (bounds.obstacle?.kind === "noValue") return "no value in part";
  return bounds.proven ? "proven" : "worst found";
}

function rowOf(analysis: Analysis, judged: boolean): TableCell[] {
  const { result } = analysis;
  const verdict = text(WORDS[standingOf(analysis)]);
  const parts = judgedParts(analysis);
  if (parts) return [...stressSummary(parts, analysis.place), verdict];
  if (result.kind !== "tolerance") {
    return [subjectOf(analysis), ...Array.from({ length: judged ? 7 : 4 }, () => DASH), verdict];
  }
  const { specification, bounds } = result;
  const scale = scaleOf(result);
  const band = bounds ? worstCaseOf(result) : result.rss;
  const [down, up] = bounds?.proven ? (["down", "up"] as const) : [];
  const limit = (value?: number): TableCell => (value === undefined ? DASH : limitCell(value, result));
  const check = bounds ? specification?.bounds : specification?.rss;
  // Where the output has no value in part of the ranges, a positive margin would read as a pass.
  const margin = band && check && (check.margin < 0 || specification?.verdict !== "fail") ? check.margin : undefined;
  return [
    subjectOf(analysis),
    ...(judged ? [limit(specification?.lower), limit(specification?.upper)] : []),
    band ? scale.level(band.min, down) : DASH,
    band ? scale.level(band.max, up) : DASH,
    ...(judged ? [margin === undefined ? DASH : scale.step(margin, true, down)] : []),
    scale.unit,
    text(basisOf(result)),
    verdict,
  ];
}

function overall(standings: Standing[], otherFaults: number): Notice[] {
  const count = (standing: Standing): number => standings.filter((own) => own === standing).length;
  if (count("unjudged") === standings.length) return [];
  const clause = (standing: Standing, one: string, many: string): string[] =>
    count(standing) ? [`${count(standing)} ${count(standing) === 1 ? one : many}`] : [];
  const clauses = [
    ...clause("fail", "fails", "fail"),
    ...clause("error", "has no result", "have no result"),
    ...clause("unproven", "isn't proven to meet its limits", "aren't proven to meet their limits"),
    ...clause("pass", "is proven to meet its limits", "are proven to meet their limits"),
    ...clause(
      "derated",
      "finds its parts within their derated ratings",
      "find their parts within their derated ratings",
    ),
    ...clause("unjudged", "has no limits to meet", "have no limits to meet"),
  ];
  const words =
    standings.length === 1
      ? `The analysis ${clauses[0]!.slice("1 ".length)}.`
      : `Of ${standings.length} analyses, ${enumerated(clauses)}.`;
  const [severity, label] = count("fail")
    ? (["error", "Fail"] as const)
    : count("error") || otherFaults
      ? (["error", "No verdict"] as const)
      : count("unproven")
        ? (["warning", "Not proven"] as const)
        : (["pass", "Pass"] as const);
  const others = otherFaults === 1 ? " Another cell has an error." : ` ${otherFaults} other cells have errors.`;
  return [{ kind: "notice", severity, label, text: words + (otherFaults ? others : ""), verdict: true }];
}

/**
 * Nothing if the sheet has no analysis. A blank one, which has neither a result nor an error, doesn't count.
 * `otherFaults` counts the other cells with an error: one may be a failed check of what the analyses assume.
 */
export function verdictBlocks(all: Analysis[], otherFaults: number): Block[] {
  const analyses = all.filter(({ cell, result }) => cell.type === "kept" || result.kind !== "none");
  if (!analyses.length) return [];
  const judged = analyses.some((one) =>
    one.result.kind === "tolerance" ? one.result.specification : judgedParts(one),
  );
  const standings = analyses.map(standingOf);
  return [
    heading(2, "Pass or fail summary"),
    ...overall(standings, otherFaults),
    {
      kind: "table",
      wide: true,
      columns: [
        { title: "Output", align: "left", prose: true },
        ...(judged ? columnsOf("right", "Lower limit", "Upper limit") : []),
        ...columnsOf("right", "Minimum", "Maximum"),
        ...(judged ? [MARGIN] : []),
        ...columnsOf("center", "Unit"),
        ...columnsOf("left", "Basis"),
        { title: "Verdict", align: "left", role: "verdict" },
      ],
      rows: analyses.map((analysis) => rowOf(analysis, judged)),
    },
    ...(standings.includes("unproven")
      ? [note("Not proven is not a pass: nothing was found outside the limits, but the output may go further.")]
      : []),
  ];
}
