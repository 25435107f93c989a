import type { Book, BookCell, Place } from "../sheet/book";
import { areaAt, cornerOf, isSingle, keyOf, overlap, type Area, type Position } from "./book/area";
import { Contents, type DefinedName, type Table } from "./book/contents";
import { parseFormula } from "./book/parse";
import { areasOf } from "./book/resolve";
import { checkReach, withinLimits } from "./effort";
import { precedentsOf, type Precedents } from "./precedents";
import type { Obstacle } from "./refusal";
import { isError } from "./terms/errors";

export interface Trace {
  /** Only what the output can depend on. It compiles to the same term as the whole book. */
  excerpt: Book;
  /** The numbers that are typed into those cells, in reading order. */
  inputs: { place: Place; value: number; name?: string }[];
  /** Worksheets that are needed and have no `cells`. Read them, and ask again. */
  unread: string[];
  unsupported: Obstacle[];
}

export const WHAT_IF = "a what-if data table";

type Step = { area: Area } | { position: Position; cell: BookCell; precedents?: Precedents };

/** Each area and each filled cell that `start` can depend on, itself included, but for those in `seen`. */
export function* upstream(contents: Contents, start: Position, seen = new Set<number | string>()): Generator<Step> {
  const areas = [areaAt(start)];
  for (const area of areas) {
    const name = [area.worksheet, area.top, area.left, area.bottom, area.right].join();
    if (seen.has(name)) continue;
    seen.add(name);
    yield { area };
    for (const array of contents.worksheet(area.worksheet).arrays) if (overlap(array, area)) areas.push(array);
    for (const position of contents.filledIn(area)) {
      if (seen.has(keyOf(position))) continue;
      seen.add(keyOf(position));
      const cell = contents.cellAt(position)!;
      const precedents = cell.formula === undefined ? undefined : precedentsOf(contents, position, cell.formula);
      yield { position, cell, precedents };
      for (const one of precedents?.areas ?? []) areas.push(one);
    }
  }
}

/** The cell that a defined name stands for, if it is a fixed one. */
function cellNamed(contents: Contents, { formula }: DefinedName): Position | undefined {
  const meaning = parseFormula(formula);
  if (meaning.kind !== "cells" || !meaning.worksheet || !meaning.range.$top || !meaning.range.$left) return undefined;
  const areas = areasOf(meaning, { contents, here: { worksheet: 0, row: 0, column: 0 }, named: false });
  return !isError(areas) && areas.length === 1 && isSingle(areas[0]!) ? cornerOf(areas[0]!) : undefined;
}

/** By the keys of their cells. A name that the formulas use comes before one that they don't. */
function namesOfCells(contents: Contents, used: Set<DefinedName>): Map<number, DefinedName> {
  const found = new Map<number, DefinedName>();
  for (const name of [...used, ...contents.book.names.filter((one) => !/^(?:_xl|solver_)/i.test(one.name))]) {
    const position = cellNamed(contents, name);
    if (position && !found.has(keyOf(position))) found.set(keyOf(position), name);
  }
  return found;
}

/** All that the output can depend on, through every branch and through the arguments of unsupported functions. */
export function trace(book: Book, output: Place): Trace {
  return withinLimits(book, () => traced(book, output));
}

function traced(book: Book, output: Place): Trace {
  const contents = Contents.of(book);
  const [names, tables, unread] = [new Set<DefinedName>(), new Set<Table>(), new Set<number>()];
  const kept = book.worksheets.map((): Record<string, BookCell> => ({}));
  const numbers: { position: Position; value: number }[] = [];
  const unsupported: Obstacle[] = [];
  const reach = { cells: 0, formulas: 0 };
  for (const step of upstream(contents, contents.positionOf(output))) {
    if ("area" in step) {
      if (!contents.isRead(step.area.worksheet)) unread.add(step.area.worksheet);
      continue;
    }
    const { position, cell, precedents } = step;
    reach.cells++;
    if (precedents) reach.formulas++;
    checkReach(reach);
    const place = contents.placeOf(position);
    kept[position.worksheet]![place.cell] = cell;
    precedents?.names.forEach((name) => names.add(name));
    precedents?.tables.forEach((table) => tables.add(table));
    for (const what of cell.whatIf ? [WHAT_IF] : (precedents?.unsupported ?? [])) unsupported.push({ place, what });
    if (typeof cell.value === "number" && !precedents && !cell.whatIf && !contents.arrayAround(position))
      numbers.push({ position, value: cell.value });
  }
  const labels = namesOfCells(contents, names);
  const inputs = numbers
    .sort((a, b) => keyOf(a.position) - keyOf(b.position))
    .map(({ position, value }) => {
      const name = labels.get(keyOf(position))?.name;
      return { place: contents.placeOf(position), value, ...(name !== undefined && { name }) };
    });
  return {
    excerpt: {
      ...book,
      worksheets: book.worksheets.map(({ name }, index) =>
        unread.has(index) ? { name } : { name, cells: kept[index]! },
      ),
      names: book.names.filter((name) => names.has(name)),
      tables: book.tables.filter((table) => tables.has(table)),
    },
    inputs,
    unread: [...unread].map((index) => book.worksheets[index]!.name),
    unsupported,
  };
}
