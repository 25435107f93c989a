import Papa from "papaparse";
import { MOST_COLUMNS, sizeProblem } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { MOST_LINES, type Grid, type Row, type Separator } from "./grid";
import { numeralOf } from "./numbers";
import { splitAtSpaces, withSpacedHeader } from "./spaced";

const SAMPLE_LENGTH = 100_000;
const COLOURS = /(?![\t\n])\p{Cc}\[[\d;]{0,12}m/gu;

/** Spaces and invisible marks around a field, and the apostrophe that keeps a spreadsheet from seeing a formula. */
function tidy(field: string): string {
  const bare = field
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .trim();
  return bare.replace(/^'([^']+)'$|^'(?=[=+\-@＝＋－＠])/, "$1");
}

export function splitText(
  text: string,
  separator: Separator | undefined,
  mend = true,
): { lines: string[][]; openQuote?: number } {
  if (separator === " ") return { lines: splitAtSpaces(text.split("\n", MOST_LINES)).map((line) => line.map(tidy)) };
  // A quoted field may follow a space, as in `1, "a, b"`.
  const closed = separator === "," || separator === ";" ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
  const { data, errors } = Papa.parse<string[]>(closed, {
    delimiter: separator ?? "\0",
    newline: "\n",
    preview: MOST_LINES,
  });
  const open = errors.find(({ type }) => type === "Quotes");
  if (open && separator && mend) {
    // Quotes that start a field but don't end it, as in `"Big" rig`, are part of its text.
    const mended = closed.replace(
      new RegExp(`(?<=^|[${separator}])"[^"\\n${separator}]*" *[^"\\n ${separator}][^"\\n${separator}]*`, "gm"),
      (field) => `"${field.replaceAll('"', '""')}"`,
    );
    return splitText(mended, separator, false);
  }
  return { lines: data.map((fields) => fields.map(tidy)), ...(open && { openQuote: (open.row ?? 0) + 1 }) };
}

function isNumber(field: string): boolean {
  return numeralOf(field) !== undefined && !/[.,]$/.test(field);
}

/**
 * The separator that cuts numbers out of the most lines. Tabs and semicolons go before commas and spaces, which also
 * occur inside numbers. Undefined for a single column.
 */
function detectSeparator(text: string): Separator | undefined {
  const sample = text.length > SAMPLE_LENGTH ? text.slice(0, text.lastIndexOf("\n", SAMPLE_LENGTH)) : text;
  const candidates = (["\t", ";", "|", " ", ","] as const).map((separator) => {
    const lines = splitText(sample, separator).lines.filter((fields) => fields.some(Boolean));
    const cut = lines.filter((fields) => fields.length > 1 && fields.some(isNumber));
    // In `1,\t2` the tab is only padding.
    const clean = cut.filter((fields) => !/[,;]$/.test(fields[0]!));
    const score = separator === " " ? clean.filter((fields) => fields.every(isNumber)).length : clean.length;
    return { separator, lines, cut, score };
  });
  const most = Math.max(...candidates.map(({ score }) => score));
  const whole = splitText(sample, undefined).lines.flat();
  const spaced = candidates.find(
    ({ separator, cut }) => separator === " " && cut.length > 2 * whole.filter(isNumber).length,
  );
  const likely = candidates.filter(({ score }) => score > most / 2);
  // In a table of one row, a title such as `Rig; 4` scores as well as the row, but no other line has its separator.
  const recurring = likely.find(({ lines }) => lines.filter(({ length }) => length > 1).length > 1);
  const best = most ? (recurring?.separator !== " " && recurring) || likely[0] : spaced;
  if (!best) return undefined;
  if (best.separator !== "," && best.separator !== " ") return best.separator;
  // Under a header of one field, 1,5 and 1 200 are each one number. So they are among lines with no separator.
  const numbers = whole.filter((line) => isNumber(line) && !numeralOf(line)!.suffix).length;
  const first = best.lines.findIndex((fields) => fields.some(isNumber));
  const narrow = first > 0 ? best.lines.slice(0, first).every(({ length }) => length === 1) : best.cut.length < numbers;
  const alone = best.lines.filter((fields) => fields.length === 1 && isNumber(fields[0]!)).length;
  return (narrow && numbers >= best.cut.length + alone) || alone > 2 * best.cut.length ? undefined : best.separator;
}

