import { notationWidth } from "../math/notation";
import { PALETTE } from "../palette";
import type { Block, Equation, Inline, Paragraph, Report } from "../report";
import type { Attachments } from "./attachments";
import { displayMath } from "./omml";
import { INDENT, numberingXml, shaded, stylesXml, TEXT_WIDTH } from "./styles";
import { gridXml, tableXml, type Row } from "./table";
import { inlineXml, paragraphXml, textRun } from "./text";

const ROLE_STYLES = { note: "CalcpaneNote", lead: "CalcpaneLead", quote: "Quote", code: "CalcpaneCode" };
const NOTICE_STYLES = { pass: "CalcpanePass", warning: "CalcpaneWarning", error: "CalcpaneError" };

/** Shares of the line. The middle one goes to the annotation, unless the equation needs it. */
const SHARES = [0.56, 0.28, 0.16];
/** How many characters of each fit side by side. */
const NARROW = { equation: 42, annotation: 160 };
const WIDE = { equation: 66, annotation: 30 };

function equationXml({ math }: Equation, keepNext = false): string {
  return paragraphXml({ style: "CalcpaneEquation", keepNext }, displayMath(math));
}

function annotationXml({ annotation = "", marked }: Equation, indent?: number): string {
  return paragraphXml(
    { style: "CalcpaneAnnotation", indent },
    textRun(annotation, marked && { bold: true, color: PALETTE.ink }),
  );
}

function fits({ math, annotation }: Equation, room: typeof NARROW): boolean {
  return !!annotation && annotation.length <= room.annotation && notationWidth(math) <= room.equation;
}

function isAnnotatedBeside(block?: Block): block is Equation {
  return block?.kind === "equation" && (fits(block, NARROW) || fits(block, WIDE));
}

/** Text in an equation's own paragraph would shrink the math to inline size, so they share a row of a bare table. */
function annotatedXml(equations: Equation[]): string {
  const rows = equations.map((equation): Row => {
    const properties = `${equation.marked ? shaded(PALETTE.chosen) : ""}<w:vAlign w:val="center"/>`;
    const cells = [
      { content: equationXml(equation), properties, span: fits(equation, NARROW) ? 1 : 2 },
      { content: annotationXml(equation), properties, span: fits(equation, NARROW) ? 2 : 1 },
    ];
    return { cells };
  });
  const widths = SHARES.map((share) => share * TEXT_WIDTH);
  return gridXml(widths, rows, { margin: 0 });
}

/** An equation stays on the page of its notice or its solutions, and a plot's rows, unless many, on that of its chart. */
function leadsOn(blocks: Block[], at: number): boolean {
  const previous = blocks[at - 1];
  if (blocks[at + 1]?.kind === "notice" || (previous?.kind === "paragraph" && previous.role === "lead")) return true;
  return blocks.slice(at, at + 8).find(({ kind }) => kind !== "equation")?.kind === "plot";
}

class Body {
  readonly lists: NonNullable<Paragraph["list"]>[] = [];
  /** The id of each kind of list that is under way. */
  private readonly open = new Map<Paragraph["list"], number>();

  constructor(private readonly attachments: Attachments) {}

  private runs(content: Inline[]): string {
    return content.map((part) => inlineXml(part, this.attachments)).join("");
  }

  private paragraph({ content, role, align, indent = 0, list }: Paragraph, previous?: Block): string {
    // A table has no space of its own under it.
    const before = previous?.kind === "table" && !role ? 160 : undefined;
    if (list && !this.open.has(list)) this.open.set(list, this.lists.push(list));
    const format = list
      ? { style: "ListParagraph", list: { id: this.open.get(list)!, level: indent } }
      : { style: role && ROLE_STYLES[role], indent: indent * INDENT };
    return paragraphXml({ ...format, align, before }, this.runs(content));
  }

  private block(blocks: Block[], at: number): string {
    const [previous, block, next] = [blocks[at - 1], blocks[at]!, blocks[at + 1]];
    switch (block.kind) {
      case "heading":
        return paragraphXml({ style: `Heading${block.level}`, align: block.align }, this.runs(block.content));
      case "paragraph":
        return this.paragraph(block, previous);
      case "equation":
        return block.annotation
          ? equationXml(block, true) + annotationXml(block, 2 * INDENT)
          : equationXml(block, leadsOn(blocks, at));
      case "table":
        return tableXml(block, this.attachments, next?.kind === "paragraph" && next.role === "note");
      case "chart":
        return paragraphXml({ style: "CalcpaneFigure" }, this.attachments.chart(block));
      case "plot":
        return paragraphXml({ style: "CalcpaneFigure" }, this.attachments.plot(block));
      case "notice": {
        const keepNext =
          (block.verdict ?? block.severity === "warning") && (next?.kind === "table" || next?.kind === "notice");
        const runs = textRun(`${block.label}: `, { bold: true }) + textRun(block.text, { bold: block.verdict });
        return paragraphXml({ style: NOTICE_STYLES[block.severity], keepNext }, runs);
      }
    }
  }

  write(blocks: Block[]): string {
    const written: string[] = [];
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at]!;
      if (block.kind !== "paragraph" || !block.list) this.open.clear();
      const annotated: Equation[] = [];
      for (let next = blocks[at]; isAnnotatedBeside(next); next = blocks[at + annotated.length]) annotated.push(next);
      const xml = annotated.length ? annotatedXml(annotated) : this.block(blocks, at);
      at += Math.max(0, annotated.length - 1);
      // Word joins tables that touch.
      const afterTable = written.at(-1)?.endsWith("</w:tbl>");
      if (afterTable && xml.startsWith("<w:tbl>")) written.push("<w:p/>");
      written.push(xml);
    }
    return written.join("");
  }
}

/** The title and the blocks as Word's paragraphs and tables. What they refer to is added to `attachments`. */
export function bodyXml({ title, alerts }: Report, blocks: Block[], attachments: Attachments): string {
  const body = new Body(attachments);
  attachments.attachXml("styles", stylesXml());
  const xml = (title && paragraphXml({ style: "Title" }, textRun(title))) + body.write([...alerts, ...blocks]);
  if (body.lists.length) attachments.attachXml("numbering", numberingXml(body.lists));
  return xml;
}
