import { MOST_COLUMNS } from "../sheet/dataTable";
import { COMMENT_MARK } from "./grid";
import { numeralOf } from "./numbers";

// Tables that are laid out with spaces, for the eye.

const SAMPLE_LINES = 200;

/** A unit in brackets stays with its name, and thousands stay together across a space that doesn't break. */
const WORD = /"[^"]{0,1000}"|\S+(?:(?<=\d)[\u00a0\u2009\u202f]\d{3}(?!\d)\S*){0,6}(?: [[(][^\])]{0,60}[\])])?/g;

function atEverySpace(line: string): string[] {
  return (line.match(WORD) ?? []).map((one) => (one.includes('"') ? one.replace(/^"|"$/g, "") : one));
}

function atGaps(line: string): string[] {
  return line.trim().split(/\s{2,}|\t/);
}

/** How many fields most of the last lines have, among those that leave no doubt of it. */
function usualWidth(lines: string[]): number | undefined {
  const counts = new Map<number, number>();
  for (const line of lines.slice(-SAMPLE_LINES)) {
    const fields = atEverySpace(line);
    const sure = fields.every((field) => numeralOf(field)) || fields.length === atGaps(line).length;
    if (sure && fields.some((field) => numeralOf(field)))
      counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  }
  return [...counts].sort(([narrow, a], [wide, b]) => b - a || wide - narrow)[0]?.[0];
}

type Span = [from: number, to: number];

/** Where each column stands, if the full lines keep their columns apart. */
function columnSpans(lines: string[], width: number): Span[] | undefined {
  const spans = Array.from({ length: width }, (): Span => [Infinity, 0]);
  for (const line of lines.slice(-SAMPLE_LINES)) {
    const words = [...line.matchAll(WORD)];
    if (words.length !== width || !words.some(([word]) => numeralOf(word))) continue;
    words.forEach(({ 0: word, index }, at) => {
      spans[at] = [Math.min(spans[at]![0], index), Math.max(spans[at]![1], index + word.length)];
    });
  }
  return spans.every(([from, to], at) => to && (!at || from > spans[at - 1]![1])) ? spans : undefined;
}

/** A line with blanks, if each of its fields stands in just one column. */
function placed(line: string, spans: Span[]): string[] | undefined {
  const fields = spans.map(() => "");
  const written = atGaps(line);
  if (written.length < 2 || line.includes("\t")) return undefined;
  let from = 0;
  for (const field of written) {
    from = line.indexOf(field, from) + field.length;
    const [column, other] = spans.flatMap(([left, right], at) =>
      left < from && right > from - field.length ? at : [],
    );
    if (column === undefined || other !== undefined || fields[column]) return undefined;
    fields[column] = field;
  }
  return fields;
}

/** A line with too many words, such as `Flow rate   Inlet pressure`, is cut only at its wider gaps, if that fits. */
export function splitAtSpaces(lines: string[]): string[][] {
  const width = usualWidth(lines);
  const spans = width && width <= MOST_COLUMNS ? columnSpans(lines, width) : undefined;
  return lines.map((line, at) => {
    const fields = atEverySpace(line);
    if (!width || fields.length === width) return fields;
    // A last line with no end may be cut short.
    const blanked =
      spans && at < lines.length - 1 && fields.length < 2 * width && !COMMENT_MARK.test(line) && placed(line, spans);
    if (blanked) return blanked;
    const [mark = "", ...rest] = fields;
    if (!/^(?:#+|[%!]|\/\/)$/.test(mark)) return atGaps(line).length === width ? atGaps(line) : fields;
    const names = rest.length === width ? rest : atGaps(line.trimStart().slice(mark.length));
    return names.length === width ? [`${mark} ${names[0]}`, ...names.slice(1)] : [line.trim()];
  });
}

/** Some simulators part their numbers with tabs, but their names with spaces. */
export function withSpacedHeader(lines: string[][]): string[][] {
  const first = lines.findIndex((fields) => fields.length > 1);
  const width = lines[first]?.filter(Boolean).length;
  if (!lines[first]?.every((field) => !field || numeralOf(field))) return lines;
  return lines.map((fields) =>
    fields.length === 1 && atGaps(fields[0]!).length === width ? atGaps(fields[0]!) : fields,
  );
}
