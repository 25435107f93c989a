import type { ExcelHost } from "../host";
import { nameCell, namedCells, selectedCell } from "./names";
import { clearCell, writeOutputs } from "./outputs";
import { writeReport } from "./report/write";
import { queue } from "./run";
import { Storage } from "./storage";
import { Watch } from "./watch";

export function excelHost(): ExcelHost {
  const storage = new Storage();
  // Each of these looks before it writes, so two at once would act on what the other is about to change.
  const [stores, edits] = [queue(), queue()];
  return {
    kind: "excel",
    loadSheet: () => stores(() => storage.load()),
    storeSheet: (sheet) => stores(() => storage.store(sheet)),
    namedCells,
    selectedCell,
    nameCell: (address, variable, seed) => edits(() => nameCell(address, variable, seed)),
    clearCell: (name) => edits(() => clearCell(name)),
    watch(names, readings, error) {
      const watch = new Watch(names, { readings, error });
      return () => watch.stop();
    },
    writeOutputs: (outputs) => edits(() => writeOutputs(outputs)),
    writeReport: (sheetId, layout) => edits(() => writeReport(sheetId, layout)),
  };
}
