import { FileError } from "../sheet/read";
import { narrowed, textOf, type DecimalMark, type Field, type Grid } from "./grid";

/** A file with numbers such as 1,200 that nothing in it settles. Read it again with the option `decimal`. */
export class AmbiguousDecimal extends FileError {}

/** A number in the form that a table stores, for each decimal mark with which it can be read. */
export type Numeral = Partial<Record<DecimalMark, string>> & {
  /** What follows it, such as % or a unit. */
  suffix: string;
};

const MARKS = [".", ","] as const;
const LONGEST = 80;
const PARTS = /^([+-]?) ?([.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:[ed]([+-]?\d+))?(-?) ?([%°\p{L}][^,;]*)?$/iu;

function plainDigits(digits: string, mark: DecimalMark, scientific: boolean): string | undefined {
  const [whole = "", fraction, extra] = digits.split(mark);
  if (extra !== undefined || !/^(?:\d*|(?:\d{3} )+\d{1,3})$/.test(fraction ?? "")) return undefined;
  // Groups are of three, or of two as in India's 1,20,000.
  const grouped = !scientific && /^[1-9]\d{0,2}([.,' ])(?:\d{3}\1)*\d{3}$|^[1-9]\d?(?:,\d\d)+,\d{3}$/.test(whole);
  if (!grouped && !/^\d*$/.test(whole)) return undefined;
  return (whole.replace(/\D/g, "") || "0") + (fraction ? `.${fraction.replaceAll(" ", "")}` : "");
}

/** Undefined for a field that isn't a number, however it is read. */
export function numeralOf(field: Field | undefined): Numeral | undefined {
  if (typeof field === "object") {
    const digits = String(field.value);
    return { ".": digits, ",": digits, suffix: field.suffix };
  }
  if (!field || field.length > LONGEST) return undefined;
  if (/^-?\d+$/.test(field)) return { ".": field, ",": field, suffix: "" };
  // Most numbers of a large file need no more, and then share their text with it.
  if (/^-?(?:\d+\.(?:\d\d?|\d{4,})|\d+\.\d+e[+-]?\d+)$/.test(field)) return { ".": field, ",": undefined, suffix: "" };
  const text = narrowed(field)
    .replace(/^="(.*)"$|^'/, "$1")
    .replace(/\p{Sc}/gu, "")
    .replace(/[−–‐‑]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/[’ʼ`´]/g, "'")
    .replace(
      / ?[×x·*] ?10(?:\^\(?([+-]?\d+)\)?|([⁻⁺]?[⁰¹²³⁴-⁹]+))/,
      (_, plain?: string, raised?: string) => `e${plain ?? raised!.normalize("NFKC").replace("−", "-")}`,
    )
    .replace(/(?<=\d) ?["″]$/, " in")
    .trim()
    .replace(/^\( ?([\d.,' ]+?) ?\)$/, "-$1");
  const [, leading, digits, exponent, trailing, suffix = ""] = PARTS.exec(text) ?? [];
  if (!digits || (trailing && (leading || suffix))) return undefined;
  const numeral: Numeral = { ".": undefined, ",": undefined, suffix };
  for (const mark of MARKS) {
    const plain = plainDigits(digits, mark, exponent !== undefined);
    // Joined, a string takes less memory than the tree of pieces that + makes.
    if (plain) numeral[mark] = [leading === "-" || trailing ? "-" : "", plain, exponent && `e${exponent}`].join("");
  }
  return (numeral["."] ?? numeral[","]) === undefined ? undefined : numeral;
}

export interface Written {
  numeral: Numeral;
  field: Field;
  line: number;
}

/** For each mark, a number that can be read only with it. */
function witnesses(numbers: Written[]): { mark: DecimalMark; witness: Written }[] {
  return MARKS.flatMap((mark) => {
    const witness = numbers.find(({ numeral }) => numeral[mark === "." ? "," : "."] === undefined);
    return witness ? [{ mark, witness }] : [];
  });
}

/** Beside 900, the zeros of 1,200 would be neither fixed decimals nor the shortest form, so its mark seems to group. */
function seemsGrouped(numbers: Written[]): boolean {
  const has = (form: RegExp): boolean => numbers.some(({ field }) => form.test(textOf(field)));
  return has(/^-?[1-9]\d\d?$/) && has(/[.,]\d\d0$/) && !has(/^-?\d{4}/);
}

/** A file's separator tells of its decimal mark, unless the column's numbers suggest the other. */
function usualMark({ separator }: Grid, text: string, alone: boolean, grouped: boolean): DecimalMark | undefined {
  const [written, other] = text.includes(",") ? ([",", "."] as const) : ([".", ","] as const);
  const usual =
    separator === ";" ? "," : separator === "," || separator === " " || (!separator && alone) ? "." : undefined;
  if (grouped) return usual === other || separator === "," ? usual : undefined;
  return usual === written ? usual : undefined;
}

/** The decimal mark of each column: from its own numbers, else from the other columns, else from the separator. */
export function decimalMarks(
  columns: Written[][],
  grid: Grid,
  source: string,
  fallback?: DecimalMark,
): { marks: DecimalMark[]; notes: string[] } {
  const own = columns.map(witnesses);
  const shown = new Set(own.flat().map(({ mark }) => mark));
  const notes: string[] = [];
  const marks = columns.map((numbers, column) => {
    const [first, second] = own[column]!;
    if (first && second) {
      const [a, b] = [first, second].map(({ witness }) => `${textOf(witness.field)} in row ${witness.line}`);
      throw new AmbiguousDecimal(
        `${source} mixes decimal marks in one column: ${a} and ${b}. Correct one, or say which is the decimal mark.`,
      );
    }
    const doubtful = numbers.find(({ numeral }) => numeral["."] !== numeral[","]);
    if (first ?? !doubtful) return first?.mark ?? ".";
    const { field, line, numeral } = doubtful;
    const text = textOf(field);
    const told = (mark: DecimalMark): DecimalMark => {
      if (!notes.length) notes.push(`${text} in row ${line} was read as ${Number(numeral[mark])}.`);
      return mark;
    };
    // The other column may hold numbered items, such as 1.1.
    if (shown.size === 1) return shown.has(",") ? "," : grid.separator === ";" && text.includes(",") ? told(".") : ".";
    const grouped = seemsGrouped(numbers);
    const usual = shown.size ? undefined : (fallback ?? usualMark(grid, text, columns.length === 1, grouped));
    if (!usual) {
      throw new AmbiguousDecimal(
        `${source} has ${text} in row ${line}, which could be ${Number(numeral["."])} or ${Number(numeral[","])}. ` +
          "Say whether its decimal mark is a point or a comma.",
      );
    }
    return grid.separator === "," && !grouped ? usual : told(usual);
  });
  return { marks, notes };
}
