import { columnIndex } from "../sheet/reference";

/** So many blanks before a cell, or spaces in a text, take as much memory as a cell. */
const BLANKS_PER_CELL = 20;

/** In a web page, each cell is looked for in each merged one before it. So many looks take as long as a cell. */
const LOOKS_PER_CELL = 1000;

const TAGS =
  /<(?:\w+:)?(c|row|hyperlink|table-row|table-cell|covered-table-cell|s|cell|t[dhr])(?=[\s/>])([^<>]{0,10000})>/gi;

function areaOf(attributes: string): number {
  const [, left, top, right, bottom] = /\bref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/.exec(attributes) ?? [];
  return left && right ? (Math.abs(columnIndex(right) - columnIndex(left)) + 1) * (Math.abs(+bottom! - +top!) + 1) : 1;
}

/** Counts, piece by piece, the cells that the reader would make of .xlsx, .ods, HTML or the XML of Excel 2003. */
export class Census {
  cells = 0;
  /** Whether a number format of an .ods file shows thousands or millions. */
  scaled = false;
  #rest = "";
  /** The column after the last cell, and that of the next. */
  #filled = 0;
  #column = 0;
  #rows = 1;
  #merged = 0;

  read(text: string): void {
    const whole = this.#rest + text;
    this.scaled ||= whole.includes(":display-factor=");
    const end = Math.max(0, whole.lastIndexOf("<"));
    this.#rest = whole.slice(end, end + 10_000);
    for (const [, tag, attributes] of whole.slice(0, end).matchAll(TAGS)) this.#count(tag!.toLowerCase(), attributes!);
  }

  #place(across: number, down: number): void {
    this.cells += down * (across + Math.max(0, this.#column - this.#filled) / BLANKS_PER_CELL);
    this.#filled = this.#column += across;
  }

  #count(tag: string, attributes: string): void {
    const stated = (pattern: RegExp, usual = 1): number => Number(pattern.exec(attributes)?.[1] ?? usual);
    if (tag === "c") {
      const letters = /\br=["']([A-Z]{1,3})/.exec(attributes)?.[1];
      if (letters) this.#column = columnIndex(letters);
      this.#place(1, 1);
    } else if (tag === "cell") {
      this.#column = stated(/Index=["'](\d+)/, this.#column + 1) - 1;
      this.#place(stated(/MergeAcross=["'](\d+)/, 0) + 1, stated(/MergeDown=["'](\d+)/, 0) + 1);
    } else if (tag === "td" || tag === "th") {
      this.#place(1, 1);
      const span = stated(/colspan=["']?(\d+)/i);
      this.#column += span - 1;
      if (span > 1 || stated(/rowspan=["']?(\d+)/i) > 1) this.#merged++;
      this.cells += this.#merged / LOOKS_PER_CELL;
    } else if (tag === "hyperlink") {
      this.cells += areaOf(attributes) - 1;
    } else if (tag === "s") {
      this.cells += stated(/:c=["'](\d+)/) / BLANKS_PER_CELL;
    } else if (tag.endsWith("row") || tag === "tr") {
      this.#filled = this.#column = 0;
      this.#rows = stated(/rows-repeated=["'](\d+)/);
    } else {
      const across = stated(/columns-repeated=["'](\d+)/);
      if (tag.startsWith("covered")) this.#place(across, 1);
      else if (attributes.includes("value-type") || !attributes.endsWith("/")) this.#place(across, this.#rows);
      else this.#column += across;
    }
  }
}
