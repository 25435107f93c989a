import type { WordHost } from "../../host";
import { fileName } from "./files";
import type { Pane, Workbook } from "./pane";

export function downloadReport(pane: Pane, format: "xlsx" | "docx"): Promise<void> {
  return pane.messages.run("Writing the report…", async () => {
    await pane.workbook?.exchange.settled();
    const bytes = await pane.calculation.report(format);
    const name = fileName(pane.document.state.sheet.title, format);
    pane.download(name, bytes);
    return `Made ${name}.${caveat(pane)}`;
  });
}

export function writeWorksheet(pane: Pane, { host, exchange }: Workbook): Promise<void> {
  return pane.messages.run("Writing the report…", async () => {
    await exchange.settled();
    const layout = await pane.calculation.report("worksheet");
    const warning = caveat(pane);
    const name = await host.writeReport(pane.document.state.sheet.sheetId, layout);
    return `The report is on the worksheet “${name}”.${warning}`;
  });
}

/** Inserts the whole sheet, or one cell of it. */
export function insertIntoWord(pane: Pane, host: WordHost, cellId?: number): Promise<void> {
  return pane.messages.run("Inserting into Word…", async () => {
    await host.insert(await pane.calculation.report("ooxml", cellId));
    return `Inserted the ${cellId === undefined ? "sheet" : "cell"}.${caveat(pane, cellId)}`;
  });
}

function caveat({ calculation }: Pane, cellId?: number): string {
  const solved = [...calculation.state.solved.values()].filter(
    ({ cell }) => cellId === undefined || cell.id === cellId,
  );
  const count = solved.filter(({ result }) => result.kind === "error").length;
  return count === 0 ? "" : ` ${count === 1 ? "One cell has" : `${count} cells have`} no result.`;
}
