import { MOST_ROWS } from "../sheet/dataTable";

/** How many rows of a file are read: room for a title, a header and an empty row after each one of data. */
export const MOST_LINES = 2 * MOST_ROWS + 1000;

/** Text as it was saved, or a number that a spreadsheet stored as one. `suffix` is the % or the unit that its format shows. */
export type Field = string | { value: number; suffix: string };

/** A row that isn't empty. `line` is its row in the file, from 1. */
export interface Row {
  line: number;
  fields: Field[];
}

export type Separator = "," | ";" | "\t" | "|" | " ";
export type DecimalMark = "." | ",";

export interface Grid {
  rows: Row[];
  /** Absent from a spreadsheet, and from text with one column. */
  separator?: Separator;
  /** The last row has no line end, so it may be cut short. */
  unended?: boolean;
  notes: string[];
}

/** What settles a file that can be read in more than one way. */
export interface ReadOptions {
  decimal?: DecimalMark;
  separator?: Separator;
  /** The row that names the columns, from 1, or 0 for none. */
  headerRow?: number;
  worksheet?: string;
  /** For text that isn't Unicode or Windows-1252, such as `windows-1251` or `shift_jis`. */
  encoding?: string;
  /** Names that the sheet already has, which the columns avoid. */
  taken?: readonly string[];
}

/** East Asian text may have wide forms of digits, letters and brackets. */
export function narrowed(text: string): string {
  return text.replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize("NFKC"));
}

export function textOf(field: Field | undefined): string {
  return typeof field === "object" ? `${field.value}${field.suffix}` : (field ?? "");
}

/** The last row of settings that starts with this word. */
export function keyed(rows: Row[], key: string): Row | undefined {
  return rows.findLast(({ fields }) => fields[0] === key);
}

/** How NumPy, MATLAB, network analysers and others start a comment. `#N/A` is a spreadsheet's error. */
export const COMMENT_MARK = /^(?:#+(?![A-Z/0]+[!?]?$)|\/\/|[%!] ) */;
