import type { Readings } from "../../../engine/links/readings";
import { damageNotes } from "../../../engine/sheet/damage";
import { readSheet } from "../../../engine/sheet/read";
import type { Sheet } from "../../../engine/sheet/sheet";
import { writeSheet } from "../../../engine/sheet/write";
import { isWorkbook } from "../../../engine/workbook/kind";
import { addSheet } from "../sheets/commands";
import { bytesOf } from "./bytes";
import { awaitsValues, sheetToSave } from "./computedColumns";
import type { Pane } from "./pane";

/** Files that can hold data but never a sheet. */
export const DATA_EXTENSIONS = [".csv", ".tsv", ".txt", ".dat", ".xls", ".ods"];

/** How long saving waits for linked cells and computed columns. A slow solve must not keep anyone from saving. */
const PATIENCE_MS = 2000;

/** A name that every file system takes. */
export function fileName(title: string, extension: string): string {
  const stem = title.replace(/[\p{Cc}\\/:*?"<>|\s]+/gu, " ").replace(/^[. ]+|[. ]+$/g, "");
  return `${[...stem].slice(0, 100).join("") || "Sheet"}.${extension}`;
}

export async function saveSheet(pane: Pane): Promise<void> {
  const { document, calculation, download, messages, workbook, storage } = pane;
  const { opening, sheet: asked } = document.state;
  const hasInputs = asked.links.some(({ direction }) => direction === "input");
  const unread =
    workbook && hasInputs && !((await inTime(workbook.exchange.reread())) && !workbook.exchange.state.failure);
  if (awaitsValues(asked, calculation.state)) {
    await inTime(calculation.until(({ status }) => status === "finished" || status === "failed"));
  }
  const stillOpen = document.state.opening === opening;
  const sheet = sheetToSave(stillOpen ? document.state.sheet : asked, calculation.state);
  download(fileName(sheet.title, "epxyz"), writeSheet(sheet));
  if (!stillOpen) return;
  // Where sheets are stored, it is that which saves them.
  if (!storage) {
    document.markSaved();
    pane.autosave?.markSaved();
  }
  const behind = unread
    ? "the linked inputs"
    : [...new Set([...document.state.linkFaults.keys()].map(({ variable }) => variable))].join(", ");
  if (behind === "") return;
  const text = `Saved, but the workbook gave no number for ${behind}. The file holds what the sheet had before.`;
  messages.tell({ intent: "error", text });
}

async function inTime(task: Promise<void>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, false)));
  return Promise.race([task.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** Opens an .epxyz file, or a workbook. A file that can't be read leaves the open sheet alone. */
export function openFile(pane: Pane, file: File): Promise<void> {
  return pane.messages.run(`Opening ${file.name}…`, async () => {
    const bytes = await bytesOf(file);
    if (isWorkbook(file.name, bytes)) return (await loadWorkbookFiles()).openWorkbook(pane, file, bytes);
    const sheet = readSheet(bytes, file.name);
    const told = await bringSheet(pane, sheet);
    const damage = damageNotes(sheet, file.name);
    return damage.length
      ? pane.messages.tell({ intent: "error", text: [...damage, told ?? ""].join(" ").trim() })
      : told;
  });
}

export const loadWorkbookFiles = (): Promise<typeof import("../sheets/workbookFiles")> =>
  import(/* webpackChunkName: "workbook" */ "../sheets/workbookFiles");

export function openSheet(pane: Pane, make: () => Sheet): Promise<void> {
  return pane.messages.run(undefined, () => showSheet(pane, make()));
}

/** Opens a sheet that comes from a file, with what its workbook holds. */
export function bringSheet(pane: Pane, sheet: Sheet, readings?: Readings): Promise<string | void> {
  return pane.word ? pane.word.bring(sheet, readings) : showSheet(pane, sheet, readings);
}

export async function showSheet(pane: Pane, sheet: Sheet, readings?: Readings): Promise<string | void> {
  if (pane.storage) return addSheet(pane, pane.storage, sheet);
  if (await mayClose(pane)) pane.document.open(sheet, readings);
}

async function mayClose({ document, autosave, messages }: Pane): Promise<boolean> {
  const { sheet, unsaved } = document.state;
  if (!(unsaved || autosave?.state.resumedUnsaved) || (sheet.cells.length === 0 && sheet.links.length === 0))
    return true;
  await autosave?.flush();
  const text = `“${sheet.title || "The open sheet"}” has changes that aren’t saved as a file.`;
  return messages.ask(
    autosave?.state.status === "kept"
      ? { title: "Replace the open sheet?", text: `${text} A copy stays under Recent sheets.`, yes: "Replace" }
      : { title: "Discard your changes?", text, yes: "Discard" },
  );
}
