import { solveSheet } from "../calculator";
import { FileError } from "../sheet/read";
import type { Solution } from "../solve/results";
import { openSheet } from "./files";
import { resultJson } from "./json";
import { listing } from "./listing";
import { printable, STATUS, type Terminal } from "./terminal";

export function statusOf({ results }: Solution): number {
  return results.some(
    (result) => result.kind === "error" || (result.kind === "tolerance" && result.specification?.verdict === "fail"),
  )
    ? STATUS.cellError
    : STATUS.fine;
}

/** One bad file doesn't stop the others. The status is the worst of them all. */
export async function solveFiles(files: string[], json: boolean, terminal: Terminal): Promise<number> {
  let status: number = STATUS.fine;
  for (const file of files) {
    try {
      const sheet = openSheet(file);
      const solution = await solveSheet(sheet);
      terminal.out(
        json
          ? JSON.stringify({ file, error: null, cells: solution.results.map(resultJson) })
          : printable(listing(file, sheet, solution)),
      );
      status = Math.max(status, statusOf(solution));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (json) terminal.out(JSON.stringify({ file, error: error.message, cells: [] }));
      else terminal.err(printable(error.message));
      status = STATUS.unusable;
    }
  }
  return status;
}
