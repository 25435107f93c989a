import type { Distribution } from "../../../sheet/tolerance";
import { Mistake } from "../../../syntax/span";

/** A run that can't be made, with the setting to change and the parameter that it belongs to, if any. */
export class Unsampled extends Mistake {
  constructor(
    message: string,
    readonly setting: "seed" | "distributions" | "correlations",
    readonly parameter?: number,
  ) {
    super(message);
  }
}

/** The limits that an output must meet, in SI units. */
export interface Specification {
  lower?: number;
  upper?: number;
}

/** What a Monte Carlo run is asked for. Parameters are counted in the order of the problem's. */
export interface Sampling {
  samples: number;
  seed: number;
  latinHypercube: boolean;
  distributions: Distribution[];
  /** Each pair once, with a coefficient from −1 to 1. */
  correlations: [number, number, number][];
  sobol: boolean;
  specification: Specification;
}

/** The statistics are those of the samples that have a real value. */
export interface MonteCarlo {
  samples: number;
  seed: number;
  latinHypercube: boolean;
  mean: number;
  sd: number;
  min: number;
  max: number;
  /** The 2.5th and the 97.5th percentile. */
  low95: number;
  high95: number;
  /** In rising order. */
  percentiles: { percent: number; value: number }[];
  /** Bins of one width, from `start` up. `below` and `above` count the samples outside them. */
  histogram: { start: number; width: number; counts: number[]; below: number; above: number };
  /** How many samples have no real value, and the inputs of the first. They count as failures. */
  noValue?: { count: number; inputs: number[] };
  /** Present when there is a specification. Yields run from 0 to 1, and the interval is at 95 % confidence. */
  capability?: {
    failures: number;
    yield: number;
    yieldLow: number;
    yieldHigh: number;
    defectsPerMillion: number;
    /** Cp needs both limits, and both need some spread. */
    cp?: number;
    cpk?: number;
  };
  /** For each parameter, its share of the variance alone and with its interactions, from 0 to 1. */
  sobol?: { first: number; total: number }[];
  /** Whole sentences about anything that was asked for and couldn't be given, or that limits the result. */
  notes: string[];
  seconds: { monteCarlo: number; sobol?: number };
}
