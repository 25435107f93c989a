import { plainText } from "./blocks";
import { plotTitle } from "./cells/plot";
import { worksheetChart } from "./chart";
import { excelFormat, figureText } from "./numbers";
import { PALETTE } from "./palette";
import { partsOf } from "./parts";
import type { Block, Chart, Column, Report, Table, TableCell } from "./report";
import type { Area, CellStyle, WorksheetCell, WorksheetChart, WorksheetLayout } from "./worksheet";
import { textWidth, wrap } from "./wrap";

const LEAST_WIDTHS = [16, 13, 13, 13, 13, 11, 9, 10, 11, 11];
const WIDEST_PROSE = 36;
const WIDEST_COLUMN = 255;
const PADDING = 1.5;
const BODY_SIZE = 11;
const HISTOGRAM_ROWS = 17;
const CHART_NAMES = { tornado: "Tornado", bar: "Shares", histogram: "Histogram" };

const TITLE: CellStyle = { bold: true, size: 18, color: PALETTE.ink };
const BAND: CellStyle = { bold: true, size: 13, color: PALETTE.paper, fill: PALETTE.ink };
const SUBHEADING: CellStyle = { bold: true, size: 12, color: PALETTE.ink };
const NOTE: CellStyle = { size: 10, color: PALETTE.muted };
const HEADER: CellStyle = { bold: true, color: PALETTE.ink, fill: PALETTE.header, rule: PALETTE.ink };

