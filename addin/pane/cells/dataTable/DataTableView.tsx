import { TableRegular } from "@fluentui/react-icons";
import { newDataTableCell, type DataTableCell } from "../../../../engine/sheet/dataTable";
import { onFirstUse } from "../../loading/onFirstUse";
import type { CellKind } from "../kind";

export const dataTable: CellKind<DataTableCell> = {
  name: "Data table",
  Icon: TableRegular,
  View: onFirstUse(
    "the table",
    async () => (await import(/* webpackChunkName: "table-editor" */ "./DataEditor")).DataEditor,
  ),
  create: newDataTableCell,
};
