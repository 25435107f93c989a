import type { Reading } from "../../engine/links/readings";
import type { SelectedCell } from "../host";

/** What `readingOf` and `contentOf` need loaded. */
export const CELL_PROPERTIES = "address,values,valueTypes,formulas";

export type Lookup =
  { kind: "cell"; cell: Excel.Range } | Extract<Reading, { kind: "range" } | { kind: "broken" } | { kind: "missing" }>;

/**
 * Finds the cell of each name, in three syncs however many there are. Each step waits for the one before, because
 * a missing name has no range, and the values of a large range are too many to load.
 */
export async function lookUp(
  context: Excel.RequestContext,
  names: string[],
  loadMore?: (cell: Excel.Range) => void,
): Promise<Lookup[]> {
  const items = names.map((name) => context.workbook.names.getItemOrNullObject(name));
  await context.sync();
  const ranges = items.map((item) =>
    item.isNullObject ? undefined : item.getRangeOrNullObject().load("address,cellCount"),
  );
  await context.sync();
  const lookups = ranges.map((range): Lookup => {
    if (!range) return { kind: "missing" };
    if (range.isNullObject) return { kind: "broken" };
    if (range.cellCount !== 1) return { kind: "range", address: range.address };
    loadMore?.(range);
    return { kind: "cell", cell: range.load(CELL_PROPERTIES) };
  });
  await context.sync();
  return lookups;
}

export function readingOf({ address, values, valueTypes }: Excel.Range): Reading {
  const value: unknown = values[0]![0];
  if (typeof value === "number") return { kind: "number", address, value };
  if (value === "") return { kind: "empty", address };
  const text = typeof value === "boolean" ? String(value).toUpperCase() : String(value);
  return { kind: valueTypes[0]![0] === Excel.RangeValueType.error ? "error" : "text", address, text };
}

export function contentOf({ values, formulas }: Excel.Range): SelectedCell["content"] {
  const value: unknown = values[0]![0];
  const formula: unknown = formulas[0]![0];
  if (formula === "" && value === "") return "empty";
  // Text that starts with "=" is its own formula. A cell that a formula spills into has a value and no formula.
  const calculated = formula === "" || (typeof formula === "string" && formula.startsWith("=") && formula !== value);
  return calculated ? "formula" : "value";
}
