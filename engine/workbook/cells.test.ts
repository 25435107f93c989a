import { book } from "../sheet/book";
import { WorkbookFile } from "./read";
import { sharedFormula } from "./shared";
import { at, relationships, workbook } from "./testing/books";

const bookOf = (rows: string, settings?: string) =>
  new WorkbookFile(workbook(rows, {}, { settings }), "Book.xlsx").book();
const cellsOf = (cells: string, settings?: string) => bookOf(`<row r="1">${cells}</row>`, settings).worksheets[0].cells;

test("values keep their types and formats, and blanks are left out", () => {
  const cells =
    '<c s="1"><v>0.05</v></c><c s="1"/><c t="s"><v>0</v></c><c t="b"><v>0</v></c><c t="e"><f>NA()</f><v>#N/A</v></c>' +
    '<c t="str"><f>""</f><v/></c><c><f>A1&lt;2</f></c><c t="n"><v>5.0</v></c>';
  expect(cellsOf(cells)).toEqual({
    A1: { value: 0.05, format: "0%" },
    C1: { value: "10 kΩ" },
    D1: { value: false },
    E1: { value: { error: "#N/A" }, formula: "NA()" },
    F1: { value: "", formula: '""' },
    G1: { formula: "A1<2" },
    H1: { value: 5 },
  });
});

test.each([
  ["A1+$B$2+C$3+$D4", "B3+$B$2+D$3+$D6"],
  ["SUM(A1:B2,A:A,$C:D,1:2,$3:4)", "SUM(B3:C4,B:B,$C:E,3:4,$3:6)"],
  [`LOG10(Z9)&"A1"&'Q1 B2'!A1&Data2!A1`, `LOG10(AA11)&"A1"&'Q1 B2'!B3&Data2!B3`],
  ["R1_nom*1E3+Table1[[#This Row],[A1]]+[1]Other!A1", "R1_nom*1E3+Table1[[#This Row],[A1]]+[1]Other!B3"],
  ["SUM(Jan:Mar!A1)+SUM('Q1:Q4'!A1)", "SUM(Jan:Mar!B3)+SUM('Q1:Q4'!B3)"],
  ["XFD1048576", "A2"],
])("the shared formula %s reads %s two rows down and one column across", (formula, moved) => {
  expect(sharedFormula(formula)(2, 1)).toBe(moved);
});

test("shared, array and what-if formulas are written out for their cells", () => {
  const rows =
    '<row r="1"><c r="B1"><f t="shared" si="0"/><v>1</v></c><c r="C1"><f t="shared" ref="B1:C2" si="0">B9*2</f><v>2</v></c>' +
    '<c r="E1" cm="1"><f t="array" ref="E1:E2">A1:A2*2</f><v>3</v></c><c r="G1"><f t="dataTable" ref="G1:G2" r1="A1"/><v>4</v></c></row>' +
    '<row r="2"><c r="C2"><f t="shared" si="0"/><v>5</v></c><c r="E2"><v>0</v></c><c r="G2"><v>7</v></c></row>';
  expect(bookOf(rows).worksheets[0].cells).toEqual({
    B1: { value: 1, formula: "A9*2" },
    C1: { value: 2, formula: "B9*2" },
    C2: { value: 5, formula: "B10*2" },
    E1: { value: 3, formula: "A1:A2*2", fills: "E1:E2" },
    E2: { value: 0 },
    G1: { value: 4, whatIf: true },
    G2: { value: 7, whatIf: true },
  });
  expect(bookOf(rows, '<calcPr fullCalcOnLoad="1"/>').worksheets[0].cells.E2).toEqual({});
});

test("a shared formula without its first cell, or a what-if table of a whole worksheet, is refused", () => {
  expect(() => cellsOf('<c><f t="shared" si="3"/><v>1</v></c>')).toThrow(`the cell ${at("A1")} can't be read`);
  expect(() => cellsOf('<c><f t="dataTable" ref="A1:XFD1048576"/></c>')).toThrow("over 1.5 million cells");
});

test.each([
  ["1900-01-01", "", 1],
  ["1900-03-01", "", 61],
  ["2008-01-01T18:00:00Z", "", 39448.75],
  ["06:00:00.000", "", 0.25],
  ["2008-01-01", '<workbookPr date1904="true"/>', 37986],
])("a strict workbook's date %s %s is the serial number %d", (date, settings, value) => {
  expect(cellsOf(`<c t="d"><v>${date}</v></c>`, settings)).toEqual({ A1: { value } });
});

test("a book lists every worksheet and name, and has the cells only of those asked for", () => {
  const names = { rate: "0.2", "own@": at("$A$1") };
  const file = new WorkbookFile(
    workbook("<row><c><v>1</v></c></row>", names, { settings: '<calcPr fullPrecision="0"/>' }),
    "Book.xlsx",
  );
  expect(book.parse(file.book([]))).toEqual({
    worksheets: [{ name: "Bob's! (1)" }],
    names: [
      { name: "rate", formula: "0.2" },
      { name: "own", formula: at("$A$1"), worksheet: "Bob's! (1)" },
    ],
    tables: [],
    intersects: true,
    roundsAsDisplayed: true,
  });
  expect(file.book(["BOB'S! (1)"]).worksheets[0].cells).toEqual({ A1: { value: 1 } });
  expect(file.book().worksheets[0].cells).toBe(file.book().worksheets[0].cells);
});

test.each([
  ["no filter", '<autoFilter ref="A1:A2"/>', "", "byHand"],
  ["the worksheet's filter", '<autoFilter><filterColumn colId="0"/></autoFilter>', "", "somehow"],
  ["a table's filter", "", '<filterColumn colId="0"/>', "somehow"],
])("a hidden row is marked, with %s", (_, own, table, hidden) => {
  const rows = '<row hidden="true"><c><v>1</v></c></row><row hidden="0"><c><v>2</v></c></row>';
  const files = {
    "data/one.xml": `<worksheet><sheetData>${rows}</sheetData>${own}</worksheet>`,
    "data/_rels/one.xml.rels": relationships(["table", "table.xml"]),
    "data/table.xml": `<table name="T" ref="A1:A2"><autoFilter>${table}</autoFilter></table>`,
  };
  const [{ cells }] = new WorkbookFile(workbook("", {}, { files }), "Book.xlsx").book().worksheets;
  expect(cells).toEqual({ A1: { value: 1, hidden }, A2: { value: 2 } });
});
