import { FileError } from "../sheet/read";
import { textOf, type Row } from "./grid";
import { isQuantity } from "./quantities";
import { filledIn, followsGap, type ReadRow, type RowKinds } from "./rowKinds";
import { headEndingAt, isSetting, type Head } from "./stacked";

export const keyOf = (row: Row | undefined): string => JSON.stringify(row && filledIn(row));

/** Every head that data follows. Text among the data can look like one too. */
export function headsIn(rows: ReadRow[], kinds: RowKinds): Head[] {
  const heads: Head[] = [];
  // A remark may stand between a header and its data, as a simulator's "Step Information" does.
  const isBetween = (row: ReadRow, header: number): boolean =>
    header >= 0 && kinds.isRemark(row) && filledIn(rows[header]!).length > 1 && kinds.columns.length > 1;
  const isBlankBelowUnits = (at: number): boolean =>
    at > 1 && !kinds.texts(rows[at]!) && kinds.isSurelyUnits(rows[at - 1]);
  let last = -1;
  rows.forEach((row, at) => {
    if (kinds.isData(row)) {
      const head = last < 0 ? undefined : headEndingAt(rows, last, kinds);
      if (head) heads.push(head);
      last = -1;
    } else if (
      kinds.isHeader(row) ? !isBetween(row, last) : last === at - 1 && kinds.isUnits(row) && !isBlankBelowUnits(at)
    )
      last = at;
    else if (at === 1 && kinds.isSurelyUnits(row)) last = at;
  });
  return heads;
}

/** Whether this starts another table, and isn't the same header again, or a row of faulty data. */
export function startsTable(rows: ReadRow[], head: Head, earlier: Head | undefined, kinds: RowKinds): boolean {
  const before = earlier?.header;
  const names = filledIn(head.header!);
  if (keyOf(head.header) === keyOf(before)) return !!head.units && keyOf(head.units) !== keyOf(earlier?.units);
  if (before && names.length > filledIn(before).length) return true;
  if (names.some((name) => /\S ?\[.+\]$/.test(textOf(name)))) return true;
  // Some files have an empty row after every row.
  const apart = followsGap(rows, head.from) && !(followsGap(rows, head.start) && followsGap(rows, head.from - 1));
  // With one column of numbers, `Bolt, broken` is all text too.
  const worded = kinds.columns.length > 1 || !before || isSetting(before) || names.map(textOf).some(isQuantity);
  return apart && worded && names.length > 1 && kinds.texts(head.header!) === kinds.columns.length;
}

/** Numbers are names if they are years in order, or stand beside the empty corner above a full first column. */
function isNumbered(rows: ReadRow[], at: number): boolean {
  const areYears = (row: ReadRow | undefined): boolean => {
    const numbers = row?.fields.filter((_, column) => row.numerals[column]).map(textOf) ?? [];
    return numbers.length > 1 && numbers.every((one, k) => /^(?:19|20)\d\d$/.test(one) && +one === +numbers[0]! + k);
  };
  const below = rows.slice(at + 1, at + 101);
  if (!below.length) return false;
  if (areYears(rows[at])) return !below.some(areYears);
  const [corner, ...others] = rows[at]!.fields;
  const rising = others.every((one, k) => !k || parseFloat(textOf(one)) > parseFloat(textOf(others[k - 1])));
  return corner === "" && others.length > 1 && rising && below.length > 1 && below.every(({ fields }) => fields[0]);
}

/** A first row with words in a column that is otherwise numbers, as in `T [°C], 10, 20`, is a header. */
export function headWithNumbers(rows: ReadRow[], kinds: RowKinds): Head {
  const start = Math.max(
    0,
    rows.findIndex((row) => kinds.isData(row)),
  );
  if (isNumbered(rows, start)) return { header: rows[start], from: start, start: start + 1, numbered: true };
  const above = rows[start - 1];
  if (above && kinds.texts(above) > 0 && filledIn(above).length > 1) return { header: above, from: start - 1, start };
  const worded =
    kinds.texts(rows[start]!) > 0 && rows.length > start + 1 && !rows.some((row, at) => at > start && kinds.texts(row));
  return worded ? { header: rows[start], from: start, start: start + 1 } : { from: start, start };
}

export function givenHead(rows: ReadRow[], kinds: RowKinds, line: number, source: string): Head {
  if (!line) return { from: 0, start: 0 };
  const from = rows.findIndex((row) => row.line === line);
  if (from < 0) throw new FileError(`${source} has nothing in row ${line}, so that can't be its header.`);
  const units = kinds.isUnits(rows[from + 1]) ? rows[from + 1] : undefined;
  return { header: rows[from], units, from, start: from + (units ? 2 : 1) };
}
