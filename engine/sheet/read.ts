import * as z from "zod/mini";
import { codeCell } from "./code";
import { FIRST_FAULT, isBeyondSifting, soundSettings } from "./damage";
import { dataTableCell } from "./dataTable";
import { decodeText } from "./decode";
import { documentationCell } from "./documentation";
import { earlyFluidConfig, fluidCell } from "./fluid";
import { formulasCell } from "./formulas";
import { mathCell } from "./math";
import { partStressCell } from "./partStress";
import { piecewiseCell } from "./piecewise";
import { plotCell } from "./plot";
import { selectorTableCell } from "./selectorTable";
import type { Cell, Sheet, StoredFile } from "./sheet";
import { bytesExcess, cellExcess, cellsExcess, jsonExcess } from "./size";
import { systemCell, withStoredResult } from "./system";
import { toleranceCell } from "./tolerance";

/** The version of our own keys, which sit under `data.calcpane`. */
export const EXTENSION_VERSION = 2;

/** A file that can't be used. The message is a whole sentence that names the file. */
export class FileError extends Error {}

const SCHEMAS = new Map<unknown, z.ZodMiniType<Cell>>([
  ["math", mathCell],
  ["documentation", documentationCell],
  ["piecewise", piecewiseCell],
  ["system", systemCell],
  ["table", selectorTableCell],
  ["dataTable", dataTableCell],
  ["plot", plotCell],
  ["wca", toleranceCell],
  ["extremeValue", toleranceCell],
  ["rss", toleranceCell],
  ["formulas", formulasCell],
  ["code", codeCell],
  ["fluid", fluidCell],
  ["partStress", partStressCell],
]);

const storedFile = z.object({ data: z.object({ cells: z.array(z.unknown()) }) });

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether the cell is of this type in its file, but can't be calculated. */
export function isKeptAs(cell: Cell, type: Cell["type"]): boolean {
  return cell.type === "kept" && isRecord(cell.stored) && cell.stored.type === type;
}

/** Reads an .epxyz file. `source` names it in messages. A damaged cell or setting costs only itself. */
export function readSheet(content: Uint8Array | string, source: string): Sheet {
  refuse(source, bytesExcess(content.length));
  const origin = parseFile(typeof content === "string" ? content : decodeText(content), source);
  refuse(source, cellsExcess(origin.data.cells));
  const { title, sheetId, nextId, calcpane: stored } = origin.data;
  if (isRecord(stored) && Number(stored.version) > EXTENSION_VERSION) {
    throw new FileError(`${source} was saved by a newer Calcpane. Update Calcpane to open it.`);
  }
  if (isBeyondSifting(origin.data)) throw new FileError(`${source} is damaged: its settings and links can't be read.`);
  const { config, calcpane } = soundSettings(origin.data);
  const ids = cellIds(origin.data.cells, nextId);
  const solutions: unknown[] = Array.isArray(origin.data.system_results) ? origin.data.system_results : [];
  return {
    title: typeof title === "string" ? title : "",
    sheetId: typeof sheetId === "string" && sheetId ? sheetId : crypto.randomUUID(),
    nextId: ids.next,
    ...(config && { config }),
    cells: origin.data.cells.map((stored, index) => {
      const cell = readCell(stored, ids.each[index]!);
      return cell.type === "system" ? withStoredResult(cell, solutions[index]) : cell;
    }),
    links: calcpane?.links ?? [],
    ...(calcpane?.titleBlock && { titleBlock: calcpane.titleBlock }),
    ...(calcpane?.identities && { identities: calcpane.identities }),
    origin,
  };
}

function refuse(source: string, excess: string | undefined): void {
  if (excess) throw new FileError(`${source} ${excess}`);
}

/** Where an edit by hand went wrong, if this JavaScript engine tells. */
function nearLine(text: string, error: unknown): string {
  const position = /at position (\d+)/.exec(String(error))?.[1];
  return position && text.includes("\n") ? ` near line ${text.slice(0, Number(position)).split("\n").length}` : "";
}

/** Without the Ctrl+Z with which `copy` ends a file, and the zeros with which a transfer may fill it. */
function withoutFill(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\x1a \r\n".includes(text[end - 1]!)) end--;
  return text.slice(0, end).trim();
}

function parseFile(text: string, source: string): StoredFile {
  const trimmed = withoutFill(text);
  if (!trimmed) throw new FileError(`${source} is empty.`);
  if (trimmed.startsWith("{") || trimmed.startsWith("[")) refuse(source, jsonExcess(trimmed));
  let json: unknown;
  try {
    json = JSON.parse(trimmed);
  } catch (error) {
    const cause = trimmed.startsWith("{")
      ? `is cut short or damaged${nearLine(trimmed, error)}`
      : "isn't a calculation sheet";
    throw new FileError(`${source} ${cause}: an .epxyz file holds complete JSON.`);
  }
  if (!storedFile.safeParse(json).success) {
    throw new FileError(`${source} isn't a calculation sheet: it has no list of cells.`);
  }
  return json as StoredFile;
}

function firstPath(error: z.core.$ZodError): string {
  return error.issues[0]?.path.join(".") ?? "";
}

/** Results are filed by cell id, so a missing or repeated one is replaced. */
function cellIds(cells: unknown[], storedNext: unknown): { each: number[]; next: number } {
  const whole = (value: unknown): number | undefined => (Number.isSafeInteger(value) ? (value as number) : undefined);
  const stored = cells.map((cell) => (isRecord(cell) ? whole(cell.id) : undefined));
  let next = stored.reduce<number>((most, id) => Math.max(most, (id ?? -1) + 1), whole(storedNext) ?? 0);
  const seen = new Set<number>();
  const each = stored.map((id) => {
    const unique = id === undefined || seen.has(id) ? next++ : id;
    seen.add(unique);
    return unique;
  });
  return { each, next };
}

function readCell(stored: unknown, id: number): Cell {
  const kept = (reason: "unsupported" | "damaged", notice: string): Cell => ({
    type: "kept",
    id,
    reason,
    notice: `${notice} It is kept when the sheet is saved.`,
    stored,
  });
  if (!isRecord(stored) || typeof stored.type !== "string")
    return kept("damaged", "This cell is damaged: it has no type.");
  const schema = SCHEMAS.get(stored.type);
  if (!schema) return kept("unsupported", `This version of Calcpane can't calculate "${stored.type}" cells.`);
  const cell = { ...stored, ...earlyFluidConfig(stored), id };
  const checked = schema.safeParse(cell, FIRST_FAULT);
  if (!checked.success && firstPath(checked.error) === "version" && Number(stored.version) > 1)
    return kept("unsupported", "This cell was saved by a newer Calcpane. Update Calcpane to calculate it.");
  if (!checked.success)
    return kept("damaged", `This ${stored.type} cell is damaged, at "${firstPath(checked.error)}".`);
  const excess = cellExcess(checked.data);
  // The schema's own output would drop the keys that it doesn't know.
  return excess ? kept("unsupported", excess) : (cell as Cell);
}
