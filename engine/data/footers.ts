import { textOf } from "./grid";
import { filledIn, isComment, isText, type ReadRow, type RowKinds } from "./rowKinds";

const SUBTOTAL = /^(?:sub-?totals?|zwischensumme|sous-total)\b/i;
const SUMMARY =
  /^(?:(?:grand )?total[es]?|sum(?:me|ma|a)?|somme|gesamt|average|avg\.?|mean|mittelwert|moyenne|median|st(?:andar)?d?\.? ?dev(?:iation|\.)?|итого|合计|合計)\s*:?$/i;
const TOTAL = /total|s[uo]m|gesamt|итого|合/i;
/** These also label the corners of a design, so alone they make no summary. */
const STATISTIC = /^(?:min(?:imum)?|max(?:imum)?|count|n|range|sd|std)\.?\s*:?$/i;

const labelOf = (row: ReadRow): string => textOf(row.fields.find(Boolean));

/** "Total load", or a row whose first field is blank, may be data, unless it is the sum of those above. */
function addsUp(rows: ReadRow[], { columns }: RowKinds): boolean {
  const last = rows.at(-1)!;
  if (rows.length < 3) return false;
  const labelled = /\b(?:totals?|sum)\b/i.test(labelOf(last));
  const bare = last.fields.every((field, column) => !field || last.numerals[column]);
  if (!labelled && !(bare && !last.fields[0] && rows.slice(0, -1).every(({ fields }) => fields[0]))) return false;
  const sums = (column: number, mark: "." | ","): boolean => {
    const valueIn = ({ numerals }: ReadRow): number => Number(numerals[column]?.[mark] ?? 0);
    const [total, sum] = [valueIn(last), rows.slice(0, -1).reduce((so, row) => so + valueIn(row), 0)];
    return total !== 0 && Math.abs(sum - total) <= 1e-3 * Math.abs(total);
  };
  const summed = columns.filter((column) => sums(column, ".") || sums(column, ","));
  return summed.length >= (labelled ? 1 : filledIn(last).length);
}

/** Where the closing rows start: remarks, statistics, and whatever follows an empty row and isn't data. */
function footerStart(rows: ReadRow[], kinds: RowKinds): number {
  const afterData = rows.findLastIndex((row) => kinds.isData(row)) + 1;
  const spaced = rows.length > 2 && rows[1]!.line > rows[0]!.line + 1 && rows[2]!.line > rows[1]!.line + 1;
  const apart = rows.findIndex(
    (row, at) => at && at >= afterData && !row.numerals[0] && row.line > rows[at - 1]!.line + 1,
  );
  let start = apart > 0 && !spaced ? apart : rows.length;
  let summarised = false;
  for (let at = start - 1; at > 0; at--) {
    const row = rows[at]!;
    const alone = filledIn(row).length === 1 && rows[0]!.fields.length > 1 && isText(row.fields[0], row.numerals[0]);
    const summary = SUMMARY.test(labelOf(row));
    if (!alone && !summary && !kinds.isRemark(row) && !STATISTIC.test(labelOf(row))) break;
    summarised ||= summary && !TOTAL.test(labelOf(row));
    if (summary || summarised || (start === at + 1 && !STATISTIC.test(labelOf(row)))) start = at;
  }
  // In a table of Min, Mean and Max, those are the data.
  return summarised && start === 1 && STATISTIC.test(labelOf(rows[0]!)) ? rows.length : start;
}

/** The rows of a table without its comments, subtotals and closing rows. */
export function withoutFooters(body: ReadRow[], kinds: RowKinds): ReadRow[] {
  const isAside = (row: ReadRow): boolean =>
    (isComment(row) && (kinds.texts(row) > 0 || (kinds.columns.includes(0) && !row.numerals[0]))) ||
    (kinds.columns.length > 1 && kinds.isRemark(row) && row.fields[0] !== "") ||
    SUBTOTAL.test(labelOf(row));
  const rows = body.filter((row) => !isAside(row));
  const kept = rows.slice(0, footerStart(rows, kinds));
  return kept.length && addsUp(kept, kinds) ? kept.slice(0, -1) : kept;
}
