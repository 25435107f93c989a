import { parseUnit } from "../syntax/unit";
import { same } from "../units/dimension";
import type { Unit } from "../units/unit";

/** What a column measures: a unit of it, the words that name it, and its usual symbols. */
const QUANTITIES: [unit: string, words: string, symbols: string][] = [
  ["m", "length|width|height|depth|thickness|diameter|radius|distance|displacement|deflection|position", "xyzlLdhsr"],
  ["s", "time|duration|period|delay", "tT"],
  ["kg", "mass|weight", "m"],
  ["N", "force|load|thrust|weight", "F"],
  ["N*m", "torque|moment", "MT"],
  ["Pa", "pressure|stress", "pP"],
  ["K", "temp|temperature", "T"],
  ["V", "voltage", "UV"],
  ["A", "current", "I"],
  ["W", "power", "P"],
  ["J", "energy", "E"],
  ["ohm", "resistance|impedance", "RZ"],
  ["Hz", "freq|frequency", "f"],
  ["m/s", "speed|velocity", "v"],
  ["C", "charge", "Qq"],
  ["F", "capacitance", "C"],
  ["H", "inductance", "L"],
  ["S", "conductance|admittance", "G"],
];

const lastWord = (name: string): string => name.toLowerCase().split(/[ _]/).at(-1)!;

export function isQuantity(name: string): boolean {
  return QUANTITIES.some(([, words]) => words.split("|").includes(lastWord(name)));
}

/** Whether a letter is the usual symbol of any quantity, or of the one with this name. */
export function isSymbol(letter: string, name?: string): boolean {
  const isNamed = (words: string): boolean => name === undefined || words.split("|").includes(lastWord(name));
  return letter.length === 1 && QUANTITIES.some(([, words, symbols]) => symbols.includes(letter) && isNamed(words));
}

/** Whether a column of this name is likely to be in this unit, as `Length` is in `m` and `Channel` is not in `A`. */
export function measures(name: string, { dimension }: Unit): boolean {
  return QUANTITIES.some(
    ([unit, words, symbols]) =>
      (name.length === 1 ? symbols.includes(name) : words.split("|").includes(lastWord(name))) &&
      same(parseUnit(unit).dimension, dimension),
  );
}
