import type { Reading, Readings } from "../../engine/links/readings";
import { lookUp, readingOf } from "./cells";
import { run } from "./run";

/** How long to gather events, in milliseconds. One edit raises several, and a paste or a recalculation many. */
const GATHER = 30;

/** How many times in a row our own results may change the inputs before that is called a loop. */
const ROUNDS = 20;

const PANE_EVENTS = ["focus", "keydown", "pointerdown"];

interface Listener {
  readings(readings: Readings): void;
  error(error: Error): void;
}

/** Follows what some defined names hold. */
export class Watch {
  private handlers: OfficeExtension.EventHandlerResult<unknown>[] = [];
  private reported?: Map<string, string>;
  private stopped = false;
  private stale = true;
  private busy = true;
  /** Whether the add-in has written to the workbook since the last change was reported. */
  private wrote = false;
  private rounds = 0;

  constructor(
    private readonly names: string[],
    private readonly listener: Listener,
  ) {
    if (names.length > 0) for (const type of PANE_EVENTS) window.addEventListener(type, this.onPaneEvent, true);
    // Subscribing comes first, so that no edit falls between the first reading and the first event.
    void this.subscribe()
      .catch((error: Error) => this.fail(error))
      .then(() => this.refresh());
  }

  stop(): void {
    this.stopped = true;
    for (const type of PANE_EVENTS) window.removeEventListener(type, this.onPaneEvent, true);
    const handlers = this.handlers.splice(0);
    if (!handlers[0]) return;
    // A handler can be removed only through the context that added it. One that stays behind does nothing.
    const removed = Excel.run(handlers[0].context, async (context) => {
      for (const handler of handlers) handler.remove();
      await context.sync();
    });
    removed.catch(() => undefined);
  }

  private async subscribe(): Promise<void> {
    if (this.names.length === 0) return;
    this.handlers = await run("follow the linked cells", async (context) => {
      const { worksheets } = context.workbook;
      const changed = (): Promise<void> => Promise.resolve(this.schedule());
      const handlers = [
        // Our own writes aren't skipped: an input's formula may depend on one of them.
        worksheets.onChanged.add(({ triggerSource }) => {
          if (triggerSource === "ThisLocalAddin") this.wrote = true;
          else this.rounds = 0;
          return changed();
        }),
        // A formula's new result raises only this one.
        worksheets.onCalculated.add(changed),
        worksheets.onDeleted.add(changed),
      ];
      await context.sync();
      return handlers;
    });
    if (this.stopped) this.stop();
  }

  private readonly onPaneEvent = (event: Event): void => {
    // Excel raises no event when a name is deleted or redefined, so look again when the user comes back to the pane.
    if ((event.type === "focus" && event.target === window) || this.rounds > ROUNDS) this.schedule();
    this.rounds = 0;
  };

  private schedule(): void {
    this.stale = true;
    if (this.busy || this.stopped) return;
    this.busy = true;
    setTimeout(() => void this.refresh(), GATHER);
  }

  private async refresh(): Promise<void> {
    if (this.stopped) return;
    this.stale = false;
    try {
      this.report(await readNames(this.names));
    } catch (error) {
      this.fail(error as Error);
    }
    this.busy = false;
    if (this.stale) this.schedule();
  }

  private report(readings: Readings): void {
    const now = new Map([...readings].map(([name, reading]) => [name, JSON.stringify(reading)]));
    const changed = this.names.filter((name) => now.get(name) !== this.reported?.get(name));
    if (this.stopped || (this.reported && changed.length === 0)) return;
    if (this.wrote) this.rounds++;
    this.wrote = false;
    if (this.rounds > ROUNDS) throw loopError(changed, readings);
    this.reported = now;
    this.listener.readings(readings);
  }

  private fail(error: Error): void {
    // The next readings are passed on even if they are the same, so that the pane knows the trouble is over.
    if (this.rounds <= ROUNDS) this.reported = undefined;
    if (!this.stopped) this.listener.error(error);
  }
}

function readNames(names: string[]): Promise<Readings> {
  return run("read the linked cells", async (context) => {
    const lookups = await lookUp(context, names);
    const readings = lookups.map((lookup): Reading => (lookup.kind === "cell" ? readingOf(lookup.cell) : lookup));
    return new Map(names.map((name, index) => [name, readings[index]!]));
  });
}

function loopError(names: string[], readings: Readings): Error {
  const places = names.map((name) => {
    const reading = readings.get(name);
    return reading && "address" in reading ? `${reading.address} (${name})` : name;
  });
  return new Error(
    `The links form a loop: ${places.join(", ")} changed each time a result was written, ${ROUNDS} times in a row. ` +
      "The results don't match the workbook until that formula, or a link, is changed.",
  );
}
