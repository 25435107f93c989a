import { ANGLE, dimension, DIMENSIONLESS, TEMPERATURE, type Dimension } from "./dimension";

/** One unit, without a prefix. Its size is in SI units. */
export interface UnitDefinition {
  /** Take short prefixes (`k`, `µ`), from `prefixes`. */
  symbols: string[];
  /** Take a plural `s`, and long prefixes (`kilo`) where the symbols take any. */
  words: string[];
  size: number;
  dimension: Dimension;
  prefixes?: "all" | "large" | "small" | "data";
  offset?: number;
  /** How the symbols are printed, where that isn't how they are typed. */
  printed?: string;
}

export const QUANTITIES = {
  mass: dimension({ kg: 1 }),
  length: dimension({ m: 1 }),
  time: dimension({ s: 1 }),
  current: dimension({ A: 1 }),
  temperature: TEMPERATURE,
  luminous_intensity: dimension({ cd: 1 }),
  amount_of_substance: dimension({ mol: 1 }),
  angle: ANGLE,
  information: dimension({ bit: 1 }),
  force: dimension({ kg: 1, m: 1, s: -2 }),
  area: dimension({ m: 2 }),
  volume: dimension({ m: 3 }),
  energy: dimension({ kg: 1, m: 2, s: -2 }),
  power: dimension({ kg: 1, m: 2, s: -3 }),
  pressure: dimension({ kg: 1, m: -1, s: -2 }),
  charge: dimension({ s: 1, A: 1 }),
  capacitance: dimension({ kg: -1, m: -2, s: 4, A: 2 }),
  electric_potential: dimension({ kg: 1, m: 2, s: -3, A: -1 }),
  resistance: dimension({ kg: 1, m: 2, s: -3, A: -2 }),
  inductance: dimension({ kg: 1, m: 2, s: -2, A: -2 }),
  conductance: dimension({ kg: -1, m: -2, s: 3, A: 2 }),
  magnetic_flux: dimension({ kg: 1, m: 2, s: -2, A: -1 }),
  magnetic_flux_density: dimension({ kg: 1, s: -2, A: -1 }),
} as const;

const { mass, length, time, area, volume, force, energy, power, pressure } = QUANTITIES;
const SPEED = dimension({ m: 1, s: -1 });
const FLOW = dimension({ m: 3, s: -1 });
const VISCOSITY = dimension({ kg: 1, m: -1, s: -1 });

// Exact by definition: the international yard and pound, standard gravity, and the International Table Btu.
const INCH = 0.0254;
const FOOT = 0.3048;
const MILE = 1609.344;
const POUND = 0.45359237;
const GRAVITY = 9.80665;
const POUND_FORCE = 4.4482216152605;
const PSI = POUND_FORCE / 0.00064516;
const GALLON = 0.003785411784;
const BTU = 1055.05585262;
const MILLIMETRE_OF_MERCURY = 133.322387415;
const TURN = 2 * Math.PI;

type More = Pick<UnitDefinition, "prefixes" | "offset" | "printed">;
const METRIC: More = { prefixes: "all" };
const LARGE: More = { prefixes: "large" };
const SMALL: More = { prefixes: "small" };

function unit(symbols: string, words: string, size: number, of: Dimension, more?: More): UnitDefinition {
  const list = (names: string): string[] => (names ? names.split(" ") : []);
  return { symbols: list(symbols), words: list(words), size, dimension: of, ...more };
}

