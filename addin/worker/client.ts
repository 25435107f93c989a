import type { Cell, SheetContent } from "../../engine/sheet/sheet";
import type { PythonRuntime } from "../../engine/solve/python/protocol";
import type { Progress, Solution } from "../../engine/solve/results";
import { lend, type Lent } from "../python/bridge";
import { SetAside } from "./aside";
import { applyPatch, diff } from "./patch";
import type { Engine, EngineEvent, ReportFormat, ReportFormats, ReportRequest, SolveRequest } from "./protocol";
import { PATIENCE, Watchdog } from "./watchdog";

export interface Handlers {
  onEvent: (event: EngineEvent) => void;
  onDeath: (cause: string) => void;
  python?: Lent;
}

type Conditions = Pick<SolveRequest, "inputFaults" | "python">;

export type Connection = Omit<Engine, "listen"> & { close(): void };
export type Spawn = (handlers: Handlers) => Connection;

export interface Answer {
  /** The cells that `solution` belongs to. */
  cells: Cell[];
  solution: Solution;
  /** False when a newer request is on its way. */
  current: boolean;
  finished: boolean;
}

export interface Observer {
  onAnswer(answer: Answer): void;
  onProgress(progress: Progress): void;
  /** The worker has been silent for a while, or no longer is. */
  onSilence?(silent: boolean): void;
  /** The worker died again and again on this sheet. The next `solve` starts a new one. */
  onFailure(cause: string): void;
}

const RESTARTS = 2;
const SILENCE = "it stopped answering";

/** With more cells than this that stop it, the fault is not in the cells. */
const MOST_SET_ASIDE = 5;

/** What one worker has been sent and has sent back. It goes when the worker does. */
interface Channel {
  connection: Connection;
  cells: Cell[];
  solution: Solution;
  /** Settles the calls that a dead worker would leave hanging. */
  onClose: Set<() => void>;
  watchdog: Watchdog;
  /** Whether it has ever spoken. */
  started?: true;
  solving?: boolean;
  reports: number;
  /** The cell that it last said it was on. Only a `long` one, or any of a traced solve, is known to be the one still. */
  at?: { cellId: number; cells: Cell[] | undefined; long: boolean };
  /** For how many beats Cancel has gone unheard. */
  cancelling?: number;
}

function cellAt({ at }: Channel): Cell | undefined {
  return at?.cells?.find(({ id }) => id === at.cellId);
}

/**
 * The pane's side of the worker. It holds the sheet, so a worker that hangs or dies costs only the time to solve again.
 * The next one is traced. If that stops too, the cell that it was on is set aside, and the rest is solved.
 */
export class EngineClient {
  #channel?: Channel;
  #latest?: { content: SheetContent; conditions: Conditions };
  #revision = 0;
  #unanswered = new Map<number, Cell[]>();
  #silent = false;
  #deaths = 0;
  #culprits = 0;
  #aside = new SetAside();

  constructor(
    private spawn: Spawn,
    private observer: Observer,
    private python?: PythonRuntime,
  ) {}

