import { readSheet } from "../../../engine/sheet/read";
import type { Sheet } from "../../../engine/sheet/sheet";
import opAmp from "../../../templates/op-amp.epxyz";

/** Each copy is a sheet of its own, so that its report never replaces another copy's. */
export function exampleSheet(): Sheet {
  return { ...readSheet(opAmp, "The example"), sheetId: crypto.randomUUID() };
}
