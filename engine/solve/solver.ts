import { cellFaultKey } from "../sheet/link";
import type { Cell, SheetContent } from "../sheet/sheet";
import { Mistake } from "../syntax/span";
import type { Name } from "../syntax/tree";
import { withHistory } from "./cells/code/history";
import { calculationKey, planCell, type Methods } from "./cells/plan";
import { Graph } from "./graph";
import { cancellationOf, RunningJob } from "./job";
import { displayOf } from "./present";
import type { PythonOptions } from "./python/protocol";
import type { CellResult, Progress, Solution, Variable } from "./results";
import { failureOf, runStaleSteps } from "./run";
import { SheetScope } from "./scope";
import type { Plan, Step } from "./step";
import { cellResult, variablesOf } from "./summary";
import { listenToWork, turnTo } from "./value/meter";

export interface SolveOptions {
  /** For each linked input that can't be read, why. The message becomes the error of its definition. */
  inputFaults?: ReadonlyMap<Name, string>;
  /** Without it, code cells and fluid cells say that they can't be calculated here. */
  python?: PythonOptions;
  /** Hears of the results so far, whenever an analysis turns out to be long. */
  onPartial?: (solution: Solution) => void;
  onProgress?: (progress: Progress) => void;
  /** Hears of each cell as its calculation starts, and often while it goes on. It must be quick. */
  onWork?: (cellId: number) => void;
}

interface Entry {
  cell: Cell;
  key: string;
  plan: Plan;
  /** Dropped when the outcome of any of its steps changes. */
  summary?: { result: CellResult; variables: Variable[]; shown?: CellResult };
}

/** Keeps a sheet solved. Each solve calculates only what lies downstream of the cells that changed. */
export class Solver {
  private readonly graph = new Graph((step) => this.changed(step));
  private readonly scope = new SheetScope(this.graph);
  private readonly entries = new Map<number, Entry>();
  private readonly jobs = new Set<Step>();
  private ordered: Entry[] = [];
  private configKey = "{}";
  private display = displayOf(undefined);
  private options: SolveOptions = {};
  private running?: RunningJob;
  private solves = 0;

  constructor(private readonly methods: Methods) {}

  /** Resolves to undefined if a newer solve starts first. An analysis that the newer sheet still needs goes on. */
  async solve(content: SheetContent, options: SolveOptions = {}): Promise<Solution | undefined> {
    const solve = ++this.solves;
    listenToWork(options.onWork);
    this.takeCells(content);
    this.takeOptions(options);
    this.takePython(content.cells, options.python);
    this.forgetFailedLoad();
    this.graph.invalidate(this.scope.allowance.renew());
    if (!this.running?.wanted) this.running?.abandon();
    for (let which: "all" | "freed" = "all"; ;) {
      runStaleSteps(this.scope, options.inputFaults ?? new Map(), which);
      which = this.scope.wantsAlgebra ? "all" : "freed";
      if (this.scope.wantsAlgebra) {
        await this.loadAlgebra();
        if (solve !== this.solves) return undefined;
        continue;
      }
      if (!this.running?.wanted) this.running = this.startNextJob();
      if (!this.running) {
        // Analyses that can't all be held at once take turns.
        const uncrowded = this.scope.allowance.uncrowded();
        if (!uncrowded.length) return this.solution();
        this.scope.allowance.restartClocks();
        this.graph.invalidate(uncrowded);
        continue;
      }
      // It fires only if the job pauses, so a quick analysis never shows as pending.
      const partial = setTimeout(() => solve === this.solves && options.onPartial?.(this.solution()));
      await this.running.done;
      clearTimeout(partial);
      if (solve !== this.solves) return undefined;
    }
  }

  /** Stops the running analysis, and all that waits for Python. Each cell says so until its inputs change or `retry` is called. */
  cancel(): void {
    // Whatever else waits for Python would most likely meet the same endless loop.
    for (const step of [...this.jobs]) {
      const job = this.graph.outcomeOf(step);
      if (job?.kind === "job" && job.python) this.graph.settle(step, cancellationOf(job));
    }
    this.running?.cancel();
  }

  /** Makes the next solve calculate the cell again. */
  retry(cellId: number): void {
    this.scope.python.retry(cellId);
    this.graph.invalidate([...(this.entries.get(cellId)?.plan.steps ?? [])]);
  }

  private async loadAlgebra(): Promise<void> {
    const failure = "Calcpane couldn't load its algebra. Check your connection, then edit any cell to try again.";
    this.scope.loaded = await this.methods.loadAlgebra().catch(() => new Mistake(failure));
    this.scope.wantsAlgebra = false;
  }

  private forgetFailedLoad(): void {
    if (!(this.scope.loaded instanceof Mistake)) return;
    this.scope.loaded = undefined;
    const steps = this.ordered.flatMap(({ plan }) => plan.steps);
    this.graph.invalidate(steps.filter((step) => this.graph.outcomeOf(step)?.kind === "failure"));
  }

