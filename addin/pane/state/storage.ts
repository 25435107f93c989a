import type { Sheet } from "../../../engine/sheet/sheet";
import type { ExcelHost } from "../../host";
import type { Calculation } from "./calculation";
import { awaitsValues, sheetToSave } from "./computedColumns";
import type { SheetDocument } from "./document";
import { messageOf } from "./messages";
import { Store } from "./store";

export interface StorageState {
  /**
   * `unreadable`: the workbook holds a sheet that didn't load. Nothing is stored over it until the user says so.
   * `failed`: the last edits aren't in the workbook.
   */
  status: "loading" | "empty" | "storing" | "stored" | "failed" | "unreadable";
  problem?: string;
}

/** Typing is stored when it pauses for this long. */
const PAUSE_MS = 300;

/** Keeps the open sheet in the workbook. */
export class WorkbookStorage extends Store<StorageState> {
  #seen: Sheet;
  /** Set when the sheet was stored before its computed columns had their values. */
  #lacksValues = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private host: Pick<ExcelHost, "loadSheet" | "storeSheet">,
    private document: SheetDocument,
    private calculation: Calculation,
  ) {
    super({ status: "loading" });
    this.#seen = document.state.sheet;
    document.subscribe(() => this.#noteEdit());
    calculation.subscribe(() => {
      if (!this.#lacksValues || calculation.state.status !== "finished") return;
      this.#lacksValues = false;
      this.#storeSoon();
    });
  }

  async load(): Promise<void> {
    this.set({ status: "loading", problem: undefined });
    try {
      const sheet = await this.host.loadSheet();
      if (sheet) this.document.open(sheet);
      this.#seen = sheet ?? this.document.state.sheet;
      this.set({ status: sheet ? "stored" : "empty" });
      this.#noteEdit();
    } catch (error) {
      this.set({ status: "unreadable", problem: messageOf(error) });
    }
  }

  /** Stores at once, over whatever the workbook holds. */
  async store(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { sheet } = this.document.state;
    this.#seen = sheet;
    if (this.state.status !== "failed") this.set({ status: "storing", problem: undefined });
    this.#lacksValues = awaitsValues(sheet, this.calculation.state);
    try {
      await this.host.storeSheet(sheetToSave(sheet, this.calculation.state));
      if (sheet === this.#seen && !this.#timer) this.set({ status: "stored", problem: undefined });
    } catch (error) {
      this.set({ status: "failed", problem: messageOf(error) });
    }
  }

  /** Stores an edit that is still waiting for its pause: the pane may be about to close. */
  flush(): void {
    if (this.state.status === "storing") void this.store();
  }

  #noteEdit(): void {
    if (this.document.state.sheet !== this.#seen) this.#storeSoon();
  }

  #storeSoon(): void {
    const { status } = this.state;
    if (status === "loading" || status === "unreadable") return;
    this.#seen = this.document.state.sheet;
    // A failure stays on show until a store succeeds.
    if (status !== "failed") this.set({ status: "storing" });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.store(), PAUSE_MS);
  }
}
