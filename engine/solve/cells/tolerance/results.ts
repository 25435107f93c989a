import type { FormatOptions } from "../../../sheet/display";
import type { Distribution } from "../../../sheet/tolerance";
import type { Name } from "../../../syntax/tree";
import type { Dimension } from "../../../units/dimension";
import type { Unit } from "../../../units/unit";
import type { MonteCarlo, Specification } from "./sampling";

export interface Band {
  min: number;
  max: number;
}

export interface ParameterResult {
  name: Name;
  /** The name as it was typed. */
  latex: string;
  /** The row of the cell that holds it, counted from 0. Blank rows are passed over. */
  row: number;
  unit: Unit;
  min: number;
  nominal: number;
  max: number;
  /** As plain text, such as `±1 %, ±100 ppm/°C`, if the limits were given that way. */
  tolerance?: string;
  distribution?: Distribution;
  /** The output with this parameter at each limit and the others at their midpoints. `share` is in per cent. */
  eva?: { atMin: number; atMax: number; swing: number; share: number };
  /** The output with this parameter at each limit and the others at nominal. `share` is in per cent. */
  rss?: { atMin: number; atMax: number; delta: number; share: number };
  /** Its share of the variance alone and with its interactions, from 0 to 1. */
  sobol?: { first: number; total: number };
}

/** Which limit each parameter is at, in the order of `parameters`. */
export type Corner = ("min" | "max")[];

/** The output has no real value at these inputs, one for each parameter. */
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
  /** Only `budget` can be overcome by more time. */
  | { kind: "budget" | "rounding" };

/** The extremes over the whole ranges. If they are `proven` they are rounded outward, and otherwise they are `reached`. */
export interface Bounds extends Band {
  proven: boolean;
  /** The output at `minAt` and `maxAt`, which hold a value for each parameter. */
  reached: Band;
  minAt: number[];
  maxAt: number[];
  obstacle?: Obstacle;
  /** A wider band that the output is proven to stay within, where the extremes themselves aren't proven. */
  limits?: Band;
}

/** `unproven`: nothing was found outside the limits, but nor was it proven that nothing is. */
export type Verdict = "pass" | "unproven" | "fail";

/** `margin` is the distance to the nearer limit, a step in SI units. It is negative beyond it. */
export interface Check {
  margin: number;
  verdict: Verdict;
}

export interface Judgement extends Specification {
  /** That of the worst case. It fails, too, if the output has no value or a pole somewhere in the ranges. */
  verdict: Verdict;
  nominal: Check;
  corners?: Check;
  bounds?: Check;
  /** These two say only whether their own band fits. That of Monte Carlo runs between its outermost percentiles. */
  rss?: Check;
  monteCarlo?: Check;
}

/** The loosest standard tolerances that are proven to meet the specification. */
export type Proposal =
  | {
      kind: "found";
      /** The cell that holds the rows. `withTolerances` applies the changes to it. */
      cellId: number;
      changes: (Band & { row: number; name: Name; percent: number; toleranceLatex: string; nominalLatex?: string })[];
      /** What the output is then proven to stay within. */
      band: Band;
    }
  | { kind: "none"; reason: string };

export interface ToleranceResult {
  kind: "tolerance";
  /** The output, as it was typed without its `=`, and as plain text. */
  output: { latex: string; text: string };
  dimension: Dimension;
  /** The unit to show the output in. */
  unit: Unit;
  format: FormatOptions;
  nominal: number;
  /**
   * EVA. Null when some corner has no real value: a warning then gives its inputs. Absent from an `rss` cell.
   * `midpoint` is the output with every parameter midway, about which the swings are taken. `incomplete` says that
   * there were too many corners to settle, and that these are the worst that were found.
   */
  corners?: (Band & { count: number; minAt: Corner; maxAt: Corner; midpoint?: number; incomplete?: true }) | null;
  /** The worst case. Absent from an `rss` cell. */
  bounds?: Bounds;
  /** `total` is the half width. Null when a limit has no real value. Absent from an `extremeValue` cell. */
  rss?: (Band & { total: number }) | null;
  monteCarlo?: MonteCarlo;
  /** Those that Monte Carlo used, lots included. */
  correlations?: { a: Name; b: Name; coefficient: number }[];
  specification?: Judgement;
  /** Present when there is a specification, and a row that could change. */
  proposal?: Proposal;
  /** `eva` or `rss` is absent from all of them when it wasn't asked for or has no real value. */
  parameters: ParameterResult[];
  /** The names that this cell defines for the rest of the sheet. */
  derived: Name[];
  warnings: string[];
  seconds: Partial<Record<"corners" | "bounds" | "monteCarlo" | "sobol" | "proposal", number>>;
}
