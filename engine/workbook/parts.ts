import { strFromU8, strToU8 } from "fflate";
import { EXTENSION_VERSION, FileError, readSheet } from "../sheet/read";
import type { Sheet } from "../sheet/sheet";
import { writeSheet } from "../sheet/write";
import { fromBase64, toBase64 } from "./base64";
import { checksum } from "./checksum";
import { namespaceOf, rootOf } from "./xml";

// How a sheet is stored in a workbook's custom XML parts. Each save writes a new copy, in one or more parts.

/** The same in every version, so that an older Calcpane finds a newer one's parts and leaves them alone. */
export const SHEET_NAMESPACE = "urn:calcpane:sheet";
const PART_VERSION = 1;

/** Characters of base64 in a part. Office on the web fails at about 1 MB, and Excel may save a part as UTF-16. */
export const PART_LENGTH = 200_000;

export interface Piece {
  kind: "piece";
  /** The sheet's id, percent-encoded. */
  sheetKey: string;
  copyId: string;
  /** Counts the saves of all the workbook's sheets. */
  revision: number;
  index: number;
  count: number;
  /** Of the whole copy's base64. */
  checksum: string;
  base64: string;
}

export type Part = Piece | { kind: "newer" } | { kind: "unreadable" };

export interface Copy extends Pick<Piece, "sheetKey" | "copyId" | "revision"> {
  /** An interrupted save leaves a partial copy. */
  state: "whole" | "partial" | "corrupt";
  base64: string;
}

export const sheetKeyOf = (sheet: Sheet): string =>
  encodeURIComponent(strFromU8(strToU8(sheet.sheetId))).replaceAll("'", "%27");

/** The XML of each part of a new copy. */
export function writeParts(sheet: Sheet, revision: number): string[] {
  // Base64 passes through XML tools unchanged, whatever the sheet's text holds, and can be cut anywhere.
  const base64 = toBase64(strToU8(writeSheet(sheet)));
  const count = Math.ceil(base64.length / PART_LENGTH);
  const header =
    `xmlns="${SHEET_NAMESPACE}" version="${PART_VERSION}" sheetVersion="${EXTENSION_VERSION}" ` +
    `sheetId="${sheetKeyOf(sheet)}" copy="${crypto.randomUUID()}" revision="${revision}" ` +
    `checksum="${checksum(base64)}" count="${count}"`;
  return Array.from({ length: count }, (_, index) => {
    return `<sheet ${header} index="${index}">${base64.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH)}</sheet>`;
  });
}

/** Undefined for a part that belongs to someone else. */
export function readPart(xml: string): Part | undefined {
  if (!xml.includes(SHEET_NAMESPACE)) return undefined;
  const root = rootOf(xml);
  if (!root) return { kind: "unreadable" };
  if (namespaceOf(root) !== SHEET_NAMESPACE) return undefined;
  const { sheetId: sheetKey, copy: copyId, checksum } = root.attributes;
  const whole = (name: string): number => Number(/^\d{1,15}$/.exec(root.attributes[name] ?? "")?.[0]);
  if (whole("version") > PART_VERSION || whole("sheetVersion") > EXTENSION_VERSION) return { kind: "newer" };
  const numbers = { revision: whole("revision"), index: whole("index"), count: whole("count") };
  if (!sheetKey || !copyId || !checksum || Object.values(numbers).some(Number.isNaN)) return { kind: "unreadable" };
  return { kind: "piece", sheetKey, copyId, checksum, ...numbers, base64: root.text.replace(/\s/g, "") };
}

/** The copies that the parts make up, newest first. Throws if a newer Calcpane wrote any of them. */
export function copiesIn(parts: Part[], source: string): Copy[] {
  const byCopy = new Map<string, Map<number, Piece>>();
  for (const part of parts) {
    if (part.kind === "newer") {
      throw new FileError(`${source} holds a sheet from a newer Calcpane, which was left as it is. Update Calcpane.`);
    }
    if (part.kind === "piece") {
      byCopy.set(part.copyId, (byCopy.get(part.copyId) ?? new Map<number, Piece>()).set(part.index, part));
    }
  }
  const copies = [...byCopy.values()].map((pieces) => assemble([...pieces.values()]));
  // Co-authors can reach the same revision, and must then agree on which copy counts.
  return copies.sort((a, b) => b.revision - a.revision || (a.copyId < b.copyId ? -1 : 1));
}

function assemble(pieces: Piece[]): Copy {
  const { sheetKey, copyId, revision, count, checksum: expected } = pieces[0]!;
  const ordered = pieces.sort((a, b) => a.index - b.index);
  const base64 = ordered.map((piece) => piece.base64).join("");
  const state = pieces.length < count ? "partial" : checksum(base64) === expected ? "whole" : "corrupt";
  return { sheetKey, copyId, revision, state, base64 };
}

/** The sheet that was saved last, if there are any parts. `source` names the workbook at the start of a sentence. */
export function storedSheet(parts: Part[], source: string): Sheet | undefined {
  if (parts.length === 0) return undefined;
  const copies = copiesIn(parts, source);
  const latest = copies.find(({ state }) => state !== "partial");
  if (latest?.state !== "whole") {
    const cause = !latest && copies.length > 0 ? "a part of it is missing" : "its data isn't what was saved";
    throw new FileError(
      `${source} holds a damaged calculation sheet: ${cause}. The data was left as it is. ` +
        "Open an earlier version of the workbook, or the sheet's .epxyz file.",
    );
  }
  return readSheet(fromBase64(latest.base64), `${source}'s calculation sheet`);
}
