import type { DecimalMark } from "../../../../engine/data/grid";
import { numeralOf } from "../../../../engine/data/numbers";
import { readBlock } from "../../../../engine/data/read";
import type { ImportedTable } from "../../../../engine/data/table";
import { headerUnit, unitLatex } from "../../../../engine/data/units";
import { entryNumber } from "../../../../engine/sheet/dataTable";
import { FileError } from "../../../../engine/sheet/read";
import { pasteIntoSelector, type SelectorTableCell } from "../../../../engine/sheet/selectorTable";
import { LABELS, type Place } from "../table/place";

/** Every entry is a typeset formula. */
const MOST_ENTRIES = 10_000;

function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MOST_ENTRIES) return;
  throw new FileError(`A selector table takes up to ${MOST_ENTRIES.toLocaleString("en")} entries. Use a data table.`);
}

function numberLatex(digits: string): string {
  return digits.replace(/e\+?(-?)0*(\d+)$/i, "\\times10^{$1$2}");
}

/** Other text is a formula, unless it could pass for one by accident: `1/2 in`, `3-4`, a date or a time. */
function entryLatex(text: string): string {
  if (entryNumber(text) !== undefined) return numberLatex(text);
  const numeral = numeralOf(text);
  const [digits, other] = new Set([numeral?.["."], numeral?.[","]].filter((one) => one !== undefined));
  const unit = numeral && headerUnit(numeral.suffix);
  if (unit?.source && digits && !other) return numberLatex(digits) + unitLatex(unit);
  if (/^[\d\s.,:]*\d\s*[-:]\s*\d[\d\s.,:-]*$|^\d+[/.]\d+[/.]\d+$|\d\s+\d/.test(text)) {
    throw new FileError(`“${text.slice(0, 40)}” isn't a number or a formula.`);
  }
  return text;
}

/** Copied cells, written from a place on. At the labels, their first column is the labels. */
export function withBlock(
  cell: SelectorTableCell,
  at: Place,
  { text, mark }: { text: string; mark?: DecimalMark },
  taken: string[],
): SelectorTableCell {
  const block = readBlock(text, mark);
  const labelled = at.column === LABELS;
  const entries = block.map((row) => row.slice(labelled ? 1 : 0).map(entryLatex));
  const column = Math.max(0, at.column);
  const width = entries.reduce((most, row) => Math.max(most, column + row.length), cell.parameterLatexs.length);
  checkSize(at.row + block.length, width);
  const grown = pasteIntoSelector(cell, { row: at.row, column }, entries, taken);
  if (!labelled) return grown;
  return { ...grown, rowLabels: grown.rowLabels.map((label, row) => block[row - at.row]?.[0] ?? label) };
}

/** A whole table in place of this one. The selection and the descriptions follow the labels that are still there. */
export function withTable(cell: SelectorTableCell, { columns, labels }: ImportedTable): SelectorTableCell {
  const rowLabels = columns[0]!.data.map((_, row) => labels?.texts[row] || `Option ${row + 1}`);
  checkSize(rowLabels.length, columns.length);
  return {
    ...cell,
    rowLabels,
    parameterLatexs: columns.map(({ nameLatex }) => nameLatex),
    parameterUnitLatexs: columns.map((column) => column.unitLatex),
    rhsLatexs: rowLabels.map((_, row) => columns.map(({ data }) => entryLatex(data[row] ?? ""))),
    selectedRow: Math.max(0, rowLabels.indexOf(cell.rowLabels[cell.selectedRow] ?? "")),
    rowJsons: cell.rowJsons?.length
      ? rowLabels.map((label) => cell.rowJsons?.[cell.rowLabels.indexOf(label)] ?? { ops: [] })
      : [],
  };
}
