import type { Cell } from "../../sheet/sheet";
import type { CellResult, Fault } from "../../solve/results";
import { error, warning } from "../blocks";
import type { Notice } from "../report";

const FIELDS = new Map([
  ["parameterLatexs", "parameter"],
  ["minLatexs", "minimum"],
  ["nominalLatexs", "nominal"],
  ["maxLatexs", "maximum"],
  ["expressionLatexs", "value"],
  ["conditionLatexs", "condition"],
]);

/** A page can't point at the faulty field as the pane does, so it names it. */
function placed({ message, field }: Fault): string {
  if (field?.row === undefined) return message;
  const column = FIELDS.get(field.key);
  return `Row ${field.row + 1}${column ? `, ${column}` : ""}: ${message}`;
}

/** Why the cell has no result, if it hasn't. */
export function faultNotices(cell: Cell, result: CellResult): Notice[] {
  if (cell.type === "kept") {
    return [cell.reason === "damaged" ? error(cell.notice) : warning(cell.notice, "Not calculated")];
  }
  return result.kind === "error" ? result.faults.map((fault) => error(placed(fault))) : [];
}
