import { same } from "../units/dimension";
import type { Unit } from "../units/unit";
import type { Heading } from "./header";
import { measures } from "./quantities";
import { doubtAbout, headerUnit, unitLatex, unknownUnitLatex } from "./units";

/** Prefixes with no unit after them, as simulators and parts lists write 4.7k and 100n. */
const PREFIXES = new Map(
  Object.entries({
    p: 1e-12,
    n: 1e-9,
    u: 1e-6,
    µ: 1e-6,
    μ: 1e-6,
    m: 1e-3,
    k: 1e3,
    K: 1e3,
    M: 1e6,
    Meg: 1e6,
    meg: 1e6,
    G: 1e9,
  }),
);

/** Whether this may follow a number: a unit, or a prefix. */
export function isSuffix(text: string): boolean {
  return PREFIXES.has(text) || !!headerUnit(text)?.source;
}

export interface ColumnUnit {
  latex: string;
  /** For each suffix that can be read, what turns its number into one in the column's unit. */
  scales: Map<string, number>;
  problem?: string;
  /** Another thing that the unit may have meant. */
  caution?: string;
}

function scaleTo(unit: Unit | undefined, other: Unit | undefined): number | undefined {
  if (!unit || !other || !same(unit.dimension, other.dimension) || unit.offset !== other.offset) return undefined;
  return unit.offset && unit.factor !== other.factor ? undefined : other.factor / unit.factor;
}

/** Alone, m is a metre and K a kelvin, except in a resistance. Among simulators' suffixes M may be milli. */
function arePrefixes(suffixes: string[], resistance: boolean): boolean {
  const simulated = suffixes.includes("M") && suffixes.some((one) => /^meg$/i.test(one));
  return (
    !simulated &&
    suffixes.every((one) => PREFIXES.has(one)) &&
    (resistance || suffixes.some((one) => !/^[mMK]$/.test(one)))
  );
}

/** A column's unit: from the row `below` the header, from the header, or from what follows its numbers. */
export function columnUnit({ words, unit: above }: Heading, below: string, all: Set<string>): ColumnUnit {
  const suffixes = [...all].filter(Boolean);
  const read = (text: string): Unit | undefined => headerUnit(text, words);
  const stated = [below, above].find((text) => text && headerUnit(text)?.source !== "");
  // Under [kΩ], 4.7k may repeat the prefix or add to it.
  const prefixed =
    arePrefixes(suffixes, stated ? read(stated)?.text === "Ω" : measures(words, read("ohm")!)) &&
    (!stated || read(stated)?.factor === 1);
  const [first = ""] = suffixes;
  const agreed = suffixes.length === 1 || suffixes.every((one) => scaleTo(read(first), read(one)));
  const written = stated ?? (agreed && !prefixed && !all.has("") ? first : "");
  const unit = read(written);
  const scales = new Map([["", 1]]);
  for (const suffix of suffixes) {
    const scale = prefixed ? PREFIXES.get(suffix) : unit?.source && scaleTo(unit, read(suffix));
    if (scale) scales.set(suffix, scale);
  }
  const faulty = (text: string, problem: string): ColumnUnit => ({ latex: unknownUnitLatex(text), scales, problem });
  if (stated && above && stated !== above && headerUnit(above)?.source && scaleTo(unit, read(above)) !== 1)
    return faulty(`${above} or ${stated}`, `two units, ${above} and ${stated}`);
  if (unit) {
    const charged = measures(words, unit) || /^(?:[CQq](?![a-z])|cap)/.test(words) || /capac|charge/i.test(words);
    const meant = /^[CF]$/.test(unit.text) && !charged && (unit.text === "C" ? "coulombs" : "farads");
    const caution = meant ? `is in ${meant}. If it is a temperature, change its unit to deg${unit.text}` : undefined;
    return { latex: unitLatex(unit), scales, caution };
  }
  if (written.includes(" or ")) return faulty(written, `two units, ${written.replace(" or ", " and ")}`);
  const doubt = doubtAbout(written, words);
  if (doubt) return faulty(doubt, `the unit ${written}, which could be ${doubt}`);
  return faulty(written, `a unit that Calcpane doesn't know, ${written}`);
}

/** The digits stay as they were written, unless they have to be converted. */
export function scaled(digits: string, scale: number): string {
  return scale === 1 ? digits : String(Number((Number(digits) * scale).toPrecision(15)));
}
