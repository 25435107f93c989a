import { readBlock } from "../../../../engine/data/read";
import { numeralOf } from "../../../../engine/data/numbers";
import { padded } from "../../../../engine/sheet/arrangement";
import { rowCount, sizeProblem, type DataTableCell } from "../../../../engine/sheet/dataTable";
import { pasteIntoData, withRows } from "../../../../engine/sheet/dataTableEdits";
import { FileError } from "../../../../engine/sheet/read";
import { isComputed } from "../../../../engine/solve/cells/dataTable/columns";
import { LABELS } from "../table/place";
import type { Area } from "./selection";

/** Writes one text into every entry of an area that can be typed in. Other columns stay the same objects. */
export function filled(cell: DataTableCell, { top, bottom, left, right }: Area, text: string): DataTableCell {
  const rows = Math.max(rowCount(cell), text === "" ? 0 : bottom + 1);
  const grown = rows > rowCount(cell) || cell.columnData.length <= right ? withRows(cell, rows) : cell;
  const written = (texts: string[], column: number): string[] => {
    if (column < left || column > right || isComputed(cell.parameterLatexs[column] ?? "")) return texts;
    const all = padded(texts, rows);
    return all.slice(top, bottom + 1).every((old) => old === text) ? texts : all.fill(text, top, bottom + 1);
  };
  const columnData = grown.columnData.map(written);
  const labels = grown.descriptions ?? [];
  const descriptions = written(labels, LABELS);
  if (descriptions !== labels) return { ...grown, columnData, descriptions };
  return columnData.every((texts, column) => texts === grown.columnData[column]) ? cell : { ...grown, columnData };
}

/** Writes a block from the area's corner on. A single entry fills the area, as in Excel. */
export function pasted(cell: DataTableCell, area: Area, block: string[][], taken: string[]): DataTableCell {
  const width = block.reduce((most, { length }) => Math.max(most, length), 0);
  const covered = cell.parameterLatexs.findIndex(
    (latex, column) => column >= area.left && column < area.left + width && isComputed(latex),
  );
  if (covered >= 0)
    throw new FileError(`Column ${covered + 1} is computed. Paste beside it, or insert a column first.`);
  const problem = sizeProblem(
    Math.max(rowCount(cell), area.top + block.length),
    Math.max(cell.parameterLatexs.length, area.left + width),
  );
  if (problem) throw new FileError(`With it, this ${problem}.`);
  if (block.length <= 1 && width <= 1) return filled(cell, area, block[0]?.[0] ?? "");
  return pasteIntoData(cell, { row: area.top, column: area.left }, block, taken);
}

/** Whether copied cells start with a heading: a row of words, with numbers somewhere below it. */
export function hasHeader(text: string): boolean {
  const [first = [], ...rest] = text.split(/\r\n?|\n/, 20).map((line) => readBlock(line, ".")[0] ?? []);
  const numeric = (fields: string[]): boolean => fields.some((field) => numeralOf(field) !== undefined);
  return first.some(Boolean) && !numeric(first) && rest.some(numeric);
}
