import type { Cell } from "../../sheet/sheet";
import type { CellResult } from "../../solve/results";
import { parseMath } from "../../syntax/parse";
import type { Statement } from "../../syntax/tree";
import { remarksIn } from "../cells/math";

/** A cell with all that the summary says of it. `place` counts from 1. */
export interface Entry {
  cell: Cell;
  place: number;
  result: CellResult;
  statements: Statement[];
  remark: string;
}

export function entryOf(cell: Cell, result: CellResult, index: number): Entry {
  const entry = { cell, result, place: index + 1 };
  if (cell.type !== "math") return { ...entry, statements: [], remark: "" };
  const { statements } = parseMath(cell.latex);
  const remarks = [cell.annotation ?? "", ...remarksIn(cell.latex).map((comment) => comment.text)];
  return {
    ...entry,
    statements,
    remark: remarks
      .map((words) => words.trim())
      .filter(Boolean)
      .join(" – "),
  };
}
