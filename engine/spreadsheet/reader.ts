import { locate, trace, type Trace } from "../formulas/formulas";
import { cellAt, type Book, type Place } from "../sheet/book";
import { Mistake, parsed } from "../syntax/span";

/** A workbook's names and tables, with the cells of the worksheets that are asked for. */
export type BookSource = (worksheets: string[]) => Book | Promise<Book>;

/** A workbook of which each worksheet is read when it is first needed, and only once. */
export class BookReader {
  private constructor(
    private readonly source: BookSource,
    public book: Book,
  ) {}

  /** `likely` are worksheets worth reading at once. */
  static async open(source: BookSource, likely: string[] = []): Promise<BookReader> {
    return new BookReader(source, await source(likely));
  }

  async read(names: string[]): Promise<void> {
    const unread = this.book.worksheets.filter(({ name, cells }) => !cells && names.includes(name));
    if (unread.length === 0) return;
    const more = await this.source(unread.map(({ name }) => name));
    const worksheets = this.book.worksheets.map((worksheet) => {
      if (!unread.includes(worksheet)) return worksheet;
      const read = more.worksheets.find(({ name, cells }) => name === worksheet.name && cells);
      if (!read)
        throw new Mistake(`The worksheet ${worksheet.name} was renamed or deleted while it was being read. Try again.`);
      return read;
    });
    this.book = { ...this.book, worksheets };
  }

  /** Reads on until nothing that the output depends on is missing. */
  async trace(output: Place): Promise<Trace> {
    await this.read([output.worksheet]);
    const found = trace(this.book, output);
    if (found.unread.length === 0) return found;
    await this.read(found.unread);
    return this.trace(output);
  }

  /** What the output depends on, and the inputs' cells whether it does or not. */
  async excerpt(output: Place, inputs: Place[]): Promise<Book> {
    await this.read(inputs.map(({ worksheet }) => worksheet));
    const { excerpt } = await this.trace(output);
    const worksheets = this.book.worksheets.flatMap(({ name }) => {
      const traced = excerpt.worksheets.find((worksheet) => worksheet.name === name);
      const besides = inputs.flatMap((place) => {
        const cell = place.worksheet === name && cellAt(this.book, place);
        return cell ? [[place.cell, cell] as const] : [];
      });
      return besides.length ? { name, cells: { ...Object.fromEntries(besides), ...traced?.cells } } : (traced ?? []);
    });
    return { ...excerpt, worksheets };
  }

  /** Undefined unless it is the name or the address of one cell. */
  find(text: string): Place | undefined {
    return parsed((written) => locate(this.book, written), text);
  }
}
