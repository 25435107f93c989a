import { isSuffix } from "./column";
import { COMMENT_MARK, textOf, type Field, type Row } from "./grid";
import { numeralOf, type Numeral } from "./numbers";
import { isQuantity } from "./quantities";
import { headerUnit } from "./units";

/** A row, with the number in each field that holds one. */
export interface ReadRow extends Row {
  numerals: (Numeral | undefined)[];
}

const MISSING = /^(?:n\/?a|n\.a\.|nan|[+-]?inf(?:inity)?|null|none|[-–—?]+|#[A-Z/0]+[!?]?)$/i;
/** These are units too, but far more often the names of columns. */
const WORDS = /^(?:n\/a|Min|MIN|Day|Week|Month|Year|Hour|Cycle|Link|Bit|Byte|Count|Ratio|Qty)$/;

export function isText(field: Field | undefined, numeral: Numeral | undefined): boolean {
  return typeof field === "string" && field !== "" && !numeral && !MISSING.test(field);
}

export function withNumerals(rows: Row[]): ReadRow[] {
  const known = new Map([["", true]]);
  const numeral = (field: Field): Numeral | undefined => {
    const found = numeralOf(field);
    if (!found) return undefined;
    if (!known.has(found.suffix)) known.set(found.suffix, known.size < 200 && isSuffix(found.suffix));
    return known.get(found.suffix) ? found : undefined;
  };
  return rows.map((row) => ({ ...row, numerals: row.fields.map(numeral) }));
}

export const hasNumber = ({ numerals }: ReadRow): boolean => numerals.some(Boolean);
export const filledIn = ({ fields }: Row): Field[] => fields.filter(Boolean);
export const followsGap = (rows: Row[], at: number): boolean => at > 0 && rows[at]!.line > rows[at - 1]!.line + 1;
export const isComment = ({ fields: [first] }: Row): boolean => COMMENT_MARK.test(textOf(first));

/** A line drawn in characters, as under the header of a printed or a Markdown table. */
export function isRule({ fields }: Row): boolean {
  const drawn = (field: Field): boolean => typeof field === "string" && /^[-=:_*+ ]*$/.test(field);
  return fields.every(drawn) && fields.some((field) => textOf(field).length > 2);
}

/** The columns that hold numbers in the stretch of rows that has the most. */
function numericColumns(rows: ReadRow[]): number[] {
  let [start, count, bulk] = [0, 0, { from: 0, to: 0, count: 0 }];
  rows.forEach((row, index) => {
    if (!hasNumber(row)) [start, count] = [index + 1, 0];
    else if ((count += row.numerals.filter(Boolean).length) >= bulk.count) bulk = { from: start, to: index + 1, count };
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
export class RowKinds {
  readonly columns: number[];
  readonly #units = new Map<string, boolean>();

  constructor(rows: ReadRow[]) {
    this.columns = numericColumns(rows);
  }

  #count(holds: (column: number) => unknown): number {
    return this.columns.filter(holds).length;
  }

  #isUnit(text: string): boolean {
    if (/^[[(]/.test(text)) return true;
    // Parsing is slow, and a file with so many words among its numbers has had its header.
    if (!this.#units.has(text) && this.#units.size < 2000)
      this.#units.set(text, !WORDS.test(text) && !!headerUnit(text));
    return this.#units.get(text) ?? false;
  }

  /** What a row holds in the numeric columns. */
  written({ fields }: Row): string[] {
    return this.columns.map((column) => textOf(fields[column]).replace(COMMENT_MARK, "")).filter(Boolean);
  }

  texts({ fields, numerals }: ReadRow): number {
    return this.#count((column) => isText(fields[column], numerals[column]));
  }

  isData(row: ReadRow): boolean {
    return this.#count((column) => row.numerals[column]) > this.texts(row);
  }

  isHeader(row: ReadRow | undefined): boolean {
    return row !== undefined && !hasNumber(row) && this.texts(row) > this.columns.length / 2;
  }

  /** Words across the table, such as "End of data". */
  isRemark(row: ReadRow): boolean {
    const filled = filledIn(row);
    return (
      filled.length === 1 &&
      this.texts(row) === 1 &&
      /\S\s+\S/.test(textOf(filled[0])) &&
      !/^[<>~]/.test(textOf(filled[0]))
    );
  }

  /** A plain number's unit may be written as 1. */
  isUnits(row: ReadRow | undefined): boolean {
    if (!row || row.fields.some((field, column) => row.numerals[column] && textOf(field) !== "1")) return false;
    const written = this.written(row);
    // Dashes beside a label are missing values.
    if (written.every((text) => MISSING.test(text)) && filledIn(row).length > written.length) return false;
    if (written.some((text) => isQuantity(text) || /^max$/i.test(text) || /\w \[.+\]$/.test(text))) return false;
    const known = written.filter((text) => this.#isUnit(text));
    return written.some((text) => text !== "1") && known.length >= written.length / 2;
  }

  /** Enough units to be believed where they don't stand between a header and its data. */
  isSurelyUnits(row: ReadRow | undefined): boolean {
    if (!row || !this.isUnits(row)) return false;
    const written = this.written(row);
    return written.filter((text) => this.#isUnit(text)).length > Math.max(1, written.length / 2);
  }
}
