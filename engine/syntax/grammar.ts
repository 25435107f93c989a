import type { Cursor } from "./cursor";
import type { Expression } from "./tree";

/** The readers that the parts of the grammar call back into. They are passed down, so that imports form no cycle. */
export interface Grammar {
  sum: (cursor: Cursor) => Expression;
  product: (cursor: Cursor) => Expression;
  primary: (cursor: Cursor) => Expression;
  argument: (cursor: Cursor) => Expression;
}
