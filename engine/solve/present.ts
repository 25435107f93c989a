import { formatFor, type DisplayConfig, type FormatOptions, type SheetConfig } from "../sheet/display";
import { Mistake } from "../syntax/span";
import { parseUnit } from "../syntax/unit";
import { compatible, same, TEMPERATURE } from "../units/dimension";
import { numberLatex, numberText, quantityLatex, quantityText } from "../units/format";
import { stepUnit } from "../units/lookup";
import { defaultUnit, fitsQuantity, type PreferredUnits } from "../units/preferred";
import { withPrefix } from "../units/prefixes";
import { fromSI, stepFromSI, type Unit } from "../units/unit";
import { exactLatex } from "./exact";
import type { NumberResult, SymbolicResult, ValueResult } from "./results";
import type { Display } from "./step";
import { complexLatex } from "./symbolic";
import { describe, inUnitOrPlain, remedy } from "./value/agreement";
import { dropsTurn, TURN_DROPPED } from "./value/angle";
import { hold, work } from "./value/meter";
import { isSymbol, symbolsIn, termsDownTo, type Term } from "./value/term";
import { isNumeric, sizeOf, type Scalar, type Value } from "./value/value";

/** A larger matrix is shown by its first rows and columns. */
const MOST_SHOWN = 30;

/** An element with its text and its LaTeX takes the memory of this many bare ones. */
const SHOWN_WEIGHT = 4;
const CHARACTERS_PER_ELEMENT = 20;

export function displayOf(config: SheetConfig | undefined): Display {
  const units: PreferredUnits = {};
  for (const [quantity, source] of Object.entries(config?.customBaseUnits ?? {})) {
    try {
      const unit = parseUnit(source);
      if (fitsQuantity(quantity, unit)) units[quantity] = unit;
    } catch (error) {
      // A result always shows its unit, so falling back on SI misleads nobody.
      if (!(error instanceof Mistake)) throw error;
    }
  }
  return { config, units };
}

export function isDifference({ readings, dimension }: Scalar): boolean {
  return readings === 0 && same(dimension, TEMPERATURE);
}

/** The unit to show a value in: the one that is asked for, if it fits, or else the sheet's. */
export function unitFor(value: Scalar, wanted: Unit | undefined, display: Display): Unit {
  if (wanted && !value.loose && !compatible(value.dimension, wanted.dimension)) {
    const found = inUnitOrPlain(describe(value.dimension));
    throw new Mistake(
      `The result is ${found}, which can't be shown in ${wanted.text || "no unit"}. ${remedy(value.dimension, wanted.dimension)}`,
    );
  }
  const unit = wanted ?? defaultUnit(value.dimension, display.units);
  if (unit.offset && (value.readings ?? 0) > 1) {
    throw new Mistake(
      `This adds temperatures, which has no meaning in ${unit.text}. Write a rise in K or ${stepUnit(unit).source}.`,
    );
  }
  if (unit.offset && (value.readings ?? 0) < 0) {
    throw new Mistake(
      `The opposite of a temperature has no meaning in ${unit.text}. Put the sign on the number, as in -40 [${unit.source}].`,
    );
  }
  return value.readings === 0 ? stepUnit(unit) : unit;
}

function complexNumber(re: number, im: number, write: (part: number) => string): string {
  const imaginary = `${write(Math.abs(im))}i`.replace(/^1i$/, "i");
  return re === 0 ? `${im < 0 ? "-" : ""}${imaginary}` : `${write(re)} ${im < 0 ? "-" : "+"} ${imaginary}`;
}

export function presentNumber(
  value: Scalar & { re: number; im: number },
  unit: Unit,
  format: FormatOptions,
): NumberResult {
  const [re, im] = [fromSI(value.re, unit), stepFromSI(value.im, unit)];
  const latex = im && complexNumber(re, im, (part) => numberLatex(part, format));
  const text = im && complexNumber(re, im, (part) => numberText(part, format));
  return {
    kind: "number",
    re: value.re,
    im: value.im,
    dimension: value.loose && !compatible(value.dimension, unit.dimension) ? unit.dimension : value.dimension,
    ...(isDifference(value) && { difference: true }),
    unit,
    latex: latex ? (unit.latex ? `\\left(${latex}\\right)\\,${unit.latex}` : latex) : quantityLatex(re, unit, format),
    text: text ? (unit.text ? `(${text}) ${unit.text}` : text) : quantityText(re, unit, format),
  };
}

