import { branch, extend, flag, invalid, oneOf, Refusal, text, whole, type HostObject } from "../objects";
import { isPending } from "./calculation";
import { fullAddress, regionOn, usedRegion, type Region, type Worksheet } from "./grid";
import { nameCollection, namedRegion } from "./names";
import { partCollection } from "./parts";
import { worksheetPresentation } from "./presentation";
import { worksheetProtection } from "./protection";
import { rangeObject, regionWithin } from "./range";
import type { Objects } from "./ways";
import type { EventName } from "./seat";
import { settingCollection } from "./settings";
import { tableCollection } from "./tables";
import { checkInFront, type Workbook } from "./workbook";

const WORKSHEET_EVENTS: EventName[] = [
  "DataChanged",
  "Calculated",
  "Activated",
  "SelectionChanged",
  "FormatChanged",
  "FormulaChanged",
  "RowSorted",
  "ColumnSorted",
  "ProtectionChanged",
];

/** The object model, from `context.workbook` down. */
export function workbookObject(book: Workbook): HostObject {
  const objects: Objects = {
    book,
    range: ({ sheet, row, column, rows, columns }) => rangeObject(objects, { sheet, row, column, rows, columns }),
    worksheet: (sheet) => worksheetObject(objects, sheet),
  };
  return {
    type: "Workbook",
    get: {
      name: () => "Book1.xlsx",
      usePrecisionAsDisplayed: () => book.precisionAsDisplayed,
      settings: () => settingCollection(book),
      worksheets: () => worksheetCollection(objects),
      names: () => nameCollection(objects),
      tables: () => tableCollection(objects),
      customXmlParts: () => partCollection(book),
      application: () => applicationObject(book),
      protection: () => ({ type: "WorkbookProtection", get: { protected: () => book.structureProtected } }),
      _runtime: () => ({
        type: "Runtime",
        get: { enableEvents: () => book.seat.eventsEnabled },
        set: { enableEvents: (on: unknown) => (book.seat.eventsEnabled = flag(on)) },
      }),
    },
    call: {
      getActiveCell: () => objects.range({ ...book.selection[0]!, rows: 1, columns: 1 }),
      getSelectedRange: () => {
        checkInFront(book);
        if (book.selection.length === 1) return objects.range(book.selection[0]!);
        throw new Refusal("InvalidSelection", "The current selection is invalid for this operation.");
      },
      getSelectedRanges: () => areasObject(objects, [...book.selection]),
    },
  };
}

function areasObject({ range }: Objects, areas: Region[]): HostObject {
  return {
    type: "RangeAreas",
    get: {
      address: () => areas.map((area) => fullAddress(area)).join(","),
      areaCount: () => areas.length,
      areas: () => ({ type: "RangeCollection", items: () => areas.map(range) }),
    },
  };
}

function applicationObject(book: Workbook): HostObject {
  const { name, decimal, group } = book.seat.culture;
  const numberFormat = {
    type: "NumberFormatInfo",
    get: { numberDecimalSeparator: () => decimal, numberGroupSeparator: () => group },
  };
  return {
    type: "Application",
    get: {
      calculationMode: () => book.calculationMode,
      calculationState: () => (book.calculationMode === "Manual" && isPending(book) ? "Pending" : "Done"),
      decimalSeparator: () => decimal,
      thousandsSeparator: () => group,
      useSystemSeparators: () => true,
      cultureInfo: () => extend(branch("CultureInfo", { numberFormat }), { get: { name: () => name } }),
    },
    set: {
      calculationMode: (mode) => {
        book.settle();
        book.calculationMode = oneOf<Excel.CalculationMode>(mode, "Automatic", "AutomaticExceptTables", "Manual");
        book.calculate();
      },
    },
    call: {
      calculate: (type) => {
        oneOf<Excel.CalculationType>(type, "Recalculate", "Full", "FullRebuild");
        book.calculate(() => true);
      },
      suspendApiCalculationUntilNextSync: () => {
        book.settle();
        book.suspended = true;
      },
      suspendScreenUpdatingUntilNextSync: () => undefined,
    },
  };
}

