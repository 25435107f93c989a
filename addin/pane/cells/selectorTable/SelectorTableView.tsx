import { TableSimpleCheckmarkRegular } from "@fluentui/react-icons";
import { newSelectorTableCell, type SelectorTableCell } from "../../../../engine/sheet/selectorTable";
import { onFirstUse } from "../../loading/onFirstUse";
import type { CellKind } from "../kind";

export const selectorTable: CellKind<SelectorTableCell> = {
  name: "Selector table",
  Icon: TableSimpleCheckmarkRegular,
  View: onFirstUse(
    "the table",
    async () => (await import(/* webpackChunkName: "table-editor" */ "./SelectorEditor")).SelectorEditor,
  ),
  create: newSelectorTableCell,
};
