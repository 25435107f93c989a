import { note } from "./blocks";
import { plotTitle } from "./cells/plot";
import { flatPackage, officeType, rootParts, zipPackage, type Part } from "./ooxml/package";
import { declare } from "./ooxml/xml";
import type { Block, Report } from "./report";
import { Attachments, DOCUMENT } from "./word/attachments";
import { bodyXml } from "./word/body";
import { PAGE } from "./word/styles";
import { paragraphXml, textRun } from "./word/text";

function blocksOf(report: Report): Block[] {
  return report.sections.flatMap((section) => section.blocks);
}

function documentPart(body: string): Part {
  return {
    name: DOCUMENT,
    type: officeType("wordprocessingml.document.main+xml"),
    content: `<w:document ${declare("w", "m", "r", "wp", "a", "pic", "c")}><w:body>${body}</w:body></w:document>`,
  };
}

function footerXml(): string {
  const field = (code: string): string => `<w:fldSimple w:instr="${code}">${textRun("1")}</w:fldSimple>`;
  const runs = textRun("Page ") + field("PAGE") + textRun(" of ") + field("NUMPAGES");
  return `<w:ftr ${declare("w")}>${paragraphXml({ style: "CalcpaneNote", align: "right" }, runs)}</w:ftr>`;
}

// Without this, Word opens the file in compatibility mode.
const SETTINGS =
  `<w:settings ${declare("w")}><w:compat><w:compatSetting w:name="compatibilityMode" ` +
  'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat></w:settings>';

/** The report as a .docx file, with native math, tables and charts. */
export function writeDocx(report: Report): Uint8Array {
  const attachments = new Attachments();
  const body = bodyXml(report, blocksOf(report), attachments);
  attachments.attachXml("settings", SETTINGS);
  const margins = ["top", "right", "bottom", "left"].map((side) => `w:${side}="${PAGE.margin}"`).join(" ");
  const section =
    `<w:sectPr><w:footerReference w:type="default" r:id="${attachments.attachXml("footer", footerXml())}"/>` +
    `<w:pgSz w:w="${PAGE.width}" w:h="${PAGE.height}"/>` +
    `<w:pgMar ${margins} w:header="567" w:footer="567" w:gutter="0"/></w:sectPr>`;
  const closing = body.endsWith("</w:tbl>") ? "<w:p/>" : "";
  return zipPackage([
    ...rootParts(DOCUMENT, report.title),
    documentPart(body + closing + section),
    ...attachments.parts(),
  ]);
}

/** The report for Word's `insertOoxml`. It has no page set-up, which would change the user's own. */
export function flatOpc(report: Report): string {
  const attachments = new Attachments();
  // A chart that Word refused would fail the whole insertion. An analysis has its charts' numbers in tables.
  const blocks = blocksOf(report).flatMap((block, index, all) => {
    if (block.kind === "plot")
      return note(`The plot of ${plotTitle(block)} isn't inserted. A report saved as a .docx file has it.`);
    const onlyCharts = block.kind === "heading" && all[index + 1]?.kind === "chart";
    return block.kind === "chart" || onlyCharts ? [] : block;
  });
  // Word drops the properties of the last paragraph.
  const body = `${bodyXml(report, blocks, attachments)}<w:p/>`;
  return flatPackage([...rootParts(DOCUMENT), documentPart(body), ...attachments.parts()]);
}
