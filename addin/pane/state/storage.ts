import { newSheet, type Sheet } from "../../../engine/sheet/sheet";
import { contains, merged, newEditor, withEdit, type History } from "../../../engine/workbook/history";
import { sheetKeyOf, isWhole, sameContent, type StoredSheet, type WholeSheet } from "../../../engine/workbook/stored";
import type { StorageHost } from "../../host";
import { noteRecent, recentSheets } from "../sheets/recent";
import type { Calculation } from "./calculation";
import { awaitsValues, sheetToSave } from "./computedColumns";
import type { SheetDocument } from "./document";
import type { Exchange } from "./exchange";
import { messageOf, type Messages } from "./messages";
import { Store } from "./store";

export interface StorageState {
  /** Of the open sheet. `empty`: it is blank, and was never stored. `failed`: it isn't stored as it is now. */
  status: "loading" | "empty" | "storing" | "stored" | "failed";
  problem?: string;
  /** Why the stored sheets couldn't be listed. */
  unlisted?: string;
  /** All that are stored, as last seen. */
  sheets: StoredSheet[];
  /** Another version of the open sheet, with edits that the open one lacks. */
  rival?: WholeSheet;
}

/** Typing is stored when it pauses for this long. */
const PAUSE_MS = 300;

interface Surroundings {
  document: SheetDocument;
  calculation: Calculation;
  messages: Messages;
  exchange?: Pick<Exchange, "flushed" | "setOthers">;
}

/** Keeps the open sheet in the workbook or the document, beside the others that are there. */
export class SheetStorage extends Store<StorageState> {
  /** The edits that the open sheet contains, and the id under which it gains more. */
  #history: History = [];
  #editor = newEditor();
  #seen: Sheet;
  #opening: number;
  /** Set while the open sheet has changes that no save has begun to store. */
  #due = false;
  /** Set when the sheet was stored before its computed columns had their values. */
  #lacksValues = false;
  #timer?: ReturnType<typeof setTimeout>;
  #saving?: Promise<void>;