function worksheetCollection({ book, worksheet }: Objects): HostObject {
  const unusedName = (number = 1): string =>
    book.findSheet(`Sheet${number}`) ? unusedName(number + 1) : `Sheet${number}`;
  return {
    type: "WorksheetCollection",
    items: () => book.sheets.map(worksheet),
    call: {
      ...book.seat.subscriptions("Workbook", [...WORKSHEET_EVENTS, "Added", "Deleted"]),
      add: (name) => worksheet(book.addSheet(text(name ?? unusedName()))),
      getItem: (key) => worksheet(book.sheet(text(key))),
      getItemOrNullObject: (key) => (book.findSheet(text(key)) ? worksheet(book.sheet(text(key))) : null),
      getActiveWorksheet: () => worksheet(book.selection[0]!.sheet),
      getFirst: () => worksheet(book.sheets[0]!),
      getCount: () => book.sheets.length,
    },
  };
}

function worksheetObject(objects: Objects, sheet: Worksheet): HostObject {
  const { book, range } = objects;
  const everything = regionOn(sheet, "A:XFD");
  const used = (valuesOnly: unknown): Region | undefined => {
    book.settle();
    return usedRegion(everything, flag(valuesOnly ?? false));
  };
  const cells = (address: string): Region => {
    const defined = book.resolveName(address, sheet);
    const region = defined ? namedRegion(book, defined) : book.region(address, sheet);
    return region?.sheet === sheet ? region : invalid(`${address} isn't on ${sheet.name}.`);
  };
  const worksheet: HostObject = {
    type: "Worksheet",
    identity: { Id: sheet.id },
    get: {
      id: () => sheet.id,
      name: () => sheet.name,
      position: () => book.sheets.indexOf(sheet),
      visibility: () => sheet.visibility,
      names: () => nameCollection(objects, sheet),
      tables: () => tableCollection(objects, sheet),
      protection: () => worksheetProtection(book, sheet),
    },
    set: {
      name: (name) => book.renameSheet(sheet, text(name)),
      visibility: (to) =>
        book.setVisibility(sheet, oneOf<Excel.SheetVisibility>(to, "Visible", "Hidden", "VeryHidden")),
      position: (to) => {
        const place = whole(to, 0, book.sheets.length - 1);
        book.sheets.splice(place, 0, ...book.sheets.splice(book.sheets.indexOf(sheet), 1));
        book.forgetSteps();
      },
    },
    call: {
      ...book.seat.subscriptions(sheet.id, WORKSHEET_EVENTS),
      activate: () => {
        checkInFront(book);
        if (sheet.visibility !== "Visible") invalid("The worksheet is hidden.");
        if (book.selection[0]!.sheet !== sheet) book.selection = [regionOn(sheet, "A1")];
      },
      delete: () => book.deleteSheet(sheet),
      calculate: (_markAllDirty) => book.calculate((site) => site.sheet === sheet),
      getCell: (row, column) => range(regionWithin(everything, row, column, 1, 1)),
      getRange: (address) => range(address === null || address === undefined ? everything : cells(text(address))),
      getRanges: (addresses) =>
        areasObject(
          objects,
          text(addresses)
            .split(/\s*,\s*/)
            .map(cells),
        ),
      getRangeByIndexes: (row, column, rows, columns) => range(regionWithin(everything, row, column, rows, columns)),
      // That of a blank worksheet is its first cell.
      getUsedRange: (valuesOnly) => range(used(valuesOnly) ?? regionOn(sheet, "A1")),
      getUsedRangeOrNullObject: (valuesOnly) => (used(valuesOnly) ? range(used(valuesOnly)!) : null),
    },
  };
  return extend(worksheet, worksheetPresentation(book, sheet, range));
}
