import { addressOf, type BookCell, type BookValue } from "../sheet/book";
import { areaOf, cellAddress, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../sheet/reference";
import type { FileError } from "../sheet/read";
import type { Archive } from "./archive";
import { filtersTable, readFormats, type Outline, type Worksheet } from "./outline";
import { RowListener, type StoredCell } from "./rows";
import { sharedFormula } from "./shared";
import { sharedStrings, unescaped } from "./strings";

/** The most that is kept of one workbook. A cell takes about 130 bytes, and a shared formula is kept for each cell. */
const KEPT_CELLS = 1_500_000;
const KEPT_CHARACTERS = 150_000_000;

/** So many references to a cell, from areas that overlap, take as much memory as the cell. */
const SHARERS = 16;

const DAY_MS = 86_400_000;

/** A cell as a link reads it. `value` is absent for a formula that was saved without its result. */
export interface ShownCell {
  row: number;
  column: number;
  value?: BookValue;
  /** Absent for General. */
  format?: string;
  calculated: boolean;
}

const within = ({ top, left, bottom, right }: Area, { row, column }: StoredCell): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

/** Reads the cells of a workbook's worksheets. Its methods throw FileError. */
export class CellReader {
  #strings?: string[];
  #formats?: string[];
  #kept = { cells: 0, characters: 0 };

  constructor(
    private readonly archive: Archive,
    private readonly outline: Outline,
  ) {}

  /** The cells of each area that aren't blank, in one pass. The rest of the worksheet costs no memory. */
  shown(worksheet: Worksheet, areas: Area[]): ShownCell[][] {
    const found = areas.map((): ShownCell[] => []);
    const kept = { cells: 0, characters: 0 };
    let row = -1;
    let crossing: number[] = [];
    const lastRow = areas.reduce((last, { bottom }) => Math.max(last, bottom), 0);
    this.#scan(worksheet, lastRow, (cell) => {
      if (cell.row !== row) {
        row = cell.row;
        crossing = areas.flatMap(({ top, bottom }, index) => (row >= top && row <= bottom ? [index] : []));
      }
      const holding = crossing.filter((index) => within(areas[index]!, cell));
      if (holding.length === 0) return;
      const value = this.#valueOf(cell, worksheet);
      if (value === undefined && !cell.formula) return;
      this.#count(kept, worksheet, cell.stored, Math.ceil(holding.length / SHARERS));
      const shown = { row, column: cell.column, value, format: this.#formatOf(cell), calculated: !!cell.formula };
      for (const index of holding) found[index]!.push(shown);
    });
    return found;
  }

  /** Every value and formula of a worksheet, by address. */
  all(worksheet: Worksheet): Record<string, BookCell> {
    const cells: Record<string, BookCell> = {};
    const kept = { ...this.#kept };
    const origins = new Map<string | undefined, { cell: StoredCell; at: ReturnType<typeof sharedFormula> }>();
    const followers: { cell: StoredCell; into: BookCell }[] = [];
    const whatIfs: Area[] = [];
    const follow = (cell: StoredCell, into: BookCell): boolean => {
      const origin = origins.get(cell.formula?.attributes.si);
      if (!origin) return false;
      into.formula = origin.at(cell.row - origin.cell.row, cell.column - origin.cell.column);
      this.#count(kept, worksheet, into.formula, 0);
      return true;
    };
    const hidden: BookCell[] = [];
    const { filtered } = this.#scan(worksheet, Infinity, (cell) => {
      const value = this.#valueOf(cell, worksheet);
      if (value === undefined && !cell.formula) return;
      const address = cellAddress(cell.row, cell.column);
      const into: BookCell = (cells[address] = value === undefined ? {} : { value });
      const format = typeof value === "number" ? this.#formatOf(cell) : undefined;
      if (format) into.format = format;
      if (cell.hidden) hidden.push(into);
      this.#count(kept, worksheet, cell.formula?.text ?? cell.stored);
      if (!cell.formula) return;
      const { t: kind, ref = address, si } = cell.formula.attributes;
      const text = unescaped(cell.formula.text).replace(/^=/, "");
      if (kind === "dataTable") whatIfs.push(areaOf(ref) ?? this.#refuse(worksheet, cell));
      else if (text) into.formula = text;
      if (kind === "array" && text) into.fills = ref.replaceAll("$", "");
      if (kind === "shared" && text) origins.set(si, { cell, at: sharedFormula(text) });
      if (kind === "shared" && !text && !follow(cell, into)) followers.push({ cell, into });
    });
    const filters = filtered || (hidden.length > 0 && filtersTable(this.archive, worksheet));
    for (const cell of hidden) cell.hidden = filters ? "somehow" : "byHand";
    for (const { cell, into } of followers) if (!follow(cell, into)) this.#refuse(worksheet, cell);
    for (const { top, left, bottom, right } of whatIfs) {
      this.#count(kept, worksheet, "", (bottom - top + 1) * (right - left + 1));
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) (cells[cellAddress(row, column)] ??= {}).whatIf = true;
      }
    }
    this.#kept = kept;
    return cells;
  }

  #scan(worksheet: Worksheet, lastRow: number, visit: (cell: StoredCell) => void): RowListener {
    let arrays: Area[] = [];
    const checked = (cell: StoredCell): void => {
      const { row, column, formula } = cell;
      if (!(Number.isInteger(row) && row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS)) {
        throw this.archive.damaged(`its worksheet "${worksheet.name}" has a cell without a valid address`);
      }
      // The other cells of an array formula that was never calculated have no result either.
      const filled =
        this.outline.uncalculated && formula?.attributes.t === "array" && areaOf(formula.attributes.ref ?? "");
      if (filled) arrays = [...arrays.filter(({ bottom }) => bottom >= row), filled];
      else if (!formula && arrays.some((area) => within(area, cell))) cell.formula = { text: "", attributes: {} };
      visit(cell);
    };
    const listener = new RowListener(checked, lastRow);
    this.archive.scan(worksheet.part, listener);
    return listener;
  }

  #count(kept: { cells: number; characters: number }, { name }: Worksheet, text = "", cells = 1): void {
    const excess = (what: string): FileError =>
      this.archive.tooLarge(`with the worksheet "${name}", what must be read of it comes to over ${what}`);
    if ((kept.cells += cells) > KEPT_CELLS) throw excess(`${KEPT_CELLS / 1e6} million cells`);
    if ((kept.characters += text.length) > KEPT_CHARACTERS) throw excess(`${KEPT_CHARACTERS / 1e6} MB of text`);
  }

  /** Undefined for a blank, and for a formula without a result. */
  #valueOf(cell: StoredCell, worksheet: Worksheet): BookValue | undefined {
    const { type, stored, formula } = cell;
    if (stored === undefined) return undefined;
    if (type === "inlineStr") return stored;
    if (type === "str") return stored === "" && formula && this.outline.uncalculated ? undefined : unescaped(stored);
    const text = stored.trim();
    if (text === "") return undefined;
    switch (type) {
      case "s":
        return this.#string(Number(text)) ?? this.#refuse(worksheet, cell);
      case "b":
        return /^(1|true)$/i.test(text);
      case "e":
        return { error: text };
      case "d":
        return serialOf(text, this.outline.from1904) ?? this.#refuse(worksheet, cell);
      default: {
        const value = Number(text);
        if (!Number.isFinite(value)) this.#refuse(worksheet, cell);
        // XlsxWriter calculates nothing, and stores 0 as the result of every formula.
        return value === 0 && formula && this.outline.uncalculated ? undefined : value;
      }
    }
  }

  #string(index: number): string | undefined {
    return (this.#strings ??= this.#read("sharedStrings", sharedStrings))[index];
  }

  #formatOf({ style }: StoredCell): string | undefined {
    const code = (this.#formats ??= this.#read("styles", readFormats))[style];
    return code?.toLowerCase() === "general" ? undefined : code;
  }

  #read(kind: string, read: (archive: Archive, part: string) => string[]): string[] {
    const part = this.outline.related.find(({ type }) => type === kind)?.part;
    return part ? read(this.archive, part) : [];
  }

  #refuse({ name }: Worksheet, { row, column }: StoredCell): never {
    throw this.archive.damaged(
      `the cell ${addressOf({ worksheet: name, cell: cellAddress(row, column) })} can't be read`,
    );
  }
}

/** Strict workbooks write a date, a time or both in ISO 8601. */
function serialOf(text: string, from1904: boolean): number | undefined {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?Z?$/.exec(text) ?? [];
  if (!date && !time) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = time?.split(":").map(Number) ?? [];
  const days = date ? (Date.parse(date) - (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30))) / DAY_MS : 0;
  // Excel counts a 29 February 1900, which there never was.
  const serial =
    (!from1904 && days > 1 && days < 61 ? days - 1 : days) + (hours * 3600 + minutes * 60 + seconds) / 86_400;
  return Number.isNaN(serial) ? undefined : serial;
}
