import type { DataTableCell } from "../../../engine/sheet/dataTable";
import type { Cell, Sheet } from "../../../engine/sheet/sheet";
import { isComputed } from "../../../engine/solve/cells/dataTable/columns";
import { tableResultOf, withComputedValues } from "../../../engine/solve/cells/dataTable/result";
import type { CalculationState } from "./calculation";

function computes(cell: Cell): cell is DataTableCell {
  return cell.type === "dataTable" && cell.parameterLatexs.some(isComputed);
}

/** Whether `sheetToSave` may have more values to write once the solution is finished. */
export function awaitsValues({ cells }: Sheet, { status }: CalculationState): boolean {
  return status !== "finished" && cells.some(computes);
}

/** Computed columns hold their current values, or blanks while they have none. */
export function sheetToSave(sheet: Sheet, { status, solved }: CalculationState): Sheet {
  if (!sheet.cells.some(computes)) return sheet;
  const cells = sheet.cells.map((cell) => {
    if (!computes(cell)) return cell;
    const own = solved.get(cell.id);
    const current = (status === "finished" || status === "partial") && own?.cell === cell && tableResultOf(own.result);
    if (current) return withComputedValues(cell, current);
    const columnData = cell.columnData.map((texts, column) =>
      isComputed(cell.parameterLatexs[column] ?? "") ? texts.map(() => "") : texts,
    );
    return { ...cell, columnData };
  });
  return { ...sheet, cells };
}
