import { proxy, wrap, type Remote } from "comlink";
import type { Answer } from "../../engine/calls/call";
import type { Answers, Call, Desk, WorkbookAccess } from "../../engine/functions/desk";
import type { Source } from "../../engine/functions/targets";
import type { PythonRuntime } from "../../engine/solve/python/protocol";
import { lend } from "../python/bridge";
import { PATIENCE, Watchdog } from "../worker/watchdog";
import type { Service } from "./worker";

interface Running {
  service: Remote<Service>;
  death: Promise<never>;
  watchdog: Watchdog;
  tasks: number;
}

/**
 * The functions' worker, which is apart from the pane's so that neither waits for the other. One that dies or hangs is
 * replaced.
 */
export class FunctionsClient implements Pick<Desk, "answer"> {
  #worker?: Running;
  #latest = { round: 0, tell: (_: Answers): void => undefined };

  constructor(
    private readonly workbook: WorkbookAccess,
    private readonly python: PythonRuntime,
  ) {}

  calculate(call: Call): Promise<Answer> {
    return this.#use<Answer>((service) => service.calculate(call));
  }

  answer(sources: Source[], calls: Call[], tell: (answers: Answers) => void): Promise<boolean> {
    const { round } = (this.#latest = { round: this.#latest.round + 1, tell });
    return this.#use((service) => service.answer(round, sources, calls));
  }

  #use<Result>(task: (service: Remote<Service>) => Promise<Result>): Promise<Result> {
    const running = (this.#worker ??= this.#start());
    running.tasks++;
    running.watchdog.watch();
    return Promise.race([task(running.service), running.death]).finally(() => {
      if (!--running.tasks) running.watchdog.rest();
    });
  }

  #start(): Running {
    const worker = new Worker(/* webpackChunkName: "desk" */ new URL("./worker.ts", import.meta.url));
    const python = lend(this.python);
    let stop: (cause: string) => void;
    const death = new Promise<never>((_, reject) => {
      stop = (cause) => {
        worker.terminate();
        python.recall();
        this.#worker = undefined;
        reject(new Error(`Its calculator stopped (${cause}).`));
      };
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      stop(event.message || "the script didn't load");
    });
    const service = wrap<Service>(worker);
    const watchdog: Watchdog = new Watchdog({
      ping: () => void service.ping().then(() => watchdog.heard()),
      // Unlike the pane's, this worker says nothing while it is in the midst of a cell.
      patience: () => PATIENCE.long,
      onSilence: () => stop("it gave no answer"),
    });
    void service.connect(
      proxy((names: string[]) => this.workbook.readBook(names)),
      proxy((addresses: string[]) => this.workbook.calculatedAmong(addresses)),
      proxy((round: number, answers: Answers) => round === this.#latest.round && this.#latest.tell(answers)),
      proxy(python),
    );
    return { service, death, watchdog, tasks: 0 };
  }
}
