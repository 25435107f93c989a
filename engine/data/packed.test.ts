import { CFB } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { checkBinary, checkMarkedUp, checkPacked } from "./packed";

const zipped = (name: string, xml: string) => zipSync({ [name]: strToU8(xml) });
const worksheet = (rows: string) => zipped("xl/worksheets/sheet1.xml", `<sheetData>${rows}</sheetData>`);
const ods = (rows: number, cell: string) =>
  zipped("content.xml", `<table:table-row table:number-rows-repeated="${rows}">${cell}</table:table-row>`);
const BLANKS = '<table:table-cell table:number-columns-repeated="16384"/>';
const NUMBERS = '<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>';

test.each([
  ["rows that reach the last column", worksheet('<row><c r="XFD1"><v>1</v></c></row>'.repeat(2000))],
  ["repeated numbers", ods(2000, NUMBERS)],
  ["a link over a whole worksheet", worksheet('<hyperlink ref="A1:XFD1048576"/>')],
  ["numbers after many blanks", ods(1000, `${BLANKS}<table:table-cell office:value-type="float" office:value="1"/>`)],
  ["repeated spaces", ods(1, '<table:table-cell><text:s text:c="400000000"/></table:table-cell>')],
])("a small file of %s is refused before it is opened", (_, bytes) => {
  expect(() => checkPacked(bytes, "a")).toThrow(/^a is too large: its worksheets span more than [\d,]+ cells\./);
});

test.each([
  ["merged cells", '<Row><Cell ss:MergeAcross="16000" ss:MergeDown="100000"/></Row>'],
  ["cells far to the right", '<Row><Cell ss:Index="16000"/></Row>'.repeat(2000)],
  ["thousands of spans", "<tr><td rowspan=2>1</td></tr>".repeat(60_000)],
])("markup of %s is refused before it is opened", (_, rows) => {
  expect(() => checkMarkedUp(`<Table>${rows}</Table>`, "a")).toThrow("more than 1,200,000 cells");
});

test("an .xls file's cells are counted from its records", () => {
  const xls = (runs: number) => {
    const run = Buffer.alloc(4 + 6 + 6 * 250);
    run.writeUInt16LE(0xbd, 0);
    run.writeUInt16LE(run.length - 4, 2);
    const container = CFB.utils.cfb_new();
    CFB.utils.cfb_add(container, "Workbook", Buffer.concat(Array(runs).fill(run)));
    return CFB.write(container, { type: "buffer" });
  };
  expect(() => checkBinary(xls(1600), "a")).not.toThrow();
  expect(() => checkBinary(xls(1601), "a")).toThrow("more than 400,000 cells");
});

test("millions of shared texts are refused by their size", () => {
  const bytes = zipSync({ "xl/sharedStrings.xml": new Uint8Array(20_000_001) }, { level: 0 });
  expect(() => checkPacked(bytes, "a")).toThrow("its texts and styles unpack to over 20 MB");
});

test("the blank rows with which LibreOffice fills a sheet don't count", () => {
  for (const bytes of [ods(1_048_576, BLANKS), ods(600, NUMBERS)]) expect(() => checkPacked(bytes, "a")).not.toThrow();
});

test("a part that is larger than the directory states is damaged", () => {
  const bytes = Buffer.from(worksheet(" ".repeat(100_000)));
  bytes.writeUInt32LE(100, bytes.lastIndexOf("PK\x01\x02") + 24);
  expect(() => checkPacked(bytes, "a")).toThrow("isn't what the directory states");
});
