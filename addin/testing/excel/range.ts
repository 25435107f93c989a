import { SSF } from "@e965/xlsx";
import {
  extend,
  flag,
  invalid,
  notFound,
  oneOf,
  text,
  unmodelled,
  whole,
  type HostObject,
  type Members,
} from "../objects";
import { asRange, boundingRegion, checkShape, formatCells, regionOf, shaped } from "./arguments";
import { shift, tablesAt, write } from "./edits";
import { formulaText } from "./formula/tokens";
import { cellsIn, COLUMNS, contains, fullAddress, intersection, localAddress, readCells, ROWS } from "./grid";
import { shownValue, usedRegion, type GridCell, type Region } from "./grid";
import { rangePrecedents } from "./precedents";
import { rangePresentation } from "./presentation";
import { clearRules } from "./presentationRules";
import type { Seat } from "./seat";
import { tableCollection } from "./tables";
import type { Objects } from "./ways";
import { checkUnprotected, type Workbook } from "./workbook";

export function regionWithin(outer: Region, row: unknown, column: unknown, rows: unknown, columns: unknown): Region {
  const top = outer.row + whole(row, -outer.row, ROWS - 1);
  const left = outer.column + whole(column, -outer.column, COLUMNS - 1);
  const size = { rows: whole(rows, 1, ROWS - top), columns: whole(columns, 1, COLUMNS - left) };
  return { sheet: outer.sheet, row: top, column: left, ...size };
}

function valueType({ value }: GridCell): `${Excel.RangeValueType}` {
  if (value === undefined) return "Empty";
  if (typeof value === "object") return "Error";
  return typeof value === "number" ? "Double" : typeof value === "string" ? "String" : "Boolean";
}

/** What the cell shows, however narrow its column. */
export function shownText(cell: GridCell, { decimal, group }: Seat["culture"]): string {
  const value = shownValue(cell);
  if (typeof value !== "number") return typeof value === "string" ? value : String(value).toUpperCase();
  const formatted = (SSF as { format(code: string, value: number): string }).format(
    cell.format.numberFormat ?? "General",
    value,
  );
  return formatted.replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === "." ? decimal : group));
}

export function select(book: Workbook, areas: Region[]): void {
  const { sheet } = areas[0]!;
  if (sheet.visibility !== "Visible") invalid("The worksheet is hidden.");
  book.selection = areas;
  book.raise("SelectionChanged", { worksheetId: sheet.id, address: areas.map((area) => localAddress(area)).join(",") });
}

export function rangeObject(objects: Objects, region: Region): HostObject {
  const { book } = objects;
  const { sheet, row, column, rows, columns } = region;
  if (sheet.deleted) notFound("the range's worksheet");
  // Whole rows and columns have no values to read.
  const each = (read: (cell: GridCell) => unknown) => () => {
    book.settle();
    return rows === ROWS || columns === COLUMNS ? null : readCells(region).map((line) => line.map(read));
  };
  // One value stands for all cells.
  const filled = (value: unknown): unknown[][] =>
    Array.isArray(value) ? shaped(region, value) : readCells(region).map((line) => line.map(() => value));
  const enter = (value: unknown): void => write(book, region, filled(value));
  const formatted = (): void => book.raise("FormatChanged", { worksheetId: sheet.id, address: localAddress(region) });

  const hidden = (): boolean[] => Array.from({ length: rows }, (_, at) => sheet.hiddenRows?.has(row + at) ?? false);

  const range: HostObject = {
    type: "Range",
    get: {
      address: () => fullAddress(region),
      cellCount: () => (rows * columns < 2 ** 31 ? rows * columns : -1),
      rowIndex: () => row,
      columnIndex: () => column,
      rowCount: () => rows,
      columnCount: () => columns,
      isEntireRow: () => columns === COLUMNS,
      isEntireColumn: () => rows === ROWS,
      values: each(shownValue),
      valueTypes: each(valueType),
      text: each((cell) => shownText(cell, book.seat.culture)),
      numberFormat: each((cell) => cell.format.numberFormat ?? "General"),
      formulas: each((cell) =>
        cell.formula ? formulaText(cell.formula, sheet) : cell.spilledFrom ? "" : shownValue(cell),
      ),
      rowHidden: () => (new Set(hidden()).size > 1 ? null : hidden()[0]),
      hasSpill: () => {
        book.settle();
        const anchors = new Set([...sheet.cells.values()].map((cell) => cell.spilledFrom));
        const count = cellsIn(region).filter((cell) => cell.spilledFrom ?? anchors.has(cell)).length;
        return count === 0 ? false : count === rows * columns ? true : null;
      },
      worksheet: () => objects.worksheet(sheet),
    },
    set: {
      values: enter,
      formulas: enter,
      numberFormat: (value) => {
        const code = (item: unknown): string | undefined => (text(item) === "General" ? undefined : text(item));
        formatCells(region, filled(value), (item) => (item === null ? {} : { numberFormat: code(item) }));
        formatted();
      },
    },
    call: {
      select: () => select(book, [{ ...region }]),
      getRowProperties: (wanted) =>
        Object.keys(wanted as object).join() === "rowHidden"
          ? hidden().map((rowHidden) => ({ rowHidden }))
          : unmodelled("as the properties to get,", wanted),
      calculate: () =>
        book.calculate((site) => contains(region, { sheet: site.sheet, ...site.cell, rows: 1, columns: 1 })),
      getTables: (fullyContained) =>
        tableCollection(objects, sheet, () =>
          tablesAt(book, region).filter((table) => !flag(fullyContained ?? false) || contains(region, table.region)),
        ),
      clear: (applyTo) => {
        const what = oneOf<Excel.ClearApplyTo>(applyTo ?? "All", "All", "Contents", "Formats");
        if (what !== "Contents") checkUnprotected(sheet);
        const used = rows * columns > 100_000 ? usedRegion(region, false) : region;
        if (used && what !== "Formats")
          write(
            book,
            used,
            readCells(used).map((line) => line.map(() => "")),
          );
        if (what === "Contents") return;
        for (const cell of cellsIn(region)) cell.format = {};
        clearRules(region);
      },
      insert: (to) => {
        shift(
          book,
          region,
          oneOf<Excel.InsertShiftDirection>(to, "Down", "Right") === "Down" ? "row" : "column",
          "Inserted",
        );
        return objects.range(region);
      },
      delete: (to) =>
        shift(book, region, oneOf<Excel.DeleteShiftDirection>(to, "Up", "Left") === "Up" ? "row" : "column", "Deleted"),
      // office.js splits a write of more than 1500 cells with this, getRow and getBoundingRect.
      _validateArraySize: (height, width) => checkShape(region, height, width),
    },
  };
  const more = [
    navigation(objects, region),
    rangePrecedents(objects, region),
    rangePresentation(book, region, objects.range),
  ];
  return asRange(extend(range, ...more), region);
}

