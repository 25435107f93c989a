import { strToU8, zipSync } from "fflate";
import { formulaText } from "./formula";
import { localAddress, type GridCell, type Worksheet } from "./grid";
import { refersTo } from "./model";
import type { Workbook } from "./workbook";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIP = `${SCHEMAS}/officeDocument/2006/relationships`;

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The workbook as an .xlsx file, with its values, formulas, names and custom XML, but no formats or charts. */
export function workbookFile(book: Workbook): Uint8Array {
  const files: Record<string, Uint8Array> = {};
  const types: string[] = [];
  const add = (name: string, xml: string, type?: string): void => {
    files[name] = strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n${xml}`);
    const contentType = `application/vnd.openxmlformats-officedocument.${type}+xml`;
    if (type) types.push(`<Override PartName="/${name}" ContentType="${contentType}"/>`);
  };

  const strings: string[] = [];
  const related = book.sheets.map((sheet, index): Relationship => {
    add(`xl/worksheets/sheet${index + 1}.xml`, worksheetXml(sheet, strings), "spreadsheetml.worksheet");
    return ["worksheet", `worksheets/sheet${index + 1}.xml`];
  });
  const items = strings.map((text) => `<si><t xml:space="preserve">${escape(text)}</t></si>`);
  add("xl/sharedStrings.xml", `<sst ${MAIN}>${items.join("")}</sst>`, "spreadsheetml.sharedStrings");
  related.push(["sharedStrings", "sharedStrings.xml"]);

  [...book.parts].forEach(([id, xml], index) => {
    const [item, properties] = [`item${index + 1}.xml`, `itemProps${index + 1}.xml`];
    // Excel may save a part as UTF-16, whatever it was given.
    const bare = xml.replace(/^<\?xml.*?\?>/, "");
    files[`customXml/${item}`] = Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${bare}`, "utf16le");
    const store = `<ds:datastoreItem ds:itemID="${id}" xmlns:ds="${SCHEMAS}/officeDocument/2006/customXml"/>`;
    add(`customXml/${properties}`, store, "customXmlProperties");
    add(`customXml/_rels/${item}.rels`, relationshipsXml([["customXmlProps", properties]]));
    related.push(["customXml", `../customXml/${item}`]);
  });

  add("xl/workbook.xml", workbookXml(book), "spreadsheetml.sheet.main");
  add("xl/_rels/workbook.xml.rels", relationshipsXml(related));
  add("_rels/.rels", relationshipsXml([["officeDocument", "xl/workbook.xml"]]));
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>';
  const contentTypes = `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${types.join("")}</Types>`;
  add("[Content_Types].xml", contentTypes);
  return zipSync(files);
}

type Relationship = [type: string, target: string];

function relationshipsXml(all: Relationship[]): string {
  const items = all.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

function workbookXml(book: Workbook): string {
  const sheets = book.sheets.map(
    ({ name }, index) => `<sheet name="${escape(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const names = book.names.map((defined) => {
    const hidden = defined.visible ? "" : ' hidden="1"';
    return `<definedName name="${escape(defined.name)}"${hidden}>${escape(refersTo(defined))}</definedName>`;
  });
  const definedNames = names.length > 0 ? `<definedNames>${names.join("")}</definedNames>` : "";
  return `<workbook ${MAIN} xmlns:r="${RELATIONSHIP}"><sheets>${sheets.join("")}</sheets>${definedNames}</workbook>`;
}

function worksheetXml(sheet: Worksheet, strings: string[]): string {
  const rows = new Map<number, string>();
  for (const [, cell] of [...sheet.cells].sort(([a], [b]) => a - b)) {
    if (cell.value !== undefined) rows.set(cell.row, (rows.get(cell.row) ?? "") + cellXml(sheet, cell, strings));
  }
  const data = [...rows].map(([row, cells]) => `<row r="${row + 1}">${cells}</row>`);
  return `<worksheet ${MAIN}><sheetData>${data.join("")}</sheetData></worksheet>`;
}

function cellXml(sheet: Worksheet, { row, column, value, formula }: GridCell, strings: string[]): string {
  const element = (type: string, stored: string | number): string => {
    const source = formula ? `<f>${escape(formulaText(formula, sheet).slice(1))}</f>` : "";
    return `<c r="${localAddress({ row, column, rows: 1, columns: 1 })}" t="${type}">${source}<v>${stored}</v></c>`;
  };
  if (typeof value === "object") return element("e", value.error);
  if (typeof value === "string") return element("s", strings.push(value) - 1);
  return element(typeof value === "boolean" ? "b" : "n", Number(value));
}
