/** What a workbook holds under one defined name. `address` is for people, such as `Inputs!B2`. */
export type Reading =
  | { kind: "number"; address: string; value: number }
  | { kind: "text"; address: string; text: string }
  /** An error value such as `#N/A`. */
  | { kind: "error"; address: string; text: string }
  | { kind: "empty"; address: string }
  /** The name covers more than one cell. */
  | { kind: "range"; address: string }
  /** The name's cells were deleted, or it refers to something other than cells. */
  | { kind: "broken" }
  /** The workbook has no such name. */
  | { kind: "missing" };

/** By defined name, spelled as in the link. */
export type Readings = ReadonlyMap<string, Reading>;
