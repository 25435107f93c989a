import { MOST_COLUMNS, MOST_ENTRIES, MOST_ROWS, sizeProblem } from "../sheet/dataTable";
import { decodeText } from "../sheet/decode";
import { FileError } from "../sheet/read";
import { readDelimited, splitText, withPlainLineEnds } from "./delimited";
import type { DecimalMark, ReadOptions } from "./grid";
import { asPlainTable } from "./instruments";
import { decimalMarks, numeralOf, type Written } from "./numbers";
import { tableOf, type ImportedTable } from "./table";

export const MOST_BYTES = 30_000_000;

function checkLength(length: number, source: string): void {
  if (length > MOST_BYTES) throw new FileError(`${source} is too large: the limit is ${MOST_BYTES / 1e6} MB.`);
}

/** A table at its limit has a separator and two quotes for each entry, and as many again in empty rows. */
const MOST_MARKS = 6 * MOST_ENTRIES;

/** Splitting takes memory for each field, however short, so the marks between them are counted first. */
function checkText(text: string, source: string): void {
  checkLength(text.length, source);
  const marks = /[\n\r,;\t|" ] */g;
  for (let count = 1; marks.test(text); count++) {
    if (count > MOST_MARKS) throw new FileError(`${source} ${sizeProblem(MOST_ROWS, MOST_COLUMNS)}.`);
  }
}

function decode(bytes: Uint8Array, source: string, encoding?: string): { text: string; guessed?: boolean } {
  if (encoding === undefined) {
    const text = decodeText(bytes);
    // Only a code page makes one byte into one letter beyond ASCII.
    return { text, guessed: text.length === bytes.length && bytes.some((byte) => byte > 0x7f) };
  }
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw new FileError(`${source} can't be read as "${encoding}". Name its encoding, such as windows-1251 or gbk.`);
  }
}

/** Many programs "export to Excel" by writing HTML, or the XML of Excel 2003, into a file named .xls. */
function isMarkedUpTable(text: string): boolean {
  return text.trimStart().startsWith("<") && /<(?:table|Workbook)[\s>]/i.test(text);
}

/** A whole table from text, such as cells copied from Excel with their header. Throws a `FileError`. */
export function readDataText(text: string, source: string, options: ReadOptions = {}): ImportedTable {
  checkText(text, source);
  return tableOf(asPlainTable(readDelimited(text, source, options.separator)), source, options);
}

/** A whole table from a file, whose kind is told by its content. `source` names it in a `FileError`. */
export async function readDataFile(
  bytes: Uint8Array,
  source: string,
  options: ReadOptions = {},
): Promise<ImportedTable> {
  checkLength(bytes.length, source);
  const startsWith = (...signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  const packed = startsWith(0x50, 0x4b, 0x03, 0x04) || startsWith(0xd0, 0xcf, 0x11, 0xe0);
  const { text, guessed } = packed ? { text: undefined, guessed: false } : decode(bytes, source, options.encoding);
  let table: ImportedTable;
  if (text === undefined || isMarkedUpTable(text)) {
    const { readSpreadsheet } = await import(/* webpackChunkName: "spreadsheet" */ "./spreadsheet");
    table = tableOf(readSpreadsheet(text?.trim() ?? bytes, source, options.worksheet), source, options);
  } else table = readDataText(text, source, options);
  if (guessed)
    table.notes.push("It isn't Unicode, and was read as Windows-1252. If its text looks wrong, name its encoding.");
  return table;
}

/**
 * Copied cells as a block to paste at a position, by row and then by column. Every cell keeps its place, and numbers
 * take the form that a table stores. `fallback` is the decimal mark to assume when the text doesn't settle it, such as
 * that of the user's locale; without it, such text throws `AmbiguousDecimal`.
 */
export function readBlock(text: string, fallback?: DecimalMark): string[][] {
  const source = "The pasted text";
  checkText(text, source);
  const plain = withPlainLineEnds(text).replace(/\n$/, "");
  const quoted = splitText(plain, "\t");
  // Excel leaves an inch mark at the start of a cell as it is.
  const lines = quoted.openQuote ? plain.split("\n").map((line) => line.split("\t")) : quoted.lines;
  const width = lines.reduce((widest, { length }) => Math.max(widest, length), 0);
  const problem = sizeProblem(lines.length, width);
  if (problem) throw new FileError(`${source} ${problem}.`);
  const columns = Array.from({ length: width }, (_, column) =>
    lines.flatMap((fields, row): Written[] => {
      const numeral = numeralOf(fields[column]);
      return numeral && !numeral.suffix ? [{ numeral, field: fields[column]!, line: row + 1 }] : [];
    }),
  );
  const { marks } = decimalMarks(columns, { rows: [], separator: "\t", notes: [] }, source, fallback);
  columns.forEach((numbers, column) => {
    for (const { numeral, line } of numbers) lines[line - 1]![column] = numeral[marks[column]!]!;
  });
  return lines;
}
