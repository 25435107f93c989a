import type { ClipboardEvent, DOMAttributes, ReactNode } from "react";
import { readBlock } from "../../../../engine/data/read";
import { writeDelimited } from "../../../../engine/data/write";
import type { DataTableCell } from "../../../../engine/sheet/dataTable";
import { usePane } from "../../context";
import { placeOf } from "../table/place";
import { isFromCells, usePaste } from "../table/usePaste";
import type { Table } from "../table/useTable";
import { copiedValue, type GridColumn } from "./columns";
import { filled, hasHeader, pasted } from "./entries";
import type { Area } from "./selection";

/** Marks what a table copied, whose decimal mark is known to be a point. */
const OWN_TYPE = "application/x-calcpane-entries";

/** Copy, cut and paste for the selected area. `onTable` gets pasted text that has headings of its own. */
export function useClipboard(
  { change }: Table<DataTableCell>,
  { columns, area, onTable }: { columns: GridColumn[]; area: Area; onTable: (text: string) => void },
): [DOMAttributes<HTMLElement>, ReactNode] {
  const { calculation, messages } = usePane();
  const [paste, question] = usePaste();
  const atRest = ({ target }: ClipboardEvent): boolean => (target as Element).matches(".entry-box:not([data-typing])");

  const onCopy = (event: ClipboardEvent): boolean => {
    if (!atRest(event)) return false;
    event.preventDefault();
    const chosen = columns.filter(({ index }) => index >= area.left && index <= area.right);
    if (chosen.some(({ computed }) => computed) && /stale|failed/.test(calculation.state.status)) {
      messages.tell({
        intent: "error",
        text: "Nothing was copied, as the computed values are out of date. Try again.",
      });
      return false;
    }
    const rows = Array.from({ length: area.bottom - area.top + 1 }, (_, row) =>
      chosen.map((column) => copiedValue(column, area.top + row)),
    );
    event.clipboardData.setData("text/plain", writeDelimited(rows, "\t"));
    event.clipboardData.setData(OWN_TYPE, "1");
    return true;
  };
  const onPasteCapture = (event: ClipboardEvent): void => {
    const place = placeOf(event.target);
    const text = event.clipboardData.getData("text/plain");
    if (!place || !(atRest(event) || isFromCells(text.trim()))) return;
    event.preventDefault();
    event.stopPropagation();
    const own = event.clipboardData.types.includes(OWN_TYPE);
    if (text === "") return;
    paste((mark) => {
      if (place.row < 0 || (area.top === 0 && !own && hasHeader(text))) return onTable(text);
      const block = readBlock(text, own ? "." : mark);
      // What was being typed would be written over the block's first entry later.
      if (!atRest(event)) {
        (event.target as HTMLElement).blur();
        (event.target as HTMLElement).focus();
      }
      change((cell, taken) => pasted(cell, area, block, taken));
    });
  };
  const onCut = (event: ClipboardEvent): void => void (onCopy(event) && change((cell) => filled(cell, area, "")));
  return [{ onCopy, onCut, onPasteCapture }, question];
}
