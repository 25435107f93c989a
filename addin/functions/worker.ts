import { expose } from "comlink";
import { calculate, Desk, type Answers, type Call, type WorkbookAccess } from "../../engine/functions/desk";
import type { Source } from "../../engine/functions/targets";
import { installPool } from "../../engine/tolerance/pool/pool";
import { borrow, type Lent } from "../python/bridge";
import { webThreads } from "../worker/threads";

let desk: Desk;
let tell: (round: number, answers: Answers) => unknown;

const service = {
  calculate,
  ping: (): void => undefined,
  /** Each function that crosses to a worker keeps a channel open, so these cross once. */
  connect(
    readBook: WorkbookAccess["readBook"],
    calculatedAmong: WorkbookAccess["calculatedAmong"],
    listener: typeof tell,
    python: Lent,
  ): void {
    desk = new Desk({ readBook, calculatedAmong }, borrow(python));
    tell = listener;
  },
  answer: (round: number, sources: Source[], calls: Call[]): Promise<boolean> =>
    desk.answer(sources, calls, (answers) => void tell(round, answers)),
};

export type Service = typeof service;

installPool(webThreads());
expose(service);