export function withPlainLineEnds(text: string): string {
  // Beside the usual line ends, Unicode's own are breaks within a field.
  const ends = /[\r\n]/.test(text.trimEnd()) ? /\r{1,3}\n|\r/g : /[\x85\u2028\u2029]|\r+\n?/g;
  // DOS programs end a file with Ctrl+Z.
  return text.replace(ends, "\n").replaceAll("\x1a", "");
}

/** Text without a terminal's colours, and without the zeros with which loggers fill a field or a file. */
function plainText(content: string, source: string): string {
  const text = withPlainLineEnds(content).replace(/^\ufeff+/, "");
  const controls = text
    .slice(0, SAMPLE_LENGTH)
    .replace(COLOURS, "")
    .match(/(?![\0\t\n\f\x80-\x9f])\p{Cc}/gu);
  if (controls || /^\s*(?:<[?!]|<\w[^>]*>\s*<|[{[]\s*["\\{[]|%PDF|TABLE\n0,1\n|ID;P)/.test(text.slice(0, 1000))) {
    throw new FileError(
      `${source} isn't a table of data: it holds control characters or markup. Save it as .csv, .xlsx or .ods.`,
    );
  }
  // Zeros inside a line may stand for digits that were lost, so they must not join its halves into a number.
  return text
    .replace(COLOURS, "")
    .replace(/\0+/g, "\0")
    .replace(/\0(?=[\d.])/g, "\ufffd")
    .replaceAll("\0", "");
}

/** A CSV file that was opened with the wrong separator and saved again has each whole line in quotes. */
function unwrapped(text: string): string {
  const lines = text.trimEnd().split("\n", MOST_LINES);
  const wrapped = lines.every(
    (line) => line.length > 2 && line[0] === '"' && line.at(-1) === '"' && /[,;\t]/.test(line),
  );
  const inner = wrapped ? lines.map((line) => line.slice(1, -1)) : [];
  if (!wrapped || inner.some((line) => line.replaceAll('""', "").includes('"')) || inner.slice(1).every(isNumber))
    return text;
  return `${inner.join("\n").replaceAll('""', '"')}\n`;
}

/** Far more than a row of the widest table needs. */
const LONGEST_LINE = SAMPLE_LENGTH;

/** Splitting is what takes time and memory, so the lines are measured first. */
function checkLines(text: string, source: string): void {
  for (let [line, from] = [1, 0]; from < text.length; line++) {
    const end = text.indexOf("\n", from) + 1 || text.length;
    if (line >= MOST_LINES) throw new FileError(`${source} ${sizeProblem(line, 1)}.`);
    if (end - from > LONGEST_LINE) {
      throw new FileError(
        `${source} has more than ${LONGEST_LINE.toLocaleString("en")} characters in row ${line}, which is the limit. ` +
          `A table has a row on each line, and at most ${MOST_COLUMNS} columns.`,
      );
    }
    from = end;
  }
}

/** CSV, TSV and the like. */
export function readDelimited(content: string, source: string, given?: Separator): Grid {
  const plain = plainText(content, source);
  checkLines(plain, source);
  const lined = unwrapped(plain);
  // Excel's own hint, on the first line.
  const [hint = "", declared] = /^"?sep=([,;\t| ])"?[,;\t]*$/im.exec(lined.slice(0, lined.indexOf("\n"))) ?? [];
  const text = lined.slice(hint.length);
  const separator = given ?? (declared as Separator | undefined) ?? detectSeparator(text);
  const { lines, openQuote } = splitText(text, separator);
  if (openQuote) {
    throw new FileError(`${source} has a stray or unclosed " in row ${openQuote}. Correct it, or save the file again.`);
  }
  const rows = (separator === "\t" ? withSpacedHeader(lines) : lines).flatMap((fields, index): Row[] =>
    fields.some(Boolean) ? [{ line: index + 1, fields }] : [],
  );
  return { rows, separator, unended: lines.at(-1)?.some(Boolean), notes: [] };
}
