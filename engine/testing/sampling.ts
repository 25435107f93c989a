import type { Distribution } from "../sheet/tolerance";
import type { MonteCarlo, Sampling } from "../solve/cells/tolerance/sampling";
import type { JobControl } from "../solve/step";
import type { Real } from "../solve/value/term";
import { recordTape } from "../tape/tape";
import type { Lanes } from "../tape/wasm/lanes";
import { monteCarlo } from "../tolerance/sampling/monteCarlo";

export type Row = [min: number, nominal: number, max: number, distribution?: Distribution];

export const UNWATCHED: JobControl = { checkpoint: () => Promise.resolve() };

/** A Monte Carlo run of a formula whose parameters are named a, b, c and so on. It leaves out the times. */
export async function sampled(
  formula: (...parameters: Real[]) => Real,
  rows: Row[],
  { control = UNWATCHED, lanes, ...options }: Partial<Sampling> & { control?: JobControl; lanes?: Lanes } = {},
): Promise<Omit<MonteCarlo, "seconds">> {
  const parameters = rows.map(([min, nominal, max], index) => ({
    symbol: { name: String.fromCharCode(97 + index), sample: nominal },
    min,
    nominal,
    max,
  }));
  const symbols = parameters.map(({ symbol }) => symbol);
  const sampling: Sampling = {
    samples: 200_000,
    seed: 1,
    latinHypercube: false,
    distributions: rows.map(([, , , distribution]) => distribution ?? "uniform"),
    correlations: [],
    sobol: false,
    specification: {},
    ...options,
  };
  const tape = recordTape(formula(...symbols), symbols);
  const { seconds, ...result } = await monteCarlo(tape, parameters, sampling, control, lanes);
  return result;
}
