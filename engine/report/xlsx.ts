import { writeWorkbook } from "./excel/workbook";
import { layOutWorksheet } from "./layout";
import type { Report } from "./report";

/** The report worksheet as an .xlsx file, with native charts. */
export function writeXlsx(report: Report): Uint8Array {
  return writeWorkbook(layOutWorksheet(report), report.title);
}
