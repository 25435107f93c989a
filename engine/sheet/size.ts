/** No file is taken into memory past this size. Sheets and data files have lower limits of their own. */
export const MOST_FILE_BYTES = 200_000_000;
export const FILE_EXCESS = `is larger than ${MOST_FILE_BYTES / 1e6} MB, which is the limit for any file.`;

const MOST_SHEET_BYTES = 50_000_000;
const MOST_CELLS = 50_000;

export const LONGEST_FORMULA = 500_000;

/** LaTeX that is any longer is shown as its source. Typesetting takes several kilobytes for each character. */
export const LONGEST_TYPESET = 100_000;

/** Each is a formula, and each is in the pane and in the report. */
const MOST_SELECTOR_ENTRIES = 100_000;

/** In all the formulas of a sheet. Each character becomes about a hundred bytes of syntax tree. */
const MOST_FORMULA_CHARACTERS = 3_000_000;

/** What nests deeper can be read, but neither copied to a worker nor saved. */
const DEEPEST_JSON = 200;
const MOST_JSON_VALUES = 5_000_000;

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

/** A formula that is too long by itself is an error in its own cell, and is read no further than its limit. */
function charactersIn(value: unknown): number {
  if (Array.isArray(value)) return value.reduce<number>((sum, item) => sum + charactersIn(item), 0);
  return typeof value === "string" ? Math.min(value.length, LONGEST_FORMULA) : 0;
}

/** The formulas within a cell's text. */
function charactersInText(value: unknown): number {
  if (typeof value !== "object" || !value) return 0;
  const own = "formula" in value ? charactersIn(value.formula) : 0;
  return Object.values(value).reduce<number>((sum, inner) => sum + charactersInText(inner), own);
}

/** Why a selector table isn't calculated, to follow "This". Its entries needn't be stored, so a small file can hold a vast one. */
export function selectorExcess(rows: number, columns: number): string | undefined {
  if (rows * columns <= MOST_SELECTOR_ENTRIES) return undefined;
  return `has more than ${MOST_SELECTOR_ENTRIES.toLocaleString("en")} entries, which is the limit of a selector table. Use a data table.`;
}

/** Why a sheet with these stored cells isn't opened. */
export function cellsExcess(cells: unknown[]): string | undefined {
  if (cells.length > MOST_CELLS) return `${pastLimit(`has more than ${MOST_CELLS.toLocaleString("en")} cells`)}.`;
  let characters = 0;
  for (const cell of cells) {
    for (const [key, value] of Object.entries(typeof cell === "object" && cell ? cell : {})) {
      if (/latexs?$/i.test(key)) characters += charactersIn(value);
      else if (/jsons?$/i.test(key)) characters += charactersInText(value);
    }
  }
  if (characters <= MOST_FORMULA_CHARACTERS) return undefined;
  return `${pastLimit(`has more than ${MOST_FORMULA_CHARACTERS.toLocaleString("en")} characters of formulas`)}.`;
}
