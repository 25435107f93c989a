import type { JobControl } from "../solve/step";
import { PastLimit } from "../solve/value/meter";

/** Parameters times operations of the output. The swings alone evaluate the output twice for each parameter. */
export const MOST_SWING_WORK = 50_000_000;

export const MOST_RUN_MINUTES = 10;

/** A run has compiled its code and started its threads by then. */
const TRIAL_MILLISECONDS = 5000;

/** A longer gap between two checkpoints may be a computer that slept. */
const LONGEST_GAP = 2000;

export function checkSwingWork(parameters: number, operations: number): void {
  if (parameters * operations <= MOST_SWING_WORK) return;
  const [rows, length, most] = [parameters, operations, MOST_SWING_WORK].map((count) => count.toLocaleString("en"));
  throw new PastLimit(
    `${rows} parameters times ${length} operations is more than ${most}, which is the limit. Analyse the output in parts.`,
  );
}

/**
 * For a run whose progress is even. It is refused as soon as its pace shows that it would pass the limit. The pace is
 * taken from the first checkpoint on, after compiling, and afresh if the run starts again with more careful code.
 */
export function paced(control: JobControl, remedy: string): JobControl {
  let last = { time: 0, fraction: Infinity };
  let [first, passed] = [0, 0];
  return {
    ...control,
    checkpoint: async (fraction) => {
      const time = performance.now();
      if (fraction < last.fraction) [first, passed] = [fraction, 0];
      else passed += Math.min(time - last.time, LONGEST_GAP);
      last = { time, fraction };
      if (passed > TRIAL_MILLISECONDS && fraction > first && passed / (fraction - first) > 60_000 * MOST_RUN_MINUTES)
        throw new PastLimit(`This would take more than ${MOST_RUN_MINUTES} minutes, which is the limit. ${remedy}`);
      await control.checkpoint(fraction);
    },
  };
}
