import type { Readings } from "../../../engine/links/readings";
import { FileError, readSheet } from "../../../engine/sheet/read";
import type { Sheet } from "../../../engine/sheet/sheet";
import { writeSheet } from "../../../engine/sheet/write";
import { awaitsValues, sheetToSave } from "./computedColumns";
import { placeOf } from "./linkStatus";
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

export async function saveSheet({ document, calculation, download, messages, workbook }: Pane): Promise<void> {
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
  document.markSaved();
  const behind = unread ? "the linked inputs" : [...document.state.inputFaults.keys()].join(", ");
  if (behind === "") return;
  const text = `Saved, but the workbook gave no number for ${behind}. The file holds what the sheet had before.`;
  messages.tell({ intent: "error", text });
}

async function inTime(task: Promise<void>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, false)));
  return Promise.race([task.then(() => true), late]).finally(() => clearTimeout(timer));
}

/**
 * Opens an .epxyz file, or the sheet that a workbook holds. A file that can't be read leaves the open sheet alone.
 * `onData` is called instead for a workbook that holds no sheet.
 */
export function openFile(pane: Pane, file: Pick<File, "name" | "arrayBuffer">, onData?: () => void): Promise<void> {
  return pane.messages.run(`Opening ${file.name}…`, async () => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b;
    if (!zipped && !/\.xls[xm]?$/i.test(file.name)) return replaceSheet(pane, readSheet(bytes, file.name));
    const { readWorkbook } = await import(/* webpackChunkName: "workbook" */ "../../../engine/workbook/read");
    const { sheet, readings } = readWorkbook(bytes, file.name);
    if (!sheet && onData) return onData();
    if (!sheet) throw new FileError(`${file.name} holds no Calcpane sheet. Make one in Excel, then save the workbook.`);
    return replaceSheet(pane, sheet, readings);
  });
}

export function openSheet(pane: Pane, make: () => Sheet): Promise<void> {
  return pane.messages.run(undefined, () => replaceSheet(pane, make()));
}

async function replaceSheet(pane: Pane, sheet: Sheet, readings?: Readings): Promise<void> {
  if (!(await mayReplace(pane))) return;
  if (!pane.workbook) return pane.document.open(sheet, readings);
  // In Excel the links read the workbook that is open, not the one that the sheet came from.
  pane.document.open(await withAgreedOutputs(pane, sheet));
}

function mayReplace({ document, messages, workbook }: Pane): Promise<boolean> | boolean {
  const { sheet, unsaved, readings } = document.state;
  if (sheet.cells.length === 0 && sheet.links.length === 0) return true;
  const title = sheet.title || "The open sheet";
  if (workbook && workbook.storage.state.status !== "unreadable") {
    const outputs = sheet.links.flatMap((link) =>
      link.direction === "output" ? [placeOf(link, readings.get(link.name))] : [],
    );
    const left = outputs.length > 0 ? ` Its results stay in ${outputs.join(", ")}, and are no longer updated.` : "";
    const text = `A workbook holds one sheet. “${title}” and its links will be replaced.${left} To keep a copy, save it as a file first.`;
    return messages.ask({ title: "Replace this workbook's sheet?", text, yes: "Replace" });
  }
  const text = `“${title}” has changes that aren't saved.`;
  return !unsaved || messages.ask({ title: "Discard your changes?", text, yes: "Discard" });
}

/** A sheet from a file brings its links along, and their names may mean something else in this workbook. */
async function withAgreedOutputs({ workbook, messages }: Pane, sheet: Sheet): Promise<Sheet> {
  const outputs = sheet.links.filter((link) => link.direction === "output");
  if (!workbook || outputs.length === 0) return sheet;
  const filled = (await workbook.host.namedCells()).filter((cell) => cell.content !== "empty");
  const clashes = outputs.flatMap((link) => {
    const cell = filled.find(({ name }) => name.toLowerCase() === link.name.toLowerCase());
    return cell ? [{ link, address: cell.address }] : [];
  });
  if (clashes.length === 0) return sheet;
  const agreed = await messages.ask({
    title: "Replace values in this workbook?",
    text: `This sheet writes results to cells that aren't empty: ${clashes.map(({ address }) => address).join(", ")}.`,
    yes: "Replace",
    no: "Unlink them",
  });
  return agreed
    ? sheet
    : { ...sheet, links: sheet.links.filter((link) => !clashes.some((clash) => clash.link === link)) };
}
