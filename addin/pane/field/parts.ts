import type { MathfieldElement } from "mathlive";
import { cellAtCaret, isInPart, nextPlaceholder, selectCell, symbolAfterCaret } from "./caret";

export function toNextPlaceholder(field: MathfieldElement): boolean {
  const offset = nextPlaceholder(field);
  if (offset !== undefined) field.selection = { ranges: [[offset - 1, offset]] };
  return offset !== undefined;
}

/** MathLive leaves a new column blank, with nothing to see or to tab to. */
export function addColumn(field: MathfieldElement): void {
  const before = cellAtCaret(field);
  field.executeCommand("addColumnAfter");
  const cell = cellAtCaret(field);
  if (!cell || cell.columns === before?.columns) return;
  for (let row = cell.rows - 1; row >= 0; row--) {
    selectCell(field, row, cell.column);
    field.insert("#?", { format: "latex", selectionMode: "after" });
  }
  selectCell(field, cell.row, cell.column);
}

function stepInMatrix(field: MathfieldElement, key: string): boolean {
  const cell = cellAtCaret(field);
  if (!cell) return false;
  const { row, column, rows, columns } = cell;
  if (key === "," && column + 1 < columns) selectCell(field, row, column + 1);
  else if ((key === "," || key === ";") && row + 1 < rows) selectCell(field, row + 1, 0);
  else if (key === ",") addColumn(field);
  else if (key === ";") field.executeCommand("addRowAfter");
  else if (key === ")" || key === "=") field.executeCommand("moveAfterParent");
  else return false;
  return key !== "=";
}

/** Takes a key that moves on through the parts of a matrix, an index or a piece of calculus. False if it is to be typed. */
export function stepThroughParts(field: MathfieldElement, key: string): boolean {
  const [next, second] = [symbolAfterCaret(field, 1), symbolAfterCaret(field, 2)];
  // The comma of an index and the = below a sum are there already.
  if (second === "placeholder" && (next === key || (next === "=" && key === ","))) return toNextPlaceholder(field);
  if (next !== undefined) return false;
  if (!isInPart(field)) return stepInMatrix(field, key);
  if (key === ",") return toNextPlaceholder(field);
  return key === ")" && field.executeCommand("moveAfterParent");
}
