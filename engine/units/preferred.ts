import { BASES, compatible, radians, same, withoutRadians, type Base, type Dimension } from "./dimension";
import { allUnits, knownUnit, unitOf, type NamedUnit } from "./lookup";
import { QUANTITIES } from "./table";
import type { Unit } from "./unit";

export type Quantity = keyof typeof QUANTITIES;

/** The units that a sheet shows its quantities in, where they aren't SI. */
export type PreferredUnits = Partial<Record<Quantity, Unit>>;

// prettier-ignore
const SI_SYMBOLS: Partial<Record<Quantity, string>> = {
  force: "N", energy: "J", power: "W", pressure: "Pa", charge: "C", capacitance: "F", electric_potential: "V",
  resistance: "ohm", inductance: "H", conductance: "S", magnetic_flux: "Wb", magnetic_flux_density: "T",
};

// prettier-ignore
const BASE_QUANTITIES: Record<Base, Quantity> = {
  kg: "mass", m: "length", s: "time", A: "current", K: "temperature", cd: "luminous_intensity",
  mol: "amount_of_substance", rad: "angle", bit: "information",
};

const ALL_QUANTITIES = Object.keys(QUANTITIES) as Quantity[];

function quantityOf(dimension: Dimension): Quantity | undefined {
  return ALL_QUANTITIES.find((quantity) => same(QUANTITIES[quantity], dimension));
}

/** Such as "a current", for messages. */
export function quantityName(dimension: Dimension): string | undefined {
  const name = quantityOf(dimension)?.replace("electric_potential", "voltage").replaceAll("_", " ");
  return name && `${/^[aei]/.test(name) ? "an" : "a"} ${name}`;
}

export function fitsQuantity(quantity: string, unit: Unit): quantity is Quantity {
  return Object.hasOwn(QUANTITIES, quantity) && compatible(QUANTITIES[quantity as Quantity], unit.dimension);
}

function chooseUnit(dimension: Dimension, preferred: PreferredUnits): Unit {
  // Torque times speed is a power, and ωL a resistance: there the radian has done its work.
  const quantity = quantityOf(dimension) ?? quantityOf(withoutRadians(dimension));
  const dropsRadian = quantity && !same(QUANTITIES[quantity], dimension);
  if (quantity && (!dropsRadian || quantity === "resistance" || (SI_SYMBOLS[quantity] && radians(dimension) > 0))) {
    const symbol = SI_SYMBOLS[quantity];
    const named = preferred[quantity] ?? (symbol && knownUnit(symbol));
    if (named) return named;
  }
  const factors = BASES.flatMap((base, index) => {
    const exponent = dimension[index]!;
    const own = allUnits().get(preferred[BASE_QUANTITIES[base]]?.source ?? base);
    const named: NamedUnit = own ?? allUnits().get(base)!;
    return exponent ? [{ named, exponent }] : [];
  });
  return unitOf(factors);
}

const SI: PreferredUnits = {};
const chosen = new WeakMap<PreferredUnits, Map<string, Unit>>();

/** The unit to show a result in when none is asked for: that of its quantity, or else one made of base units. */
export function defaultUnit(dimension: Dimension, preferred: Readonly<PreferredUnits> = SI): Unit {
  const known = chosen.get(preferred) ?? chosen.set(preferred, new Map()).get(preferred)!;
  const key = dimension.join();
  return known.get(key) ?? known.set(key, chooseUnit(dimension, preferred)).get(key)!;
}
