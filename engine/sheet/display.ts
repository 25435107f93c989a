import * as z from "zod/mini";

/** How numbers are written. `precision` counts significant figures, or decimals in fixed notation. */
export const formatOptions = z.object({
  notation: z.enum(["auto", "fixed", "exponential", "engineering"]),
  precision: z.number(),
  lowerExp: z.number(),
  upperExp: z.number(),
  /** Our own option, which the originals pass over: 4.70 rather than 4.7, to three figures in `auto` notation. */
  trailingZeros: z.optional(z.boolean()),
});
export type FormatOptions = z.infer<typeof formatOptions>;

/** Files may hold any part of the options; the sheet's own, and then the defaults, fill the rest. */
export const storedFormatOptions = z.nullish(z.partial(formatOptions));

export const DEFAULT_FORMAT: FormatOptions = { notation: "auto", precision: 15, lowerExp: -3, upperExp: 5 };

export const displayConfig = z.object({
  symbolicOutput: z.optional(z.boolean()),
  showIntermediateResults: z.optional(z.boolean()),
  /** Our own option, which the originals pass over: 4.7 kΩ rather than 4700 Ω, where a query names no unit. */
  engineeringPrefixes: z.optional(z.boolean()),
  formatOptions: storedFormatOptions,
});
export type DisplayConfig = z.infer<typeof displayConfig>;

export const sheetConfig = z.object({
  mathCellConfig: z.optional(displayConfig),
  /** The unit in which each quantity is shown when a query names none, such as `length: "mm"`. */
  customBaseUnits: z.optional(z.record(z.string(), z.string())),
});
export type SheetConfig = z.infer<typeof sheetConfig>;

// prettier-ignore
export const SI_BASE_UNITS = {
  mass: "kg", length: "m", time: "s", current: "A", temperature: "K", luminous_intensity: "cd",
  amount_of_substance: "mol", force: "N", area: "m^2", volume: "m^3", energy: "J", power: "W", pressure: "Pa",
  charge: "C", capacitance: "F", electric_potential: "V", resistance: "ohm", inductance: "H", conductance: "S",
  magnetic_flux: "Wb", magnetic_flux_density: "T", angle: "rad", information: "b",
};

/** A cell's or a sheet's options with none left out, as the originals expect. `outer` fills in for a cell. */
export function completeDisplay(own: DisplayConfig | undefined, outer?: DisplayConfig): DisplayConfig {
  const { symbolicOutput = false, showIntermediateResults = false } = outer ?? {};
  const formatOptions = { ...DEFAULT_FORMAT, ...outer?.formatOptions, ...own?.formatOptions };
  return { symbolicOutput, showIntermediateResults, ...own, formatOptions };
}

/** The settings with a default for each that the originals read. */
export function completeConfig(config: SheetConfig | undefined): SheetConfig & Record<string, unknown> {
  const customMixture = [
    { fluid: "R32", moleFraction: 0.697615 },
    { fluid: "R125", moleFraction: 0.302385 },
  ];
  return {
    simplifySymbolicExpressions: true,
    convertFloatsToFractions: true,
    fluidConfig: { fluid: "Water", incompMixConc: 0.5, customMixture },
    ...config,
    mathCellConfig: completeDisplay(config?.mathCellConfig),
    customBaseUnits: { ...SI_BASE_UNITS, ...config?.customBaseUnits },
  };
}

export function formatFor(config: SheetConfig | undefined, own?: Partial<FormatOptions> | null): FormatOptions {
  return { ...DEFAULT_FORMAT, ...config?.mathCellConfig?.formatOptions, ...own };
}