/** The methods that lead from a range to another. */
function navigation({ book, range }: Objects, region: Region): Members {
  const { sheet, rows, columns } = region;
  const part = (...place: [unknown, unknown, unknown, unknown]): HostObject => range(regionWithin(region, ...place));
  const other = (cells: unknown): Region => (typeof cells === "string" ? book.region(cells, sheet) : regionOf(cells));
  const orNull = (found: Region | undefined): HostObject | null => (found ? range(found) : null);
  const used = (valuesOnly: unknown): HostObject | null => {
    book.settle();
    return orNull(usedRegion(region, flag(valuesOnly ?? false)));
  };
  const corner = (): GridCell => {
    book.settle();
    return readCells({ ...region, rows: 1, columns: 1 })[0]![0]!;
  };
  const cellRegion = ({ row, column }: GridCell): Region => ({ sheet, row, column, rows: 1, columns: 1 });
  const spill = (): HostObject | null => {
    const anchor = corner();
    const reached = [...sheet.cells.values()].filter((cell) => cell.spilledFrom === anchor);
    return reached.length > 0 ? range([anchor, ...reached].map(cellRegion).reduce(boundingRegion)) : null;
  };
  const shared = (cells: unknown): HostObject | null => orNull(intersection(region, other(cells)));
  return {
    call: {
      getCell: (down, across) => part(whole(down, 0, ROWS), whole(across, 0, COLUMNS), 1, 1),
      getRow: (down) => part(whole(down, 0, ROWS), 0, 1, columns),
      getColumn: (across) => part(0, whole(across, 0, COLUMNS), rows, 1),
      getLastCell: () => part(rows - 1, columns - 1, 1, 1),
      getLastRow: () => part(rows - 1, 0, 1, columns),
      getLastColumn: () => part(0, columns - 1, rows, 1),
      getEntireRow: () => range({ ...region, column: 0, columns: COLUMNS }),
      getEntireColumn: () => range({ ...region, row: 0, rows: ROWS }),
      getOffsetRange: (down, across) => part(down, across, rows, columns),
      getResizedRange: (down, across) =>
        part(0, 0, rows + whole(down, -ROWS, ROWS), columns + whole(across, -COLUMNS, COLUMNS)),
      getAbsoluteResizedRange: (height, width) => part(0, 0, height, width),
      getBoundingRect: (cells) => range(boundingRegion(region, other(cells))),
      getIntersection: (cells) => shared(cells) ?? notFound("an intersection"),
      getIntersectionOrNullObject: shared,
      getUsedRange: (valuesOnly) => used(valuesOnly) ?? notFound("a used cell"),
      getUsedRangeOrNullObject: used,
      getSpillingToRangeOrNullObject: spill,
      getSpillParentOrNullObject: () => orNull(corner().spilledFrom && cellRegion(corner().spilledFrom!)),
      getSurroundingRegion: () => range(surrounding({ ...region, rows: 1, columns: 1 })),
    },
  };
}

/** The block around a cell, as far as blank rows and columns. */
function surrounding(region: Region): Region {
  const { row, column, rows, columns } = region;
  const near = usedRegion({ ...region, row: row - 1, column: column - 1, rows: rows + 2, columns: columns + 2 }, true);
  return !near || contains(region, near) ? region : surrounding(boundingRegion(region, near));
}
