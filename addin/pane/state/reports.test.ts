import { newMathCell } from "../../../engine/sheet/math";
import { newSheet } from "../../../engine/sheet/sheet";
import { spawnInProcess } from "../testing/engine";
import { createPane } from "./pane";
import { insertIntoWord } from "./reports";

test("a cell that waits to be inserted isn't replaced by one of a sheet that is opened meanwhile", async () => {
  const host = { kind: "word" as const, insert: jest.fn() };
  const pane = createPane(host, spawnInProcess, jest.fn());
  pane.document.open({ ...newSheet(), cells: [newMathCell(0, "a=1")] });
  const inserting = insertIntoWord(pane, host, 0);
  pane.document.open({ ...newSheet(), cells: [newMathCell(0, "b=2")] });
  await inserting;
  expect(host.insert).not.toHaveBeenCalled();
  expect(pane.messages.state.notice.text).toContain("Another sheet was opened");
});
