import { nameLatex } from "../syntax/names";
import { parseName } from "../syntax/parse";
import { Mistake } from "../syntax/span";
import type { Name } from "../syntax/tree";
import { similarUnits } from "../units/lookup";
import { narrowed } from "./grid";
import { headerUnit } from "./units";

export interface Heading {
  words: string;
  /** As it was written. */
  unit?: string;
  /** What stood in round brackets and is no unit that we know. */
  aside?: string;
}

/** Parts `Length [mm]`, `Load (kN)`, `Time / s`, `Mass, kg` and `Width in mm`. `others` are the other headers. */
export function splitHeading(header: string, others: string[]): Heading {
  const text = narrowed(header).replace(/\s+/g, " ").replace(/^# ?/, "").slice(0, 200).trim();
  const [, start, square, end] = /^(.*)\[([^\]]*)\](.*)$/.exec(text) ?? [];
  if (square !== undefined) return { words: `${start} ${end}`.replace(/ in\s*$/, "").trim(), unit: square };
  const [, words, round] = /^(.*?) ?\((.*)\)$/.exec(text) ?? [];
  if (words && round !== undefined) {
    const least = round === "min" && others.some((other) => other.includes("(max)"));
    const isUnit = !least && round !== "1" && (headerUnit(round, words) ?? similarUnits(round).length);
    return isUnit ? { words, unit: round } : { words: text, aside: round };
  }
  const [, name, tail] =
    /^(.+?)(?: \/ |, | in |(?<=\p{L}{3})\/)(.+)$/u.exec(text) ?? /^(.+) (%|°[CF]?)$/.exec(text) ?? [];
  return name && tail && headerUnit(tail, name)?.source ? { words: name, unit: tail } : { words: text };
}

function joined(text: string): string {
  const words = text.normalize("NFKC").match(/[\p{L}0-9]+/gu) ?? [];
  return words.map((word, index) => (index ? word.replace(/^[a-z]/, (first) => first.toUpperCase()) : word)).join("");
}

/** The name, if it reads back from its own LaTeX as one that can be defined. */
function checked(candidate: string): Name | undefined {
  try {
    return parseName(nameLatex(candidate));
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}

/** A valid name for each heading, unlike the others and unlike those that are `taken`. */
export function namesFor(headings: string[], taken: readonly string[]): Name[] {
  const wanted = headings.map((words, column) => {
    const [head = "", ...rest] = words.replace(/^_+/, "").split("_");
    const base =
      joined(head)
        .replace(/^(?=\d)/, "Col")
        .replace(/^log$/, "Log") || `Col${column + 1}`;
    const subscript = joined(rest.join(""));
    return checked(subscript ? `${base}_${subscript}` : base) ?? checked(`${base}_1`) ?? `Col${column + 1}`;
  });
  const used = new Set(taken);
  return wanted.map((name) => {
    let unique = name;
    for (let count = 2; used.has(unique) || (unique !== name && wanted.includes(unique)); count++) {
      unique = `${name}${name.includes("_") ? "" : "_"}${count}`;
    }
    used.add(unique);
    return unique;
  });
}
