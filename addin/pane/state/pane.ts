import type { ExcelHost, Host } from "../../host";
import type { Spawn } from "../../worker/client";
import { Calculation } from "./calculation";
import { SheetDocument } from "./document";
import { Exchange } from "./exchange";
import { Messages } from "./messages";
import { WorkbookStorage } from "./storage";

export interface Workbook {
  host: ExcelHost;
  storage: WorkbookStorage;
  exchange: Exchange;
}

/** All of the pane's state. Nothing in this folder knows of React or of the page. */
export interface Pane {
  host: Host;
  document: SheetDocument;
  calculation: Calculation;
  messages: Messages;
  /** Present in Excel. */
  workbook?: Workbook;
  download: (name: string, content: Uint8Array | string) => void;
}

export function createPane(host: Host, spawn: Spawn, download: Pane["download"]): Pane {
  const document = new SheetDocument();
  // The calculation must hear of an edit before the exchange does, or that would take stale results for current.
  const calculation = new Calculation(document, spawn);
  const pane: Pane = { host, document, calculation, messages: new Messages(), download };
  if (host.kind !== "excel") return pane;
  const storage = new WorkbookStorage(host, document, calculation);
  void storage.load();
  return { ...pane, workbook: { host, storage, exchange: new Exchange(host, document, calculation) } };
}

/** Whether closing the page now would lose work. */
export function hasUnsavedWork({ document, workbook }: Pane): boolean {
  const status = workbook?.storage.state.status;
  return document.state.unsaved && status !== "stored" && status !== "storing";
}
