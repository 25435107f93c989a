import { AlgebraNeeded } from "./algebra";
import type { Graph } from "./graph";
import { failureOf } from "./run";
import type { Job, Step } from "./step";

/** How long a job works before it lets messages, such as an edit or Cancel, be heard. */
const SLICE_MILLISECONDS = 30;

/** A job under way. It settles its step when it ends, unless an edit has made the step stale by then. */
export class RunningJob {
  readonly done: Promise<void>;
  private sliceStart = performance.now();

  constructor(
    private readonly graph: Graph,
    private readonly step: Step,
    private readonly job: Job,
    private readonly onProgress: (fraction: number) => void,
  ) {
    this.done = job
      .run({ checkpoint: (fraction) => this.checkpoint(fraction) })
      .catch((error: unknown) => (error instanceof AlgebraNeeded ? undefined : failureOf(error, step)))
      .then((outcome) => {
        if (!this.wanted) return;
        if (outcome) graph.settle(step, outcome);
        else graph.invalidate([step]);
      });
  }

  get wanted(): boolean {
    return this.graph.outcomeOf(this.step) === this.job;
  }

  cancel(): void {
    if (this.wanted)
      this.graph.settle(this.step, {
        kind: "failure",
        faults: [{ message: "The analysis was cancelled." }],
        cancelled: true,
      });
  }

  private async checkpoint(fraction: number): Promise<void> {
    if (performance.now() - this.sliceStart < SLICE_MILLISECONDS) return;
    this.onProgress(fraction);
    await new Promise((resume) => setTimeout(resume));
    if (!this.wanted) throw new Error("The job is no longer wanted.");
    this.sliceStart = performance.now();
  }
}
