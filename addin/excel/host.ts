import type { ExcelHost } from "../host";
import { nameCell, namedCells, selectedCell } from "./names";
import { writeOutputs } from "./outputs";
import { writeReport } from "./report/write";
import { queue } from "./run";
import { Storage } from "./storage";
import { Changes, watch } from "./watch";

export function excelHost(): ExcelHost {
  const storage = new Storage();
  const changes = new Changes();
  // Each of these looks before it writes, so two at once would act on what the other is about to change.
  const [stores, edits] = [queue(), queue()];
  return {
    kind: "excel",
    loadSheet: () => stores(() => storage.load()),
    storeSheet: (sheet) => stores(() => storage.store(sheet)),
    namedCells,
    selectedCell,
    nameCell: (address, variable, seed) => edits(() => nameCell(address, variable, seed)),
    watch: (names, onReadings, onError) => watch(changes, names, onReadings, onError),
    writeOutputs: (outputs) => edits(() => writeOutputs(outputs)),
    writeReport: (sheetId, layout) => edits(() => writeReport(sheetId, layout)),
  };
}
