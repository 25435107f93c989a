import type { Cell, Sheet } from "../sheet/sheet";
import type { CellResult, Solution } from "../solve/results";
import { error } from "./blocks";
import { codeBlocks } from "./cells/code";
import { dataTableBlocks } from "./cells/dataTable";
import { documentationBlocks } from "./cells/documentation";
import { faultNotices } from "./cells/faults";
import { fluidBlocks } from "./cells/fluid";
import { formulasBlocks } from "./cells/formulas";
import { mathBlocks } from "./cells/math";
import { partStressBlocks } from "./cells/partStress";
import { piecewiseBlocks } from "./cells/piecewise";
import { plotBlocks } from "./cells/plot";
import { selectorTableBlocks } from "./cells/selectorTable";
import { systemBlocks } from "./cells/system";
import { toleranceBlocks, toleranceHeading } from "./cells/tolerance";
import type { Notice, Report, Section } from "./report";
import { imprintOf, titleBlockOf } from "./review/imprint";
import { isKeptAnalysis, verdictBlocks } from "./review/verdicts";
import { summaryBlocks } from "./summary/summary";
import { shareOfPoints, withinShare } from "./thinning";

function contentOf(cell: Cell, result: CellResult, config: Sheet["config"]): Omit<Section, "cellId"> {
  switch (cell.type) {
    case "math":
      return { analysis: false, blocks: mathBlocks(cell, result) };
    case "piecewise":
      return { analysis: false, blocks: piecewiseBlocks(cell) };
    case "documentation":
      return { analysis: false, blocks: documentationBlocks(cell) };
    case "wca":
    case "extremeValue":
    case "rss":
      if (result.kind === "tolerance") return { analysis: true, blocks: toleranceBlocks(cell, result) };
      return { analysis: true, blocks: result.kind === "error" ? [toleranceHeading(cell)] : [] };
    case "partStress":
      return { analysis: true, blocks: partStressBlocks(cell, result) };
    case "system":
      return { analysis: false, blocks: systemBlocks(cell, result) };
    case "table":
      return { analysis: false, blocks: selectorTableBlocks(cell) };
    case "dataTable":
      return { analysis: false, blocks: dataTableBlocks(cell, result) };
    case "plot":
      return { analysis: false, blocks: plotBlocks(cell, result) };
    case "formulas":
      return { analysis: false, blocks: formulasBlocks(cell, result) };
    case "code":
      return { analysis: false, blocks: codeBlocks(cell, result) };
    case "fluid":
      return { analysis: false, blocks: fluidBlocks(cell, config) };
    case "kept":
      return { analysis: false, blocks: [] };
  }
}

function alertsOf(faulty: Cell[]): Notice[] {
  if (!faulty.length) return [];
  const cells = faulty.length === 1 ? "1 cell of the sheet has" : `${faulty.length} cells of the sheet have`;
  const partly = faulty.some(
    ({ type }) => type === "table" || type === "dataTable" || type === "plot" || type === "partStress",
  );
  return [
    {
      ...error(`${cells} no result${partly ? ", or only part of one" : ""}. The reasons are given below.`),
      label: "Incomplete",
    },
  ];
}

/** Throws unless `solution` is a finished one, with a result for each cell of `sheet`. */
export function buildReport(sheet: Sheet, solution: Solution): Report {
  const { results } = solution;
  if (results.length !== sheet.cells.length) {
    throw new Error("The sheet has changed since it was calculated. Wait for its results, then make the report again.");
  }
  const pending = results.findIndex((result) => result.kind === "pending");
  if (pending >= 0) {
    throw new Error(`Cell ${pending + 1} is still being calculated. Let it finish or cancel it, then make the report.`);
  }
  const faults = sheet.cells.map((cell, index) => faultNotices(cell, results[index]!));
  const sections = sheet.cells.map((cell, index): Section => {
    const { analysis, blocks } = contentOf(cell, results[index]!, sheet.config);
    return { cellId: cell.id, analysis, blocks: [...blocks, ...faults[index]!] };
  });
  const analyses = sheet.cells.flatMap((cell, index) =>
    sections[index]!.analysis || isKeptAnalysis(cell) ? { cell, place: index + 1, result: results[index]! } : [],
  );
  const faulty = sheet.cells.filter((_, index) => faults[index]!.length);
  const analysed = new Set(analyses.map(({ cell }) => cell));
  const share = shareOfPoints(sections.flatMap(({ blocks }) => blocks));
  return {
    title: sheet.title.trim() || "Untitled sheet",
    titleBlock: titleBlockOf(sheet),
    imprint: imprintOf(analyses),
    verdicts: verdictBlocks(analyses, faulty.filter((cell) => !analysed.has(cell)).length),
    alerts: alertsOf(faulty),
    sections: sections.map((section) => ({ ...section, blocks: withinShare(section.blocks, share) })),
    summary: withinShare(summaryBlocks(sheet, solution), share),
  };
}
