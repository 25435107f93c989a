import { ACCENT_MARKS, splitName } from "../../syntax/names";
import { figureText } from "../numbers";
import { escaped } from "../ooxml/xml";
import { PALETTE } from "../palette";
import type { Alignment, TableCell, TextStyle } from "../report";
import type { Attachments } from "./attachments";
import { inlineMath } from "./omml";
import { CODE_FONT, colored, shaded, sized } from "./styles";

export type RunStyle = TextStyle & { size?: number };

export function textRun(text: string, style: RunStyle = {}): string {
  if (!text) return "";
  const color = style.link ? PALETTE.link : style.color;
  // The schema fixes this order.
  const properties = [
    style.code && CODE_FONT,
    style.bold && "<w:b/>",
    style.italic && "<w:i/>",
    style.strike && "<w:strike/>",
    color && colored(color),
    style.size && sized(style.size),
    (style.underline || style.link) && '<w:u w:val="single"/>',
    style.background && shaded(style.background),
    style.script && `<w:vertAlign w:val="${style.script}script"/>`,
  ].filter(Boolean);
  const pieces = text.split(/(\t|\r\n|[\r\n])/).map((piece, index) => {
    if (index % 2) return piece === "\t" ? "<w:tab/>" : "<w:br/>";
    return `<w:t xml:space="preserve">${escaped(piece)}</w:t>`;
  });
  return `<w:r>${properties.length ? `<w:rPr>${properties.join("")}</w:rPr>` : ""}${pieces.join("")}</w:r>`;
}

export function inlineXml(part: TableCell, attachments: Attachments, around: RunStyle = {}): string {
  switch (part.kind) {
    case "text": {
      const run = textRun(part.text, { ...around, ...part });
      return part.link ? `<w:hyperlink r:id="${attachments.link(part.link)}">${run}</w:hyperlink>` : run;
    }
    case "name": {
      // As text, a name takes the font of its heading or table, which math wouldn't.
      const { base, accent, subscript, primes } = splitName(part.name);
      const letters = base + (accent ? ACCENT_MARKS[accent] : "") + "′".repeat(primes);
      return textRun(letters, { ...around, italic: true }) + textRun(subscript, { ...around, script: "sub" });
    }
    case "figure":
      return textRun(figureText(part), around);
    case "math":
      return inlineMath(part.math);
    case "picture":
      return attachments.picture(part);
  }
}

export interface ParagraphFormat {
  style?: string;
  keepNext?: boolean;
  list?: { id: number; level: number };
  /** These two are in twips. */
  before?: number;
  indent?: number;
  align?: Alignment;
}

export function paragraphXml({ style, keepNext, list, before, indent, align }: ParagraphFormat, runs: string): string {
  const properties = [
    style && `<w:pStyle w:val="${style}"/>`,
    keepNext && "<w:keepNext/>",
    list && `<w:numPr><w:ilvl w:val="${list.level}"/><w:numId w:val="${list.id}"/></w:numPr>`,
    before && `<w:spacing w:before="${before}"/>`,
    indent && `<w:ind w:left="${indent}"/>`,
    align && `<w:jc w:val="${align === "justify" ? "both" : align}"/>`,
  ].filter(Boolean);
  return `<w:p>${properties.length ? `<w:pPr>${properties.join("")}</w:pPr>` : ""}${runs}</w:p>`;
}
