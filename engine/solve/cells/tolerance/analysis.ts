import type { Corner, ParameterResult, ToleranceResult } from "../../results";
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
}

/** Why a method has no result. */
export type Gap =
  /** `inputs` holds a value for each parameter. */
  { kind: "noValue"; inputs: number[] } | { kind: "tooMany"; varying: number; most: number };

export interface Analysis {
  corners?: { min: number; max: number; count: number; minAt: Corner; maxAt: Corner } | Gap;
  swings?: { midpoint?: number; parameters: NonNullable<ParameterResult["eva"]>[] } | Gap;
  rss?: { min: number; max: number; total: number; parameters: NonNullable<ParameterResult["rss"]>[] } | Gap;
  seconds: ToleranceResult["seconds"];
}

export type Analyse = (problem: Problem, control: JobControl) => Promise<Analysis>;
