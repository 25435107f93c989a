import { Mistake } from "../../syntax/span";

// Things that are each within their limit can multiply: a sum of integrals, a chain of matrix products. So the step
// that is being calculated is metered as a whole. Steps run one at a time, and outside one nothing is limited.

const WORK_BETWEEN_LOOKS = 2000;

/** A longer gap between two looks at the clock is a computer that slept, and counts only this much. */
const LONGEST_GAP = 1000;

/**
 * A busy computer must not make an ordinary cell fail. So an operation is charged at most this long, which is several
 * times what one takes, unless that would leave out more than three quarters of the time that has passed.
 */
const MILLISECONDS_PER_OPERATION = 0.004;
const LEAST_CHARGED = 0.25;

/** A shorter step doesn't ask what the processor has spent, which takes a call to the system. */
const WORTH_ASKING = 200;

/** A calculation is too large, whatever its form. */
export class PastLimit extends Mistake {}

export interface Grant {
  milliseconds: number;
  /** How many elements of matrices, operations on symbols and points of plots it may hold at once. */
  room: number;
  refusal(lacking: "time" | "room"): string;
}

export interface Usage {
  milliseconds: number;
  elements: number;
  terms: number;
  /** What its result holds to be shown. */
  shown: number;
  lacked?: "time" | "room";
}

let grant: Grant | undefined;
let usage = noUsage();
let untilLook = WORK_BETWEEN_LOOKS;
let clock: { lastLook: number; passed: number; operations: number; processorAtStart?: number } = {
  lastLook: 0,
  passed: 0,
  operations: 0,
};
let processorTime: (() => number) | undefined;

/** Where the host can tell the milliseconds that the processor has spent, those are charged however little was counted. */
export function chargeProcessorTime(read: typeof processorTime): void {
  processorTime = read;
}

let listener: ((cellId: number) => void) | undefined;
let cellId: number | undefined;

/** `hear` is told of each cell as its turn comes, and often while work goes on, metered or not. */
export function listenToWork(hear: typeof listener): void {
  [listener, cellId] = [hear, undefined];
}

export function turnTo(cell: number | undefined): void {
  cellId = cell;
  if (cell !== undefined) listener?.(cell);
}

export function noUsage(): Usage {
  return { milliseconds: 0, elements: 0, terms: 0, shown: 0 };
}

function readClock(): void {
  const now = performance.now();
  clock.passed += Math.min(now - clock.lastLook, LONGEST_GAP);
  clock.lastLook = now;
  const processor = clock.passed > WORTH_ASKING ? processorTime?.() : undefined;
  const spent = processor === undefined ? 0 : processor - (clock.processorAtStart ??= processor);
  const plausible = Math.max(clock.operations * MILLISECONDS_PER_OPERATION, clock.passed * LEAST_CHARGED, spent);
  usage.milliseconds = Math.min(clock.passed, plausible);
}

/** Runs `task` within the grant, and writes to `used` what it took. */
export function metered<T>(granted: Grant, used: Usage, task: () => T): T {
  [grant, usage, clock] = [granted, used, { lastLook: performance.now(), passed: 0, operations: 0 }];
  untilLook = WORK_BETWEEN_LOOKS;
  try {
    const result = task();
    if (!used.lacked) return result;
  } catch (error) {
    if (!used.lacked || error instanceof PastLimit) throw error;
  } finally {
    readClock();
    [grant, usage] = [undefined, noUsage()];
  }
  // The refusal was caught on its way, as in a branch that isn't taken. What came of that can't be trusted.
  throw new PastLimit(granted.refusal(used.lacked));
}

/** Within a step, the step's own grant holds. */
export function meteredAlone<T>(granted: Grant, task: () => T): T {
  return grant ? task() : metered(granted, noUsage(), task);
}

/** Counts work, in operations on one number. */
export function work(count: number): void {
  clock.operations += count;
  if ((untilLook -= count) > 0) return;
  untilLook = WORK_BETWEEN_LOOKS;
  if (cellId !== undefined) listener?.(cellId);
  if (!grant) return;
  readClock();
  if (usage.milliseconds > grant.milliseconds) usage.lacked ??= "time";
  if (!usage.lacked) return;
  untilLook = 0;
  throw new PastLimit(grant.refusal(usage.lacked));
}

/** Counts what is about to be made. */
export function hold(kind: "elements" | "terms" | "shown", count: number): void {
  if (!grant) return;
  usage[kind] += count;
  if (usage.elements + usage.terms + usage.shown > grant.room) {
    usage.lacked ??= "room";
    untilLook = 0;
  }
  work(1);
}

export function elementsHeld(): number {
  return usage.elements;
}

export function termsHeld(): number {
  return usage.terms;
}

/** Tells that what was made on the way to a value is gone, so that no more than this is held. */
export function releaseTo(elements: number, terms: number): void {
  usage.elements = Math.min(usage.elements, elements);
  usage.terms = Math.min(usage.terms, terms);
}
