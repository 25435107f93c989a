import type { Sheet } from "../../../engine/sheet/sheet";
import { sheetOf } from "../../../engine/testing/sheets";
import { spawnInProcess } from "../testing/engine";
import { Calculation } from "./calculation";
import { SheetDocument } from "./document";
import { WorkbookStorage } from "./storage";

test("a workbook that is stored before a solution gets blanks for computed columns, and then their values", async () => {
  const table = {
    type: "dataTable",
    parameterLatexs: ["x", "y=k\\cdot x"],
    parameterUnitLatexs: [],
    columnData: [["3"], ["6"]],
  };
  const stored: unknown[] = [];
  const host = {
    loadSheet: async () => sheetOf(["k=2", table]),
    storeSheet: async ({ cells }: Sheet) => void stored.push(cells[1]?.type === "dataTable" && cells[1].columnData),
  };
  const document = new SheetDocument();
  const calculation = new Calculation(document, spawnInProcess);
  const storage = new WorkbookStorage(host, document, calculation);
  const solved = (): Promise<void> => calculation.until(({ status }) => status === "finished");
  await storage.load();
  await solved();

  document.editCell(document.state.sheet.cells[0]!.id, (cell) => ({ ...cell, latex: "k=5" }));
  storage.flush();
  await solved();
  await storage.until(({ status }) => status === "stored");
  expect(stored).toEqual([
    [["3"], [""]],
    [["3"], ["15"]],
  ]);
});
