import * as z from "zod/mini";

/** There is one condition fewer than expressions: the last expression is the "otherwise". */
export const piecewiseCell = z
  .object({
    type: z.literal("piecewise"),
    id: z.number(),
    parameterLatex: z.string(),
    expressionLatexs: z.array(z.string()),
    conditionLatexs: z.array(z.string()),
  })
  .check(
    z.refine((cell) => cell.expressionLatexs.length === cell.conditionLatexs.length + 1, { path: ["conditionLatexs"] }),
  );
export type PiecewiseCell = z.infer<typeof piecewiseCell>;

export function newPiecewiseCell(id: number): PiecewiseCell {
  return { type: "piecewise", id, parameterLatex: "", expressionLatexs: ["", ""], conditionLatexs: [""] };
}
