import { unitInput } from "../syntax/print";
import { Mistake } from "../syntax/span";
import { parseUnit } from "../syntax/unit";
import { allUnits } from "../units/lookup";
import type { Unit } from "../units/unit";
import { narrowed } from "./grid";

// Units as people write them in the headers of data files.

const PLAIN = /^(?:[-–—1#]?|dB|counts?|pcs|qty|none|ratio|unitless|dimensionless|a\.u\.|\p{Sc}|USD|EUR|GBP)$/iu;

export function unbracketed(text: string): string {
  return narrowed(text)
    .replace(/^\[(.*)\]$|^\(([^()]*)\)$/s, "$1$2")
    .trim();
}

/** In a header that is all in one case, a word takes the only unit that it can be. One that can be two stays as it is. */
function recased(word: string): string {
  if (allUnits().has(word) || word === "NM") return word;
  const matches = [...allUnits().keys()].filter((known) => known.toLowerCase() === word.toLowerCase());
  const sizes = new Set(matches.map((known) => allUnits().get(known)!.size));
  return sizes.size === 1 ? matches[0]! : word;
}

/** Undefined if the text isn't a unit. `name` tells C for Celsius from C for coulomb. */
export function headerUnit(written: string, name = ""): Unit | undefined {
  const bare = unbracketed(written);
  if (PLAIN.test(bare)) return parseUnit("");
  if (bare.length > 40 || /[\\$~{}]/.test(bare)) return undefined;
  const text = bare
    .replace(/(?:\bdeg(?:rees?)?\.?|[°º˚]) ?([CF])\b/gi, (_, scale: string) => `deg${scale.toUpperCase()}`)
    .replace("℃", "degC")
    .replace(/^[CF]$/, (scale) => (/temp|^T(?![a-z])/i.test(name) ? `deg${scale}` : scale))
    .replace(/\b([kmM]?N)[-.]?(m?m)\b/, "$1*$2")
    // Headers in capitals don't mean megametres, or a time in siemens.
    .replace(/\bMM(?![A-Z])/g, "mm")
    .replace(/^[MUN]?S$/, (time) => (/TIME|DURATION|PERIOD/.test(name) ? time.toLowerCase() : time));
  const oneCase = text === text.toUpperCase() || text === text.toLowerCase();
  for (const attempt of oneCase ? [text, text.replace(/[a-z]+/gi, recased)] : [text]) {
    try {
      return parseUnit(attempt);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
    }
  }
  return undefined;
}

export function unitLatex(unit: Unit): string {
  return unit.source && unitInput(unit);
}

/** An unknown unit goes into the table as it is, where it is a fault. Dropping it would change the numbers' meaning. */
export function unknownUnitLatex(written: string): string {
  return `\\left\\lbrack ${unbracketed(written).replace(/[^\p{L}\d/*^()°. -]/gu, "?")}\\right\\rbrack`;
}