/** Excel's rules: 31 characters, none of `\ / ? * : [ ]`, and no apostrophe at either end. */
function worksheetName(title: string): string {
  const words = title
    .replace(/[\\/?*:[\]\s\p{C}]+|_(?=x[0-9a-f]{4}_)/giu, " ")
    .replace(/^[ ']+/, "")
    .trim();
  const suffix = " report";
  const room = 31 - suffix.length;
  const start =
    words.length <= room
      ? words
      : words
          .slice(0, room + 1)
          .replace(/ [^ ]*$/, "")
          .slice(0, room);
  const whole = start.replace(/[\p{Cs} ,;–—-]+$/u, "");
  return whole ? whole + suffix : "Report";
}

function cellWidth(cell: TableCell): number {
  if (cell.kind !== "figure") return textWidth(plainText(cell));
  // A number that doesn't fit shows as ####, so leave room for a sign and a three-digit exponent.
  return cell.format.notation === "fixed"
    ? figureText(cell).length + 1
    : cell.format.decimals + (cell.format.notation === "scientific" ? 8 : 10);
}

function titleOf({ title, unit }: Column): string {
  return unit ? `${title} [${unit}]` : title;
}

function columnWidths(blocks: Block[]): number[] {
  const widths = [...LEAST_WIDTHS];
  for (const { columns, rows } of blocks.filter((block) => block.kind === "table")) {
    columns.forEach((own, column) => {
      const { prose } = own;
      const runsOn = prose && column === columns.length - 1;
      const content = runsOn ? 0 : rows.reduce((most, row) => Math.max(most, cellWidth(row[column]!)), 0);
      const needed = Math.max(textWidth(titleOf(own)), prose ? Math.min(content, WIDEST_PROSE) : content) + PADDING;
      widths[column] = Math.min(Math.max(widths[column] ?? 0, Math.ceil(needed)), WIDEST_COLUMN);
    });
  }
  return widths;
}

class Grid {
  readonly rows: WorksheetLayout["rows"] = [];
  private readonly placed: { chart: Chart; area: Area }[] = [];
  /** The first row of data of each table that a chart may read. */
  private readonly tableRows = new Map<string, number>();

  constructor(readonly widths: number[]) {}

  private room(from: number, to = this.widths.length): number {
    return this.widths.slice(from, to).reduce((sum, width) => sum + width, 0) - PADDING;
  }

  /** Text runs on over the cells to its right only while they hold nothing, but they may have a fill or a rule. */
  private blanks(from: number, { fill, rule }: CellStyle): WorksheetCell[] {
    const style = { ...(fill && { fill }), ...(rule && { rule }) };
    return fill || rule ? this.widths.slice(from).map(() => ({ value: "", style })) : [];
  }

  gap(): void {
    if (this.rows.at(-1)?.length) this.rows.push([]);
  }

  lines(text: string, style: CellStyle = {}): void {
    const scale = ((style.size ?? BODY_SIZE) / BODY_SIZE) * (style.bold ? 1.05 : 1);
    for (const value of wrap(text, this.room(0) / scale)) this.rows.push([{ value, style }, ...this.blanks(1, style)]);
  }

  table({ id, columns, rows }: Table): void {
    const last = columns.length - 1;
    const rest = (style: CellStyle): WorksheetCell[] => (columns[last]?.prose ? this.blanks(last + 1, style) : []);
    const titles = columns.map((column) => ({ value: titleOf(column), style: { ...HEADER, align: column.align } }));
    this.rows.push([...titles, ...rest(HEADER)]);
    if (id) this.tableRows.set(id, this.rows.length);
    for (const row of rows) {
      const stacks = row.map((cell, column): (string | number)[] => {
        if (cell.kind === "figure") return [cell.value];
        if (!columns[column]!.prose) return [plainText(cell)];
        return wrap(plainText(cell), this.room(column, column === last ? undefined : column + 1));
      });
      const height = Math.max(...stacks.map((stack) => stack.length));
      for (let line = 0; line < height; line++) {
        const ruled = line === height - 1 ? { rule: PALETTE.rule } : {};
        const cells = row.map((cell, column) => {
          const format = cell.kind === "figure" && line === 0 && { numberFormat: excelFormat(cell.format) };
          return { value: stacks[column]![line] ?? "", style: { align: columns[column]!.align, ...ruled, ...format } };
        });
        this.rows.push([...cells, ...rest(ruled)]);
      }
    }
  }

  /** One chart, or two side by side. */
  charts(charts: Chart[]): void {
    const rows = Math.max(
      12,
      ...charts.map(({ type, categories }) => (type === "histogram" ? HISTOGRAM_ROWS : categories.length + 9)),
    );
    const total = this.widths.length;
    const offCentre = (column: number): number => Math.abs(this.room(0, column) - 0.55 * this.room(0));
    const split = this.widths.reduce(
      (best, _, column) => (column && offCentre(column) < offCentre(best) ? column : best),
      1,
    );
    charts.forEach((chart, index) => {
      const [column, end] = index ? [split, total] : [0, charts.length > 1 ? split : total];
      this.placed.push({ chart, area: { row: this.rows.length, column, rows, columns: end - column } });
    });
    // The last is the gap under them.
    for (let row = 0; row <= rows; row++) this.rows.push([]);
  }

  /** A chart may come before its table, so this waits until all is placed. */
  worksheetCharts(): WorksheetChart[] {
    return this.placed.map(({ chart, area }, index) => {
      const row = this.tableRows.get(chart.table);
      if (row === undefined) throw new Error(`The table of the chart "${chart.title}" isn't in the report.`);
      const cells = (series?: number): Area => {
        const column = series === undefined ? 0 : chart.series[series]!.column;
        return { row, column, rows: chart.categories.length, columns: 1 };
      };
      return { ...worksheetChart(chart, cells), name: `${CHART_NAMES[chart.type]} ${index + 1}`, area };
    });
  }
}

function draw(grid: Grid, block: Exclude<Block, Chart>): void {
  switch (block.kind) {
    case "heading":
      grid.gap();
      return grid.lines(plainText(...block.content), block.level <= 2 ? BAND : SUBHEADING);
    case "paragraph":
      return grid.lines(plainText(...block.content), block.role === "note" ? NOTE : {});
    case "equation":
      return grid.lines([plainText({ kind: "math", math: block.math }), block.annotation ?? ""].join("    "));
    case "notice":
      return grid.lines(`${block.label}: ${block.text}`, {
        ...PALETTE[block.severity],
        ...(block.verdict && { bold: true }),
      });
    case "table":
      return grid.table(block);
    case "plot":
      return grid.lines(`Plot of ${plotTitle(block)}`);
  }
}

/** The analyses come first, since a review looks for them, and then the summary of the sheet. */
export function layOutWorksheet(report: Report): WorksheetLayout {
  const analyses = report.sections.flatMap((section) => (section.analysis ? section.blocks : []));
  const blocks = [...report.alerts, ...analyses, ...report.summary].flatMap((block): Block[] =>
    block.kind === "table" ? partsOf(block, ({ columns }) => columns.length <= LEAST_WIDTHS.length) : [block],
  );
  const grid = new Grid(columnWidths(blocks));
  grid.lines(report.title, TITLE);
  if (!blocks.length) grid.lines("The sheet has no inputs, results or analyses.", NOTE);
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at]!;
    if (block.kind === "chart") {
      const next = blocks[at + 1];
      const paired = next?.kind === "chart" && block.type !== "histogram";
      // Without a gap, a printed page doesn't end between the two.
      if (blocks[at - 1]?.kind !== "heading") grid.gap();
      grid.charts(paired ? [block, next] : [block]);
      if (paired) at++;
    } else {
      if (block.kind === "table" && blocks[at - 1]?.kind === "table") grid.gap();
      draw(grid, block);
    }
  }
  return {
    name: worksheetName(report.title),
    columnWidths: grid.widths,
    rows: grid.rows,
    charts: grid.worksheetCharts(),
  };
}
