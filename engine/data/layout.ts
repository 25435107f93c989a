import { FileError } from "../sheet/read";
import { textOf, type Field, type Row } from "./grid";
import { numeralOf, type Numeral } from "./numbers";
import { headerUnit } from "./units";

/** A row, with the number in each field that holds one. */
export interface ReadRow extends Row {
  numerals: (Numeral | undefined)[];
}

export interface Layout {
  header?: Row;
  units?: Row;
  body: ReadRow[];
  /** Titles, footers and the like. */
  skipped: Row[];
}

const MISSING = /^(?:n\/?a|n\.a\.|nan|null|none|[-–—?]+|#[A-Z/0]+[!?]?)$/i;
const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|summe|average|mean)\s*:?$/i;

export function isText(field: Field | undefined, numeral: Numeral | undefined): boolean {
  return typeof field === "string" && field !== "" && !numeral && !MISSING.test(field);
}

function numeralsIn(rows: Row[]): ReadRow[] {
  const isUnit = new Map([["", true]]);
  const numeral = (field: Field): Numeral | undefined => {
    const found = numeralOf(field);
    if (!found) return undefined;
    if (!isUnit.has(found.suffix)) isUnit.set(found.suffix, isUnit.size < 200 && !!headerUnit(found.suffix)?.source);
    return isUnit.get(found.suffix) ? found : undefined;
  };
  return rows.map((row) => ({ ...row, numerals: row.fields.map(numeral) }));
}

const hasNumber = ({ numerals }: ReadRow): boolean => numerals.some(Boolean);

/** The columns that hold numbers in the longest stretch of rows that have any. */
function numericColumns(rows: ReadRow[]): number[] {
  let [start, bulk] = [0, { from: 0, to: 0 }];
  rows.forEach((row, index) => {
    if (!hasNumber(row)) start = index + 1;
    else if (index + 1 - start >= bulk.to - bulk.from) bulk = { from: start, to: index + 1 };
  });
  const votes = new Map<number, number>();
  for (const { fields, numerals } of rows.slice(bulk.from, bulk.to)) {
    fields.forEach((field, column) => {
      if (numerals[column] ?? isText(field, undefined))
        votes.set(column, (votes.get(column) ?? 0) + (numerals[column] ? 1.5 : -1));
    });
  }
  return [...votes].filter(([, balance]) => balance > 0).map(([column]) => column);
}

/** Tells the kinds of row apart, by what they hold in the numeric columns. */
class Kinds {
  constructor(private readonly columns: number[]) {}

  private count(holds: (column: number) => unknown): number {
    return this.columns.filter(holds).length;
  }

  texts({ fields, numerals }: ReadRow): number {
    return this.count((column) => isText(fields[column], numerals[column]));
  }

  isData(row: ReadRow): boolean {
    return this.count((column) => row.numerals[column]) > this.texts(row);
  }

  isHeader(row: ReadRow | undefined): boolean {
    return row !== undefined && !hasNumber(row) && this.texts(row) > this.columns.length / 2;
  }

  /** A plain number's unit may be written as 1. */
  isUnits(row: ReadRow | undefined): boolean {
    if (!row || row.fields.some((field, column) => row.numerals[column] && textOf(field) !== "1")) return false;
    const written = this.columns.map((column) => textOf(row.fields[column])).filter(Boolean);
    const known = written.filter((text) => /^[[(]/.test(text) || (text !== "n/a" && headerUnit(text)));
    // Dashes beside a label are missing values.
    if (written.every((text) => MISSING.test(text)) && row.fields.filter(Boolean).length > written.length) return false;
    return written.some((text) => text !== "1") && known.length >= written.length / 2;
  }
}

/** The positions of the header, or -1, and of the first row of data. */
function findHeader(rows: ReadRow[], kinds: Kinds): { header: number; start: number } {
  for (let header = 0; header < rows.length - 1; header++) {
    if (!kinds.isHeader(rows[header])) continue;
    const next = rows[header + 1]!;
    // After an empty row, `t, V` under a title is the header itself.
    const apart =
      next.line > rows[header]!.line + 1 && kinds.isHeader(next) && rows[header]!.fields.filter(Boolean).length === 1;
    let start = header + (kinds.isUnits(next) && !apart ? 2 : 1);
    const first = start;
    while (rows[start] && !kinds.isData(rows[start]!) && (hasNumber(rows[start]!) || !kinds.texts(rows[start]!)))
      start++;
    if (rows[start] && kinds.isData(rows[start]!)) return { header, start: first };
  }
  const start = Math.max(
    0,
    rows.findIndex((row) => kinds.isData(row)),
  );
  const above = rows[start - 1];
  const full = above && kinds.texts(above) > 0 && above.fields.filter(Boolean).length > 1;
  return { header: full ? start - 1 : -1, start };
}

function givenHeader(rows: ReadRow[], kinds: Kinds, line: number, source: string): { header: number; start: number } {
  const header = rows.findIndex((row) => row.line === line);
  if (line && header < 0) throw new FileError(`${source} has nothing in row ${line}, so that can't be its header.`);
  return { header, start: header + (line && kinds.isUnits(rows[header + 1]) ? 2 : 1) };
}

/** Finds the header, the units below it and the data, among titles, comments and footers. */
export function layOut(all: Row[], source: string, headerRow?: number): Layout {
  const read = numeralsIn(all);
  const isComment = ({ fields: [first] }: Row): boolean => /^(?:#(?![A-Z/0]+[!?]?$)|\/\/)/.test(textOf(first));
  // A header may itself be written as a comment, and a label may start with #.
  const rows = read.filter((row) => !(isComment(row) && row.fields.filter(Boolean).length === 1));
  if (!rows.some(hasNumber)) throw new FileError(`${source} holds no numbers, so it can't be a data table.`);
  const kinds = new Kinds(numericColumns(rows));
  const { header, start } =
    headerRow === undefined ? findHeader(rows, kinds) : givenHeader(rows, kinds, headerRow, source);
  const heads = rows.slice(header < 0 ? start : header, start);
  const repeats = new Set(heads.map(({ fields }) => JSON.stringify(fields)));
  const body = rows.slice(start).filter((row) => kinds.isData(row) || !repeats.has(JSON.stringify(row.fields)));
  const isFooter = (row: ReadRow): boolean => {
    const filled = row.fields.filter(Boolean);
    const remark = filled.length === 1 && body[0]!.fields.length > 1 && isText(row.fields[0], row.numerals[0]);
    return remark || SUMMARY.test(textOf(filled[0]));
  };
  while (body.length > 1 && isFooter(body.at(-1)!)) body.pop();
  if (!body.some(hasNumber)) throw new FileError(`${source} holds no numbers below its header.`);
  const used = new Set<Row>([...heads, ...body]);
  return { header: heads[0], units: heads[1], body, skipped: read.filter((row) => !used.has(row)) };
}
