import type { Meaning } from "./environment";
import type { Job, Step } from "./step";
import { metered, noUsage, PastLimit, turnTo, type Grant, type Usage } from "./value/meter";
import { sizeOf } from "./value/value";

export const MOST_CELL_SECONDS = 8;

/** Elements of matrices and tables, operations on symbols and points of plots, in a whole sheet. */
export const MOST_HELD = 2_000_000;

/**
 * Cells that end in a refusal may waste this much of one solve. After that, each cell gets only a moment. Moments add up
 * too, so in the end a cell gets no more than the work before the meter's first look at the clock.
 */
const MOST_WASTED_SECONDS = 10;
const MOMENT_MILLISECONDS = 50;
const MOST_WASTED_MOMENTS = 20;

/** A small formula is calculated even in a sheet that is full. */
const LEAST_ROOM = 50;

/** The end of a smaller job isn't worth another try of what found no room. */
const LARGE_JOB = 10_000;

const TOO_SLOW = `This took more than ${MOST_CELL_SECONDS} seconds, which is the limit. Simplify it, or split it over several cells.`;
const HURRIED = "This was stopped early, because other cells ran past their limits. Mend those first.";
const TOO_LARGE =
  `This takes the sheet past ${MOST_HELD.toLocaleString("en")} elements, terms and points, which is the limit. ` +
  "Use smaller matrices, tables or plots, or give unknown names values.";

function heldBy(outcome: Meaning | Job, { elements, terms, shown }: Usage): number {
  if (outcome.kind === "scalar") return terms;
  if (outcome.kind === "matrix") return terms + sizeOf(outcome);
  if (outcome.kind === "function") return terms + elements;
  return outcome.kind === "job" ? terms : shown;
}

/** Shares out time and memory among the steps of a sheet. */
export class Allowance {
  private readonly held = new Map<Step, number>();
  private heldInAll = 0;
  private readonly timeOfCells = new Map<number, number>();
  private wasted = 0;
  private readonly wasteful = new Set<Step>();
  /** The steps that were refused because of what others took, which may since have been given back. */
  private readonly hurried = new Set<Step>();
  private readonly crowded = new Set<Step>();
  private readonly heldByJobs = new Set<Step>();
  private lastCrowd = Infinity;
  private relieved = { time: false, room: false };

  /** Starts a solve. Returns the refused steps that deserve another try. */
  renew(): Step[] {
    const { time, room } = this.relieved;
    this.relieved = { time: false, room: false };
    this.lastCrowd = Infinity;
    this.wasted = 0;
    this.restartClocks();
    return [...(time ? this.hurried : []), ...(room ? this.crowded : [])];
  }

  restartClocks(): void {
    this.timeOfCells.clear();
  }

  run(step: Step, task: () => Meaning | Job): Meaning | Job {
    const { cellId } = step;
    this.free(step);
    const whole = 1000 * MOST_CELL_SECONDS;
    const left = 1000 * MOST_WASTED_SECONDS - this.wasted;
    const moment = left > -MOST_WASTED_MOMENTS * MOMENT_MILLISECONDS ? MOMENT_MILLISECONDS : 0;
    const granted = Math.min(whole, Math.max(left, moment));
    const before = this.timeOfCells.get(cellId) ?? 0;
    const grant: Grant = {
      milliseconds: granted - before,
      room: Math.max(MOST_HELD - this.heldInAll, LEAST_ROOM),
      refusal: (lacking) => (lacking === "room" ? TOO_LARGE : granted === whole || before > whole ? TOO_SLOW : HURRIED),
    };
    const used = noUsage();
    turnTo(cellId);
    try {
      const outcome = metered(grant, used, task);
      const count = heldBy(outcome, used);
      // The columns of a table are made from its text, past the meter.
      if (count > grant.room) throw new PastLimit(grant.refusal((used.lacked = "room")));
      if (count) this.held.set(step, count);
      if (outcome.kind === "job") this.heldByJobs.add(step);
      this.heldInAll += count;
      return outcome;
    } catch (error) {
      if (error instanceof PastLimit) this.noteRefusal(step, used, error.message);
      throw error;
    } finally {
      this.timeOfCells.set(cellId, before + used.milliseconds);
    }
  }

  /** The step's outcome is gone. */
  release(step: Step): void {
    if (this.free(step) > LEAST_ROOM) this.relieved.room = true;
    if (this.wasteful.delete(step)) this.relieved.time = true;
    this.hurried.delete(step);
    this.crowded.delete(step);
  }

  /** The step has its result. If that took a job, the job's terms are gone. */
  settled(step: Step): void {
    if (this.heldByJobs.has(step) && this.free(step) > LARGE_JOB) this.relieved.room = true;
  }

  /** The steps that found no room, if some has since been freed. Within a solve, each answer is shorter than the last. */
  uncrowded(): Step[] {
    const isWorthIt = this.relieved.room && this.crowded.size < this.lastCrowd;
    this.relieved.room = false;
    if (!isWorthIt) return [];
    this.lastCrowd = this.crowded.size;
    return [...this.crowded];
  }

  private free(step: Step): number {
    const count = this.held.get(step) ?? 0;
    this.held.delete(step);
    this.heldByJobs.delete(step);
    this.heldInAll -= count;
    return count;
  }

  private noteRefusal(step: Step, { milliseconds, lacked }: Usage, message: string): void {
    this.wasted += milliseconds;
    (message === HURRIED ? this.hurried : this.wasteful).add(step);
    if (lacked === "room") this.crowded.add(step);
  }
}
