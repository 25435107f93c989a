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
});
export type ToleranceCell = z.infer<typeof toleranceCell>;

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
