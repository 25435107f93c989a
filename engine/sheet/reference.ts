/** Cells on one worksheet, as a defined name or an address gives them. */
export interface Reference {
  worksheet: string;
  /** Without dollar signs, such as `B2` or `B2:C9`. */
  cells: string;
  /** For people, such as `'My inputs'!B2`. */
  address: string;
  single: boolean;
  /** A reference without its dollar signs moves with the active cell. */
  absolute: boolean;
}

const WORKSHEET = String.raw`'(?:[^'[\]]|'')+'|[^\s'"!()[\],:#+*/&=<>^-]+`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const CELLS = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const ONLY_CELLS = new RegExp(`^(?:${CELLS})$`, "i");
const REFERENCE = new RegExp(`^=?(${WORKSHEET})!(${CELLS})$`, "i");

/** Undefined for anything else: `#REF!`, a constant, a formula, several areas, or cells of another workbook. */
export function parseReference(text: string): Reference | undefined {
  const [, worksheet, written] = REFERENCE.exec(text.trim()) ?? [];
  if (!worksheet || !written) return undefined;
  const [first, last = first] = written.replaceAll("$", "").toUpperCase().split(":") as [string, string?];
  const single = first === last && /\D\d/.test(first);
  const cells = single ? first : `${first}:${last}`;
  return {
    worksheet: worksheet.startsWith("'") ? worksheet.slice(1, -1).replaceAll("''", "'") : worksheet,
    cells,
    address: `${worksheet}!${cells}`,
    single,
    absolute: !/(^|:)[^$]|[A-Z]\d/i.test(written),
  };
}

/** Such as `AB`, for a column that counts from 0. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** Such as `B2`, for a row and a column that count from 0. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** Excel ignores case in the names of cells and of worksheets. Two names are the same when their folds are. */
export function foldName(name: string): string {
  // Both ways, so that σ and ς meet, and so do the ohm sign and ω.
  return name.toLowerCase().toUpperCase();
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** The column, from 0, that letters such as `AB` stand for. */
export function columnIndex(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + (letters.charCodeAt(at) & 31);
  return column - 1;
}

/** A rectangle of cells. Rows and columns count from 0, and both ends are included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

function onWorksheet(area: Area): Area | undefined {
  return area.top >= 0 && area.bottom < SHEET_ROWS && area.right < SHEET_COLUMNS ? area : undefined;
}

/** Of cells such as `B2`, `$B$2:$C$9`, `B:C` or `2:9`. Undefined for anything else, or for cells beyond a worksheet. */
export function areaOf(cells: string): Area | undefined {
  const single = /^([A-Z]{1,3})(\d+)$/.exec(cells);
  if (single) {
    const [row, column] = [Number(single[2]) - 1, columnIndex(single[1]!)];
    return onWorksheet({ top: row, left: column, bottom: row, right: column });
  }
  if (!ONLY_CELLS.test(cells)) return undefined;
  const ends = cells.replaceAll("$", "").split(":");
  const rows = ends.flatMap((end) => /\d+/.exec(end)?.map((digits) => Number(digits) - 1) ?? [0, SHEET_ROWS - 1]);
  const columns = ends.flatMap((end) => /\D+/.exec(end)?.map(columnIndex) ?? [0, SHEET_COLUMNS - 1]);
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  return onWorksheet({ top, left, bottom, right });
}
