import * as z from "zod/mini";

/** Ties a variable of the sheet to a defined name of a workbook. */
export const link = z.object({
  /** The variable's plain name, such as `R_lower`. */
  variable: z.string(),
  /** The workbook's defined name, such as `v_R_lower`. */
  name: z.string(),
  /** The unit of the number in the workbook's cell, as plain text such as `kohm` or `m/s^2`. Empty for none. */
  unit: z.string(),
  /** An input is read from its cell; an output is written to it. */
  direction: z.enum(["input", "output"]),
});
export type Link = z.infer<typeof link>;
