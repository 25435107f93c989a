import { partText } from "../../parts/quantities";
import { worstStress, type Check } from "../../parts/stress";
import type { PartStressCell } from "../../sheet/partStress";
import {
  deratingText,
  shortfallsOf,
  stressPerCent,
  stressResultOf,
  verdictText,
  type PartResult,
  type StressResult,
} from "../../solve/cells/partStress/result";
import type { CellResult } from "../../solve/results";
import { literalOf } from "../../syntax/literal";
import { parseExpression } from "../../syntax/parse";
import { counted } from "../../units/format";
import { columnsOf, DASH, heading, literalNote, text, warning } from "../blocks";
import { expressionNotation } from "../math/expression";
import { figure, formatAsTyped } from "../numbers";
import type { Block, Notice, NumberFormat, Table, TableCell } from "../report";

const PER_CENT: NumberFormat = { notation: "fixed", decimals: 1 };

function partsTable(cell: PartStressCell, parts: PartResult[]): Table {
  const row = ({ row, kind, reference, value, tolerance, package: name, load }: PartResult): TableCell[] => {
    const source = parseExpression(cell.parts[row]!.stressLatex);
    return [
      text(reference),
      text(partText(value, kind === "resistor" ? "ohm" : "F")),
      tolerance ? text(tolerance) : DASH,
      text(name ?? "none"),
      text(partText(load.value, load.unit, 4).replace(/^-/, "−")),
      literalOf(source) ? DASH : { kind: "math", math: expressionNotation(source) },
    ];
  };
  return {
    kind: "table",
    columns: [
      ...columnsOf("left", "Part", "Value", "Tolerance", "Package", "Load"),
      { title: "Load from", align: "left", prose: true },
    ],
    rows: parts.map(row),
    keys: 1,
  };
}

function checkRow(reference: string, what: string, check: Check, unit: string, scale: number): TableCell[] {
  const measured = [check.actual, check.derated, check.rated].map((value) =>
    figure(value * scale, formatAsTyped([value * scale], 4)),
  );
  const stress = figure(stressPerCent(check.stress, check.pass), PER_CENT);
  return [text(reference), text(what), ...measured, text(unit), stress, text(check.pass ? "pass" : "FAIL")];
}

function checksTable(parts: PartResult[]): Table {
  return {
    kind: "table",
    columns: [
      ...columnsOf("left", "Part", "Check"),
      ...columnsOf("right", "Actual", "Derated", "Rated"),
      ...columnsOf("center", "Unit"),
      { title: "Stress", unit: "%", align: "right" },
      { title: "Verdict", align: "center", role: "verdict" },
    ],
    rows: parts.flatMap(({ reference, voltage, power }) => [
      checkRow(reference, "voltage", voltage, "V", 1),
      ...(power ? [checkRow(reference, "power", power, "mW", 1e3)] : []),
    ]),
    keys: 2,
  };
}

function verdictNotice(result: StressResult): Notice {
  const [severity, label] = result.pass ? (["pass", "Pass"] as const) : (["error", "Fail"] as const);
  const words = [verdictText(result), ...shortfallsOf(result)].join(" ");
  return { kind: "notice", severity, label, text: words, verdict: true, literal: true };
}

/** Beside a fault, the parts that are left can fail the cell, but not pass it. */
export function partStressBlocks(cell: PartStressCell, result: CellResult): Block[] {
  if (result.kind === "none") return [];
  const standing = stressResultOf(result);
  const title = heading(2, "Part stress");
  if (!standing?.derating || !standing.parts.length) return [title];
  return [
    title,
    ...(result.kind === "stress" || !standing.pass ? [verdictNotice(standing)] : []),
    ...standing.warnings.map((words): Notice => ({ ...warning(words), literal: true })),
    partsTable(cell, standing.parts),
    checksTable(standing.parts),
    literalNote(
      `Derated to ${deratingText(standing.derating)}. Stress is actual over derated, for the value and the load shown: the tolerance isn't added.`,
    ),
  ];
}

export function stressStanding(result: CellResult): "derated" | "fail" | "error" {
  return stressResultOf(result)?.pass === false ? "fail" : result.kind === "stress" ? "derated" : "error";
}

/** The cell's row of the pass or fail summary, up to its verdict: the most stressed part against 100 %. */
export function stressSummary({ parts, pass, warnings }: StressResult, place: number): TableCell[] {
  const worst = parts.reduce((most, next) => (worstStress(next) > worstStress(most) ? next : most));
  const stress = stressPerCent(worstStress(worst), pass);
  const margin = figure(Math.round((100 - stress) * 10) / 10, { ...PER_CENT, signed: true });
  const doubts = warnings.length ? `, ${counted(warnings.length, "warning")}` : "";
  return [
    text(`Stress of ${worst.reference} (cell ${place}${doubts})`),
    ...[DASH, figure(100, PER_CENT), DASH, figure(stress, PER_CENT), margin],
    ...[text("%"), text(parts.length > 1 ? `worst of ${parts.length} parts` : "derated rating")],
  ];
}
