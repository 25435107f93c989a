import { flag, invalid, notFound, Refusal, text, unmodelled, whole, type HostObject } from "../objects";
import { regionOf } from "./arguments";
import { nameColumns, shift, tablesAt, write } from "./edits";
import { checkDefinedName, sameName } from "./entry";
import { cellsOf, newId, readCells, shownValue, type Region, type Worksheet } from "./grid";
import type { Objects } from "./ways";
import { bodyOf, columnNames, columnOf, headerOf, totalsOf, type Table } from "./tableState";
import { checkUnprotected, type Workbook } from "./workbook";

export function findTable(book: Workbook, key: string): Table | undefined {
  return book.tables.find(({ id, name }) => id === key || sameName(name, key));
}

/** The region's first row is the header. */
export function addTable(book: Workbook, region: Region, name?: string): Table {
  checkUnprotected(region.sheet);
  if (tablesAt(book, region).length > 0) invalid("A table can't overlap another table.");
  let number = 1;
  while (findTable(book, `Table${number}`)) number++;
  const shape = { region: { ...region, rows: Math.max(region.rows, 2) }, showHeaders: true, showTotals: false };
  const table: Table = { id: newId(), name: "", hiddenHeader: [], ...shape };
  renameTable(book, table, name ?? `Table${number}`);
  book.tables.push(table);
  nameColumns(table);
  book.raise("TableAdded", { worksheetId: region.sheet.id, tableId: table.id });
  book.calculate();
  return table;
}

/** Formulas follow the new name. No event is raised. */
export function renameTable(book: Workbook, table: Table, name: string): void {
  const taken = [...book.names, ...book.tables.filter((other) => other !== table)];
  checkDefinedName(
    name,
    taken.map((each) => each.name),
  );
  for (const holder of [...book.names, ...book.sheets.flatMap(({ cells }) => [...cells.values()])]) {
    const uses = (token: unknown): boolean => typeof token === "string" && sameName(token, table.name);
    if (holder.formula?.some(uses)) holder.formula = holder.formula.map((token) => (uses(token) ? name : token));
  }
  table.name = name;
}

/** Adds rows before the body's row `index`, or at its end. The cells below move down. */
export function addTableRows(book: Workbook, table: Table, values: unknown[][], index = bodyOf(table).rows): void {
  const body = bodyOf(table);
  if (values.some((row) => row.length !== body.columns)) invalid("The rows don't have the table's width.");
  const added = { ...body, row: body.row + index, rows: values.length };
  const { row, rows } = table.region;
  shift(book, added, "row", "Inserted");
  Object.assign(table.region, { row, rows: rows + values.length });
  write(book, added, values);
}

export function showTotals(book: Workbook, table: Table, shown: boolean): void {
  if (table.showTotals === shown) return;
  const { region } = table;
  const line = { ...region, row: region.row + region.rows - (shown ? 0 : 1), rows: 1 };
  table.showTotals = true;
  if (shown) region.rows++;
  const last = `=SUM(${table.name}[${columnNames(table).at(-1)}])`;
  write(book, line, [
    cellsOf(line)[0]!.map((_, at) => (!shown ? "" : at === 0 ? "Total" : at === line.columns - 1 ? last : "")),
  ]);
  table.showTotals = shown;
  if (!shown) region.rows--;
}

export function showHeaders(table: Table, shown: boolean): void {
  if (table.showHeaders === shown) return;
  const { region } = table;
  const names = (table.hiddenHeader = columnNames(table));
  const line = { ...region, row: region.row - Number(shown), rows: 1 };
  cellsOf(line)[0]!.forEach((cell, index) => (cell.value = shown ? names[index] : undefined));
  Object.assign(region, { row: region.row + (shown ? -1 : 1), rows: region.rows + (shown ? 1 : -1) });
  table.showHeaders = shown;
}