  constructor(
    private readonly host: StorageHost,
    readonly noun: "workbook" | "document",
    private readonly pane: Surroundings,
  ) {
    super({ status: "loading", sheets: [] });
    const { document, calculation } = pane;
    this.#seen = document.state.sheet;
    this.#opening = document.state.opening;
    document.subscribe(() => {
      if (document.state.opening !== this.#opening) this.#begin([]);
      if (document.state.sheet !== this.#seen) this.#storeSoon();
    });
    calculation.subscribe(() => {
      if (!this.#lacksValues || calculation.state.status !== "finished") return;
      this.#lacksValues = false;
      this.#storeSoon();
    });
  }

  /** The stored version that the open sheet is, or has grown from. */
  get shown(): WholeSheet | undefined {
    return this.#versions().find(({ history }) => contains(this.#history, history));
  }

  /** Every stored sheet that can be read, as last seen. */
  get wholeSheets(): Sheet[] {
    return this.state.sheets.filter(isWhole).map(({ sheet }) => sheet);
  }

  /** Looks for what co-authors have stored, of which Office tells nothing. The first look opens a sheet. */
  async look(): Promise<void> {
    try {
      const sheets = await this.host.storedSheets();
      const untouched = ["loading", "empty"].includes(this.state.status) && !this.#due;
      this.#accept(sheets);
      if (untouched) this.#showLast();
    } catch (error) {
      this.set({ unlisted: messageOf(error) });
      if (this.state.status === "loading") this.set({ status: "empty" });
    }
  }

  /** Stores at once. Resolves when no change is left to store, or a save has failed. */
  store(): Promise<void> {
    this.#due = true;
    return this.flush();
  }

  /** Stores an edit that is still waiting for its pause: the pane may be about to close. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    if (this.#due) this.#saving ??= this.#save().finally(() => (this.#saving = undefined));
    return this.#saving ?? Promise.resolve();
  }

  /** Opens a stored sheet, or one version of it. */
  switchTo(sheetId: string, version?: WholeSheet): Promise<void> {
    return this.pane.messages.run("Opening the sheet…", async () => {
      let sheets: StoredSheet[];
      // Typing may go on while the list is read.
      do {
        if (!(await this.#leave())) return;
        sheets = await this.host.storedSheets();
      } while (this.#due || this.#saving);
      const versions = sheets.filter(isWhole).filter(({ key }) => key === sheetKeyOf({ sheetId }));
      const found = versions.find(({ history }) => contains(history, version?.history ?? [])) ?? versions[0];
      if (found) this.#show(found);
      this.#accept(sheets);
      if (!found) throw new Error(`That sheet is no longer in this ${this.noun}. A co-author may have deleted it.`);
    });
  }

  /** Opens a sheet and stores it, in place of any that has its id. False if the user stayed with the open one. */
  async replace(sheet: Sheet): Promise<boolean> {
    if (!(await this.#leave())) return false;
    const replaced = this.state.sheets.filter(isWhole).filter(({ key }) => key === sheetKeyOf(sheet));
    this.#open(sheet, withEdit(merged(...replaced.map(({ history }) => history)), newEditor()));
    await this.store();
    return true;
  }

  /** Goes on with the open sheet's content as another sheet. The version that it was is removed once that is stored. */
  async moveTo(change: (sheet: Sheet) => Sheet): Promise<void> {
    await this.flush();
    const { shown } = this;
    this.#open(change(this.pane.document.state.sheet), []);
    await this.store();
    if (shown && this.state.status !== "failed") this.#accept(await this.host.removeSheet(shown));
  }

  /** Stores the open sheet in place of another version of it. */
  async overrule(rival: WholeSheet): Promise<void> {
    await this.flush();
    this.#history = withEdit(merged(this.#history, rival.history), this.#editor);
    await this.store();
  }

  /** Deletes a damaged sheet, or else the open one. */
  async remove(damaged?: StoredSheet): Promise<void> {
    if (!damaged) await this.flush();
    const stored = damaged ?? this.shown;
    const sheets = stored ? await this.host.removeSheet(stored) : this.state.sheets;
    if (!damaged) this.#open(newSheet(), []);
    this.#accept(sheets);
    if (this.state.status === "empty") this.#showLast();
  }

  /** Whether the open sheet may be closed: its results are written and it is stored, or the user gives it up. */
  async #leave(): Promise<boolean> {
    await this.pane.exchange?.flushed();
    await (this.state.status === "failed" ? this.store() : this.flush());
    if (this.state.status !== "failed") return true;
    const title = this.pane.document.state.sheet.title || "The open sheet";
    const text = `“${title}” has changes that aren’t stored in the ${this.noun}. ${this.state.problem}`;
    return this.pane.messages.ask({ title: "Discard your changes?", text, yes: "Discard" });
  }

  async #save(): Promise<void> {
    const { document, calculation } = this.pane;
    while (this.#due) {
      const { sheet, unsaved, opening } = document.state;
      this.#due = false;
      // Every co-author's pane follows the linked cells, so that is no edit over which they could differ.
      if (unsaved || this.#history.length === 0) this.#history = withEdit(this.#history, this.#editor);
      document.markSaved();
      if (this.state.status !== "failed") this.set({ status: "storing" });
      this.#lacksValues = awaitsValues(sheet, calculation.state);
      try {
        const sheets = await this.host.storeSheet(sheetToSave(sheet, calculation.state), this.#history);
        if (opening === this.#opening) this.set({ status: this.#due ? "storing" : "stored", problem: undefined });
        noteRecent(sheetKeyOf(document.state.sheet));
        this.#accept(sheets);
      } catch (error) {
        if (opening === this.#opening) this.set({ status: "failed", problem: messageOf(error) });
      }
    }
  }

  #storeSoon(): void {
    this.#seen = this.pane.document.state.sheet;
    this.#due = true;
    // A failure stays on show until a save succeeds.
    if (this.state.status !== "failed") this.set({ status: "storing" });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.flush(), PAUSE_MS);
  }

  #versions(): WholeSheet[] {
    const own = sheetKeyOf(this.pane.document.state.sheet);
    return this.state.sheets.filter(isWhole).filter(({ key }) => key === own);
  }

  /** Takes in what is stored now, and what that means for the open sheet. */
  #accept(sheets: StoredSheet[]): void {
    this.set({ sheets, unlisted: undefined });
    const { sheet, unsaved } = this.pane.document.state;
    if (this.state.status === "stored" && !unsaved) {
      const successor = this.#versions().find(({ history }) => contains(history, this.#history));
      if (!successor) {
        const problem = `This ${this.noun} no longer holds the sheet as it is here. A co-author may have deleted it.`;
        this.set({ status: "failed", problem });
      } else if (!contains(this.#history, successor.history) && !sameContent(successor.sheet, sheet)) {
        this.#show(successor);
        this.pane.messages.tell({
          intent: "success",
          text: "A co-author changed this sheet. It now shows their edits.",
        });
      } else {
        this.#history = merged(successor.history, this.#history);
      }
    }
    this.#compare();
  }

  #compare(): void {
    const { sheetId } = this.pane.document.state.sheet;
    const { shown } = this;
    this.set({ rival: shown && this.#versions().find(({ history }) => !contains(this.#history, history)) });
    this.pane.exchange?.setOthers(this.wholeSheets.filter((other) => other.sheetId !== sheetId));
  }

  #showLast(): void {
    const whole = this.state.sheets.filter(isWhole);
    const last = recentSheets().flatMap((recent) => whole.filter(({ key }) => key === recent))[0] ?? whole[0];
    if (last) this.#show(last);
    else this.set({ status: "empty" });
  }

  #show({ key, sheet, history }: WholeSheet): void {
    this.#open(sheet, history);
    noteRecent(key);
    this.set({ status: this.#due ? "storing" : "stored" });
  }

  #open(sheet: Sheet, history: History): void {
    this.#seen = sheet;
    this.#begin(history, this.pane.document.state.opening + 1);
    this.pane.document.open(sheet);
    this.#compare();
  }

  #begin(history: History, opening = this.pane.document.state.opening): void {
    this.#history = history;
    this.#editor = newEditor();
    this.#opening = opening;
    this.#due = this.#lacksValues = false;
    this.set({ status: "empty", problem: undefined, rival: undefined });
  }
}
