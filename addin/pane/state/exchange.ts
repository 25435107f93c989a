import { outputOf } from "../../../engine/links/outputs";
import type { Reading, Readings } from "../../../engine/links/readings";
import type { Link } from "../../../engine/sheet/link";
import type { ExcelHost, OutputValue } from "../../host";
import type { Calculation } from "./calculation";
import type { SheetDocument } from "./document";
import { messageOf } from "./messages";
import { Store } from "./store";

export interface ExchangeState {
  /** True while the workbook may hold inputs that the sheet hasn't seen. */
  reading: boolean;
  /** Why the workbook can't be read or written. */
  failure?: string;
  /** Why the workbook refused an output, by defined name. */
  refused: ReadonlyMap<string, string>;
  /** The inputs that change whenever the outputs are written. No output is written while there are any. */
  looping: Link[];
}

/** Room for edits that the user happens to make while outputs are being written. */
const SPARE_ROUNDS = 2;

/** Whether a cell holds an output. Excel keeps 15 figures of a number. */
export function holds(reading: Reading | undefined, value: number | null): boolean {
  if (value === null) return reading?.kind === "error";
  return reading?.kind === "number" && Math.abs(reading.value - value) <= 1e-14 * Math.abs(value);
}

/** Carries linked values both ways between the workbook and the sheet. */
export class Exchange extends Store<ExchangeState> {
  #links?: Link[];
  #opening?: number;
  #stopWatching?: () => void;
  #writing = false;
  /** What each output last was. A cell that the user changed since is reported, not fought over: that would defeat Undo. */
  #written = new Map<string, number | null>();
  /** How many writes in a row have changed an input. */
  #rounds = 0;
  /** Whether the last write only took out-of-date numbers away. That can't keep a loop going, so it is no round. */
  #withdrew = false;

  constructor(
    private host: Pick<ExcelHost, "watch" | "writeOutputs">,
    private document: SheetDocument,
    private calculation: Calculation,
  ) {
    super({ reading: false, refused: new Map(), looping: [] });
    let before = document.state;
    document.subscribe(() => {
      const { sheet, opening, readings } = document.state;
      // An edit in the pane is a new cause for the writes that follow it.
      if (readings === before.readings && sheet !== before.sheet && this.state.looping.length === 0) this.#rounds = 0;
      before = document.state;
      if (sheet.links !== this.#links || opening !== this.#opening) this.restart();
    });
    calculation.subscribe(() => void this.#write());
    this.restart();
  }

  /** Reads every linked cell afresh, and then writes every output that differs. */
  restart(): void {
    this.#links = this.document.state.sheet.links;
    this.#opening = this.document.state.opening;
    this.#written.clear();
    this.#rounds = 0;
    this.set({ reading: true, failure: undefined, refused: new Map(), looping: [] });
    if (!this.#writing) this.#watch(false);
  }

  /** Resolves once the cells have been read again, or can't be. An entry may be unfinished, or its event on the way. */
  async reread(): Promise<void> {
    await this.#read();
    if (this.state.failure !== undefined) return;
    // A write that began meanwhile ends in a new reading by itself.
    if (!this.state.reading) {
      this.set({ reading: true });
      this.#watch(false);
    }
    await this.#read();
  }

  /** Resolves once the sheet is solved for what the workbook holds. Rejects when it can't be. */
  async settled(): Promise<void> {
    await this.reread();
    const solving = (): boolean => ["stale", "partial"].includes(this.calculation.state.status);
    do {
      await this.#read();
      await this.calculation.until(() => !solving());
    } while (this.state.failure === undefined && (this.state.reading || solving()));
    if (this.state.failure !== undefined) throw new Error(`The linked cells may be out of date. ${this.state.failure}`);
    if (this.state.looping.length > 0)
      throw new Error("The results aren't settled: the links form a loop. Mend it first.");
  }

  #read(): Promise<void> {
    return this.until(({ reading, failure }) => !reading || failure !== undefined);
  }

  #watch(afterWrite: boolean): void {
    this.#unwatch();
    const names = [...new Set(this.document.state.sheet.links.map((link) => link.name))];
    if (names.length === 0) return this.set({ reading: false });
    let live = true;
    let echo = afterWrite;
    const stop = this.host.watch(
      names,
      (readings) => {
        if (live) this.#accept(readings, echo);
        echo = false;
      },
      (error) => live && this.set({ failure: error.message }),
    );
    this.#stopWatching = () => {
      live = false;
      stop();
    };
  }

  #unwatch(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }

  /** `echo` marks the first reading after a write, which shows what that write did to the inputs. */
  #accept(readings: Readings, echo: boolean): void {
    const { sheet, readings: before } = this.document.state;
    const content = (from: Readings, link: Link): string => JSON.stringify(from.get(link.name));
    const inputs = sheet.links.filter((link) => link.direction === "input");
    const changed = inputs.filter((link) => content(before, link) !== content(readings, link));
    if (changed.length > 0) this.#rounds = echo ? this.#rounds + (this.#withdrew ? 0 : 1) : 0;
    // An output may rightly feed another input, but without a loop each round settles at least one output for good.
    const limit = sheet.links.length - inputs.length + SPARE_ROUNDS;
    const looping = this.#rounds <= limit ? [] : echo ? changed : this.state.looping;
    this.document.setReadings(readings);
    this.set({ reading: false, failure: undefined, looping });
    void this.#write();
  }

  /** An output that waits for an analysis, or for a calculator that stopped, loses its number: the pane may be closed. */
  #dueOutputs(): OutputValue[] {
    const { sheet, readings } = this.document.state;
    const { status, variables } = this.calculation.state;
    return sheet.links.flatMap((link) => {
      if (link.direction === "input") return [];
      const output = status === "failed" ? "pending" : outputOf(link, variables);
      const value = output !== "pending" && "value" in output ? output.value : null;
      if (this.#written.get(link.name) === value) return [];
      this.#written.set(link.name, value);
      return holds(readings.get(link.name), value) ? [] : [{ name: link.name, value }];
    });
  }

  async #write(): Promise<void> {
    const { reading, failure, looping } = this.state;
    if (reading || failure !== undefined || looping.length > 0 || this.calculation.state.status === "stale") return;
    const outputs = this.#dueOutputs();
    if (outputs.length === 0) return;
    // Watching starts afresh after the write, so that its first reading is certain to come after it.
    this.#unwatch();
    this.#writing = true;
    this.#withdrew = outputs.every(({ value }) => value === null);
    this.set({ reading: true });
    const refusals = await this.host
      .writeOutputs(outputs)
      .catch((error: unknown) => new Map(outputs.map(({ name }) => [name, messageOf(error)])));
    const others = [...this.state.refused].filter(([name]) => !outputs.some((output) => output.name === name));
    this.#writing = false;
    this.set({ refused: new Map([...others, ...refusals]) });
    this.#watch(true);
  }
}
