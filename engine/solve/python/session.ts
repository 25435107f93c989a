import type { Cell } from "../../sheet/sheet";
import { Mistake } from "../../syntax/span";
import { Faults, type Step } from "../step";
import type { Answer, PythonOptions, Target } from "./protocol";
import { Source } from "./source";
import { isTrusted } from "./trust";
import { recording, type Uses } from "./uses";

let sessions = 0;

/** What one sheet knows of Python: whether its code may run, and the function of each cell with its answers. */
export class PythonSession {
  /** Sheets may share an interpreter, but not their cells' namespaces. */
  private readonly id = `${++sessions}.${Math.random().toString(36).slice(2)}`;
  private options?: PythonOptions;
  private trusted = false;
  private readonly sources = new Map<number, Source>();
  private readonly uses = new Map<Step, Uses["answers"]>();

  /** At the start of each solve. Gives the types of the cells that must be calculated again. */
  take(cells: readonly Cell[], options: PythonOptions | undefined): Cell["type"][] {
    const [before, trustedBefore] = [this.options, this.trusted];
    this.options = options;
    this.trusted = !!options && isTrusted(cells, options.trust);
    if (options?.runtime !== before?.runtime) {
      this.sources.clear();
      return ["code", "fluid"];
    }
    const present = new Set(this.sources.size ? cells.map(({ id }) => id) : []);
    for (const [cellId, source] of this.sources) {
      if (present.has(cellId)) source.trim();
      else this.sources.delete(cellId);
    }
    return this.trusted === trustedBefore ? [] : ["code"];
  }

  slotOf(cellId: number): string {
    return `${this.id} ${cellId}`;
  }

  /** The same one for as long as the cell asks for the same function. Throws if Python may not run it. */
  sourceOf(cellId: number, target: Target): Source {
    const { options } = this;
    if (!options) throw new Mistake("This cell needs Python, which isn't available here.");
    if (target.kind === "code" && !this.trusted) {
      const message = `This sheet's Python code hasn't been run, because it isn't trusted. ${options.howToTrust ?? ""}`;
      throw new Faults([{ message: message.trim(), untrusted: true }]);
    }
    const known = this.sources.get(cellId);
    if (known && JSON.stringify(known.target) === JSON.stringify(target)) return known;
    return this.sources.set(cellId, new Source(options.runtime, target)).get(cellId)!;
  }

  /** The cell's own code starts afresh, and whatever was stopped may be tried again. */
  retry(cellId: number): void {
    this.sources.delete(cellId);
    for (const source of this.sources.values()) source.forgetStops();
  }

  /** Runs a step, and notes which answers it used. */
  during<T>(step: Step, run: () => T): T {
    if (!this.sources.size && !this.uses.size) return run();
    const uses: Uses = { answers: new Map() };
    try {
      return recording(uses, run);
    } finally {
      if (uses.answers.size) this.uses.set(step, uses.answers);
      else this.uses.delete(step);
    }
  }

  forget(step: Step): void {
    this.uses.delete(step);
  }

  /** Those that used an answer which printed or raised. */
  callersAmong(steps: Step[]): Step[] {
    return steps.filter((step) => this.uses.has(step));
  }

  /** What the cell's code has printed, and the answers of it that each of the steps used. */
  historyOf(cellId: number, steps: Step[]): { printed: string; used: [Step, Answer][] } {
    const source = this.trusted ? this.sources.get(cellId) : undefined;
    const used = steps.flatMap((step) =>
      [...(this.uses.get(step) ?? [])].flatMap(([answer, from]): [Step, Answer][] =>
        from === source ? [[step, answer]] : [],
      ),
    );
    return { printed: source?.printedAtFirst ?? "", used };
  }
}