/** The tables of the workbook, of one worksheet, or that `within` picks. */
export function tableCollection(objects: Objects, sheet?: Worksheet, within?: () => Table[]): HostObject {
  const { book } = objects;
  const all = within ?? (() => book.tables.filter(({ region }) => !sheet || region.sheet === sheet));
  const find = (key: unknown): HostObject | null => {
    const table = findTable(book, text(key));
    return table && all().includes(table) ? tableObject(objects, table) : null;
  };
  const items = (): HostObject[] => all().map((table) => tableObject(objects, table));
  return {
    type: within ? "TableScopedCollection" : "TableCollection",
    items,
    call: {
      ...book.seat.subscriptions(sheet?.id ?? "Workbook", ["TableDataChanged", "TableAdded", "TableDeleted"]),
      getItem: (key) => find(key) ?? notFound(`the table ${text(key)}`),
      getItemOrNullObject: find,
      getItemAt: (index) => items()[whole(index, 0, all().length - 1)],
      getFirst: () => items()[0] ?? notFound("a table"),
      getCount: () => all().length,
      add: (cells, hasHeaders) => {
        if (!flag(hasHeaders)) unmodelled("a table without headers:", cells);
        return tableObject(
          objects,
          addTable(book, typeof cells === "string" ? book.region(cells, sheet) : regionOf(cells)),
        );
      },
    },
  };
}

/** The methods that a table and its columns share. `part` narrows each region. */
function parts({ range }: Objects, table: Table, part: (region: Region) => Region): HostObject["call"] {
  const shown = (region: Region | undefined): HostObject => {
    if (region) return range(part(region));
    throw new Refusal("InvalidOperation", "The table doesn't show this row.");
  };
  return {
    getRange: () => shown(table.region),
    getDataBodyRange: () => shown(bodyOf(table)),
    getHeaderRowRange: () => shown(headerOf(table)),
    getTotalRowRange: () => shown(totalsOf(table)),
  };
}

function tableObject(objects: Objects, table: Table): HostObject {
  const { book } = objects;
  const rows: HostObject = {
    type: "TableRowCollection",
    call: {
      getCount: () => bodyOf(table).rows,
      add: (index, values) => {
        const at = index === null || index === -1 ? undefined : whole(index, 0, bodyOf(table).rows);
        addTableRows(book, table, values as unknown[][], at);
        return { type: "TableRow" };
      },
    },
  };
  return {
    type: "Table",
    identity: { Id: table.id },
    get: {
      id: () => table.id,
      name: () => table.name,
      showHeaders: () => table.showHeaders,
      showTotals: () => table.showTotals,
      worksheet: () => objects.worksheet(table.region.sheet),
      columns: () => columnCollection(objects, table),
      rows: () => rows,
    },
    set: {
      name: (name) => renameTable(book, table, text(name)),
      showHeaders: (shown) => showHeaders(table, flag(shown)),
      showTotals: (shown) => showTotals(book, table, flag(shown)),
    },
    call: {
      ...book.seat.subscriptions(table.id, ["TableDataChanged"]),
      ...parts(objects, table, (region) => region),
      delete: () => {
        book.removeTable(table);
        write(
          book,
          table.region,
          readCells(table.region).map((row) => row.map(() => "")),
        );
      },
    },
  };
}

function columnCollection(objects: Objects, table: Table): HostObject {
  const items = (): HostObject[] =>
    columnNames(table).map((name, index) => ({
      type: "TableColumn",
      identity: { Id: index + 1 },
      get: {
        id: () => index + 1,
        index: () => index,
        name: () => name,
        values: () => readCells(columnOf(table.region, index)).map((row) => row.map(shownValue)),
      },
      call: parts(objects, table, (region) => columnOf(region, index)),
    }));
  const find = (key: unknown): HostObject | null =>
    items()[typeof key === "number" ? key - 1 : columnNames(table).findIndex((name) => sameName(name, text(key)))] ??
    null;
  return {
    type: "TableColumnCollection",
    items,
    call: {
      getItem: (key) => find(key) ?? notFound(`the column ${String(key)}`),
      getItemOrNullObject: find,
      getItemAt: (index) => items()[whole(index, 0, table.region.columns - 1)],
      getCount: () => table.region.columns,
    },
  };
}
