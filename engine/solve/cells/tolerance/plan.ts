import { formatFor } from "../../../sheet/display";
import type { ToleranceCell } from "../../../sheet/tolerance";
import { withSuffix } from "../../../syntax/names";
import { isBlank } from "../../../syntax/parse";
import { expressionLatex, expressionText } from "../../../syntax/print";
import type { Name, Statement } from "../../../syntax/tree";
import { Waiting, type Environment, type Product } from "../../environment";
import { at } from "../../evaluate";
import { unitFor } from "../../present";
import { namesIn } from "../../reads";
import type { Fault, ToleranceResult } from "../../results";
import { collecting, Faults, faultyStep, privateName, type Display, type Job, type Plan, type Step } from "../../step";
import { withValue, type Scalar } from "../../value/value";
import type { Analyse } from "./analysis";
import { lowerOutput, parseOutput } from "./output";
import { toleranceResult } from "./result";
import { evaluateRow, parseRows, type Row } from "./rows";

const OUTPUT = { key: "queryLatex" };

const PROOF_SECONDS = 2;

const DERIVED = [
  { suffix: "EVAmin", method: "corners", end: "min" },
  { suffix: "EVAmax", method: "corners", end: "max" },
  { suffix: "RSSmin", method: "rss", end: "min" },
  { suffix: "RSSmax", method: "rss", end: "max" },
] as const;

interface Analysed {
  result: ToleranceResult;
  nominal: Scalar;
}

interface Parsed {
  cell: ToleranceCell;
  output: Statement;
  rows: Row[];
  derived: Name[];
}

function startAnalysis(
  { cell, output, rows, derived }: Parsed,
  environment: Environment,
  display: Display,
  analyse: Analyse,
): Job {
  const faults: Fault[] = [];
  const limits = rows.flatMap((row) => evaluateRow(row, environment, display, faults) ?? []);
  const lowered = faults.length
    ? undefined
    : collecting(faults, OUTPUT, () => lowerOutput(output, limits, environment));
  const wanted = output.query?.unit;
  const unit =
    lowered &&
    collecting(faults, OUTPUT, () =>
      at(wanted?.span ?? output.span, () => unitFor(lowered.nominal, wanted?.unit, display)),
    );
  if (!lowered || !unit) throw new Faults(faults);
  const heading = {
    output: { latex: expressionLatex(output.expression), text: expressionText(output.expression) },
    format: formatFor(display.config, cell.formatOptions),
    unit,
    derived,
  };
  return {
    kind: "job",
    run: async (control): Promise<Product<Analysed>> => {
      const analysis = await analyse(
        { ...lowered, eva: cell.type !== "rss", rss: cell.type !== "extremeValue", proofSeconds: cell.type === "rss" ? undefined : PROOF_SECONDS },
        control,
      );
      return {
        kind: "product",
        content: { result: toleranceResult(heading, limits, lowered, analysis), nominal: lowered.nominal },
      };
    },
  };
}

function derivedSteps(cell: ToleranceCell, output: Statement | undefined, analysisName: Name): Step[] {
  if (output?.expression.kind !== "name") return [];
  const outputName = output.expression.name;
  const skipped = { wca: "", extremeValue: "rss", rss: "corners" }[cell.type];
  return DERIVED.filter(({ method }) => method !== skipped).map(({ suffix, method, end }) => ({
    cellId: cell.id,
    name: withSuffix(outputName, suffix),
    reads: [analysisName],
    derived: true,
    field: OUTPUT,
    run: (environment) => {
      const { result, nominal } = (environment.meaningOf(analysisName) as Product<Analysed>).content;
      const band = result[method];
      if (band) return withValue(nominal, { re: band[end], im: 0 });
      throw new Waiting(
        `The analysis of ${outputName} has no ${suffix.slice(0, 3)} result. Its warning says why.`,
        cell.id,
      );
    },
  }));
}

export function planTolerance(cell: ToleranceCell, display: Display, analyse: Analyse): Plan {
  const faults: Fault[] = [];
  const rows = parseRows(cell, faults);
  if (!rows.length && !faults.length && isBlank(cell.queryLatex)) return { steps: [] };
  const output = collecting(faults, OUTPUT, () => parseOutput(cell.queryLatex));
  if (!rows.length && !faults.length) {
    faults.push({ message: "Add a parameter, with its limits.", field: { key: "parameterLatexs", row: 0 } });
  }
  const name = privateName(cell.id, `the analysis of ${output ? expressionText(output.expression) : "an output"}`);
  const derived = derivedSteps(cell, output, name);
  if (!output || faults.length) return { steps: [faultyStep(cell.id, name, faults), ...derived], faults };
  const parsed = { cell, output, rows, derived: derived.map((step) => step.name!) };
  const limits = rows.flatMap(({ min, nominal, max }) => (nominal ? [min, nominal, max] : [min, max]));
  const analysis: Step = {
    cellId: cell.id,
    name,
    field: OUTPUT,
    reads: [...new Set([...namesIn([output.expression, ...limits]), ...rows.map((row) => row.name)])],
    run: (environment) => startAnalysis(parsed, environment, display, analyse),
  };
  return {
    steps: [analysis, ...derived],
    result: (meaningOf) => (meaningOf(analysis) as Product<Analysed>).content.result,
  };
}
