import { soundSettings, withDamageKept } from "./damage";
import { completeConfig } from "./display";
import type { Link } from "./link";
import { EXTENSION_VERSION, isRecord } from "./read";
import type { Sheet } from "./sheet";
import { storedSystem } from "./system";

/** The version of the originals' format that a new sheet is written in. */
const FORMAT_VERSION = 20260313;

const FIRST_LINK_KEYS = ["variable", "name", "unit", "direction"];

/** The text of an .epxyz file, in the structure that the originals read, with every key that was read. */
export function writeSheet(sheet: Sheet): string {
  const stored = sheet.origin?.data;
  const { cells, solutions } = storedCells(sheet);
  const edited = stored && JSON.stringify(cells) !== JSON.stringify(stored?.cells);
  const chosen = sheet.cells.some((cell) => cell.type === "system" && cell.storedSolutions);
  const sameConfig =
    stored && JSON.stringify(sheet.config) === JSON.stringify(soundSettings(stored).config ?? undefined);
  const settings = {
    config: sameConfig ? sheet.config : completeConfig(sheet.config),
    calcpane: {
      ...(isRecord(stored?.calcpane) && stored.calcpane),
      version: versionFor(sheet),
      links: sheet.links,
      titleBlock: sheet.titleBlock,
      identities: sheet.identities,
    },
  };
  const { config, calcpane } = withDamageKept(settings, sheet);
  return JSON.stringify({
    history: [],
    ...sheet.origin,
    data: {
      ...(stored ?? { version: FORMAT_VERSION, results: [], system_results: [], insertedSheets: [] }),
      // The originals file results by position and show them before they solve, so an edit voids them.
      ...(edited && { results: [], ...("sub_results" in stored && { sub_results: [] }) }),
      ...((!!edited || chosen) && { system_results: solutions }),
      title: sheet.title,
      config,
      cells,
      nextId: sheet.nextId,
      sheetId: sheet.sheetId,
      calcpane,
    },
  });
}

/** A reader of version 1 would take any link for that of one number. A sheet that it can't misread stays open to it. */
function versionFor({ links, identities, cells }: Sheet): number {
  const isPlain = (link: Link): boolean =>
    Object.entries(link).every(([key, value]) => value === undefined || FIRST_LINK_KEYS.includes(key));
  const plain = links.every(isPlain) && !identities?.length && !cells.some(({ type }) => type === "formulas");
  return plain ? 1 : EXTENSION_VERSION;
}

/** The solutions of a system cell follow it wherever it moves, because `selectedSolution` counts in their order. */
function storedCells({ cells, origin }: Sheet): { cells: unknown[]; solutions: unknown[] } {
  const read: unknown[] = Array.isArray(origin?.data.system_results) ? origin.data.system_results : [];
  const byId = new Map(origin?.data.cells.map((cell, index) => [isRecord(cell) ? cell.id : undefined, read[index]]));
  const stored = cells.map((cell) =>
    cell.type === "system"
      ? storedSystem(cell, byId.get(cell.id))
      : { cell: cell.type === "kept" ? cell.stored : cell, entry: byId.get(cell.id) ?? null },
  );
  return { cells: stored.map(({ cell }) => cell), solutions: stored.map(({ entry }) => entry) };
}
