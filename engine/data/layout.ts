import { FileError } from "../sheet/read";
import { withoutFooters } from "./footers";
import type { Row } from "./grid";
import { givenHead, headsIn, headWithNumbers, keyOf, startsTable } from "./heads";
import { filledIn, hasNumber, isComment, isRule, RowKinds, withNumerals, type ReadRow } from "./rowKinds";
import { withIndexName, type Head } from "./stacked";

export interface Layout {
  header?: Row;
  units?: Row;
  /** The header holds only numbers, so it may have been data. */
  numbered?: boolean;
  body: ReadRow[];
  /** Titles, footers and the like. */
  skipped: Row[];
  /** The header rows of the file's other tables. */
  others: Row[];
}

/** The file's tables, from the first or from the one that is `given`. */
function tablesIn(rows: ReadRow[], kinds: RowKinds, given?: Head): (Head & { rows: ReadRow[] })[] {
  const found = headsIn(rows, kinds);
  // Nothing but data above the first text, with no labels that would make it settings, makes that text a fault.
  const above = rows.slice(0, found[0]?.from);
  const plain = above.length > 1 && above.every((row) => kinds.isData(row) && row.numerals[0] && !kinds.texts(row));
  const headless = !found[0] || (plain && !startsTable(rows, found[0], undefined, kinds));
  const heads = [given ?? (headless ? headWithNumbers(rows, kinds) : found[0]!)];
  for (const head of found) {
    const before = heads.at(-1)!;
    if (head.from > before.start && startsTable(rows, head, before, kinds)) heads.push(head);
  }
  return heads
    .map((head) => withIndexName(rows, head))
    .map((head, index) => ({ ...head, rows: rows.slice(head.start, heads[index + 1]?.from) }));
}

/** Finds the header, its units and the data, among titles, comments, footers and smaller tables. */
export function layOut(all: Row[], source: string, headerRow?: number): Layout {
  const read = withNumerals(all);
  // A header may itself be written as a comment, and a label may start with #.
  const rows = read.filter(
    (row) => row.line === headerRow || (!isRule(row) && !(isComment(row) && filledIn(row).length === 1)),
  );
  if (!rows.some(hasNumber)) throw new FileError(`${source} holds no numbers, so it can't be a data table.`);
  const kinds = new RowKinds(rows);
  const given = headerRow === undefined ? undefined : givenHead(rows, kinds, headerRow, source);
  const tables = tablesIn(rows, kinds, given).map((table) => ({
    ...table,
    size: table.rows.reduce((sum, { numerals }) => sum + numerals.filter(Boolean).length, 0),
  }));
  const chosen = given ? tables[0]! : tables.reduce((best, table) => (table.size >= best.size ? table : best));
  const { header, units, numbered } = chosen;
  const repeats = new Set(rows.slice(chosen.from, chosen.start).map(keyOf));
  const body = withoutFooters(
    chosen.rows.filter((row) => kinds.isData(row) || !repeats.has(keyOf(row))),
    kinds,
  );
  if (!body.some(hasNumber)) throw new FileError(`${source} holds no numbers below its header.`);
  const used = new Set(body);
  for (const row of rows.slice(chosen.from, chosen.start)) if (row !== chosen.passed) used.add(row);
  const others = tables.flatMap((table) => (table !== chosen && table.header) || []);
  return { header, units, numbered, body, skipped: read.filter((row) => !used.has(row)), others };
}
