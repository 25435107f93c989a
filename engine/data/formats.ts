import { SSF, utils, type CellObject } from "@e965/xlsx";
import type { Field } from "./grid";
import { headerUnit } from "./units";

// What a spreadsheet's cell holds, by its value and its number format.

const formats = SSF as {
  is_date(format: string): boolean;
  format(format: string, value: unknown, options: { date1904?: boolean }): string;
};

export interface Conventions {
  date1904?: boolean;
  /** Some format shows thousands, but the reader doesn't tell which. Its unit wouldn't be that of the stored number. */
  scaled?: boolean;
}

function dateText({ w, z, v }: CellObject, { date1904 }: Conventions): string {
  if (w) return w.trim();
  // The formatter refuses some ordinary formats, such as dd.mm.yyyy.
  for (const format of [String(z), Number.isInteger(v) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss"]) {
    try {
      return formats.format(format, v, { date1904 }).trim() || "#DATE";
    } catch {
      continue;
    }
  }
  return "#DATE";
}

/** A format such as `0.0 "mm"` may be the only place that gives a column's unit. One with a closing comma scales. */
function unitShownBy(format: string): string {
  const sections = format.replace(/\[[^\]]*\]/g, "").split(";", 2);
  const [text = "", other = text] = sections.map((section) => {
    const literal = /^\\?-?(?:General|[#0,.]*[#0](?:E[+-]0+)?)((?:"[^"]*"|\\.| )+)$/.exec(section)?.[1];
    return literal?.replace(/["\\]/g, "").trim() ?? "";
  });
  return text && text === other && headerUnit(text)?.source ? text : "";
}

/** A number keeps its full precision, whatever its format shows. A date is text. */
export function fieldReader(conventions: Conventions): (cell: CellObject | undefined) => Field {
  const suffixes = new Map([["General", ""]]);
  return (cell) => {
    if (!cell) return "";
    if (cell.t === "z" || cell.v === undefined) return cell.f ? "#UNCALCULATED" : "";
    if (cell.t !== "n") return (cell.t === "s" ? String(cell.v) : utils.format_cell(cell)).trim();
    const format = typeof cell.z === "string" ? cell.z : cell.w?.endsWith("%") ? "0%" : "General";
    if (!suffixes.has(format)) {
      if (formats.is_date(format)) return dateText(cell, conventions);
      if (format.replace(/"[^"]*"|\\./g, "").includes("%"))
        return { value: Number((Number(cell.v) * 100).toPrecision(15)), suffix: "%" };
      suffixes.set(format, conventions.scaled ? "" : unitShownBy(format));
    }
    return { value: Number(cell.v), suffix: suffixes.get(format)! };
  };
}
