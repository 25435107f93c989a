import * as z from "zod/mini";

/** How numbers are written. `precision` counts significant figures, or decimals in fixed notation. */
export const formatOptions = z.object({
  notation: z.enum(["auto", "fixed", "exponential", "engineering"]),
  precision: z.number(),
  lowerExp: z.number(),
  upperExp: z.number(),
});
export type FormatOptions = z.infer<typeof formatOptions>;

/** Files may hold any part of the options; the sheet's own, and then the defaults, fill the rest. */
export const storedFormatOptions = z.nullish(z.partial(formatOptions));

export const DEFAULT_FORMAT: FormatOptions = { notation: "auto", precision: 15, lowerExp: -3, upperExp: 5 };

export const displayConfig = z.object({
  symbolicOutput: z.optional(z.boolean()),
  showIntermediateResults: z.optional(z.boolean()),
  formatOptions: storedFormatOptions,
});
export type DisplayConfig = z.infer<typeof displayConfig>;

export const sheetConfig = z.object({
  mathCellConfig: z.optional(displayConfig),
  /** The unit in which each quantity is shown when a query names none, such as `length: "mm"`. */
  customBaseUnits: z.optional(z.record(z.string(), z.string())),
});
export type SheetConfig = z.infer<typeof sheetConfig>;

export function formatFor(config: SheetConfig | undefined, own?: Partial<FormatOptions> | null): FormatOptions {
  return { ...DEFAULT_FORMAT, ...config?.mathCellConfig?.formatOptions, ...own };
}
