import { CFB } from "@e965/xlsx";
import { FileError } from "../sheet/read";
import { Census } from "./census";
import { entriesOf, unpack, type ZipEntry } from "./zip";

// The reader of spreadsheets holds all of a file at once, believes the sizes that it states, and writes out each
// repeated cell. So a file is first streamed and counted.

const MOST_UNPACKED_BYTES = 100_000_000;

/** Parts that take over 15 times their size in memory, and whose cells aren't counted. */
const DENSE_PARTS = /(?:sharedStrings|styles|comments\d*|workbook)\.(?:xml|bin)$|worksheets\/[^/]*\.bin$|\.iwa$/i;
const MOST_DENSE_BYTES = 20_000_000;

/** In all of its worksheets. A cell costs two or three times as much in an .ods or an .xls file. */
const MOST_STORED_CELLS = 1_200_000;
const MOST_ODS_CELLS = 600_000;
const MOST_BINARY_CELLS = 400_000;

const APART = "Copy the table to a workbook of its own";
const AS_CSV = "Save the table as .csv";

function checkCells(cells: number, most: number, source: string, remedy: string): void {
  if (cells <= most) return;
  throw new FileError(
    `${source} is too large: its worksheets span more than ${most.toLocaleString("en")} cells. ${remedy}.`,
  );
}

/** Throws a `FileError` for a zipped spreadsheet that is too large to open, and another error for a damaged one. */
export function checkPacked(bytes: Uint8Array, source: string): { isOds: boolean; scaled: boolean } {
  const entries = entriesOf(bytes);
  const sizeOf = (some: ZipEntry[]): number => some.reduce((sum, { size }) => sum + size, 0);
  if (sizeOf(entries) > MOST_UNPACKED_BYTES)
    throw new FileError(`${source} is too large: it unpacks to over ${MOST_UNPACKED_BYTES / 1e6} MB.`);
  if (sizeOf(entries.filter(({ name }) => DENSE_PARTS.test(name))) > MOST_DENSE_BYTES) {
    throw new FileError(
      `${source} is too large: its texts and styles unpack to over ${MOST_DENSE_BYTES / 1e6} MB. ${AS_CSV}.`,
    );
  }
  const [census, decoder] = [new Census(), new TextDecoder()];
  const isOds = entries.some(({ name }) => /^content\.xml$/i.test(name));
  for (const entry of entries) {
    const hasCells = /worksheets\/[^/]*\.xml$|^(?:content|styles)\.xml$/i.test(entry.name);
    const isWhole = unpack(bytes, entry, (piece) => {
      if (!hasCells) return;
      census.read(decoder.decode(piece));
      checkCells(census.cells, isOds ? MOST_ODS_CELLS : MOST_STORED_CELLS, source, isOds ? AS_CSV : APART);
    });
    if (!isWhole) throw new RangeError(`${entry.name} isn't what the directory states.`);
  }
  return { isOds, scaled: census.scaled };
}

/** The same for HTML, and for the XML of Excel 2003. */
export function checkMarkedUp(text: string, source: string): void {
  const census = new Census();
  census.read(text);
  checkCells(census.cells, MOST_STORED_CELLS, source, AS_CSV);
}

/** Records of an .xls file that hold one filled cell, and the one that holds a run of numbers, of six bytes each. */
const ONE_CELL = new Set([0x006, 0x0d6, 0x0fd, 0x203, 0x204, 0x205, 0x27e]);
const RUN = 0xbd;

interface Container {
  read(bytes: Uint8Array, options: { type: "buffer" }): unknown;
  find(container: unknown, name: string): { content: Uint8Array | number[] } | null;
}

/** The same for an .xls file. */
export function checkBinary(bytes: Uint8Array, source: string): void {
  const compound = CFB as Container;
  const container = compound.read(bytes, { type: "buffer" });
  const records = (compound.find(container, "Workbook") ?? compound.find(container, "Book"))?.content ?? [];
  const short = (at: number): number => records[at]! + 256 * records[at + 1]!;
  let cells = 0;
  for (let at = 0; at + 4 <= records.length; at += 4 + short(at + 2)) {
    cells += short(at) === RUN ? (short(at + 2) - 6) / 6 : Number(ONE_CELL.has(short(at)));
  }
  checkCells(cells, MOST_BINARY_CELLS, source, AS_CSV);
}
