import type { Book, BookCell, Place } from "../../sheet/book";
import { cellAddress, foldName } from "../../sheet/reference";
import { work } from "../../solve/value/meter";
import { Mistake } from "../../syntax/span";
import { areaIn, contains, cornerOf, isSingle, keyOf, positionOf, type Area, type Position } from "./area";

export type DefinedName = Book["names"][number];
export type Table = Book["tables"][number];

interface Worksheet {
  cells: Map<number, BookCell>;
  rows: number;
  columns: number;
  /** The areas that array formulas fill. */
  arrays: Area[];
}

const contents = new WeakMap<Book, Contents>();

/** A book, indexed. */
export class Contents {
  private readonly worksheets: (Worksheet | undefined)[] = [];
  private readonly indexes: Map<string, number>;
  private readonly names: Map<string, DefinedName>;

  private constructor(readonly book: Book) {
    this.indexes = new Map(book.worksheets.map(({ name }, index) => [foldName(name), index]));
    this.names = new Map(book.names.map((one) => [foldName(`${one.worksheet ?? ""}!${one.name}`), one]));
  }

  static of(book: Book): Contents {
    if (!contents.has(book)) contents.set(book, new Contents(book));
    return contents.get(book)!;
  }

  indexOf(worksheet: string): number | undefined {
    return this.indexes.get(foldName(worksheet));
  }

  isRead(worksheet: number): boolean {
    return this.book.worksheets[worksheet]!.cells !== undefined;
  }

  positionOf({ worksheet, cell }: Place): Position {
    const index = this.indexOf(worksheet);
    if (index === undefined) throw new Mistake(`The workbook has no worksheet named "${worksheet}".`);
    const area = areaIn(index, cell);
    if (!area || !isSingle(area)) throw new Mistake(`"${cell}" is not the address of one cell, such as B2.`);
    return cornerOf(area);
  }

  placeOf({ worksheet, row, column }: Position): Place {
    return { worksheet: this.book.worksheets[worksheet]!.name, cell: cellAddress(row, column) };
  }

  /** A name of the worksheet comes before one of the workbook. */
  nameOn(worksheet: number | undefined, name: string): DefinedName | undefined {
    const scope = worksheet === undefined ? "" : this.book.worksheets[worksheet]!.name;
    return this.names.get(foldName(`${scope}!${name}`)) ?? this.names.get(foldName(`!${name}`));
  }

  tableNamed(name: string): Table | undefined {
    return this.book.tables.find((table) => foldName(table.name) === foldName(name));
  }

  areaOfTable({ worksheet, cells }: Table): Area | undefined {
    const index = this.indexOf(worksheet);
    return index === undefined ? undefined : areaIn(index, cells);
  }

  worksheet(index: number): Worksheet {
    return (this.worksheets[index] ??= this.indexed(index));
  }

  cellAt(position: Position): BookCell | undefined {
    return this.worksheet(position.worksheet).cells.get(keyOf(position));
  }

  /** The area of the array formula that fills the cell. */
  arrayAround(position: Position): Area | undefined {
    return this.worksheet(position.worksheet).arrays.find((area) => contains(area, position));
  }

  /** The cells that the array formula in the area's first cell fills. */
  spillFrom(anchor: Area): Area | undefined {
    const fills = this.cellAt(cornerOf(anchor))?.fills;
    return fills ? areaIn(anchor.worksheet, fills) : undefined;
  }

  /** The cells of an area that aren't blank. */
  filledIn(area: Area): Position[] {
    const { cells, rows, columns } = this.worksheet(area.worksheet);
    const [bottom, right] = [Math.min(area.bottom, rows - 1), Math.min(area.right, columns - 1)];
    const size = Math.max(0, bottom - area.top + 1) * Math.max(0, right - area.left + 1);
    work(Math.min(size, cells.size));
    if (size > cells.size) return [...cells.keys()].map(positionOf).filter((position) => contains(area, position));
    const found: Position[] = [];
    for (let row = area.top; row <= bottom; row++) {
      for (let column = area.left; column <= right; column++) {
        const position = { worksheet: area.worksheet, row, column };
        if (cells.has(keyOf(position))) found.push(position);
      }
    }
    return found;
  }

  private indexed(index: number): Worksheet {
    const worksheet: Worksheet = { cells: new Map(), rows: 0, columns: 0, arrays: [] };
    const { cells = {} } = this.book.worksheets[index]!;
    for (const address in cells) {
      const [cell, own] = [cells[address]!, areaIn(index, address)];
      if (!own) continue;
      const array = cell.fills && cell.formula !== undefined ? areaIn(index, cell.fills) : undefined;
      worksheet.cells.set(keyOf(cornerOf(own)), cell);
      if (array && !isSingle(array)) worksheet.arrays.push(array);
      worksheet.rows = Math.max(worksheet.rows, (array ?? own).bottom + 1);
      worksheet.columns = Math.max(worksheet.columns, (array ?? own).right + 1);
    }
    return worksheet;
  }
}
