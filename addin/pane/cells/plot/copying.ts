import type { PlotResult } from "../../../../engine/solve/cells/plot/result";
import type { Pane } from "../../state/pane";
import type * as Plotter from "./plotter";

export interface Drawn {
  plotter: typeof Plotter;
  surface: HTMLElement;
  result: PlotResult;
}

/** Office on the web, and any page that isn't served securely, may withhold the clipboard. */
async function copied(write: () => Promise<void>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}

export async function savePicture(pane: Pane, { plotter, surface, result }: Drawn): Promise<void> {
  pane.download("plot.png", new Uint8Array(await (await plotter.picture(surface, result)).arrayBuffer()));
}

export function saveData(pane: Pane, { plotter, result }: Drawn): void {
  pane.download("plot.csv", plotter.writeCsv(plotter.plotRows(result)));
}

/** Resolves to what the user is told. */
export async function copyPicture(pane: Pane, drawn: Drawn): Promise<string> {
  // Safari takes a picture only if the write starts within the click, so it is given a promise.
  const item = (): ClipboardItem =>
    new ClipboardItem({ "image/png": drawn.plotter.picture(drawn.surface, drawn.result) });
  if (await copied(() => navigator.clipboard.write([item()]))) return "The picture is copied.";
  await savePicture(pane, drawn);
  return "The clipboard is blocked here, so the picture was downloaded as plot.png.";
}

export async function copyData(pane: Pane, drawn: Drawn): Promise<string> {
  const text = drawn.plotter.writeDelimited(drawn.plotter.plotRows(drawn.result), "\t");
  if (await copied(() => navigator.clipboard.writeText(text))) return "The data is copied. Paste it into a worksheet.";
  saveData(pane, drawn);
  return "The clipboard is blocked here, so the data was downloaded as plot.csv.";
}
