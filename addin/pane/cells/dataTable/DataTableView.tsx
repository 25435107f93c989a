import { TableRegular } from "@fluentui/react-icons";
import { newDataTableCell, type DataTableCell } from "../../../../engine/sheet/dataTable";
import type { CellKind } from "../kind";
import { onFirstUse } from "../table/onFirstUse";

export const dataTable: CellKind<DataTableCell> = {
  name: "Data table",
  Icon: TableRegular,
  View: onFirstUse(
    "the table",
    async () => (await import(/* webpackChunkName: "table-editor" */ "./DataEditor")).DataEditor,
  ),
  create: newDataTableCell,
};
