import { notFound, type HostObject, type Members } from "../objects";
import { formulaSites, Pass } from "./calculation";
import { parse } from "./formula/parse";
import { cellsIn, fullAddress, intersection, type Region } from "./grid";
import type { Objects } from "./ways";
import type { Workbook } from "./workbook";

function directPrecedents(book: Workbook, region: Region): Region[] {
  const pass = new Pass(book, () => false);
  return cellsIn(region).flatMap((cell) => {
    if (cell.formula) pass.evaluate(parse(cell.formula), { sheet: region.sheet, cell });
    return pass.precedents.get(cell) ?? [];
  });
}

function directDependents(book: Workbook, region: Region): Region[] {
  return formulaSites(book)
    .map(({ sheet, cell }) => ({ sheet, row: cell.row, column: cell.column, rows: 1, columns: 1 }))
    .filter((cell) => directPrecedents(book, cell).some((read) => intersection(read, region)));
}

/** The areas aren't merged, and are in no promised order. With none, the call fails. */
export function rangePrecedents({ book, range }: Objects, region: Region): Members {
  const areas = (next: typeof directPrecedents, deep: boolean) => (): HostObject => {
    const found = new Map(next(book, region).map((area) => [fullAddress(area), area]));
    if (deep)
      for (const area of found.values()) for (const more of next(book, area)) found.set(fullAddress(more), more);
    if (found.size === 0) notFound("such cells");
    const bySheet = book.sheets.map((sheet) => [...found.values()].filter((area) => area.sheet === sheet));
    return {
      type: "WorkbookRangeAreas",
      get: {
        addresses: () => bySheet.map((all) => all.map((area) => fullAddress(area)).join(",")).filter(Boolean),
        ranges: () => ({ type: "RangeCollection", items: () => bySheet.flat().map(range) }),
      },
    };
  };
  return {
    call: {
      getDirectPrecedents: areas(directPrecedents, false),
      getPrecedents: areas(directPrecedents, true),
      getDirectDependents: areas(directDependents, false),
      getDependents: areas(directDependents, true),
    },
  };
}
