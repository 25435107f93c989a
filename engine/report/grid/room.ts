import { FileError } from "../../sheet/read";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/reference";

/** Excel opens no workbook with a cell beyond its worksheet. */
export function checkRoom(count: number, of: "rows" | "columns"): void {
  const most = of === "rows" ? SHEET_ROWS : SHEET_COLUMNS;
  if (count <= most) return;
  throw new FileError(
    `This report needs more than the ${most.toLocaleString("en")} ${of} of a worksheet. Split the sheet, or write a document.`,
  );
}