  solve(content: SheetContent, conditions: Conditions, retry?: number): void {
    const channel = (this.#channel ??= this.#start());
    const { config, cells } = content;
    this.#latest = { content, conditions };
    this.#unanswered.set(++this.#revision, cells);
    const patch = diff(channel.cells, cells);
    channel.cells = cells;
    channel.solving = true;
    channel.watchdog.watch();
    this.#aside.keepOnly(cells, retry);
    channel.connection.solve({
      revision: this.#revision,
      config,
      cells: patch,
      ...conditions,
      inputFaults: this.#aside.addedTo(conditions.inputFaults),
      retry,
      traced: this.#traced,
    });
  }

  /** A worker that is too busy with one cell to hear this is replaced. */
  cancel(): void {
    if (!this.#channel) return;
    this.#channel.cancelling ??= 0;
    this.#channel.connection.cancel();
  }

  /** Gives up on a silent worker before its time. */
  restart(): void {
    if (this.#silent) this.#restart(SILENCE);
  }

  close(): void {
    this.#noteSilence(false);
    this.#channel?.watchdog.rest();
    this.#channel?.connection.close();
    this.#channel?.onClose.forEach((abandon) => abandon());
    this.#channel = undefined;
  }

  /** Resolves to undefined unless the latest request was finished, and is still the latest when the report is done. */
  async report<F extends ReportFormat>(
    request: Omit<ReportRequest, "revision"> & { format: F },
  ): Promise<ReportFormats[F] | undefined> {
    const channel = this.#channel;
    if (!channel) return undefined;
    const revision = this.#revision;
    const report = await new Promise((resolve, reject) => {
      const abandon = (): void => reject(new Error("The calculator stopped while it wrote the report. Try again."));
      channel.onClose.add(abandon);
      channel.reports++;
      channel.watchdog.watch();
      void channel.connection
        .report({ ...request, revision })
        .then(resolve, reject)
        .finally(() => {
          channel.onClose.delete(abandon);
          if (!--channel.reports && !channel.solving) channel.watchdog.rest();
        });
    });
    return revision === this.#revision ? (report as ReportFormats[F] | undefined) : undefined;
  }

  get #traced(): boolean {
    return this.#deaths + this.#culprits > 0;
  }

  #start(): Channel {
    const python = this.python && lend(this.python);
    const channel: Channel = {
      cells: [],
      solution: { results: [], variables: [] },
      onClose: new Set(python && [() => python.recall()]),
      reports: 0,
      watchdog: new Watchdog({
        ping: () => channel.connection.ping(),
        patience: () => (channel.started && !channel.reports ? PATIENCE.usual : PATIENCE.long),
        onBeat: (missed) => {
          this.#noteSilence(missed > PATIENCE.untold && channel.started === true && !channel.reports);
          this.#enforceCancel(channel);
        },
        onSilence: () => this.#restart(SILENCE),
      }),
      connection: this.spawn({
        onEvent: (event) => this.#channel === channel && this.#receive(channel, event),
        onDeath: (cause) => this.#channel === channel && this.#restart(cause),
        python,
      }),
    };
    return channel;
  }

  #receive(channel: Channel, event: EngineEvent): void {
    if (event.kind === "crash") return this.#restart(event.message);
    channel.started = true;
    channel.watchdog.heard();
    this.#noteSilence(false);
    if (event.kind === "working") return this.#noteWork(channel, event);
    channel.at = undefined;
    if (event.kind === "alive") return void (channel.cancelling = undefined);
    const current = event.revision === this.#revision;
    if (event.kind === "progress") return current ? this.observer.onProgress(event.progress) : undefined;
    channel.solution = {
      results: applyPatch(channel.solution.results, event.results),
      variables: applyPatch(channel.solution.variables, event.variables),
    };
    for (const revision of this.#unanswered.keys()) if (revision < event.revision) this.#unanswered.delete(revision);
    if (event.finished) this.#deaths = this.#culprits = 0;
    if (event.finished && current) channel.solving = false;
    if (!channel.solving && !channel.reports) channel.watchdog.rest();
    const cells = this.#unanswered.get(event.revision);
    if (cells) this.observer.onAnswer({ cells, solution: channel.solution, current, finished: event.finished });
  }

  #noteSilence(silent: boolean): void {
    if (silent !== this.#silent) this.observer.onSilence?.((this.#silent = silent));
  }

  #noteWork(channel: Channel, { revision, cellId, long }: EngineEvent & { kind: "working" }): void {
    const cells = this.#unanswered.get(revision);
    channel.at = { cellId, cells, long };
    if (!long) return;
    // The user may be mending the very cell that takes so long, and needn't wait for its old form.
    const cell = cellAt(channel);
    if (cell && !channel.cells.includes(cell)) this.#solveAfresh();
    else this.observer.onProgress({ cellId, fraction: 0, blocking: true });
  }

  #enforceCancel(channel: Channel): void {
    // The first beat may come at once.
    if (channel.cancelling === undefined || ++channel.cancelling < 2) return;
    const cell = channel.at?.long && cellAt(channel);
    if (!cell) return;
    this.#aside.add(cell, "The calculation was cancelled.");
    this.#solveAfresh();
  }

  #restart(cause: string): void {
    const cell = this.#traced && this.#channel && cellAt(this.#channel);
    if (cell && !this.#aside.has(cell) && this.#culprits++ < MOST_SET_ASIDE) {
      this.#aside.add(
        cell,
        `The calculator stopped on this cell, and was restarted without it. The cause: ${cause.replace(/\.$/, "")}.`,
      );
    } else if (++this.#deaths > RESTARTS) {
      this.#deaths = this.#culprits = 0;
      this.close();
      return this.observer.onFailure(cause);
    }
    this.#solveAfresh();
  }

  #solveAfresh(): void {
    this.close();
    if (this.#latest) this.solve(this.#latest.content, this.#latest.conditions);
  }
}
