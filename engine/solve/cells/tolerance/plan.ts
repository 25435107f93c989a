import { MOST_PROOF_SECONDS, type ToleranceCell } from "../../../sheet/tolerance";
import { isBlank } from "../../../syntax/parse";
import { expressionText } from "../../../syntax/print";
import type { Product } from "../../environment";
import { namesIn } from "../../reads";
import type { Fault } from "../../results";
import { collecting, faultyStep, privateName, type Display, type Plan, type Step } from "../../step";
import type { Analyse } from "./analysis";
import { derivedSteps, type Analysed } from "./derived";
import { listName, listStep, parseFields } from "./list";
import { parseOutput } from "./output";
import { SPECIFICATION_KEYS } from "./specification";
import { OUTPUT, startAnalysis } from "./start";

export function planTolerance(cell: ToleranceCell, display: Display, analyse: Analyse): Plan {
  const faults: Fault[] = [];
  const list = listStep(cell, display, faults);
  if (!list && isBlank(cell.queryLatex)) return { steps: [] };
  const output = collecting(faults, OUTPUT, () => parseOutput(cell.queryLatex));
  if (!list) faults.push({ message: "Add a parameter, with its limits.", field: { key: "parameterLatexs", row: 0 } });
  const specificationFields = parseFields(cell, [...SPECIFICATION_KEYS], faults);
  if (!((cell.proofSeconds ?? 1) > 0 && (cell.proofSeconds ?? 1) <= MOST_PROOF_SECONDS)) {
    faults.push({
      message: `The time for a proof must be above 0 and at most ${MOST_PROOF_SECONDS} seconds.`,
      field: { key: "proofSeconds" },
    });
  }

  const name = privateName(cell.id, `the analysis of ${output ? expressionText(output.expression) : "an output"}`);
  const derived = output?.expression.kind === "name" ? derivedSteps(cell, output.expression.name, name) : [];
  // The list comes first, so that a fault which both steps wait for is shown on its row.
  const rows = list ?? faultyStep(cell.id, listName(cell.id), faults);
  if (!output || faults.length) return { steps: [rows, faultyStep(cell.id, name, faults), ...derived], faults };
  const parsed = { cell, output, specificationFields, derived: derived.map((step) => step.name!) };
  const analysis: Step = {
    cellId: cell.id,
    name,
    field: OUTPUT,
    reads: [listName(cell.id), ...namesIn([output.expression, ...specificationFields.values()])],
    run: (environment) => startAnalysis(parsed, environment, display, analyse),
  };
  return {
    steps: [rows, analysis, ...derived],
    result: (meaningOf) => (meaningOf(analysis) as Product<Analysed>).content.result,
  };
}
