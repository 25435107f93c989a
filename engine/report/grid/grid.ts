import { plainText } from "../blocks";
import { excelFormat } from "../numbers";
import { PALETTE } from "../palette";
import type { Chart, Plot, Table } from "../report";
import type { Area, CellStyle, Rule, WorksheetCell, WorksheetLayout } from "../worksheet";
import { wrap } from "../wrap";
import { figuresOf } from "./figures";
import { paginate, type Line } from "./pages";
import { checkRoom } from "./room";
import { rulesFor } from "./rules";
import { PADDING, titleOf } from "./widths";

const BODY_SIZE = 11;
const HEADER: CellStyle = { bold: true, color: PALETTE.ink, fill: PALETTE.header, rule: PALETTE.ink };
/** No page starts or ends with fewer rows of a table. */
const LEAST_ROWS = 3;

/** Lines and columns, which become an area once the lines have their numbers. */
interface Span extends Pick<Area, "column" | "columns"> {
  lines: Line[];
}

function rowsFor(figure: Chart | Plot): number {
  if (figure.kind === "plot") return figure.square ? 24 : 16;
  return figure.type === "histogram" ? 17 : Math.max(12, figure.categories.length + 9);
}

/** A worksheet that is filled from the top down. */
export class Grid {
  private readonly all: Line[] = [];
  private readonly placed: (Span & { figure: Chart | Plot })[] = [];
  private readonly ruled: (Span & { role: Parameters<typeof rulesFor>[0] })[] = [];
  /** The first row of data of each table that a chart may read. */
  private readonly tableLines = new Map<string, Line>();
  /** Whether the last text introduces what comes next, and so mustn't end a page. */
  private leading = false;
  private statusRow = 0;

  constructor(private readonly widths: number[]) {}

  private room(from: number, to = this.widths.length): number {
    return this.widths.slice(from, to).reduce((sum, width) => sum + width, 0) - PADDING;
  }

  /** Text runs on over the cells to its right only while they hold nothing, but they may have a fill or a rule. */
  private blanks(from: number, { fill, rule }: CellStyle): WorksheetCell[] {
    const style = { ...(fill && { fill }), ...(rule && { rule }) };
    return fill || rule ? this.widths.slice(from).map(() => ({ value: "", style })) : [];
  }

  private add(line: Line): Line {
    line.joined ||= this.leading;
    this.leading &&= !!line.gap;
    this.all.push(line);
    return line;
  }

  gap(): void {
    if (!this.all.at(-1)?.gap) this.add({ cells: [], gap: true });
  }

  wrapped(text: string, { size = BODY_SIZE, bold }: CellStyle): string[] {
    return wrap(text, this.room(0) / ((size / BODY_SIZE) * (bold ? 1.05 : 1)));
  }

  lines(text: string, style: CellStyle = {}, place?: "leads" | "follows"): void {
    this.wrapped(text, style).forEach((value, at) => {
      this.add({ cells: [{ value, style }, ...this.blanks(1, style)], joined: at > 0 || place === "follows" });
    });
    this.leading = place === "leads";
  }

  /** The line that ends the frozen rows. */
  status(value: string, style: CellStyle): void {
    this.statusRow = this.all.length;
    const line = this.add({ cells: [{ value, style }, ...this.blanks(1, style)] });
    this.ruled.push({ role: "status", lines: [line], column: 0, columns: this.widths.length });
  }

  field(label: string, text: string, labelStyle: CellStyle): void {
    wrap(text, this.room(1)).forEach((value, at) => {
      this.add({
        cells: [
          { value: at ? "" : label, style: labelStyle },
          { value, style: { align: "left" } },
        ],
      });
    });
  }

  /** Charts read its first `charted` rows, which therefore stay together. `continued` heads its later pages. */
  table({ id, columns, rows }: Table, charted: number, continued: WorksheetCell): void {
    const last = columns.length - 1;
    const rest = (style: CellStyle): WorksheetCell[] => (columns[last]?.prose ? this.blanks(last + 1, style) : []);
    const heads = columns.map((column) => ({ value: titleOf(column), style: { ...HEADER, align: column.align } }));
    const titles = [{ cells: [continued] }, this.add({ cells: [...heads, ...rest(HEADER)] })];
    const lines = rows.flatMap((row, at) => {
      const stacks = row.map((cell, column): (string | number)[] => {
        if (cell.kind === "figure") return [cell.value];
        if (!columns[column]!.prose) return [plainText(cell)];
        return wrap(plainText(cell), this.room(column, column === last ? undefined : column + 1));
      });
      const height = Math.max(...stacks.map((stack) => stack.length));
      const joined = at < Math.max(charted, LEAST_ROWS) || at > rows.length - LEAST_ROWS;
      return Array.from({ length: height }, (_, line) => {
        const ruled = line === height - 1 ? { rule: PALETTE.rule } : {};
        const cells = row.map((cell, column) => {
          const format = cell.kind === "figure" && line === 0 && { numberFormat: excelFormat(cell.format) };
          return { value: stacks[column]![line] ?? "", style: { align: columns[column]!.align, ...ruled, ...format } };
        });
        return this.add({ cells: [...cells, ...rest(ruled)], titles, joined: joined || line > 0 });
      });
    });
    if (id && lines[0]) this.tableLines.set(id, lines[0]);
    columns.forEach(({ role, prose }, column) => {
      const runsOn = prose && column === last;
      if (role) this.ruled.push({ role, lines, column, columns: runsOn ? this.widths.length - column : 1 });
    });
  }

  /** One chart, or two side by side. */
  figures(figures: (Chart | Plot)[]): void {
    const total = this.widths.length;
    const offCentre = (column: number): number => Math.abs(this.room(0, column) - 0.55 * this.room(0));
    const split = this.widths.reduce(
      (best, _, column) => (column && offCentre(column) < offCentre(best) ? column : best),
      1,
    );
    const length = Math.max(...figures.map(rowsFor));
    const lines = Array.from({ length }, (_, row) => this.add({ cells: [], joined: row > 0 }));
    figures.forEach((figure, index) => {
      const [column, end] = index ? [split, total] : [0, figures.length > 1 ? split : total];
      this.placed.push({ figure, lines, column, columns: end - column });
    });
    this.gap();
  }

  /** Cuts it into pages, which gives every line its row. */
  finish(): Omit<WorksheetLayout, "name" | "print"> & Omit<ReturnType<typeof paginate>, "lines"> {
    const { widths, statusRow } = this;
    const { lines, ...pages } = paginate(this.all, statusRow + 1, this.room(0) + PADDING);
    checkRoom(lines.length, "rows");
    const rowOf = new Map<Line | undefined, number>(lines.map((line, row) => [line, row]));
    // Column titles that are repeated on a new page cut a span into several areas.
    const areasOf = ({ lines: own, column, columns }: Span): Area[] => {
      const areas: Area[] = [];
      for (const row of own.map((line) => rowOf.get(line)!)) {
        const last = areas.at(-1);
        if (last && last.row + last.rows === row) last.rows++;
        else areas.push({ row, column, rows: 1, columns });
      }
      return areas;
    };
    const placed = this.placed.map((span) => ({ figure: span.figure, area: areasOf(span)[0]! }));
    return {
      columnWidths: widths,
      rows: lines.map(({ cells }) => cells),
      ...figuresOf(placed, widths, (id) => rowOf.get(this.tableLines.get(id))),
      rules: this.ruled.flatMap((span): Rule[] => areasOf(span).flatMap((area) => rulesFor(span.role, area))),
      statusRow,
      ...pages,
    };
  }
}
