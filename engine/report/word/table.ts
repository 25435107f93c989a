import { splitName } from "../../syntax/names";
import { plainText } from "../blocks";
import { PALETTE } from "../palette";
import type { Table, TableCell } from "../report";
import { textWidth } from "../wrap";
import type { Attachments } from "./attachments";
import { border, shaded, TEXT_WIDTH } from "./styles";
import { inlineXml, paragraphXml, textRun } from "./text";

const CELL_MARGIN = 70;
/** The width of a digit, in twips for each point of font size. */
const DIGIT = 10.4;
const SIZES = { most: 10, least: 6 };
const WIDEST_TEXT = 24;
const ROOMY_COLUMN = 1450;
/** A table of no more rows stays on one page. */
const SHORT_TABLE = 14;

export interface Row {
  cells: { content: string; properties?: string; span?: number }[];
  header?: boolean;
}

/** Widths are given as shares of the text's, so that the table fits the page that it is inserted into. */
export function gridXml(widths: number[], rows: Row[], look: { borders?: string; margin: number }): string {
  const share = (twips: number): string => `w:w="${Math.round((5000 * twips) / total)}" w:type="pct"`;
  const total = widths.reduce((sum, width) => sum + width, 0);
  const margins = ["left", "right"].map((side) => `<w:${side} w:w="${look.margin}" w:type="dxa"/>`).join("");
  const rowXml = ({ cells, header }: Row): string => {
    const left = [...widths];
    const written = cells.map(({ content, properties = "", span = 1 }) => {
      const width = left.splice(0, span).reduce((sum, own) => sum + own, 0);
      const spanned = span > 1 ? `<w:gridSpan w:val="${span}"/>` : "";
      return `<w:tc><w:tcPr><w:tcW ${share(width)}/>${spanned}${properties}</w:tcPr>${content}</w:tc>`;
    });
    return `<w:tr><w:trPr><w:cantSplit/>${header ? "<w:tblHeader/>" : ""}</w:trPr>${written.join("")}</w:tr>`;
  };
  return (
    `<w:tbl><w:tblPr><w:tblW w:w="${Math.min(5000, Math.round((5000 * total) / TEXT_WIDTH))}" w:type="pct"/>` +
    (look.borders ? `<w:tblBorders>${look.borders}</w:tblBorders>` : "") +
    `<w:tblLayout w:type="fixed"/><w:tblCellMar>${margins}</w:tblCellMar></w:tblPr>` +
    `<w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${Math.round(width)}"/>`).join("")}</w:tblGrid>` +
    `${rows.map(rowXml).join("")}</w:tbl>`
  );
}

function cellWidth(cell: TableCell): number {
  const subscript = cell.kind === "name" ? splitName(cell.name).subscript : "";
  const width = textWidth(plainText(cell)) - 0.3 * textWidth(subscript);
  return cell.kind === "figure" ? width : Math.min(width, WIDEST_TEXT);
}

/** The type shrinks until no number has to break across lines. Titles may wrap. */
function fitted({ columns, rows }: Table): { size: number; widths: number[] } {
  const needs = columns.map(({ title }, column) =>
    rows.reduce(
      (most, row) => Math.max(most, cellWidth(row[column]!)),
      Math.max(0.7 * textWidth(title), ...title.split(" ").map((word) => 1.05 * textWidth(word))),
    ),
  );
  const characters = needs.reduce((sum, need) => sum + need, 0);
  const fitting = (TEXT_WIDTH - 2 * CELL_MARGIN * columns.length) / (characters * DIGIT);
  const size = Math.max(SIZES.least, Math.min(SIZES.most, Math.floor(2 * fitting) / 2));
  const tight = needs.map((need) => need * DIGIT * size + 2 * CELL_MARGIN);
  const used = tight.reduce((sum, width) => sum + width, 0);
  const wrapping = columns.findIndex(
    ({ prose }, column) => prose && rows.some((row) => textWidth(plainText(row[column]!)) > WIDEST_TEXT),
  );
  if (wrapping >= 0 && used < TEXT_WIDTH)
    return { size, widths: tight.with(wrapping, tight[wrapping]! + TEXT_WIDTH - used) };
  const total = Math.min(TEXT_WIDTH, Math.max(used, ROOMY_COLUMN * columns.length));
  const widths = tight.map((width) =>
    used > total ? (width * total) / used : width + (total - used) / columns.length,
  );
  return { size, widths };
}

/** `noted` keeps its last row with the note that follows. */
export function tableXml(table: Table, attachments: Attachments, noted: boolean): string {
  const { columns, rows } = table;
  const { size, widths } = fitted(table);
  const paragraph = (column: number, keepNext: boolean, runs: string): string =>
    paragraphXml({ style: "CalcpaneTable", keepNext, align: columns[column]!.align }, runs);
  const header = columns.map(({ title }, column) => ({
    content: paragraph(column, true, textRun(title, { bold: true, color: PALETTE.ink, size })),
    properties: `<w:tcBorders>${border("bottom", PALETTE.ink, 6)}</w:tcBorders>${shaded(PALETTE.header)}<w:vAlign w:val="bottom"/>`,
  }));
  const body = rows.map((row, at) => {
    const keepNext = at < rows.length - 1 ? rows.length <= SHORT_TABLE || at < 2 : noted;
    return {
      cells: row.map((cell, column) => ({
        content: paragraph(column, keepNext, inlineXml(cell, attachments, { size })),
      })),
    };
  });
  const borders = border("bottom", PALETTE.rule, 4) + border("insideH", PALETTE.rule, 4);
  return gridXml(widths, [{ cells: header, header: true }, ...body], { borders, margin: CELL_MARGIN });
}
