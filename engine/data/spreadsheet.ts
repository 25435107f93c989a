import { read, SSF, type CellObject, type WorkBook } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { sizeProblem } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { MOST_LINES, type Field, type Grid, type Row } from "./grid";
import { numeralOf } from "./numbers";

const MOST_UNPACKED_BYTES = 100_000_000;

function unpackedSize(bytes: Uint8Array): number {
  let size = 0;
  const count = ({ originalSize }: { originalSize: number }): false => {
    size += originalSize;
    return false;
  };
  if (bytes[0] === 0x50) unzipSync(bytes, { filter: count });
  return size;
}

function open(bytes: Uint8Array, source: string): WorkBook {
  try {
    if (unpackedSize(bytes) <= MOST_UNPACKED_BYTES) {
      return read(bytes, { dense: true, cellNF: true, cellHTML: false, sheetStubs: true, sheetRows: MOST_LINES });
    }
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) {
      throw new FileError(`${source} is encrypted. Save a copy without a password, and import that.`);
    }
    throw new FileError(`${source} is cut short or damaged, or isn't a spreadsheet.`);
  }
  throw new FileError(`${source} is too large: it unpacks to over ${MOST_UNPACKED_BYTES / 1e6} MB.`);
}

/** A number keeps its full precision, whatever its format shows. A date is text. */
function fieldOf(cell: CellObject | undefined): Field {
  if (!cell) return "";
  if (cell.t === "z" || cell.v === undefined) return cell.f ? "#UNCALCULATED" : "";
  const format = typeof cell.z === "string" ? cell.z : "";
  const isDate = (SSF as { is_date(format: string): boolean }).is_date(format);
  if (cell.t !== "n" || isDate) return (cell.t === "s" ? String(cell.v) : (cell.w ?? String(cell.v))).trim();
  const percent = format.replace(/"[^"]*"|\\./g, "").includes("%");
  return { value: percent ? Number((Number(cell.v) * 100).toPrecision(15)) : Number(cell.v), percent };
}

function rowsOf(book: WorkBook, name: string, source: string): Row[] {
  const lines = (book.Sheets[name]?.["!data"] ?? []) as (CellObject | undefined)[][];
  const rows = lines.flatMap((cells, index): Row[] => {
    const fields = Array.from(cells, fieldOf);
    return fields.some(Boolean) ? [{ line: index + 1, fields }] : [];
  });
  if ((rows.at(-1)?.line ?? 0) > MOST_LINES - 500) throw new FileError(`${source} ${sizeProblem(MOST_LINES, 1)}.`);
  return rows;
}

/** The worksheet that is named, or else the visible one with the most numbers. */
export function readSpreadsheet(bytes: Uint8Array, source: string, worksheet?: string): Grid {
  const book = open(bytes, source);
  if (worksheet !== undefined) {
    const name = book.SheetNames.find((one) => one.toLowerCase() === worksheet.toLowerCase());
    if (name !== undefined) return { rows: rowsOf(book, name, source), notes: [] };
    throw new FileError(`${source} has no worksheet "${worksheet}". It has ${book.SheetNames.join(", ")}.`);
  }
  const [first, ...others] = book.SheetNames.filter((_, index) => !book.Workbook?.Sheets?.[index]?.Hidden)
    .map((name) => {
      const rows = rowsOf(book, name, source);
      return { name, rows, numbers: rows.reduce((sum, { fields }) => sum + fields.filter(numeralOf).length, 0) };
    })
    .sort((a, b) => b.numbers - a.numbers);
  const passed = others.filter(({ numbers }) => numbers).map(({ name }) => name);
  const notes = passed.length
    ? [`The worksheet ${first!.name} was read. There are also numbers in ${passed.join(", ")}.`]
    : [];
  return { rows: first?.rows ?? [], notes };
}
