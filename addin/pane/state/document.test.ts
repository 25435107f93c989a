import { newMathCell } from "../../../engine/sheet/math";
import { newSheet } from "../../../engine/sheet/sheet";
import { SheetDocument } from "./document";
import { fileName } from "./files";

function documentOf(...formulas: string[]) {
  const document = new SheetDocument();
  document.open({ ...newSheet(), cells: formulas.map((latex, id) => newMathCell(id, latex)), nextId: formulas.length });
  return document;
}
const ids = (document: SheetDocument) => document.state.sheet.cells.map(({ id }) => id);

test("cells are added below a cell or at the end, and can't be moved off either end", () => {
  const document = documentOf("a", "b");
  document.addCell(newMathCell, 0);
  document.addCell(newMathCell);
  document.moveCell(0, -1);
  document.moveCell(3, 1);
  document.moveCell(2, 1);
  expect(ids(document)).toEqual([0, 1, 2, 3]);
});

test("deletions are undone latest first, each to its own place, and never into another sheet", () => {
  const document = documentOf("a", "b", "c");
  document.deleteCell(1);
  document.deleteCell(0);
  document.undoDelete();
  expect(ids(document)).toEqual([0, 2]);
  document.undoDelete();
  expect(ids(document)).toEqual([0, 1, 2]);
  document.deleteCell(0);
  document.open(newSheet());
  document.undoDelete();
  expect(ids(document)).toEqual([]);
});

test("a linked input that is restored by Undo takes the number that its cell holds by then", () => {
  const document = documentOf("x=1");
  document.setLinks([{ variable: "x", name: "v_x", unit: "", direction: "input" }]);
  expect(document.state.inputFaults.size).toBe(0);
  document.deleteCell(0);
  document.setReadings(new Map([["v_x", { kind: "number", address: "Sheet1!A1", value: 7 }]]));
  expect([...document.state.inputFaults.keys()]).toEqual(["x"]);
  document.undoDelete();
  expect([document.state.sheet.cells[0].latex, document.state.inputFaults.size]).toEqual(["x=7", 0]);
});

test.each([
  ["Gain: 1/2?", "Gain 1 2.epxyz"],
  [" ..\\x. ", "x.epxyz"],
  ["", "Sheet.epxyz"],
])("the title %j is saved as %j", (title, name) => expect(fileName(title, "epxyz")).toBe(name));
