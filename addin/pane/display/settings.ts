import { completeDisplay, formatOptions, type DisplayConfig, type FormatOptions } from "../../../engine/sheet/display";
import type { MathCell } from "../../../engine/sheet/math";
import type { Cell } from "../../../engine/sheet/sheet";
import type { ToleranceCell } from "../../../engine/sheet/tolerance";

/** A cell that can have display settings of its own. */
export type FormattedCell = MathCell | ToleranceCell;

export type Settings = Required<Omit<DisplayConfig, "formatOptions">> & { formatOptions: Required<FormatOptions> };

const SWITCHES = ["symbolicOutput", "showIntermediateResults", "engineeringPrefixes"];
const FORMAT_KEYS = Object.keys(formatOptions.shape);

export function isFormatted(cell: Cell): cell is FormattedCell {
  return cell.type === "math" || "queryLatex" in cell;
}

export function ownDisplay(cell: FormattedCell): DisplayConfig {
  return (cell.type === "math" ? cell.config : { formatOptions: cell.formatOptions }) ?? {};
}

export function followsSheet(cell: FormattedCell): boolean {
  const own = ownDisplay(cell);
  return !SWITCHES.some((key) => key in own) && !FORMAT_KEYS.some((key) => key in (own.formatOptions ?? {}));
}

/** Every setting as it is in force, with the keys of `own` that we don't know. */
export function settingsOf(own: DisplayConfig | undefined, sheet?: DisplayConfig): Settings {
  const complete = completeDisplay(own, sheet);
  return {
    engineeringPrefixes: sheet?.engineeringPrefixes ?? false,
    ...complete,
    formatOptions: { trailingZeros: false, ...complete.formatOptions },
  } as Settings;
}

function without(record: object | null | undefined, keys: string[]): object | null {
  const entries = Object.entries(record ?? {}).filter(([key]) => !keys.includes(key));
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

/** With no `settings` the cell follows the sheet, and keeps only the keys that we don't know. */
export function withSettings(cell: FormattedCell, settings: Settings | undefined): FormattedCell {
  const own = ownDisplay(cell);
  const format = settings?.formatOptions ?? without(own.formatOptions, FORMAT_KEYS);
  if (cell.type !== "math") return { ...cell, formatOptions: format };
  const unknown = without({ ...own, formatOptions: format }, format ? SWITCHES : [...SWITCHES, "formatOptions"]);
  return { ...cell, config: settings ?? unknown };
}
