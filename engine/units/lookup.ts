import { DIMENSIONLESS, power, product, type Dimension } from "./dimension";
import { superscript } from "./format";
import { UNITS, type UnitDefinition } from "./table";
import type { Unit } from "./unit";

/** A unit with its prefix, such as `kohm`. */
export interface NamedUnit {
  source: string;
  printed: string;
  size: number;
  offset: number;
  dimension: Dimension;
}

export interface UnitFactor {
  named: NamedUnit;
  exponent: number;
}

type Prefix = readonly [short: string, long: string, size: number];

// prettier-ignore
const DECIMAL: Prefix[] = [
  ["Y", "yotta", 1e24], ["Z", "zetta", 1e21], ["E", "exa", 1e18], ["P", "peta", 1e15], ["T", "tera", 1e12],
  ["G", "giga", 1e9], ["M", "mega", 1e6], ["k", "kilo", 1e3], ["h", "hecto", 100], ["da", "deca", 10],
  ["d", "deci", 0.1], ["c", "centi", 0.01], ["m", "milli", 1e-3], ["u", "micro", 1e-6], ["μ", "micro", 1e-6],
  ["n", "nano", 1e-9], ["p", "pico", 1e-12], ["f", "femto", 1e-15], ["a", "atto", 1e-18], ["z", "zepto", 1e-21],
  ["y", "yocto", 1e-24],
];
// prettier-ignore
const BINARY: Prefix[] = [
  ["Ki", "kibi", 2 ** 10], ["Mi", "mebi", 2 ** 20], ["Gi", "gibi", 2 ** 30], ["Ti", "tebi", 2 ** 40],
];
const LARGE = DECIMAL.filter(([, , size]) => size >= 1e3);

// Bytes take no small prefixes, so that `dB` is refused instead of being read as a tenth of a byte.
const PREFIXES = {
  all: DECIMAL,
  large: LARGE,
  small: DECIMAL.filter(([, , size]) => size <= 0.01 && size >= 1e-12),
  data: [...LARGE, ...BINARY],
};

let everyUnit: Map<string, NamedUnit> | undefined;

function addSpellings(units: Map<string, NamedUnit>, definition: UnitDefinition, [short, long, scale]: Prefix): void {
  const { symbols, words, dimension, offset = 0 } = definition;
  const size = scale === 1 ? definition.size : Number((scale * definition.size).toPrecision(16));
  const add = (source: string, printed: string): void => {
    if (!units.has(source)) units.set(source, { source, printed, size, offset, dimension });
  };
  const mark = short === "u" || short === "μ" ? "µ" : short;
  for (const symbol of symbols) add(short + symbol, mark + (definition.printed ?? symbol));
  for (const word of words.flatMap((one) => (/[sxz]$/.test(one) ? [one] : [one, `${one}s`])))
    add(long + word, long + word);
}

/** Units without a prefix come first, so that `min` is a minute and `ft` a foot. */
export function allUnits(): ReadonlyMap<string, NamedUnit> {
  if (!everyUnit) {
    everyUnit = new Map();
    for (const definition of UNITS) addSpellings(everyUnit, definition, ["", "", 1]);
    for (const definition of UNITS) {
      for (const prefix of definition.prefixes ? PREFIXES[definition.prefixes] : []) {
        addSpellings(everyUnit, definition, prefix);
      }
    }
  }
  return everyUnit;
}

/** Known units that differ from `source` only in letter case or a final `s`. */
export function similarUnits(source: string): string[] {
  const wanted = [source.toLowerCase(), source.toLowerCase().replace(/s$/, "")];
  return [...allUnits().keys()].filter((known) => wanted.includes(known.toLowerCase())).slice(0, 3);
}

function asFraction(exponent: number): string {
  for (let below = 2; below <= 12; below++) {
    const above = exponent * below;
    if (Math.abs(above - Math.round(above)) < 1e-9) return `${Math.round(above)}/${below}`;
  }
  return String(exponent);
}

function withExponent(symbol: string, exponent: number, whole: (exponent: number) => string): string {
  if (exponent === 1) return symbol;
  return symbol + (Number.isInteger(exponent) ? whole(exponent) : `^(${asFraction(exponent)})`);
}

const LATEX_SIGNS = new Map(
  Object.entries({ Ω: "\\Omega ", µ: "\\mu ", Δ: "\\Delta ", "°": "{}^{\\circ}", "%": "\\%" }),
);

function factorLatex({ named, exponent }: UnitFactor): string {
  const symbol = `\\mathrm{${[...named.printed].map((sign) => LATEX_SIGNS.get(sign) ?? sign).join("")}}`;
  return exponent === 1 ? symbol : `${symbol}^{${Number.isInteger(exponent) ? exponent : asFraction(exponent)}}`;
}

function inLine(above: string[], below: string[], times: string): string {
  if (!below.length) return above.join(times);
  return `${above.join(times) || "1"}/${below.length > 1 ? `(${below.join(times)})` : below.join("")}`;
}

/** °C and °F have their offset only when they stand alone: in `ppm/degC` a degree is a step. */
export function unitOf(factors: UnitFactor[]): Unit {
  const above = factors.filter(({ exponent }) => exponent > 0);
  const below = factors.filter(({ exponent }) => exponent < 0).map((one) => ({ ...one, exponent: -one.exponent }));
  const text = ({ named, exponent }: UnitFactor): string => withExponent(named.printed, exponent, superscript);
  const source = ({ named, exponent }: UnitFactor): string => withExponent(named.source, exponent, (n) => `^${n}`);
  const latex = (side: UnitFactor[]): string => side.map(factorLatex).join("\\cdot ");
  const size = (side: UnitFactor[]): number => side.reduce((all, one) => all * one.named.size ** one.exponent, 1);
  const [only] = factors;
  return {
    text: inLine(above.map(text), below.map(text), "·"),
    source: inLine(above.map(source), below.map(source), "*"),
    latex: below.length ? `\\frac{${latex(above) || "1"}}{${latex(below)}}` : latex(above),
    factor: size(above) / size(below),
    offset: factors.length === 1 && only?.exponent === 1 ? only.named.offset : 0,
    dimension: factors.reduce((all, one) => product(all, power(one.named.dimension, one.exponent)), DIMENSIONLESS),
  };
}

export const NO_UNIT = unitOf([]);

/** A unit of the table, by a name that the code knows to be there. */
export function knownUnit(source: string): Unit {
  return unitOf([{ named: allUnits().get(source)!, exponent: 1 }]);
}

/** The unit in which to show a difference of temperatures: Δ°C for °C, and `unit` itself where there is no offset. */
export function stepUnit(unit: Unit): Unit {
  return unit.offset ? knownUnit(unit.factor === 1 ? "deltaC" : "deltaF") : unit;
}
