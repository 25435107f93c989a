import fc from "fast-check";
import type { Rearrangement } from "./arrangement";
import { dataTableCell, dataTableOf, inputsOf, newDataTableCell, type DataTableCell } from "./dataTable";
import { addTableFunction, editDataColumns, editDataRows, pasteIntoData } from "./dataTableEdits";
import { editSelectorColumns, editSelectorRows, newSelectorTableCell, pasteIntoSelector } from "./selectorTable";

const position = fc.nat(4);
const edit: fc.Arbitrary<Rearrangement> = fc.oneof(
  fc.record({ kind: fc.constantFrom("insert" as const, "remove" as const), at: position }),
  fc.record({ kind: fc.constant("move" as const), from: position, to: position }),
);

function abc(): DataTableCell {
  const columns = ["a", "b", "c"].map((name) => ({ nameLatex: name, unitLatex: name, data: [`${name}1`, `${name}2`] }));
  const cell = dataTableOf(0, { columns, labels: { header: "", texts: ["1", "2"] } });
  return addTableFunction(cell, { type: "interpolation", inputs: [2], output: 0 });
}

test("through any edits, a data table's entries stay with their names, units, labels and functions", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), edit)), (edits) => {
      const start = { ...abc(), future: 7 } as DataTableCell;
      const cell = edits.reduce((now, [rows, one]) => (rows ? editDataRows : editDataColumns)(now, one), start);
      const names = cell.parameterLatexs;
      expect(dataTableCell.safeParse(cell).success).toBe(true);
      expect(cell).toHaveProperty("future", 7);
      expect([new Set(names).size, new Set(cell.columnIds).size]).toEqual([names.length, names.length]);
      expect(cell.parameterUnitLatexs).toEqual(names.map((name) => (name.length === 1 ? name : "")));
      expect(cell.columnData).toEqual(
        names.map((name) => cell.descriptions!.map((label) => (label && name.length === 1 ? name + label : ""))),
      );
      const used = cell.interpolationDefinitions!.map((one) => [names[inputsOf(one)[0]!], names[one.output]]);
      expect(used).toEqual(names.includes("a") && names.includes("c") ? [["c", "a"]] : []);
    }),
    { seed: 3 },
  );
});

test("new columns and functions avoid the names in use, and advance their counters", () => {
  const cell = editDataColumns(newDataTableCell(1, ["Col1"]), { kind: "insert", at: 2 }, ["Col4"]);
  expect(cell).toMatchObject({ parameterLatexs: ["Col2", "Col3", "Col5"], nextParameterId: 6, columnIds: [0, 1, 2] });
  expect(addTableFunction(cell, { type: "polyfit", inputs: [0, 1], output: 2 }, ["Polyfit1"])).toMatchObject({
    nextPolyfitDefId: 3,
    nextInterpolationDefId: 1,
    interpolationDefinitions: [{ nameLatex: "Polyfit2", numInputs: 2, order: 1 }],
  });
});

test("an early file's single input follows its column", () => {
  const early = {
    ...abc(),
    interpolationDefinitions: [{ type: "polyfit" as const, nameLatex: "f", input: 0, output: 1 }],
  };
  expect(editDataColumns(early, { kind: "move", from: 0, to: 2 }).interpolationDefinitions).toMatchObject([
    { input: 2, inputs: [2], output: 0 },
  ]);
});

test("a paste grows a table to hold it, and may start in the labels", () => {
  const pasted = pasteIntoData(newDataTableCell(0), { row: 1, column: -1 }, [
    ["A", "1", "2", "3"],
    ["B", "4"],
  ]);
  expect(pasted.descriptions).toEqual(["", "A", "B"]);
  expect(pasted.columnData).toEqual([
    ["", "1", "4"],
    ["", "2", ""],
    ["", "3", ""],
  ]);
  expect(pasteIntoSelector(newSelectorTableCell(0), { row: 2, column: 1 }, [["5", "6"]])).toMatchObject({
    parameterLatexs: ["Var1", "Var2", "Var3"],
    rowLabels: ["Option 1", "Option 2", "Option 3"],
    rhsLatexs: [
      ["", "", ""],
      ["", "", ""],
      ["", "5", "6"],
    ],
  });
});

test("a selector's selection and descriptions follow their rows", () => {
  const cell = {
    ...newSelectorTableCell(0),
    rhsLatexs: [
      ["1", "2"],
      ["3", "4"],
    ],
    rowJsons: ["first"],
    selectedRow: 1,
  };
  expect(editSelectorRows(cell, { kind: "move", from: 1, to: 0 })).toMatchObject({
    selectedRow: 0,
    rhsLatexs: [
      ["3", "4"],
      ["1", "2"],
    ],
    rowJsons: [{ ops: [] }, "first"],
  });
  expect(editSelectorRows(cell, { kind: "remove", at: 1 }).selectedRow).toBe(0);
  expect(editSelectorColumns(cell, { kind: "remove", at: 0 }).rhsLatexs).toEqual([["2"], ["4"]]);
});