  private changed(step: Step): void {
    const entry = this.entries.get(step.cellId);
    if (entry) entry.summary = undefined;
    const outcome = this.graph.outcomeOf(step);
    if (outcome?.kind === "job") return void this.jobs.add(step);
    this.jobs.delete(step);
    if (outcome) this.scope.allowance.settled(step);
    else this.scope.allowance.release(step);
  }

  private takeCells({ config, cells }: SheetContent): void {
    const configKey = JSON.stringify(config ?? {});
    if (configKey !== this.configKey) {
      this.configKey = configKey;
      this.display = displayOf(config);
      for (const entry of this.ordered) this.drop(entry);
      this.ordered = [];
    }
    const before = this.ordered;
    this.ordered = cells.map((cell, index) => (before[index]?.cell === cell ? before[index] : this.entryFor(cell)));
    if (before.length === cells.length && before.every(({ cell }, index) => cell.id === cells[index]!.id)) return;
    const present = new Set(cells.map((cell) => cell.id));
    for (const entry of [...this.entries.values()]) if (!present.has(entry.cell.id)) this.drop(entry);
    if (present.size < cells.length) {
      for (const entry of [...this.entries.values()]) this.drop(entry);
      this.ordered = [];
      throw new Error("Two cells of the sheet have the same id.");
    }
  }

  private entryFor(cell: Cell): Entry {
    const known = this.entries.get(cell.id);
    if (known?.cell === cell) return known;
    const key = calculationKey(cell);
    if (known?.key === key) return Object.assign(known, { cell });
    if (known) this.drop(known);
    const entry = { cell, key, plan: this.plan(cell) };
    this.entries.set(cell.id, entry);
    for (const step of entry.plan.steps) this.graph.add(step);
    return entry;
  }

  private plan(cell: Cell): Plan {
    turnTo(cell.id);
    try {
      return planCell(cell, this.display, this.methods, this.scope.python);
    } catch (error) {
      return { steps: [], faults: failureOf(error, {}).faults };
    }
  }

  private drop({ cell, plan }: Entry): void {
    for (const step of plan.steps) {
      this.graph.remove(step);
      this.jobs.delete(step);
      this.scope.python.forget(step);
      this.scope.allowance.release(step);
    }
    this.entries.delete(cell.id);
  }

  private takeOptions(options: SolveOptions): void {
    const [before, now] = [this.options.inputFaults, new Map(options.inputFaults)];
    for (const name of [...(before?.keys() ?? []), ...now.keys()])
      if (before?.get(name) !== now.get(name)) this.graph.redefine(name);
    if (before?.size || now.size) {
      for (const [id, { plan }] of this.entries)
        if (before?.get(cellFaultKey(id)) !== now.get(cellFaultKey(id))) this.graph.invalidate([...plan.steps]);
    }
    this.options = { ...options, inputFaults: now };
  }

  private takePython(cells: Cell[], options: PythonOptions | undefined): void {
    const types = this.scope.python.take(cells, options);
    if (!types.length) return;
    this.graph.invalidate(this.ordered.flatMap(({ cell, plan }) => (types.includes(cell.type) ? plan.steps : [])));
  }

  /** It depends on the cells that call the code too, so it is put together each time. */
  private codeResult(entry: Entry, summary: NonNullable<Entry["summary"]>, callers: Step[]): CellResult {
    const result = withHistory(summary.result, this.scope.python.historyOf(entry.cell.id, callers), this.graph);
    if (JSON.stringify(result) !== JSON.stringify(summary.shown)) summary.shown = result;
    return summary.shown!;
  }

  private startNextJob(): RunningJob | undefined {
    const [step] = this.jobs;
    const job = step && this.graph.outcomeOf(step);
    if (!step || job?.kind !== "job") return undefined;
    turnTo(step.cellId);
    return new RunningJob(this.graph, step, job, (fraction) =>
      this.options.onProgress?.({ cellId: step.cellId, fraction }),
    );
  }

  private solution(): Solution {
    const results: CellResult[] = [];
    const variables: Variable[] = [];
    let callers: Step[] | undefined;
    for (const entry of this.ordered) {
      if (!entry.summary) turnTo(entry.cell.id);
      entry.summary ??= {
        result: cellResult(entry.plan, this.graph),
        variables: variablesOf(entry.plan, this.graph, this.display),
      };
      if (entry.cell.type === "code") {
        callers ??= this.scope.python.callersAmong(this.ordered.flatMap(({ plan }) => plan.steps));
        results.push(this.codeResult(entry, entry.summary, callers));
      } else results.push(entry.summary.result);
      for (const variable of entry.summary.variables) variables.push(variable);
    }
    turnTo(undefined);
    return { results, variables };
  }
}
