import type { Table } from "./report";

/** A table that is too wide, as several that each start with its key columns. */
export function partsOf(table: Table, fits: (part: Table) => boolean): Table[] {
  const { keys, columns, rows } = table;
  if (keys === undefined) return [table];
  const part = (from: number, to: number): Table => {
    const cut = <T>(items: T[]): T[] => [...items.slice(0, keys), ...items.slice(from, to)];
    return { ...table, columns: cut(columns), rows: rows.map(cut) };
  };
  const parts: Table[] = [];
  let from = keys;
  do {
    let to = from + 1;
    while (to < columns.length && fits(part(from, to + 1))) to++;
    parts.push(part(from, to));
    from = to;
  } while (from < columns.length);
  return parts;
}
