import type { FluentIcon } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { Cell } from "../../../engine/sheet/sheet";
import type { CellResult } from "../../../engine/solve/results";
import type { Name } from "../../../engine/syntax/tree";

export interface CellProps<Own extends Cell> {
  cell: Own;
  /** The latest result, and the cell as it was when that was solved. Absent until the first one arrives. */
  solved?: { cell: Own; result: CellResult };
  /** Spread the cell that `change` is given, so that the keys that we don't know stay. */
  edit: (change: (cell: Own) => Own) => void;
}

/** All that the pane knows of a type of cell. */
export interface CellKind<Own extends Cell> {
  /** For people, such as "Math". */
  name: string;
  Icon: FluentIcon;
  View: (props: CellProps<Own>) => ReactNode;
  /** Absent from a type that the user can't add. `taken` holds the names that the sheet already defines. */
  create?: (id: number, taken: readonly Name[]) => Own;
}