export const UNITS: UnitDefinition[] = [
  unit("m", "meter metre", 1, length, METRIC),
  unit("", "micron", 1e-6, length),
  unit("Å", "angstrom", 1e-10, length),
  unit("in inches", "inch", INCH, length),
  unit("uin μin", "microinch", INCH / 1e6, length, { printed: "µin" }),
  unit("thou", "mil", 0.0000254, length),
  unit("ft foot feet", "", FOOT, length),
  unit("yd", "yard", 0.9144, length),
  unit("mi", "mile", MILE, length),
  unit("nmi", "", 1852, length),
  unit("li", "link", 0.201168, length),
  unit("rd", "rod", 5.0292, length),
  unit("ch", "chain", 20.1168, length),

  unit("sqin", "", INCH ** 2, area),
  unit("sqft", "", FOOT ** 2, area),
  unit("sqyd", "", 0.9144 ** 2, area),
  unit("sqmi", "", MILE ** 2, area),
  unit("", "acre", 4046.8564224, area),
  unit("ha", "hectare", 1e4, area),

  unit("L l", "liter litre", 1e-3, volume, METRIC),
  unit("cc", "", 1e-6, volume),
  unit("cuin", "", INCH ** 3, volume),
  unit("cuft", "", FOOT ** 3, volume),
  unit("cuyd", "", 0.9144 ** 3, volume),
  unit("gal", "gallon", GALLON, volume),
  unit("qt", "quart", GALLON / 4, volume),
  unit("pt", "pint", GALLON / 8, volume),
  unit("", "cup", GALLON / 16, volume),
  unit("floz", "fluidounce", GALLON / 128, volume),
  unit("obl", "oilbarrel", GALLON * 42, volume),
  unit("gpm", "", GALLON / 60, FLOW),
  unit("cfm", "", FOOT ** 3 / 60, FLOW),

  unit("g", "gram", 1e-3, mass, METRIC),
  unit("t", "tonne", 1000, mass),
  unit("", "ton", 2000 * POUND, mass),
  unit("lbm lb lbs", "poundmass", POUND, mass),
  unit("oz", "ounce", POUND / 16, mass),
  unit("gr", "grain", POUND / 7000, mass),
  unit("", "stone", 14 * POUND, mass),
  unit("", "slug", POUND_FORCE / FOOT, mass),

  unit("s", "second", 1, time, METRIC),
  unit("sec secs", "", 1, time, SMALL),
  unit("min mins", "minute", 60, time),
  unit("h hr hrs", "hour", 3600, time),
  unit("", "day", 86_400, time),
  unit("", "week", 604_800, time),
  unit("", "month", 2_629_800, time),
  unit("yr", "year", 31_557_600, time),
  unit("Hz", "hertz", 1, dimension({ s: -1 }), METRIC),
  unit("mph", "", 0.44704, SPEED),
  unit("kph", "", 1 / 3.6, SPEED),
  unit("", "knot", 1852 / 3600, SPEED),

  unit("rad", "radian", 1, ANGLE, METRIC),
  unit("deg °", "degree", Math.PI / 180, ANGLE, { printed: "deg" }),
  unit("grad", "gradian", Math.PI / 200, ANGLE),
  unit("arcmin", "arcminute", Math.PI / 10_800, ANGLE),
  unit("arcsec", "arcsecond", Math.PI / 648_000, ANGLE),
  unit("rev", "cycle revolution", TURN, ANGLE),
  unit("rpm RPM", "", TURN / 60, dimension({ rad: 1, s: -1 })),

  unit("K", "kelvin", 1, TEMPERATURE, METRIC),
  unit("degC °C celsius", "", 1, TEMPERATURE, { offset: 273.15, printed: "°C" }),
  unit("degF °F fahrenheit", "", 5 / 9, TEMPERATURE, { offset: 459.67, printed: "°F" }),
  unit("degR °R rankine", "", 5 / 9, TEMPERATURE, { printed: "°R" }),
  unit("deltaC ΔC Δ°C", "", 1, TEMPERATURE, { printed: "Δ°C" }),
  unit("deltaF ΔF Δ°F", "", 5 / 9, TEMPERATURE, { printed: "Δ°F" }),

  unit("N", "newton", 1, force, METRIC),
  unit("dyn", "dyne", 1e-5, force),
  unit("lbf", "poundforce", POUND_FORCE, force),
  unit("ozf", "", POUND_FORCE / 16, force),
  unit("", "kip", 1000 * POUND_FORCE, force),
  unit("gf", "gramforce", GRAVITY / 1000, force, METRIC),

  unit("J", "joule", 1, energy, METRIC),
  unit("Nm", "", 1, energy, METRIC),
  unit("Wh", "", 3600, energy, METRIC),
  unit("eV", "electronvolt", 1.602176634e-19, energy, METRIC),
  unit("cal", "calorie", 4.184, energy, LARGE),
  unit("", "erg", 1e-7, energy),
  unit("BTU Btu", "", BTU, energy),
  unit("MMBTU MMBtu", "", 1e6 * BTU, energy),

  unit("W", "watt", 1, power, METRIC),
  unit("VA VAR", "", 1, power, METRIC),
  unit("hp", "horsepower", 550 * FOOT * POUND_FORCE, power),
  unit("TR", "", (12_000 * BTU) / 3600, power),
  unit("BHP", "", (33_479 * BTU) / 3600, power),
  unit("MBH", "", (1000 * BTU) / 3600, power),
  unit("MMBH", "", (1e6 * BTU) / 3600, power),

  unit("Pa", "pascal", 1, pressure, METRIC),
  unit("bar", "bar", 1e5, pressure, METRIC),
  unit("atm", "atmosphere", 101_325, pressure),
  unit("torr Torr", "", 101_325 / 760, pressure, SMALL),
  unit("psi", "", PSI, pressure, LARGE),
  unit("ksi", "", 1000 * PSI, pressure),
  unit("psf", "", PSI / 144, pressure),
  unit("ksf", "", (1000 * PSI) / 144, pressure),
  unit("mmHg", "", MILLIMETRE_OF_MERCURY, pressure),
  unit("inHg", "", 25.4 * MILLIMETRE_OF_MERCURY, pressure),
  unit("mH2O", "", 1000 * GRAVITY, pressure, SMALL),
  unit("inH2O", "", 1000 * GRAVITY * INCH, pressure),
  unit("ftH2O", "", 1000 * GRAVITY * FOOT, pressure),

  unit("P", "poise", 0.1, VISCOSITY, SMALL),
  unit("reyn", "", PSI, VISCOSITY, SMALL),
  unit("St", "stoke", 1e-4, dimension({ m: 2, s: -1 }), SMALL),

  unit("A", "ampere amp", 1, QUANTITIES.current, METRIC),
  unit("C", "coulomb", 1, QUANTITIES.charge, METRIC),
  unit("Ah", "", 3600, QUANTITIES.charge, METRIC),
  unit("V", "volt", 1, QUANTITIES.electric_potential, METRIC),
  unit("ohm ohms Ohm Ohms Ω", "ohm", 1, QUANTITIES.resistance, { ...METRIC, printed: "Ω" }),
  unit("S", "siemens", 1, QUANTITIES.conductance, METRIC),
  unit("F", "farad", 1, QUANTITIES.capacitance, METRIC),
  unit("H", "henry henries", 1, QUANTITIES.inductance, METRIC),
  unit("Wb", "weber", 1, QUANTITIES.magnetic_flux, METRIC),
  unit("T", "tesla", 1, QUANTITIES.magnetic_flux_density, METRIC),
  unit("", "gauss", 1e-4, QUANTITIES.magnetic_flux_density),

  unit("mol", "mole", 1, QUANTITIES.amount_of_substance, METRIC),
  unit("cd", "candela", 1, QUANTITIES.luminous_intensity, METRIC),
  unit("lm", "lumen", 1, QUANTITIES.luminous_intensity, METRIC),
  unit("lx", "lux", 1, dimension({ cd: 1, m: -2 }), METRIC),
  unit("b bit bits", "bit", 1, QUANTITIES.information, { prefixes: "data" }),
  unit("B", "byte", 8, QUANTITIES.information, { prefixes: "data" }),

  unit("percent %", "", 0.01, DIMENSIONLESS, { printed: "%" }),
  unit("ppm", "", 1e-6, DIMENSIONLESS),
  unit("ppb", "", 1e-9, DIMENSIONLESS),
];