/** The result with its LaTeX as a fraction, a root or a multiple of π, where the value is recognised as one. */
function exactly(result: NumberResult, format: FormatOptions): NumberResult {
  const { unit } = result;
  const [re, im] = [fromSI(result.re, unit), stepFromSI(result.im, unit)];
  const write = (part: number): string => exactLatex(part) ?? numberLatex(part, format);
  const isSum = (latex: string): boolean => /^-?\d+[-+]/.test(latex);
  const factor = (part: number): string =>
    part === 1 ? "1" : `${isSum(write(part)) ? `\\left(${write(part)}\\right)` : write(part)}\\,`;
  const number = im ? complexNumber(re, im, factor) : write(re);
  const bracketed = unit.latex && (im || isSum(number)) ? `\\left(${number}\\right)` : number;
  return { ...result, latex: bracketed + (unit.latex && `\\,${unit.latex}`) };
}

/** Each definition of a chain is asked about in turn, and would otherwise walk the whole chain before it. */
const knownUnknowns = new WeakMap<Term, string[]>();

/** Enough to say what is missing. Whole lists, one for each definition of a chain, would grow with its square. */
const MOST_NAMED = 50;

/** The first names that a value lacks. */
export function unknownsOf({ re, im }: Scalar): string[] {
  const names = new Set<string>();
  for (const term of termsDownTo((one) => knownUnknowns.has(one), re, im)) {
    if (names.size >= MOST_NAMED) break;
    for (const name of knownUnknowns.get(term) ?? (isSymbol(term) ? [term.name] : [])) names.add(name);
  }
  const first = [...names].slice(0, MOST_NAMED);
  if (typeof re !== "number" && im === 0) knownUnknowns.set(re, first);
  return first;
}

function presentSymbolic(value: Scalar): SymbolicResult {
  const latex = complexLatex(value);
  hold("shown", Math.floor(latex.length / CHARACTERS_PER_ELEMENT));
  return { kind: "symbolic", latex, unknowns: [...new Set(symbolsIn(value.re, value.im).map(({ name }) => name))] };
}

export interface Presentation {
  display: Display;
  format: FormatOptions;
  /** The unit that the query asks for. */
  wanted?: Unit;
  symbolic?: (value: Scalar) => SymbolicResult;
  exact?: boolean;
  /** Where no unit is asked for, choose one with a prefix, as in 4.7 kΩ. */
  prefixes?: boolean;
}

/** How the sheet shows a value. Each option that a cell has of its `own` comes before the sheet's. */
export function presentationFor(display: Display, own?: DisplayConfig | null): Presentation & { prefixes: boolean } {
  const sheet = display.config?.mathCellConfig;
  return {
    display,
    format: formatFor(display.config, own?.formatOptions),
    exact: own?.symbolicOutput ?? sheet?.symbolicOutput,
    prefixes: own?.engineeringPrefixes ?? sheet?.engineeringPrefixes ?? false,
  };
}

export function present(
  value: Value,
  { display, format, wanted, symbolic = presentSymbolic, exact, prefixes }: Presentation,
): ValueResult {
  const one = (element: Scalar): NumberResult | SymbolicResult => {
    work(SHOWN_WEIGHT);
    if (!isNumeric(element)) return symbolic(element);
    const unit = unitFor(element, wanted, display);
    const size = Math.hypot(element.re, element.im);
    const result = presentNumber(element, prefixes && !wanted ? withPrefix(unit, size, format) : unit, format);
    return {
      ...(exact ? exactly(result, format) : result),
      ...(dropsTurn(element, unit) && { warning: TURN_DROPPED }),
    };
  };
  if (value.kind === "scalar") return one(value);
  hold("shown", SHOWN_WEIGHT * sizeOf(value));
  const rows = value.rows.map((row) => row.map(one));
  const lines = rows.slice(0, MOST_SHOWN).map((row) => {
    const shown = row.slice(0, MOST_SHOWN).map(({ latex }) => latex);
    return [...shown, ...(row.length > MOST_SHOWN ? ["\\cdots"] : [])].join(" & ");
  });
  if (rows.length > MOST_SHOWN) lines.push("\\vdots");
  return { kind: "matrix", rows, latex: `\\begin{bmatrix}${lines.join("\\\\ ")}\\end{bmatrix}` };
}
