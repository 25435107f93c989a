import * as z from "zod/mini";
import { DEFAULT_FORMAT, storedFormatOptions } from "./display";

export const DISTRIBUTIONS = ["uniform", "normal", "truncatedNormal", "triangular", "logNormal"] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/**
 * `wca` asks for EVA and RSS together. `extremeValue` (EVA alone, with no nominals) and `rss` are its older halves.
 * The lists are columns of one table; a missing entry counts as a blank.
 */
export const toleranceCell = z.object({
  type: z.enum(["wca", "extremeValue", "rss"]),
  id: z.number(),
  queryLatex: z.string(),
  parameterLatexs: z.array(z.string()),
  minLatexs: z.array(z.string()),
  nominalLatexs: z.optional(z.array(z.string())),
  maxLatexs: z.array(z.string()),
  formatOptions: storedFormatOptions,

  // The keys from here on are our own.
  /** For each row, a tolerance such as `±1 %` that stands in place of its minimum and maximum. */
  toleranceLatexs: z.nullish(z.array(z.string())),
  /** The range over which temperature coefficients apply, and where they are zero (25 °C if blank). */
  coldestLatex: z.nullish(z.string()),
  hottestLatex: z.nullish(z.string()),
  referenceTemperatureLatex: z.nullish(z.string()),
  /** The id of a tolerance cell whose parameters this one uses instead of its own. */
  parametersFrom: z.nullish(z.number()),
  lowerSpecLatex: z.nullish(z.string()),
  upperSpecLatex: z.nullish(z.string()),
  /** For each row, whether a proposal must leave it alone. */
  locked: z.nullish(z.array(z.boolean())),
  proofSeconds: z.nullish(z.number()),
  /** Monte Carlo runs when this is set. */
  samples: z.nullish(z.number()),
  seed: z.nullish(z.number()),
  latinHypercube: z.nullish(z.boolean()),
  sobol: z.nullish(z.boolean()),
  /** One of `DISTRIBUTIONS` for each row. Any other name is an error on its row. */
  distributions: z.nullish(z.array(z.nullable(z.string()))),
  /** Two rows, counted from 0, and their coefficient. */
  correlations: z.nullish(z.array(z.tuple([z.number(), z.number(), z.number()]))),
  /** For each row, the name of its lot or array. Rows with the same name track each other, by `lotCorrelation`. */
  lots: z.nullish(z.array(z.string())),
  lotCorrelation: z.nullish(z.number()),
});
export type ToleranceCell = z.infer<typeof toleranceCell>;

export const DEFAULT_LOT_CORRELATION = 0.9;
export const DEFAULT_PROOF_SECONDS = 2;
export const MOST_PROOF_SECONDS = 60;

export function newToleranceCell(id: number): ToleranceCell {
  return {
    type: "wca",
    id,
    parameterLatexs: [""],
    minLatexs: [""],
    nominalLatexs: [""],
    maxLatexs: [""],
    queryLatex: "",
    formatOptions: { ...DEFAULT_FORMAT, precision: 5 },
  };
}
