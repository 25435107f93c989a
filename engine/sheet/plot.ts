import * as z from "zod/mini";

/** Each of `latexs` is one curve or one set of points. */
export const plotCell = z.object({
  type: z.literal("plot"),
  id: z.number(),
  latexs: z.array(z.string()),
  logX: z.nullish(z.boolean()),
  logY: z.nullish(z.boolean()),
  squareAspectRatio: z.nullish(z.boolean()),
});
export type PlotCell = z.infer<typeof plotCell>;

export function newPlotCell(id: number, latex = ""): PlotCell {
  return { type: "plot", id, latexs: [latex], logX: false, logY: false, squareAspectRatio: false };
}
