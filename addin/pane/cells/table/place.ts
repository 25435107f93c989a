/** A position in a table. Entries count from 0, and the labels and headings come before them. */
export interface Place {
  row: number;
  column: number;
}

export const LABELS = -1;
export const NAMES = -2;
export const UNITS = -1;

export function placeAttributes({ row, column }: Place): Record<string, number> {
  return { "data-row": row, "data-column": column };
}

export function placeOf(target: EventTarget): Place | undefined {
  const holder = target instanceof Element ? target.closest<HTMLElement>("[data-column]") : null;
  return holder ? { row: Number(holder.dataset.row), column: Number(holder.dataset.column) } : undefined;
}

/** Returns false if the table has no field there. */
export function focusPlace(table: HTMLElement | null, { row, column }: Place): boolean {
  const field = table?.querySelector<HTMLElement>(
    `[data-row="${row}"][data-column="${column}"] :is(.field, textarea, input[type=text])`,
  );
  field?.focus();
  return Boolean(field);
}
