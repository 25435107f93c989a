import * as z from "zod/mini";
import { completeConfig } from "../../sheet/display";
import { isRecord, readSheet } from "../../sheet/read";
import type { Sheet } from "../../sheet/sheet";
import { writeSheet } from "../../sheet/write";
import { isComputed } from "../../solve/cells/dataTable/columns";
import { rootOf } from "../../workbook/xml";
import { escaped } from "../ooxml/xml";
import { digest } from "./tag";

// What a document remembers besides its tags and its sheets. It only decides which questions are asked, and what is
// ticked in a preview: no number rests on it, so a ledger that is lost or unreadable counts as empty.

export const LEDGER_NAMESPACE = "urn:calcpane:ledger";
const VERSION = "1";

const schema = z.object({
  placed: z.record(z.string(), z.array(z.string())),
  /** By the digest of a sheet's id: its `editionOf` when it was last brought in. */
  brought: z.record(z.string(), z.string()),
});
export type Ledger = z.infer<typeof schema>;

export function ledgerXml(ledger: Ledger): string {
  return `<ledger xmlns="${LEDGER_NAMESPACE}" version="${VERSION}">${escaped(JSON.stringify(ledger))}</ledger>`;
}

/** Undefined for a part of another version, which is left alone. */
export function readLedger(xml: string): Ledger | undefined {
  const root = rootOf(xml);
  if (root?.attributes.version !== VERSION) return undefined;
  try {
    return schema.parse(JSON.parse(root.text));
  } catch {
    return mergedLedger([]);
  }
}

/** Co-authors can each leave one. */
export function mergedLedger(ledgers: Partial<Ledger>[]): Ledger {
  return {
    placed: Object.fromEntries(ledgers.flatMap(({ placed = {} }) => Object.entries(placed))),
    brought: Object.fromEntries(ledgers.flatMap(({ brought = {} }) => Object.entries(brought))),
  };
}

/** Changes with each edit of a sheet, but not when the sheet is calculated, stored or read again. */
export function editionOf(sheet: Sheet): string {
  const { title, titleBlock, config, cells } = readSheet(writeSheet(sheet), "The sheet");
  const typed = cells.map((cell) => {
    if (cell.type === "system") return { ...cell, storedSolutions: undefined };
    if (cell.type !== "dataTable") return cell;
    return { ...cell, columnData: cell.columnData.filter((_, at) => !isComputed(cell.parameterLatexs[at] ?? "")) };
  });
  const sorted = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return digest(JSON.stringify([title, titleBlock, completeConfig(config), typed], sorted));
}
