import { buildReport } from "../../engine/report/build";
import type { Report } from "../../engine/report/report";
import type { Sheet } from "../../engine/sheet/sheet";
import type { Solution } from "../../engine/solve/results";
import type { ReportFormat, ReportFormats } from "./protocol";

export async function writeReport(
  format: ReportFormat,
  sheet: Sheet,
  solution: Solution,
  cellId?: number,
): Promise<ReportFormats[ReportFormat]> {
  const whole = buildReport(sheet, solution);
  const report = cellId === undefined ? whole : oneCell(whole, cellId);
  switch (format) {
    case "worksheet":
      return (await import(/* webpackChunkName: "layout" */ "../../engine/report/layout")).layOutWorksheet(report);
    case "xlsx":
      return (await import(/* webpackChunkName: "xlsx" */ "../../engine/report/xlsx")).writeXlsx(report);
    case "docx":
      return (await import(/* webpackChunkName: "docx" */ "../../engine/report/docx")).writeDocx(report);
    case "ooxml":
      return (await import(/* webpackChunkName: "docx" */ "../../engine/report/docx")).flatOpc(report);
  }
}

/** It goes into the middle of the user's own document, so it has no title. */
function oneCell(report: Report, cellId: number): Report {
  const sections = report.sections.filter((section) => section.cellId === cellId);
  if (sections.every(({ blocks }) => blocks.length === 0)) throw new Error("That cell has nothing to insert.");
  return { title: "", alerts: [], sections, summary: [] };
}
