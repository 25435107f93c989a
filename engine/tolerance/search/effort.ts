import type { JobControl } from "../../solve/step";

/** Roughly how many entries of a tape are evaluated over intervals in a second. */
const WORK_PER_SECOND = 6_000_000;

/** A budget that is counted in work and not by the clock, so that a sheet gives the same result on every machine. */
export class Effort {
  private spent = 0;

  private constructor(
    private readonly allowed: number,
    private readonly parent: Effort | JobControl,
  ) {}

  static of(seconds: number, control: JobControl): Effort {
    return new Effort(seconds * WORK_PER_SECOND, control);
  }

  /** A share of what is left, for one of several tasks. What it doesn't use stays here. */
  share(tasksLeft: number): Effort {
    return new Effort((this.allowed - this.spent) / tasksLeft, this);
  }

  get exhausted(): boolean {
    return this.spent >= this.allowed;
  }

  /** Counts the work, and lets the job pause or stop. */
  spend(work: number): Promise<void> {
    this.spent += work;
    return this.parent instanceof Effort
      ? this.parent.spend(work)
      : this.parent.checkpoint(Math.min(1, this.spent / this.allowed));
  }
}
