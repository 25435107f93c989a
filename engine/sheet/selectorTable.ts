import * as z from "zod/mini";
import { arranged, arrangementOf, Numbering, padded, type Rearrangement } from "./arrangement";

/** Each column is a variable, and the selected row gives their values. A missing entry counts as a blank. */
export const selectorTableCell = z.object({
  type: z.literal("table"),
  id: z.number(),
  rowLabels: z.array(z.string()),
  nextRowLabelId: z.nullish(z.number()),
  parameterLatexs: z.array(z.string()),
  nextParameterId: z.nullish(z.number()),
  parameterUnitLatexs: z.array(z.string()),
  /** By row, then by column. */
  rhsLatexs: z.array(z.array(z.string())),
  selectedRow: z.number(),
  hideUnselected: z.nullish(z.boolean()),
  /** A Quill delta that describes each row, or an empty list when no row has one. */
  rowJsons: z.nullish(z.array(z.unknown())),
});
export type SelectorTableCell = z.infer<typeof selectorTableCell>;

/** Here and below, `taken` holds the sheet's names, which a new column avoids. */
export function newSelectorTableCell(id: number, taken: readonly string[] = []): SelectorTableCell {
  const names = new Numbering("Var", 1, taken);
  return {
    type: "table",
    id,
    rowLabels: ["Option 1", "Option 2"],
    nextRowLabelId: 3,
    parameterLatexs: [names.take(), names.take()],
    nextParameterId: names.next,
    parameterUnitLatexs: ["", ""],
    rhsLatexs: [padded([], 2), padded([], 2)],
    selectedRow: 0,
    hideUnselected: false,
    rowJsons: [],
  };
}

/** The selection follows its row. If that is removed, it goes to the row that takes its place. */
export function editSelectorRows(cell: SelectorTableCell, edit: Rearrangement): SelectorTableCell {
  const rows = arrangementOf(cell.rhsLatexs.length, edit);
  const labels = new Numbering("Option ", cell.nextRowLabelId ?? 1, cell.rowLabels);
  const followed = rows.indexOf(cell.selectedRow);
  return {
    ...cell,
    rowLabels: arranged(cell.rowLabels, rows, () => labels.take()),
    nextRowLabelId: labels.next,
    rhsLatexs: arranged(cell.rhsLatexs, rows, () => padded([], cell.parameterLatexs.length)),
    selectedRow: followed >= 0 ? followed : Math.min(edit.kind === "remove" ? edit.at : 0, rows.length - 1),
    ...(cell.rowJsons?.length && { rowJsons: arranged(cell.rowJsons, rows, () => ({ ops: [] })) }),
  };
}

export function editSelectorColumns(
  cell: SelectorTableCell,
  edit: Rearrangement,
  taken: readonly string[] = [],
): SelectorTableCell {
  const columns = arrangementOf(cell.parameterLatexs.length, edit);
  const names = new Numbering("Var", cell.nextParameterId ?? 1, [...taken, ...cell.parameterLatexs]);
  return {
    ...cell,
    parameterLatexs: arranged(cell.parameterLatexs, columns, () => names.take()),
    nextParameterId: names.next,
    parameterUnitLatexs: arranged(cell.parameterUnitLatexs, columns, () => ""),
    rhsLatexs: cell.rhsLatexs.map((row) => arranged(row, columns, () => "")),
  };
}

/** Writes `block`, by row and then by column, from a position on. The table grows to hold it. */
export function pasteIntoSelector(
  cell: SelectorTableCell,
  at: { row: number; column: number },
  block: string[][],
  taken: readonly string[] = [],
): SelectorTableCell {
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  const growth = (length: number, needed: number): Rearrangement => ({
    kind: "insert",
    at: length,
    count: Math.max(0, needed - length),
  });
  const wide = editSelectorColumns(cell, growth(cell.parameterLatexs.length, at.column + width), taken);
  const grown = editSelectorRows(wide, growth(cell.rhsLatexs.length, at.row + block.length));
  return {
    ...grown,
    rhsLatexs: grown.rhsLatexs.map((entries, row) =>
      entries.map((latex, column) => block[row - at.row]?.[column - at.column] ?? latex),
    ),
  };
}
