import type { Cell } from "../../../engine/sheet/sheet";
import { documentation } from "./documentation/DocumentationView";
import { kept } from "./kept/KeptView";
import type { CellKind } from "./kind";
import { math } from "./math/MathView";
import { piecewise } from "./piecewise/PiecewiseView";
import { tolerance } from "./tolerance/ToleranceView";

type CellOf<Type, Each = Cell> = Each extends Cell ? (Type extends Each["type"] ? Each : never) : never;

/** One line for each type of cell, in the order in which they are offered. `tsc` finds a type that is missing. */
const KINDS: { [Type in Cell["type"]]: CellKind<CellOf<Type>> } = {
  math,
  documentation,
  wca: tolerance,
  extremeValue: tolerance,
  rss: tolerance,
  piecewise,
  kept,
};

export function kindOf(cell: Cell): CellKind<Cell> {
  return KINDS[cell.type] as CellKind<Cell>;
}

export const ADDABLE = [...new Set(Object.values(KINDS))].flatMap(({ name, Icon, create }) =>
  create ? [{ name, Icon, create }] : [],
);
