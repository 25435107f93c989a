import { read, type CellObject, type Range, type WorkBook } from "@e965/xlsx";
import { MOST_ENTRIES, sizeProblem } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { fieldReader } from "./formats";
import { MOST_LINES, type Grid, type Row } from "./grid";
import { numeralOf } from "./numbers";
import { checkBinary, checkMarkedUp, checkPacked } from "./packed";

/** The reader would join 10<sup>3</sup> into 103, and so too the cells of a page that leaves out their end tags. */
function plainMarkup(page: string): string {
  const raised = page.replace(/<sup\b[^<>]{0,200}>/gi, "^");
  const count = (tag: RegExp): number => page.match(tag)?.length ?? 0;
  return count(/<t[dh]\b/gi) > count(/<\/t[dh]>/gi)
    ? raised.replace(/(?<!<tr\b[^<>]{0,200}>\s{0,200})<t[dh]\b/gi, "</td>$&")
    : raised;
}

type Book = WorkBook & { scaled?: boolean };

function open(content: Uint8Array | string, source: string): Book {
  // The reader remarks on the console on ordinary number formats of .ods files.
  const { error: remark } = console;
  console.error = () => undefined;
  try {
    // `raw` leaves the text of HTML to us, since only we look for its decimal mark.
    const options = { dense: true, cellNF: true, cellHTML: false, sheetStubs: true, sheetRows: MOST_LINES };
    if (typeof content === "string") {
      checkMarkedUp(content, source);
      return read(plainMarkup(content), { ...options, type: "string", raw: true });
    }
    if (content[0] !== 0x50) {
      checkBinary(content, source);
      return read(content, { ...options, sheetStubs: false, cellText: false });
    }
    const { isOds, scaled } = checkPacked(content, source);
    // Formatting every number would take longer than reading it. An .ods file has the text of its dates ready.
    return { ...read(content, { ...options, cellText: isOds }), scaled };
  } catch (error) {
    if (error instanceof FileError) throw error;
    if (/password|encrypt/i.test(String(error))) {
      throw new FileError(`${source} is encrypted. Save a copy without a password, and import that.`);
    }
    throw new FileError(`${source} is cut short or damaged, or isn't a spreadsheet.`);
  } finally {
    console.error = remark;
  }
}

/** A number that is merged down its column holds for each row. So does a name beside a group of names. */
function fillMerges(lines: (CellObject | undefined)[][], merges: Range[]): void {
  const grouping = new Set(merges.filter(({ s, e }) => e.c > s.c).map(({ s }) => s.r));
  let room = MOST_ENTRIES;
  for (const { s, e } of merges) {
    const cell = lines[s.r]?.[s.c];
    if (!cell || e.c > s.c || (cell.t !== "n" && !grouping.has(s.r))) continue;
    for (let row = s.r + 1; row <= e.r && row < lines.length && room-- > 0; row++) {
      if (lines[row]?.some((other) => other?.v !== undefined)) lines[row]![s.c] = cell;
    }
  }
}

function rowsOf(book: Book, name: string, source: string): Row[] {
  const lines = (book.Sheets[name]?.["!data"] ?? []) as (CellObject | undefined)[][];
  fillMerges(lines, book.Sheets[name]?.["!merges"] ?? []);
  const fieldOf = fieldReader({ date1904: book.Workbook?.WBProps?.date1904, scaled: book.scaled });
  const rows = lines.flatMap((cells, index): Row[] => {
    const fields = Array.from(cells, fieldOf);
    return fields.some(Boolean) ? [{ line: index + 1, fields }] : [];
  });
  if ((rows.at(-1)?.line ?? 0) > MOST_LINES - 500) throw new FileError(`${source} ${sizeProblem(MOST_LINES, 1)}.`);
  return rows;
}

/** Formatting alone can make a worksheet long, so that is no reason to refuse it. */
function lengthNotes(book: WorkBook, name: string): string[] {
  const last = Number(/\d+$/.exec(String(book.Sheets[name]?.["!fullref"]))?.[0]);
  const [read, used] = [MOST_LINES, last].map((count) => count.toLocaleString("en"));
  return last > MOST_LINES
    ? [`Only the first ${read} rows were read, though ${name} is in use down to row ${used}.`]
    : [];
}

/** The worksheet that is named, or else the visible one with the most numbers. */
export function readSpreadsheet(content: Uint8Array | string, source: string, worksheet?: string): Grid {
  const book = open(content, source);
  if (worksheet !== undefined) {
    const name = book.SheetNames.find((one) => one.toLowerCase() === worksheet.toLowerCase());
    if (name !== undefined) return { rows: rowsOf(book, name, source), notes: lengthNotes(book, name) };
    throw new FileError(`${source} has no worksheet "${worksheet}". It has ${book.SheetNames.join(", ")}.`);
  }
  const [first, ...others] = book.SheetNames.filter((_, index) => !book.Workbook?.Sheets?.[index]?.Hidden)
    .map((name) => {
      const rows = rowsOf(book, name, source);
      return {
        name,
        rows,
        numbers: rows.reduce(
          (sum, { fields }) => sum + fields.filter((one) => typeof one === "object" || numeralOf(one)).length,
          0,
        ),
      };
    })
    .sort((a, b) => b.numbers - a.numbers);
  const passed = others.filter(({ numbers }) => numbers).map(({ name }) => name);
  const notes = passed.length
    ? [`The worksheet ${first!.name} was read. There are also numbers in ${passed.join(", ")}.`]
    : [];
  return { rows: first?.rows ?? [], notes: [...notes, ...(first ? lengthNotes(book, first.name) : [])] };
}
