import { noticeContent, plainText } from "./blocks";
import { captionOf } from "./figures";
import { inlineHtml } from "./html/inline";
import { mathml } from "./html/mathml";
import { styleSheet } from "./html/style";
import { tableHtml } from "./html/table";
import { linesOf } from "./math/lines";
import { escaped } from "./ooxml/xml";
import { headingDepths, listsOf, type List } from "./outline";
import { piecesOf, runningTitle } from "./pieces";
import type { Block, Equation, Heading, Paragraph, Report } from "./report";
import { figureSvg } from "./svg/chart";

/** Were any text ever to pass for markup, it still could neither run nor fetch anything. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";
/** In characters. A longer annotation goes under its equation. */
const LONGEST_BESIDE = 160;

function attributes(
  classes: (string | false | undefined)[],
  { align, indent }: Pick<Paragraph, "align" | "indent"> = {},
): string {
  const names = classes.filter(Boolean).join(" ");
  const style = [align && `text-align:${align}`, indent && `margin-left:${2 * indent}em`].filter(Boolean).join(";");
  return (names && ` class="${names}"`) + (style && ` style="${style}"`);
}

function listHtml({ type, items }: List): string {
  const tag = type === "ordered" ? "ol" : "ul";
  const written = items.map(({ paragraph: { content, align }, lists }) => {
    return `<li${attributes([], { align })}>${inlineHtml(content)}${lists.map(listHtml).join("")}</li>`;
  });
  return `<${tag}>${written.join("")}</${tag}>`;
}

function equationHtml({ math, annotation, marked }: Equation, leads: boolean): string {
  const lines = linesOf(math).map((line) => `<div>${mathml(line, true)}</div>`);
  const beside = annotation
    ? `<div${attributes(["annotation", annotation.length > LONGEST_BESIDE && "below"])}>${escaped(annotation)}</div>`
    : "";
  return `<div${attributes(["equation", marked && "marked", leads && "leads"])}><div class="lines">${lines.join("")}</div>${beside}</div>`;
}

class Page {
  private figures = 0;

  constructor(private readonly depthOf: (heading: Heading) => number) {}

  block(block: Block | List, next?: Block | List): string {
    switch (block.kind) {
      case "heading": {
        const tag = `h${this.depthOf(block)}`;
        return `<${tag}${attributes([], block)}>${inlineHtml(block.content)}</${tag}>`;
      }
      case "list":
        return listHtml(block);
      case "paragraph": {
        const leads = !block.role && /:\s*$/.test(plainText(...block.content.slice(-1)));
        return `<p${attributes([block.role, leads && "leads"], block)}>${inlineHtml(block.content)}</p>`;
      }
      case "equation":
        return equationHtml(block, next?.kind === "plot");
      case "table":
        return tableHtml(block);
      case "chart":
      case "plot":
        return `<figure>${figureSvg(block)}<figcaption>Figure ${++this.figures}. ${inlineHtml(captionOf(block))}</figcaption></figure>`;
      case "notice": {
        const look = attributes(["notice", block.severity, block.verdict && "verdict"]);
        return `<p${look}><b>${escaped(block.label)}:</b> ${inlineHtml(noticeContent(block))}</p>`;
      }
    }
  }
}

/** One page that needs no script, font or network, for a screen and for print. */
export function writeHtml(report: Report): string {
  const pieces = piecesOf(report);
  const page = new Page(headingDepths(pieces));
  const body = pieces.flatMap(({ title, blocks, ruled }) => [
    ...(title ? [`<h1>${escaped(title)}</h1>`] : []),
    ...listsOf(blocks).map((block, at, all) => page.block(block, all[at + 1])),
    ...(ruled ? ["<hr>"] : []),
  ]);
  return [
    "<!doctype html>",
    '<html lang="en">',
    "<head>",
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escaped(report.title)}</title>`,
    `<style>${styleSheet(runningTitle(report))}</style>`,
    "</head>",
    "<body><main>",
    ...body,
    "</main></body>",
    "</html>\n",
  ].join("\n");
}
