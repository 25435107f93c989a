import type { WorksheetLayout } from "../worksheet";

/** In inches. */
export const MARGINS = { side: 0.5, end: 0.7 };

// The printer chooses the paper. Letter is the wider and the shorter of it and A4, so what fits on it fits on both.
const PAGE = { width: (8.5 - 2 * MARGINS.side) * 72, height: (11 - 2 * MARGINS.end) * 72 };
const POINTS_PER_CHARACTER = 5.5;

/** In points. */
export function rowHeight(row: WorksheetLayout["rows"][number]): number {
  return Math.ceil(1.36 * Math.max(11, ...row.map((cell) => cell?.style?.size ?? 0)));
}

/** The rows that start a new printed page, chosen so that no chart is cut, nor any table that fits on a page. */
export function pageBreaks({ rows, columnWidths, charts }: WorksheetLayout): number[] {
  const width = columnWidths.reduce((sum, own) => sum + own, 0) * POINTS_PER_CHARACTER;
  const room = 0.98 * PAGE.height * Math.max(1, width / PAGE.width);
  const isGap = (row: number): boolean =>
    !rows[row]?.length && !charts.some(({ area }) => row >= area.row && row < area.row + area.rows);
  const height = (from: number, to: number): number =>
    rows.slice(from, to).reduce((sum, row) => sum + rowHeight(row), 0);
  const breaks: number[] = [];
  let used = 0;
  rows.forEach((row, at) => {
    let needed = rowHeight(row);
    if (at > 0 && isGap(at - 1)) {
      let end = at;
      while (end < rows.length && !isGap(end)) end++;
      // A table longer than a page is cut anyway, but its heading should have some rows under it.
      needed = height(at, end) <= room ? height(at, end) : height(at, at + 6);
    }
    if (used + needed > room && !isGap(at)) {
      breaks.push(at);
      used = 0;
    }
    used += rowHeight(row);
  });
  // Excel holds no more than 1026.
  return breaks.slice(0, 1000);
}
