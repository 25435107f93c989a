import type { Band, ParameterResult, ToleranceResult } from "../../results";
import type { JobControl } from "../../step";
import type { Real, SymbolTerm } from "../../value/term";

// The boundary between a sheet and the methods of analysis, which come later in the pipeline and are passed in.

export interface Parameter {
  symbol: SymbolTerm;
  min: number;
  nominal: number;
  max: number;
}

/** An output and its parameters, in SI units. */
export interface Problem {
  output: Real;
  parameters: Parameter[];
  eva: boolean;
  rss: boolean;
  /** Roughly how long a proof may take. Absent when no bounds are wanted. */
  proofSeconds?: number;
}

/** A method has no result, because the output has no real value at these inputs, one for each parameter. */
export interface Gap {
  kind: "noValue";
  inputs: number[];
}

/** Why bounds aren't proven. */
export type Obstacle =
  | Gap
  /** There is a division by zero at these inputs, or the output may have no value near them. */
  | { kind: "pole" | "doubt"; inputs: number[] }
  | { kind: "opaque"; operation: string }
  /** The output is proven to stay within `limits`, but not to come near them. */
  | { kind: "budget" | "rounding"; limits: Band };

/** When they aren't proven, `min` and `max` are the extremes that were found. */
export interface Bounds extends Band {
  proven: boolean;
  /** The value of each parameter at each extreme. */
  minAt: number[];
  maxAt: number[];
  obstacle?: Obstacle;
}

export interface Analysis {
  corners?: Omit<NonNullable<ToleranceResult["corners"]>, "midpoint"> | Gap;
  bounds?: Bounds;
  swings?: { midpoint?: number; parameters: NonNullable<ParameterResult["eva"]>[] } | Gap;
  rss?: { min: number; max: number; total: number; parameters: NonNullable<ParameterResult["rss"]>[] } | Gap;
  seconds: ToleranceResult["seconds"];
}

export type Analyse = (problem: Problem, control: JobControl) => Promise<Analysis>;
