import type { ToleranceCell } from "../../sheet/tolerance";
import type { Band, ToleranceResult } from "../../solve/results";
import { parseMath } from "../../syntax/parse";
import { expressionText } from "../../syntax/print";
import { fromSI, stepFromSI } from "../../units/unit";
import { counted, heading, note, text, unitCell, warning } from "../blocks";
import { figure, figuresAsked, formatAsTyped, formatResolving, formatWith } from "../numbers";
import type { Block, Heading, NumberFormat, Table, TableCell } from "../report";
import { sensitivity } from "./sensitivity";

export function toleranceHeading(cell: ToleranceCell): Heading {
  const output = parseMath(cell.queryLatex).statements[0]?.expression;
  if (!output) return heading(2, "Tolerance analysis");
  const named = output.kind === "name" ? { kind: output.kind, name: output.name } : expressionText(output);
  return heading(2, "Tolerance analysis of ", named);
}

/** One format for every value of the output, fine enough for the narrower band. */
function levelFormat({ nominal, corners, rss, unit, format }: ToleranceResult): NumberFormat {
  const bands = [corners, rss].flatMap((band) => band ?? []);
  const levels = [nominal, ...bands.flatMap(({ min, max }) => [min, max])].map((level) => fromSI(level, unit));
  const halfWidths = bands.map(({ min, max }) => stepFromSI((max - min) / 2, unit)).filter((half) => half > 0);
  return formatResolving(levels, Math.min(...halfWidths), figuresAsked(format, levels));
}

function resultsTable(result: ToleranceResult, level: NumberFormat): Table {
  const { nominal, unit } = result;
  const ends = (method: string, band?: Band | null): [string, number][] =>
    band === undefined
      ? []
      : [
          [`${method} minimum`, band?.min ?? NaN],
          [`${method} maximum`, band?.max ?? NaN],
        ];
  const extremes = [...ends("EVA", result.corners), ...ends("RSS", result.rss)];
  const deviations = extremes.map(([, value]) => stepFromSI(value - nominal, unit));
  const percents = extremes.map(([, value]) => (100 * (value - nominal)) / Math.abs(nominal));
  // A per cent of zero, or of a reading in °C, means nothing.
  const relative = nominal !== 0 && unit.offset === 0;
  const signed = (values: number[], row: number, figures: number): TableCell =>
    Number.isNaN(values[row]) ? text("") : figure(values[row]!, { ...formatWith(values, figures), signed: true });
  const blank = text("");
  return {
    kind: "table",
    columns: [
      { title: "Result", align: "left" },
      { title: "Value", align: "right" },
      { title: "Deviation", align: "right" },
      { title: "Unit", align: "center" },
      ...(relative ? [{ title: "Deviation (%)", align: "right" } as const] : []),
    ],
    rows: [
      [text("Nominal"), figure(fromSI(nominal, unit), level), blank, unitCell(unit), ...(relative ? [blank] : [])],
      ...extremes.map(([label, value], row) => [
        text(label),
        figure(fromSI(value, unit), level),
        signed(deviations, row, 4),
        unitCell(unit),
        ...(relative ? [signed(percents, row, 3)] : []),
      ]),
    ],
  };
}

function limitsTable({ parameters }: ToleranceResult): Table {
  return {
    kind: "table",
    columns: [
      { title: "Parameter", align: "left" },
      { title: "Minimum", align: "right" },
      { title: "Nominal", align: "right" },
      { title: "Maximum", align: "right" },
      { title: "Unit", align: "center" },
    ],
    rows: parameters.map(({ name, min, nominal, max, unit }) => {
      const values = [min, nominal, max].map((value) => fromSI(value, unit));
      const format = formatAsTyped(values, 7);
      return [{ kind: "name", name }, ...values.map((value) => figure(value, format)), unitCell(unit)];
    }),
  };
}

function methods({ corners, rss }: ToleranceResult): Block[] {
  const every = corners && corners.count > 1 ? `all ${counted(corners.count, "corner")}` : "the corners";
  const eva = note(
    `EVA (extreme value analysis) is the lowest and highest output over ${every}, where each parameter is at a ` +
      "limit. Corners are not a proof of the worst case: the output can go further inside the ranges.",
  );
  const rootSum = note(
    "RSS (root sum square) is the nominal ± √Σδ², where δ is the larger change that one parameter makes at its " +
      "limits. It is a statistical estimate for independent parameters, not a bound.",
  );
  return [...(corners === undefined ? [] : [eva]), ...(rss === undefined ? [] : [rootSum])];
}

export function toleranceBlocks(cell: ToleranceCell, result: ToleranceResult): Block[] {
  const level = levelFormat(result);
  const { charts, tables } = sensitivity(result, level, `cell ${cell.id}`);
  return [
    toleranceHeading(cell),
    ...result.warnings.map((words) => warning(words)),
    resultsTable(result, level),
    ...methods(result),
    ...(result.derived.length ? [note(`In the sheet, these extremes are named ${result.derived.join(", ")}.`)] : []),
    ...charts,
    ...(result.parameters.length ? [heading(3, "Parameters and their limits"), limitsTable(result)] : []),
    ...tables,
  ];
}
