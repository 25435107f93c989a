import { writeSheet } from "../../../engine/sheet/write";
import type { Sheet } from "../../../engine/sheet/sheet";
import { contains } from "../../../engine/workbook/history";
import type { Host } from "../../host";
import type { SheetDocument } from "../state/document";
import type { SheetStorage } from "../state/storage";
import { Store } from "../state/store";
import type { Copy, CopyStore } from "./copies";

export interface AutosaveState {
  /** Of the open sheet's copy. `idle`: the sheet needs none. */
  status: "idle" | "due" | "kept" | "failed";
  problem?: "full" | "blocked";
  /** As last seen, latest first. Undefined until then, and where the browser won't tell. */
  copies?: Copy[];
  /** The open sheet's copy. */
  ownId?: string;
  /** The open sheet came from a copy that had changes which were never saved as a file. */
  resumedUnsaved?: boolean;
  /** Another tab went on from the same copy, so there are two versions now. */
  forked?: boolean;
}

/** A copy is made this long after the first edit that it lacks, so that steady typing doesn't put it off. */
const DELAY_MS = 500;
/** A sheet with large tables or pictures takes long to write, so it waits longer: 10 MB for five seconds. */
const CHARACTERS_PER_MS = 2000;
/** Of sheets that are saved elsewhere too. The only copy of some work is never dropped. */
const MOST_SAVED = 20;

type Draft = Pick<Copy, "saved" | "history" | "unread"> & { sheet: Sheet };

/**
 * Keeps a copy of the open sheet on this computer. Each save adds a copy and removes the one that it grew from, so two
 * tabs never write over each other: if both go on from one copy, both of theirs stay.
 */
export class Autosave extends Store<AutosaveState> {
  #opening: number;
  #draft?: Draft;
  #due = false;
  #delay = DELAY_MS;
  /** The copies that the open sheet has grown from. */
  #forerunners = new Set<string>();
  #timer?: ReturnType<typeof setTimeout>;

  /** `file` names the workbook or the document. */
  constructor(
    private readonly pane: { host: Host; document: SheetDocument; storage?: SheetStorage },
    readonly store: CopyStore,
    readonly file: () => string = () => "",
  ) {
    super({ status: "idle" });
    this.#opening = pane.document.state.opening;
    pane.document.subscribe(() => this.#follow());
    pane.storage?.subscribe(() => pane.storage?.state.status === "stored" && this.#follow());
  }

  /** Says that the sheet which was just opened needs no copy until it is edited. It may come from `copy`. */
  resume(copy?: Copy): void {
    this.#due = false;
    this.#forerunners = new Set(copy ? [copy.id] : []);
    this.#draft &&= { ...this.#draft, saved: copy?.saved ?? true };
    this.set({ status: copy ? "kept" : "idle", ownId: copy?.id, resumedUnsaved: copy && !copy.saved });
  }

  markSaved(): void {
    this.set({ resumedUnsaved: false });
    this.#follow();
  }

  /** Lists the copies again. If another tab has removed the open sheet's, it is made anew. */
  async look(): Promise<void> {
    const { ownId } = this.state;
    const copies = await this.store.list().catch(() => undefined);
    this.set({ copies });
    const gone = ownId && ownId === this.state.ownId && !copies?.some(({ id }) => id === ownId);
    if (gone && !copies?.some(({ sheetId }) => sheetId === this.#draft?.sheet.sheetId)) await this.retry();
  }

  retry(): Promise<void> {
    this.#due = true;
    return this.flush();
  }

  async remove(copy: Copy): Promise<void> {
    await this.store.change(undefined, [copy.id]);
    await (this.state.status === "failed" ? this.retry() : this.look());
  }

  /** Makes the copy that is due, at once. It never rejects: a failure shows in the state. */
  async flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const draft = this.#draft;
    if (!this.#due || !draft) return;
    this.#due = false;
    const { sheet, ...facts } = draft;
    const label: Copy = {
      version: 1,
      id: crypto.randomUUID(),
      sheetId: sheet.sheetId,
      title: sheet.title,
      cells: sheet.cells.length,
      time: Date.now(),
      host: this.pane.host.kind,
      file: this.file(),
      ...facts,
    };
    const [forerunners, opening, { ownId, copies: known = [] }] = [this.#forerunners, this.#opening, this.state];
    const spare = known.filter(({ saved, id }) => saved && !forerunners.has(id));
    const needless = [
      ...forerunners,
      ...spare.filter((old, at) => at >= MOST_SAVED - 1 || covers(label, old)).map(idOf),
    ];
    forerunners.add(label.id);
    try {
      const added = { label, text: writeSheet(sheet) };
      this.#delay = Math.max(DELAY_MS, added.text.length / CHARACTERS_PER_MS);
      const before = await this.store.change(added, needless).catch((error: unknown) => {
        if (!isFull(error) || spare.length === 0) throw error;
        return this.store.change(added, [...needless, ...spare.map(idOf)]);
      });
      for (const id of needless) forerunners.delete(id);
      const overtaken = ownId !== undefined && needless.includes(ownId) && !before.some(({ id }) => id === ownId);
      const forked = overtaken && before.some(({ sheetId, id }) => sheetId === sheet.sheetId && !needless.includes(id));
      if (opening === this.#opening) {
        const status = draft === this.#draft ? "kept" : "due";
        this.set({
          status,
          problem: undefined,
          ownId: label.id,
          ...(forked && { forked }),
        });
      }
    } catch (error) {
      forerunners.delete(label.id);
      if (opening === this.#opening) this.set({ status: "failed", problem: isFull(error) ? "full" : "blocked" });
    }
    this.set({ copies: await this.store.list().catch(() => undefined) });
  }

  forgetFork(): void {
    this.set({ forked: false });
  }

  #follow(): void {
    const { storage, document } = this.pane;
    const { sheet, unsaved, opening, linkFaults } = document.state;
    if (opening !== this.#opening) {
      void this.flush();
      [this.#opening, this.#draft, this.#forerunners] = [opening, undefined, new Set()];
      this.set({ status: "idle", problem: undefined, ownId: undefined, resumedUnsaved: false, forked: false });
    }
    const saved = !unsaved && (storage ? storage.state.status === "stored" : !this.state.resumedUnsaved);
    const history = storage?.shown?.history ?? [];
    const last = this.#draft;
    if (last?.sheet === sheet && last.saved === saved && contains(last.history, history)) return;
    const unread = [...new Set([...linkFaults.keys()].map(({ variable }) => variable))];
    this.#draft = { sheet, saved, history, unread };
    if (sheet.cells.length === 0 && this.#forerunners.size === 0 && !this.#due) return;
    this.#due = true;
    this.#timer ??= setTimeout(() => void this.flush(), this.#delay);
    // A failure stays on show until a copy is made.
    if (this.state.status === "idle" || this.state.status === "kept") this.set({ status: "due" });
  }
}

const idOf = ({ id }: Copy): string => id;

const isFull = (error: unknown): boolean => (error as Partial<Error> | null)?.name === "QuotaExceededError";

/** Whether `old` is an earlier opening of the same sheet, in the same place. */
function covers(label: Copy, old: Copy): boolean {
  if (old.sheetId !== label.sheetId || old.host !== label.host || (old.file && old.file !== label.file)) return false;
  return label.host === "browser" ? old.title === label.title : contains(label.history, old.history);
}
