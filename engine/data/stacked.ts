import { textOf, type Row } from "./grid";
import { splitHeading } from "./header";
import { isQuantity, isSymbol, measures } from "./quantities";
import { filledIn, followsGap, isComment, type ReadRow, type RowKinds } from "./rowKinds";
import { headerUnit } from "./units";

// Which of the rows of text that are stacked above data hold its names, and which its units.

/** The head of a table. `start` is the position of the row after it. */
export interface Head {
  header?: ReadRow;
  units?: ReadRow;
  /** A row within it that gives neither names nor units. */
  passed?: ReadRow;
  numbered?: boolean;
  from: number;
  start: number;
}

/** A row such as `Operator, Kim`. */
export function isSetting(row: Row): boolean {
  const key =
    /:$|^(?:operator|author|user|title|project|customer|device|instrument|file|comments?|notes?|source|\w+ units)$/i;
  return filledIn(row).length === 2 && key.test(textOf(filledIn(row)[0]));
}

const bracketedUnit = (text: string): string | undefined => {
  const { words, unit } = /[\])]$/.test(text) ? splitHeading(text, []) : { words: "", unit: undefined };
  return words && unit && headerUnit(unit) ? unit : undefined;
};

/** `t, V` below `Time, Voltage` or below `Bench test, Rig 4` are names, though they could be tonnes and volts. */
function areSymbols(lower: string[], upper: string[]): boolean {
  if (new Set(lower).size < 2 || !lower.every((one) => isSymbol(one))) return false;
  const standsFor = (name: string, at: number): boolean => {
    const unit = headerUnit(lower[at]!, name);
    return isSymbol(lower[at]!, name) && !(unit && measures(name, unit));
  };
  if (lower.length === upper.length && upper.some(standsFor)) return true;
  return (
    lower.some((one) => "tTF".includes(one) || !headerUnit(one)) &&
    upper.some((one) => one.includes(" ")) &&
    !upper.some((one) => isQuantity(one) || /temp/i.test(one) || bracketedUnit(one))
  );
}

/** Two rows of units as one. Where they differ, the column gets both, and so a fault. */
function bothUnits(upper: ReadRow, lower: ReadRow): ReadRow {
  const fields = Array.from({ length: Math.max(upper.fields.length, lower.fields.length) }, (_, column) => {
    const written = [upper, lower].map((row) => textOf(row.fields[column]));
    const known = written.filter((one) => headerUnit(one)?.source);
    const [a, b] = known.map((one) => headerUnit(one)!.text);
    return b && a !== b ? `${a} or ${b}` : (known[0] ?? (written[0]! || written[1]!));
  });
  return { ...upper, fields };
}

/** Two rows of words, of which only the upper tells what is measured: `Load [N]` above `mean`, or `Time` above `Zeit`. */
function upperHead(upper: ReadRow, lower: ReadRow, kinds: RowKinds): Partial<Head> | undefined {
  const [above, below] = [kinds.written(upper), kinds.written(lower)];
  const tells = (one: string): boolean => (isQuantity(one) || !!bracketedUnit(one)) && one.split(" ").length < 4;
  if (below.every((one) => isSymbol(one)) && !above.some(bracketedUnit)) return undefined;
  if (above.length < 2 || below.some(tells) || below.some((one) => /[\])]$/.test(one))) return undefined;
  const whole = above.length === kinds.columns.length;
  if (whole && new Set(above).size < above.length && above.every(tells)) {
    const fields = lower.fields.map((field, column) => {
      const group = textOf(upper.fields[column]);
      const unit = bracketedUnit(group);
      return `${unit ? splitHeading(group, []).words : group} ${textOf(field)}${unit ? ` [${unit}]` : ""}`.trim();
    });
    return { header: { ...lower, fields } };
  }
  if (!whole || above.filter(tells).length < 2) return undefined;
  return above.some(bracketedUnit) ? { header: upper, passed: lower } : { header: upper, units: lower };
}

/** The head of a table whose last row of text is at `last`. */
export function headEndingAt(rows: ReadRow[], last: number, kinds: RowKinds): Head | undefined {
  const [third, second, first] = [rows[last - 2], rows[last - 1], rows[last]!];
  const head = (from: number, header?: ReadRow, units?: ReadRow): Head => ({ header, units, from, start: last + 1 });
  if (third && second && kinds.isHeader(third) && kinds.isSurelyUnits(second) && !followsGap(rows, last)) {
    // Loggers add a row below the units, such as how each column was sampled.
    if (!kinds.isSurelyUnits(first)) return { ...head(last - 2, third, second), passed: first };
    const [above, below] = [kinds.written(third), kinds.written(second)];
    if ((above.some(isQuantity) || below.some(({ length }) => length > 1)) && !areSymbols(below, above))
      return head(last - 2, third, bothUnits(second, first));
  }
  if (second && kinds.isUnits(first)) {
    // Below a setting, a title and an empty row, or a comment in words, `t, V` is the header itself.
    const loose = filledIn(second).length === 1 || !kinds.isSurelyUnits(first);
    const titled =
      kinds.isHeader(first) &&
      ((isSetting(second) && first.fields[0] !== "") ||
        (followsGap(rows, last) && loose) ||
        areSymbols(kinds.written(first), kinds.written(second)));
    const prose = isComment(second) && filledIn(second).some((field) => textOf(field).split(" ").length > 3);
    // Oscilloscopes name their channels 1 and 2.
    const numbered = kinds.isSurelyUnits(first) && kinds.texts(second) > 0 && last === 1;
    const named = kinds.isHeader(second) || (numbered && filledIn(second).length === filledIn(first).length);
    if (named && !titled && !prose) return head(last - 1, second, first);
  }
  if (!kinds.isHeader(first)) return undefined;
  if (kinds.isSurelyUnits(second)) return head(last - 1, first, second);
  const upper = second && kinds.isHeader(second) && !followsGap(rows, last) && upperHead(second, first, kinds);
  return upper ? { ...head(last - 1), ...upper } : head(last, first);
}

/** pandas writes the name of its first column in a row of its own, below the other names. */
export function withIndexName(rows: ReadRow[], head: Head): Head {
  const { header, start } = head;
  const row = rows[start];
  if (!header || !row?.fields[0] || row.numerals[0] || filledIn(row).length > 1) return head;
  if (header.fields[0] !== "" || !rows[start + 1]?.fields[0]) return head;
  return { ...head, header: { ...header, fields: [row.fields[0], ...header.fields.slice(1)] }, start: start + 1 };
}
