import { buildReport } from "../../engine/report/build";
import type { Sheet } from "../../engine/sheet/sheet";
import type { Solution } from "../../engine/solve/results";
import type { ReportFormat, ReportFormats } from "./protocol";

export async function writeReport(
  format: ReportFormat,
  sheet: Sheet,
  solution: Solution,
  cellId?: number,
): Promise<ReportFormats[ReportFormat]> {
  const report = cellId === undefined ? buildReport(sheet, solution) : buildReport(...oneCell(sheet, solution, cellId));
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

function oneCell(sheet: Sheet, solution: Solution, cellId: number): [Sheet, Solution] {
  const index = sheet.cells.findIndex((cell) => cell.id === cellId);
  if (index < 0) throw new Error("That cell is no longer in the sheet.");
  return [
    { ...sheet, title: "", cells: sheet.cells.slice(index, index + 1) },
    {
      results: solution.results.slice(index, index + 1),
      variables: solution.variables.filter((variable) => variable.cellId === cellId),
    },
  ];
}
