import type { HostObject } from "../objects";
import type { Region, Worksheet } from "./grid";
import type { Workbook } from "./workbook";

/** How the objects of one workbook lead to each other. */
export interface Objects {
  book: Workbook;
  range: (region: Region) => HostObject;
  worksheet: (sheet: Worksheet) => HostObject;
}
