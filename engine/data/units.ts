import { unitInput } from "../syntax/print";
import { Mistake } from "../syntax/span";
import { parseUnit } from "../syntax/unit";
import { allUnits } from "../units/lookup";
import type { Unit } from "../units/unit";
import { narrowed } from "./grid";
import { measures } from "./quantities";

// Units as people write them in the headers of data files.

const PLAIN = /^(?:[-–—1#]?|dB[mVAci]?|counts?|pcs|qty|none|ratio|unitless|dimensionless|a\.u\.|\p{Sc}|USD|EUR|GBP)$/iu;

/** Spellings that a sheet's own language doesn't take. */
const SPELLINGS: [RegExp, string][] = [
  // UTF-8 that was opened as Windows-1252 and saved again, and the degree signs of old Macs and of DOS.
  [/Â(?=[°µ²³·])/g, ""],
  [/(?:\bdeg(?:rees?)?\.?|[°º˚¡ø]) ?C\b|℃|^oC$/gi, "degC"],
  [/(?:\bdeg(?:rees?)?\.?|[°º˚¡ø]) ?F\b|℉|^oF$/gi, "degF"],
  [/^æ(?=[a-zΩ])/i, "µ"],
  [/^[µμu](?:ε|strain)$|^microstrain$/i, "µm/m"],
  [/^sq\.? ?(in|ft|[cm]?m)\.?$/i, "$1^2"],
  [/^cu\.? ?(in|ft|[cm]?m)\.?$/i, "$1^3"],
  [/^([kMGµμu]) (?=[A-ZΩ])/, "$1"],
  [/^[kK] ([NnVvWw])$/, "k$1"],
  [/\b([kmM]?N)[-.]?(m?m)\b/, "$1*$2"],
  [/^(?:(ft|in)[-.· ]?lb[fs]?|lb[fs]?[-.· ]?(ft|in))$/i, "lbf*$1$2"],
  // "in mm" is no product with inches.
  [/^in (?!oz|kip|Hg|H2O)/i, ""],
  [/^([mkµμu]?[VA]) ?(?:rms|RMS|dc|DC|ac|AC|pp|pk)$/, "$1"],
  [/^% ?r\.?[hf]\.?$/i, "%"],
  [/^[Ur]\/min$/, "rpm"],
  [/(?<=[a-z])(?=-\d)/gi, "^"],
  [/\/(m[2²]?|kg)[ ·]?K$/, "/($1*K)"],
  // Headers in capitals don't mean megametres or petafarads, nor a rate per siemens or per henry.
  [/\bMM(?![A-Z])/g, "mm"],
  [/^P([CFHS])$/, "p$1"],
  [/\bPA\b/g, "Pa"],
  [/^EV$/, "eV"],
  [/(?<=^(?:[^a-z]+|mm))\/S(?![A-Za-z])/g, "/s"],
  [/(?<=^(?:[^a-z]+|mm))\/H(?![A-Za-z])/g, "/h"],
];

/** Where the other reading, such as millipascals or megaamperes, is one that nobody means. */
const EVERYDAY = new Map(
  "MPa MHz mA mAh mm ms mL mg mbar mH mF mV pF".split(" ").map((unit) => [unit.toLowerCase(), unit]),
);

function unbracketed(text: string): string {
  return narrowed(text)
    .replace(/^\[(.*)\]$|^\(([^()]*)\)$/s, "$1$2")
    .trim();
}

let byLowerCase: Map<string, string[]> | undefined;

function spelledLike(word: string): string[] {
  if (!byLowerCase) {
    byLowerCase = new Map();
    for (const known of allUnits().keys())
      byLowerCase.set(known.toLowerCase(), [...(byLowerCase.get(known.toLowerCase()) ?? []), known]);
  }
  return byLowerCase.get(word.toLowerCase()) ?? [];
}

/** A word in the wrong case takes the only unit that it can be. One that can be two stays, unless `everyday`. */
function recased(word: string, everyday: boolean): string {
  if (allUnits().has(word) || word === "NM") return word;
  const matches = spelledLike(word);
  if (new Set(matches.map((known) => allUnits().get(known)!.size)).size === 1) return matches[0]!;
  return (everyday && EVERYDAY.get(word.toLowerCase())) || word;
}

/** What only the column's name settles: C for Celsius, nm for a torque, and M for milli among capitals. */
function byName(text: string, name: string): string {
  if (/^[CF]$/i.test(text) && (/temp/i.test(name) || /^T(?![a-z])/i.test(name))) return `deg${text.toUpperCase()}`;
  if (/^nm$/i.test(text) && /torque|moment/i.test(name)) return "N*m";
  if (/^(?:[MUNP]?S|H)$/.test(text) && /time|duration|period|delay|^t$/i.test(name)) return text.toLowerCase();
  if (text === "PA" && /current|^I/i.test(name)) return "pA";
  if (/^lbs?$/i.test(text) && /force|thrust/i.test(name)) return "lbf";
  // These are units in either case: tonne or tesla, hour or henry, second or siemens.
  if (/^[ths]$/i.test(text) && name.length > 1) {
    const fitting = [text.toLowerCase(), text.toUpperCase()].find((one) => measures(name, parseUnit(one)));
    if (fitting) return fitting;
  }
  return /^M[AHFLT]$/.test(text) && name && !/\p{Ll}/u.test(name) ? `m${text[1]}` : text;
}

/** The two things that a unit could mean under this name, if it can't be taken as it is written. */
export function doubtAbout(written: string, name: string): string | undefined {
  const bare = unbracketed(written);
  if (/^g$/i.test(bare) && /acc(?:el|\b)|vibration|shock/i.test(name)) return "gram or gravity";
  // `P [MW]` says what it means, but `POWER [MW]` may have lost its small letters.
  const capitals = !/\p{Ll}/u.test(name) && (bare === "MV" ? name !== "" : bare === "MW" && /\p{Lu}{3}/u.test(name));
  return capitals ? `m${bare[1]} or ${bare}` : undefined;
}

/** Undefined if the text isn't a unit. `name` is that of its column. With `everyday`, `mhz` is taken for MHz. */
export function headerUnit(written: string, name = "", everyday = true): Unit | undefined {
  const bare = unbracketed(written);
  if (PLAIN.test(bare)) return parseUnit("");
  if (bare.length > 40 || /[\\$~{}]/.test(bare) || doubtAbout(bare, name)) return undefined;
  const text = SPELLINGS.reduce((so, [from, to]) => so.replace(from, to), byName(bare, name));
  for (const attempt of [text, text.replace(/[a-z]+/gi, (word) => recased(word, everyday))]) {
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
