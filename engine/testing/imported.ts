import type { ReadOptions } from "../data/grid";
import { readDataText } from "../data/read";
import type { ImportedTable } from "../data/table";
import { parseName } from "../syntax/parse";
import { parseUnit } from "../syntax/unit";

/** A table on one line, such as `x [m] 1 2; y [] 3 4`. Throws for a faulty unit. */
export function briefTable({ columns }: ImportedTable): string {
  const entry = (text: string): string | number => (text && !Number.isNaN(Number(text)) ? Number(text) : text);
  return columns
    .map(
      ({ nameLatex, unitLatex, data }) =>
        `${parseName(nameLatex)} [${parseUnit(unitLatex).text}] ${data.map(entry).join(" ")}`,
    )
    .join("; ");
}

/** The table of a CSV file, in brief. */
export function readCsv(text: string, options?: ReadOptions): string {
  return briefTable(readDataText(text, "a.csv", options));
}

export function notesOn(text: string): string {
  return readDataText(text, "a.csv").notes.join(" ");
}
