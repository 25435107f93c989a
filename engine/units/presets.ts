import { SI_BASE_UNITS } from "../sheet/display";
import type { Quantity } from "./preferred";

/** A value for a sheet's `customBaseUnits`. */
export interface UnitPreset {
  name: string;
  units: Record<Quantity, string>;
}

// prettier-ignore
export const UNIT_PRESETS: UnitPreset[] = [
  { name: "SI", units: SI_BASE_UNITS },
  {
    name: "mm-kg-s",
    units: { ...SI_BASE_UNITS, length: "mm", area: "mm^2", volume: "mm^3", energy: "mJ", power: "mW", pressure: "MPa" },
  },
  {
    name: "inch-lbm-s",
    units: {
      ...SI_BASE_UNITS, mass: "lbm", length: "in", temperature: "degR", force: "lbf", area: "in^2", volume: "in^3",
      energy: "BTU", power: "hp", pressure: "psi",
    },
  },
];

/** The preset that a sheet's units amount to, if any. A quantity that isn't listed is in SI. */
export function presetOf(units: Record<string, string> = {}): UnitPreset | undefined {
  const all: Record<string, string> = { ...SI_BASE_UNITS, ...units };
  return UNIT_PRESETS.find((preset) =>
    Object.entries(preset.units).every(([quantity, unit]) => all[quantity] === unit),
  );
}
