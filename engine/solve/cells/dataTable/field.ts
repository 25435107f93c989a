import type { Field } from "../../results";

/** A column's name or unit, or with `row` one of its entries. Both count from 0. */
export function tableField(key: string, column: number, row?: number): Field {
  return { key, column, ...(row !== undefined && { row }) };
}
