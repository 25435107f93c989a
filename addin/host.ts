import type { Readings } from "../engine/links/readings";
import type { WorksheetLayout } from "../engine/report/worksheet";
import type { Sheet } from "../engine/sheet/sheet";

// All that the pane knows of the application around it. A method that fails rejects with an Error whose message is
// fit to show: it names the cause and the place.

export interface NamedCell {
  name: string;
  /** Such as `Inputs!B2`. */
  address: string;
}

export interface SelectedCell {
  address: string;
  /** What it holds now, so that the pane can ask before a result replaces it. */
  content: "empty" | "value" | "formula";
}

export interface OutputValue {
  name: string;
  /** Null when the variable has no value. The cell then gets `#N/A`, never a stale number. */
  value: number | null;
}

export interface ExcelHost {
  kind: "excel";
  /** The sheet stored in the workbook, with its links. */
  loadSheet(): Promise<Sheet | undefined>;
  /** Stores it in the workbook. Calls are applied in order, and a failure leaves the last good copy. */
  storeSheet(sheet: Sheet): Promise<void>;
  /** The visible workbook-wide names that refer to one cell. */
  namedCells(): Promise<(NamedCell & SelectedCell)[]>;
  /** Rejects unless exactly one cell is selected. */
  selectedCell(): Promise<SelectedCell>;
  /**
   * The name of the cell at `address`: one that it already has, or a new valid and unused one made from `variable`.
   * An empty cell is given `seed`.
   */
  nameCell(address: string, variable: string, seed?: number): Promise<NamedCell>;
  /**
   * Reads the names at once, and again whenever an edit or a recalculation changes what any of them holds.
   * Returns the function that stops watching.
   */
  watch(names: string[], onReadings: (readings: Readings) => void, onError: (error: Error) => void): () => void;
  /** Writes only the cells that differ, never a formula's. Resolves to a message for each name that couldn't be written. */
  writeOutputs(outputs: OutputValue[]): Promise<Map<string, string>>;
  /** Makes the sheet's report worksheet, or refreshes it in place. Resolves to the worksheet's name. */
  writeReport(sheetId: string, layout: WorksheetLayout): Promise<string>;
}

export interface WordHost {
  kind: "word";
  /** Inserts a flat OPC package after the selection, replacing nothing. */
  insert(ooxml: string): Promise<void>;
}

/** A plain browser: files in, downloads out. */
export interface BrowserHost {
  kind: "browser";
}

export type Host = ExcelHost | WordHost | BrowserHost;
