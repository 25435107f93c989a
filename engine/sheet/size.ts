import type { Cell } from "./sheet";

/** No file is taken into memory past this size. Sheets and data files have lower limits of their own. */
export const MOST_FILE_BYTES = 200_000_000;
export const FILE_EXCESS = `is larger than ${MOST_FILE_BYTES / 1e6} MB, which is the limit for any file.`;

const MOST_SHEET_BYTES = 50_000_000;
const MOST_CELLS = 50_000;

export const LONGEST_FORMULA = 500_000;

/** LaTeX that is any longer is shown as its source. Typesetting takes several kilobytes for each character. */
export const LONGEST_TYPESET = 100_000;

/** Of one cell, such as the limits of a tolerance cell or the entries of a selector table. The pane draws them all. */
const MOST_FIELDS = 20_000;

/** In all the formulas of a sheet. Each character becomes about a hundred bytes of syntax tree. */
const MOST_FORMULA_CHARACTERS = 3_000_000;

/** What nests deeper can be read, but neither copied to a worker nor saved. */
const DEEPEST_JSON = 200;
const MOST_JSON_VALUES = 5_000_000;

/** A table's data and a workbook's cells hold no LaTeX, and have limits of their own. */
const BULK = new Set(["columnData", "book"]);

function pastLimit(what: string): string {
  return `${what}, which is the limit. Split it into several sheets`;
}

/** Why a file of this size isn't read, to follow its name. */
export function bytesExcess(bytes: number): string | undefined {
  if (bytes <= MOST_SHEET_BYTES) return undefined;
  return `${pastLimit(`is larger than ${MOST_SHEET_BYTES / 1e6} MB`)}, or make its pictures smaller.`;
}

function endOfString(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at > 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - slashes - 1] === "\\") slashes++;
    if (slashes % 2 === 0) return at;
  }
  return text.length;
}

/** Why this JSON isn't parsed. It is told from the text, because parsing is what would fill the memory. */
export function jsonExcess(text: string): string | undefined {
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === ",") values++;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      values++;
      if (++depth > DEEPEST_JSON) return `is damaged: its JSON is nested more than ${DEEPEST_JSON} deep.`;
    }
  }
  if (values <= MOST_JSON_VALUES) return undefined;
  return `${pastLimit(`holds more than ${MOST_JSON_VALUES.toLocaleString("en")} values`)}.`;
}

/** The lengths of the formulas in a stored cell: its fields, those of its parts, and those within its text. */
function* formulaLengths(value: unknown, key = "", holder = ""): Generator<number> {
  if (typeof value === "string") {
    // One that is too long by itself is an error in its own cell, and is read no further than its limit.
    if (/latexs?$/i.test(key) || (key === "formula" && holder === "insert"))
      yield Math.min(value.length, LONGEST_FORMULA);
  } else if (Array.isArray(value)) for (const item of value) yield* formulaLengths(item, key, holder);
  else if (typeof value === "object" && value) {
    for (const [own, inner] of Object.entries(value)) if (!BULK.has(own)) yield* formulaLengths(inner, own, key);
  }
}

/** Why a cell isn't calculated. */
export function cellExcess(cell: Cell): string | undefined {
  // The entries of a selector table needn't be stored, so a small file can hold a vast one.
  const fields =
    cell.type === "table" ? cell.rhsLatexs.length * cell.parameterLatexs.length : [...formulaLengths(cell)].length;
  if (fields <= MOST_FIELDS) return undefined;
  return `This cell has more than ${MOST_FIELDS.toLocaleString("en")} fields, which is the limit.`;
}

/** Why a sheet with these stored cells isn't opened. */
export function cellsExcess(cells: unknown[]): string | undefined {
  if (cells.length > MOST_CELLS) return `${pastLimit(`has more than ${MOST_CELLS.toLocaleString("en")} cells`)}.`;
  let characters = 0;
  for (const length of formulaLengths(cells)) characters += length;
  if (characters <= MOST_FORMULA_CHARACTERS) return undefined;
  return `${pastLimit(`has more than ${MOST_FORMULA_CHARACTERS.toLocaleString("en")} characters of formulas`)}.`;
}
