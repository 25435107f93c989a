import type { Cell, Sheet } from "../../../engine/sheet/sheet";
import type { CellResult, Progress, Variable } from "../../../engine/solve/results";
import { createPython, type PanePython } from "../../python/python";
import { PythonSession } from "../../python/session";
import { EngineClient, type Answer, type Spawn } from "../../worker/client";
import type { ReportFormat, ReportFormats, ReportRequest } from "../../worker/protocol";
import type { DocumentState, SheetDocument } from "./document";
import { Store } from "./store";

/** A result with the cell as it was when it was solved: a fault's span counts in that cell's LaTeX. */
export interface Solved {
  cell: Cell;
  result: CellResult;
}

export interface CalculationState {
  /**
   * `stale`: the results are those of an earlier sheet. `partial`: they are current, but some are pending.
   * `failed`: they are stale, and no more are coming.
   */
  status: "stale" | "partial" | "finished" | "failed";
  solved: ReadonlyMap<number, Solved>;
  variables: Variable[];
  progress?: Progress;
  /** The worker hasn't answered for a while. */
  silent?: boolean;
  failure?: string;
}

function headingOf({ title, sheetId, nextId, links, titleBlock, identities }: Sheet): ReportRequest["heading"] {
  return { title, sheetId, nextId, links, titleBlock, identities };
}

/** Keeps the results in step with the document. */
export class Calculation extends Store<CalculationState> {
  #engine: EngineClient;
  #asked?: DocumentState & { life: number };

  constructor(
    private document: SheetDocument,
    private spawn: Spawn,
    private python: PanePython = createPython(document),
  ) {
    super({ status: "stale", solved: new Map(), variables: [] });
    this.#engine = new EngineClient(
      spawn,
      {
        onAnswer: (answer) => this.#accept(answer),
        onProgress: (progress) => this.set({ progress }),
        onSilence: (silent) => this.set({ silent }),
        onFailure: (failure) => this.set({ status: "failed", failure, progress: undefined }),
      },
      python.sheet,
    );
    for (const store of [document, python.sheet]) store.subscribe(() => this.#isBehind() && this.solve());
    python.trust.subscribe(() => this.solve());
    this.solve();
  }

  /** `retry` names a cell whose cancelled analysis is to run again. */
  solve(retry?: number): void {
    const now = this.document.state;
    // Another sheet's results must never show against cells that happen to share their ids.
    const forgotten = now.opening !== this.#asked?.opening && { solved: new Map(), variables: [] };
    const { life } = this.python.sheet.state;
    this.#asked = { ...now, life };
    const { cells, trust } = this.python.trust.runnable(now.sheet);
    this.#engine.solve(
      { config: now.sheet.config, cells },
      { inputFaults: now.inputFaults, python: { trust, life } },
      retry,
    );
    this.set({ status: "stale", progress: undefined, failure: undefined, ...forgotten });
  }

  cancel(): void {
    this.#engine.cancel();
  }

  restart(): void {
    this.#engine.restart();
  }

  /** Waits for a finished solution of the sheet as it is, and starts again if the sheet changes meanwhile. */
  async report<F extends ReportFormat>(format: F): Promise<ReportFormats[F]> {
    for (;;) {
      await this.until(({ status }) => status === "finished" || status === "failed");
      if (this.state.status === "failed") throw new Error("The sheet has no current results: the calculator stopped.");
      const report = await this.#engine.report({ format, heading: headingOf(this.document.state.sheet) });
      if (report !== undefined) return report;
    }
  }

  /** Of a sheet that isn't open. It is solved in a worker of its own, so that the open one keeps its results. */
  async reportOn<F extends ReportFormat>(sheet: Sheet, format: F): Promise<ReportFormats[F]> {
    let engine: EngineClient | undefined;
    const session = new PythonSession(this.python.source);
    const { cells, trust } = this.python.trust.runnable(sheet);
    try {
      await new Promise<void>((resolve, reject) => {
        engine = new EngineClient(
          this.spawn,
          {
            onAnswer: ({ finished }) => finished && resolve(),
            onProgress: () => undefined,
            onFailure: (cause) => reject(new Error(`The calculator stopped on the sheet “${sheet.title}”: ${cause}`)),
          },
          session,
        );
        engine.solve({ config: sheet.config, cells }, { inputFaults: new Map(), python: { trust, life: 0 } });
      });
      return (await engine!.report({ format, heading: headingOf(sheet) }))!;
    } finally {
      engine?.close();
      session.close();
    }
  }

  #isBehind(): boolean {
    const { sheet, inputFaults, opening } = this.document.state;
    const asked = this.#asked;
    return (
      opening !== asked?.opening ||
      sheet.cells !== asked.sheet.cells ||
      sheet.config !== asked.sheet.config ||
      inputFaults !== asked.inputFaults ||
      this.python.sheet.state.life !== asked.life
    );
  }

  #accept({ cells, solution, current, finished }: Answer): void {
    // While the user types, an answer that is one key behind is worth showing; before any, it may be another sheet's.
    if (!current && this.state.solved.size === 0) return;
    const solved = new Map<number, Solved>();
    cells.forEach((cell, index) => {
      const result = solution.results[index]!;
      const before = this.state.solved.get(cell.id);
      solved.set(cell.id, before?.cell === cell && before.result === result ? before : { cell, result });
    });
    const status = !current ? "stale" : finished ? "finished" : "partial";
    this.set({ status, solved, variables: solution.variables, progress: undefined });
  }
}
