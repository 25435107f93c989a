import { EXTENSION_VERSION, isRecord } from "./read";
import type { Sheet, StoredFile } from "./sheet";

/** The version of the originals' format that a new sheet is written in. */
const FORMAT_VERSION = 20260313;

/** The text of an .epxyz file, in the structure that the originals read, with every key that was read. */
export function writeSheet(sheet: Sheet): string {
  const stored = sheet.origin?.data;
  const cells = sheet.cells.map((cell) => (cell.type === "kept" ? cell.stored : cell));
  return JSON.stringify({
    history: [],
    ...sheet.origin,
    data: {
      ...(stored ?? { version: FORMAT_VERSION, results: [], system_results: [], insertedSheets: [] }),
      ...(stored && JSON.stringify(cells) !== JSON.stringify(stored.cells) && withoutStaleResults(stored, sheet)),
      title: sheet.title,
      config: sheet.config,
      cells,
      nextId: sheet.nextId,
      sheetId: sheet.sheetId,
      calcpane: { ...(isRecord(stored?.calcpane) && stored.calcpane), version: EXTENSION_VERSION, links: sheet.links },
    },
  });
}

/**
 * The originals file results by position and show them before they solve, so an edit voids them. The solutions of
 * system cells follow their cells instead, because `selectedSolution` counts in their order.
 */
function withoutStaleResults(stored: StoredFile["data"], sheet: Sheet): Record<string, unknown> {
  const solutions: unknown[] = Array.isArray(stored.system_results) ? stored.system_results : [];
  const byId = new Map(stored.cells.map((cell, index) => [isRecord(cell) ? cell.id : undefined, solutions[index]]));
  return {
    results: [],
    ...("sub_results" in stored && { sub_results: [] }),
    system_results: sheet.cells.map((cell) => byId.get(cell.id) ?? null),
  };
}
