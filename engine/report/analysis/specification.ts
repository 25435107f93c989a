import type { Band, Check, Judgement, ToleranceResult } from "../../solve/results";
import { fromSI } from "../../units/unit";
import { BLANK, columnsOf, heading, note, text } from "../blocks";
import { figure, formatAsTyped } from "../numbers";
import type { Block, Column, Notice, TableCell } from "../report";
import { cornersAreProven } from "./extremes";
import { worstCaseOf, type Scale } from "./scale";

const VERDICTS = {
  pass: { severity: "pass", label: "Pass", word: "pass" },
  unproven: { severity: "warning", label: "Passes, not proven", word: "passes, not proven" },
  fail: { severity: "error", label: "Fail", word: "FAIL" },
} as const;

export const MARGIN: Column = { title: "Margin", align: "right", role: "margin" };

/** Never rounded to the precision of the results, which could show another limit than the one that was judged. */
export function limitCell(limit: number, { unit, format }: ToleranceResult): TableCell {
  const shown = fromSI(limit, unit);
  return figure(shown, formatAsTyped([shown], 12, format));
}

function grounds({ bounds }: ToleranceResult, judgement: Judgement, scale: Scale): string {
  const check = judgement.bounds ?? judgement.rss;
  if (bounds?.obstacle?.kind === "pole") return "It has a pole inside the ranges.";
  if (bounds?.obstacle?.kind === "noValue" || !check) return "It has no real value somewhere in the ranges.";
  const safeSide = check.margin < 0 ? "up" : "down";
  const margin = scale.words(scale.step(Math.abs(check.margin), false, bounds?.proven ? safeSide : undefined));
  const subject = bounds ? (bounds.proven ? "The proven worst case" : "The worst case found") : "The RSS band";
  if (judgement.verdict === "fail") return `${subject} is outside by ${margin}.`;
  const fits = `${subject} has a margin of ${margin}`;
  if (judgement.verdict === "unproven") return `${fits}, but the output may go further.`;
  return bounds?.proven ? `${fits}.` : `${fits}, and the outer bounds, which are certain, fit as well.`;
}

export function verdictNotice(result: ToleranceResult, judgement: Judgement, scale: Scale): Notice {
  const limits = [judgement.lower, judgement.upper].flatMap((limit, upper) =>
    limit === undefined ? [] : `at ${upper ? "most" : "least"} ${scale.words(limitCell(limit, result))}`,
  );
  const { severity, label } = VERDICTS[judgement.verdict];
  const words = `${result.output.text} must be ${limits.join(" and ")}. ${grounds(result, judgement, scale)}`;
  return { kind: "notice", severity, label, text: words, verdict: true };
}

export function marginBlocks(result: ToleranceResult, judgement: Judgement, scale: Scale): Block[] {
  const { nominal, bounds, corners, rss, monteCarlo } = result;
  const row = (method: string, band: Band | null | undefined, check: Check | undefined, passed?: string) => {
    if (!check) return [];
    const proven = (band === bounds && bounds?.proven) || (band === corners && cornersAreProven(result));
    const [down, up] = proven ? (["down", "up"] as const) : [];
    const numbers = band
      ? [scale.level(band.min, down), scale.level(band.max, up), scale.step(check.margin, true, down)]
      : [scale.level(NaN), scale.level(NaN), BLANK];
    const word = (check.verdict !== "fail" && passed) || VERDICTS[check.verdict].word;
    return [[text(method), ...numbers, scale.unit, text(word)]];
  };
  const limit = (value?: number): TableCell => (value === undefined ? text("none") : limitCell(value, result));
  const [first, last] = [monteCarlo?.percentiles[0], monteCarlo?.percentiles.at(-1)];
  const estimate = "passes, as an estimate";
  const sampled =
    first && last ? ` The Monte Carlo band runs from percentile ${first.percent} to ${last.percent}.` : "";
  return [
    heading(3, "Margins to the specification"),
    {
      kind: "table",
      columns: [
        ...columnsOf("left", "Method"),
        ...columnsOf("right", "Minimum", "Maximum"),
        MARGIN,
        ...columnsOf("center", "Unit"),
        { title: "Verdict", align: "left", prose: true, role: "verdict" },
      ],
      rows: [
        [text("Specification"), limit(judgement.lower), limit(judgement.upper), BLANK, scale.unit, BLANK],
        ...row("Worst case", worstCaseOf(result), judgement.bounds),
        ...row(
          "EVA",
          corners,
          judgement.corners,
          judgement.verdict === "fail" ? "passes, but misses the worst case" : "",
        ),
        ...row("RSS", rss, judgement.rss, estimate),
        ...row("Monte Carlo", first && last && { min: first.value, max: last.value }, judgement.monteCarlo, estimate),
        ...row("Nominal", { min: nominal, max: nominal }, judgement.nominal),
      ],
    },
    note(
      "A margin is the distance to the nearer limit, and is negative beyond it. " +
        `The verdict of the analysis is that of ${bounds ? "the worst case" : "RSS, which can't prove a pass"}.${sampled}`,
    ),
  ];
}
