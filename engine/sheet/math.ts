import * as z from "zod/mini";
import { displayConfig } from "./display";

export const mathCell = z.object({
  type: z.literal("math"),
  id: z.number(),
  latex: z.string(),
  config: z.nullish(displayConfig),
  annotation: z.nullish(z.string()),
});
export type MathCell = z.infer<typeof mathCell>;

export function newMathCell(id: number, latex = ""): MathCell {
  return { type: "math", id, latex, config: null };
}
