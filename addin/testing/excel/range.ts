import {
  between,
  colour,
  fields,
  flag,
  invalid,
  notFound,
  oneOf,
  text,
  unmodelled,
  whole,
  type HostObject,
} from "../objects";
import { formulaText } from "./formula";
import { cellsOf, COLUMNS, fullAddress, geometry, ROWS, type CellFormat, type GridCell, type Region } from "./grid";
import { checkUnprotected, type Workbook } from "./workbook";

const regions = new WeakMap<object, Region>();

/** The cells of a Range that was passed as an argument. */
export function regionOf(argument: unknown): Region {
  return { ...(regions.get(argument as object) ?? unmodelled("in place of a Range,", argument)) };
}

export function regionWithin(outer: Region, row: unknown, column: unknown, rows: unknown, columns: unknown): Region {
  const top = outer.row + whole(row, 0, ROWS - 1);
  const left = outer.column + whole(column, 0, COLUMNS - 1);
  const size = { rows: whole(rows, 1, ROWS - top), columns: whole(columns, 1, COLUMNS - left) };
  return { sheet: outer.sheet, row: top, column: left, ...size };
}

/** As `range.values` gives it: an error is its text, and a blank is "". */
export function shownValue({ value = "" }: GridCell): string | number | boolean {
  return typeof value === "object" ? value.error : value;
}

function valueType({ value }: GridCell): `${Excel.RangeValueType}` {
  if (value === undefined) return "Empty";
  if (typeof value === "object") return "Error";
  return typeof value === "number" ? "Double" : typeof value === "string" ? "String" : "Boolean";
}

export function rangeObject(book: Workbook, region: Region, worksheet: () => HostObject): HostObject {
  const { sheet, row, column, rows, columns } = region;
  if (sheet.deleted) notFound("the range's worksheet");
  const another = (other: Region): HostObject => rangeObject(book, other, worksheet);
  const each = (read: (cell: GridCell) => unknown) => () => cellsOf(region).map((line) => line.map(read));
  const checkShape = (height: unknown, width: unknown): void => {
    if (height === rows && width === columns) return;
    invalid("The number of rows or columns in the input array doesn't match the size or dimensions of the range.");
  };
  const shaped = (value: unknown): unknown[][] => {
    if (!Array.isArray(value) || !value.every(Array.isArray)) return unmodelled("in place of rows of cells,", value);
    for (const line of value.length > 0 ? value : [[]]) checkShape(value.length, line.length);
    return value as unknown[][];
  };
  const format = (value: unknown, change: (item: unknown) => CellFormat): void => {
    const items = shaped(value);
    checkUnprotected(sheet);
    cellsOf(region).forEach((line, down) =>
      line.forEach((cell, across) => Object.assign(cell.format, change(items[down]![across]))),
    );
  };

  const range: HostObject = {
    type: "Range",
    get: {
      ...geometry(region),
      address: () => fullAddress(region),
      cellCount: () => (rows * columns < 2 ** 31 ? rows * columns : -1),
      rowIndex: () => row,
      columnIndex: () => column,
      rowCount: () => rows,
      columnCount: () => columns,
      values: each(shownValue),
      valueTypes: each(valueType),
      formulas: each((cell) => (cell.formula ? formulaText(cell.formula, sheet) : shownValue(cell))),
      worksheet,
      format: () => formatObject(region),
    },
    set: {
      values: (value) => book.write(region, shaped(value), "ThisLocalAddin"),
      numberFormat: (value) => format(value, (item) => (item === null ? {} : { numberFormat: text(item) })),
    },
    call: {
      getCell: (down, across) => another(regionWithin(region, down, across, 1, 1)),
      getEntireRow: () => another({ ...region, column: 0, columns: COLUMNS }),
      setCellProperties: (value) => format(value, cellProperties),
      clear: (applyTo) => {
        const all = oneOf<Excel.ClearApplyTo>(applyTo ?? "All", "All", "Contents") === "All";
        book.write(region, each(() => "")(), "ThisLocalAddin");
        if (all) for (const cell of cellsOf(region).flat()) cell.format = {};
      },
      insert: (shift) => {
        oneOf<Excel.InsertShiftDirection>(shift, "Down");
        if (columns < COLUMNS) unmodelled("an insertion of less than whole rows, at", fullAddress(region));
        book.shift(region, "row", "Inserted", "ThisLocalAddin");
        return another(region);
      },
      // office.js splits a write of more than 1500 cells with these three.
      _validateArraySize: checkShape,
      getRow: (down) => another(regionWithin(region, down, 0, 1, columns)),
      getBoundingRect: (other) => another(boundingRegion(region, regionOf(other))),
    },
  };
  regions.set(range, region);
  return range;
}

export function boundingRegion(a: Region, b: Region): Region {
  if (a.sheet !== b.sheet) invalid("The ranges are on different worksheets.");
  const row = Math.min(a.row, b.row);
  const column = Math.min(a.column, b.column);
  const rows = Math.max(a.row + a.rows, b.row + b.rows) - row;
  return { sheet: a.sheet, row, column, rows, columns: Math.max(a.column + a.columns, b.column + b.columns) - column };
}

function formatObject({ sheet, column, columns }: Region): HostObject {
  const columnWidth = (points: unknown): void => {
    checkUnprotected(sheet);
    for (let each = column; each < column + columns; each++) sheet.widths.set(each, between(points, 0, 1342));
  };
  const protection = (): HostObject => ({ type: "FormatProtection", get: { locked: () => true } });
  return { type: "RangeFormat", get: { protection }, set: { columnWidth } };
}

function cellProperties(properties: unknown): CellFormat {
  const format = fields(fields(properties, "format").format, "font", "fill", "horizontalAlignment", "borders");
  const font = fields(format.font, "bold", "italic", "size", "color");
  const border = fields(fields(format.borders, "bottom").bottom, "color", "style", "weight");
  if (border.color !== undefined) {
    oneOf<Excel.BorderLineStyle>(border.style, "Continuous");
    oneOf<Excel.BorderWeight>(border.weight, "Thin");
  }
  const checks: [keyof CellFormat, unknown, (value: unknown) => unknown][] = [
    ["bold", font.bold, flag],
    ["italic", font.italic, flag],
    ["size", font.size, (size) => between(size, 1, 409)],
    ["color", font.color, colour],
    ["fill", fields(format.fill, "color").color, colour],
    ["align", format.horizontalAlignment, (to) => oneOf<Excel.HorizontalAlignment>(to, "Left", "Center", "Right")],
    ["rule", border.color, colour],
  ];
  const given = checks.filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value, check]) => [key, check(value)]));
}
