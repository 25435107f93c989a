import type { Name } from "../../../engine/syntax/tree";
import type { DocumentState, SheetDocument } from "../state/document";
import { Store } from "../state/store";
import { sectionsOf, unfolded } from "./outline";

export type Tab = "outline" | "find" | "variables" | "problems";

/** Where to go in the sheet. */
export interface Target {
  id: number;
  /** Within the cell: a math field by its position or by what it holds, or else what `selector` finds. */
  field?: number;
  latex?: string;
  selector?: string;
}

export interface NavigationState {
  /** The ids of the headings' cells. Folding is a way of looking, so it isn't stored and isn't undone. */
  folded: ReadonlySet<number>;
  /** The cell that has the keyboard, or last had it. */
  currentId?: number;
  /** The latest move. `show` leaves the keyboard where it is, `enter` is into a new cell, and `mount` is another's move. */
  sought?: Target & { how: "focus" | "show" | "enter" | "mount" };
  /** A fresh object each time that the panel is asked for. `cellId` and `name` narrow its list. `quietly` leaves the keyboard. */
  panel?: { tab: Tab; cellId?: number; name?: Name; quietly?: boolean };
  /** `name` is the one to offer first. */
  renaming?: { name?: Name };
}

const LONGEST_TRAIL = 100;

/** What is folded, where the user is and has been, and which list is open. There is one for each opened sheet. */
export class Navigation extends Store<NavigationState> {
  /** Where in the current cell the keyboard was. */
  #here?: Target;
  #trail: Target[] = [];
  #lastTab: Tab = "outline";

  constructor(private readonly document: SheetDocument) {
    super({ folded: new Set() });
  }

  /** Keeps the cell that is added, sought or edited in view. Returns what stops that. */
  follow(): () => void {
    let before: Partial<DocumentState> = {};
    const look = (): void => {
      const [was, { addedId, soughtId, sheet }] = [before, this.document.state];
      before = this.document.state;
      if (addedId !== undefined && addedId !== was.addedId) this.#seek({ id: addedId }, "enter");
      else if (soughtId && soughtId !== was.soughtId) this.#seek(soughtId, "mount");
      else if (sheet.cells !== was.sheet?.cells) this.#unfoldAround(this.state.currentId);
    };
    look();
    return this.document.subscribe(look);
  }

  get canGoBack(): boolean {
    return this.#trail.some((target) => this.#indexOf(target.id) >= 0);
  }

  /** Counted from 1, or 0 if the keyboard has been in no cell. */
  get currentNumber(): number {
    return this.#indexOf(this.state.currentId) + 1;
  }

  arrive(here: Target): void {
    this.#here = here;
    if (this.state.sought?.how === "show") this.set({ sought: undefined });
    if (here.id !== this.state.currentId) this.set({ currentId: here.id });
  }

  go(target: Target): void {
    if (this.#here && this.#here.id !== target.id) this.#trail = [...this.#trail.slice(1 - LONGEST_TRAIL), this.#here];
    this.arrive(target);
    this.#seek(target, "focus");
  }

  show(target: Target): void {
    this.#seek(target, "show");
  }

  back(): void {
    this.#trail = this.#trail.filter(({ id }) => this.#indexOf(id) >= 0);
    const target = this.#trail.pop();
    if (!target) return;
    this.arrive(target);
    this.#seek(target, "focus");
  }

  fold(ids: Iterable<number>): void {
    const folded = new Set([...this.state.folded, ...ids]);
    // The keyboard can't stay in a cell that is gone from the page.
    const heading = this.#sectionsAround(this.state.currentId).find((id) => folded.has(id));
    this.set({ folded, sought: undefined });
    if (heading === undefined) return;
    this.arrive({ id: heading });
    this.#seek({ id: heading, selector: ".fold-toggle" }, this.state.panel ? "show" : "focus");
  }

  unfold(ids: number[] = [...this.state.folded]): void {
    this.set({ folded: new Set([...this.state.folded].filter((id) => !ids.includes(id))) });
  }

  toggle(id: number): void {
    if (this.state.folded.has(id)) this.unfold([id]);
    else this.fold([id]);
  }

  /** The section that the current cell heads, or else the innermost that it is in. */
  currentSection(): number | undefined {
    const { currentId } = this.state;
    const heads = currentId !== undefined && sectionsOf(this.document.state.sheet.cells).has(currentId);
    return heads ? currentId : this.#sectionsAround(currentId).at(-1);
  }

  /** The ids of the cells that aren't folded away. */
  get #shown(): number[] {
    const { cells } = this.document.state.sheet;
    return unfolded(cells, sectionsOf(cells), this.state.folded).map((index) => cells[index]!.id);
  }

  /** The next cell that isn't folded away, or this one at the end of the sheet. */
  beyond(id: number, by: -1 | 1): number {
    const shown = this.#shown;
    return shown[shown.indexOf(id) + by] ?? id;
  }

  /** The last cell that isn't folded away. */
  get lastShown(): number | undefined {
    return this.#shown.at(-1);
  }

  open(panel: NonNullable<NavigationState["panel"]> = { tab: this.#lastTab }): void {
    this.#lastTab = panel.tab;
    this.set({ panel });
  }

  /** The keyboard goes to the cell that was last shown, or back to where it was. */
  close(): void {
    this.set({ panel: undefined });
    const { sought } = this.state;
    if (sought?.how === "show") this.go(sought);
    else if (this.#here) this.#seek(this.#here, "focus");
  }

  startRenaming(name?: Name): void {
    this.set({ renaming: { name } });
  }

  endRenaming(): void {
    this.set({ renaming: undefined });
    if (this.state.panel) this.open({ tab: this.state.panel.tab });
    else if (this.#here) this.#seek(this.#here, "focus");
  }

  #seek(target: Target, how: NonNullable<NavigationState["sought"]>["how"]): void {
    this.#unfoldAround(target.id);
    this.set({ sought: { ...target, how } });
  }

  #unfoldAround(id: number | undefined): void {
    const hiding = this.state.folded.size ? this.#sectionsAround(id).filter((one) => this.state.folded.has(one)) : [];
    if (hiding.length) this.unfold(hiding);
  }

  /** Outermost first. */
  #sectionsAround(id: number | undefined): number[] {
    const index = this.#indexOf(id);
    const sections = [...sectionsOf(this.document.state.sheet.cells).values()];
    return sections.filter(({ start, end }) => start <= index && index < end).map((section) => section.id);
  }

  #indexOf(id: number | undefined): number {
    return this.document.state.sheet.cells.findIndex((cell) => cell.id === id);
  }
}
