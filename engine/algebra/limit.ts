import { PastLimit, work as meter } from "../solve/value/meter";
import { NoValue } from "../solve/value/term";
import { Mistake } from "../syntax/span";

// Two limits hold. A search for a formula gets a count of steps, so that it ends alike on every machine, and the whole
// of one request gets a time. All of it is synchronous, so there is only one request to keep track of.

const SECONDS = 5;
const TICKS_BETWEEN_LOOKS = 5000;

export class OutOfTime extends PastLimit {
  constructor() {
    super(`This took more than ${SECONDS} seconds, which is the limit. Simplify it, or split it over several cells.`);
  }
}

class OutOfSteps extends Error {}

let deadline = Infinity;
let steps = Infinity;
let ticks = 0;

/** Work that is nested in other timed work shares its time. */
export function timed<T>(work: () => T): T {
  if (deadline < Infinity) return work();
  deadline = performance.now() + 1000 * SECONDS;
  try {
    return work();
  } finally {
    deadline = Infinity;
  }
}

/** Counts numeric work, which only the clock limits. */
export function tick(count: number): void {
  meter(count);
  if ((ticks += count) < TICKS_BETWEEN_LOOKS) return;
  ticks = 0;
  if (performance.now() > deadline) throw new OutOfTime();
}

/** Counts symbolic work. */
export function spend(count: number): void {
  if ((steps -= count) < 0) throw new OutOfSteps();
  tick(count);
}

/** Undefined if `work` needs more steps than `allowance`, or meets something that has no value. */
export function attempt<T>(allowance: number, work: () => T): T | undefined {
  const before = steps;
  const granted = (steps = Math.min(steps, allowance));
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfSteps || error instanceof NoValue) return undefined;
    throw error;
  } finally {
    steps = before === Infinity ? before : before - (granted - steps);
  }
}

/** Undefined if `work` meets a mistake. That of passing a limit is thrown on. */
export function unlessMistaken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake && !(error instanceof PastLimit)) return undefined;
    throw error;
  }
}
