import { useMemo, useRef, useState, type ReactNode } from "react";
import type { Rearrangement } from "../../../../engine/sheet/arrangement";
import { rowCount, type DataTableCell, type InterpolationDefinition } from "../../../../engine/sheet/dataTable";
import { addTableFunction, editDataColumns, editDataRows } from "../../../../engine/sheet/dataTableEdits";
import { counted } from "../../../../engine/units/format";
import { usePane } from "../../context";
import { LinkedParts } from "../../links/InputSource";
import { DATA_EXTENSIONS } from "../../state/files";
import { FilePicker } from "../../shell/FilePicker";
import { WarningList } from "../faults";
import type { CellProps } from "../kind";
import { LABELS, NAMES, type Place } from "../table/place";
import "../table/table.css";
import { TableFaults } from "../table/TableFaults";
import { rearranging, Toolbar, type Command } from "../table/Toolbar";
import { useTable } from "../table/useTable";
import { filledRows, gridColumns, gridRows, resultOf } from "./columns";
import "./dataTable.css";
import { exportTable } from "./exporting";
import { FormatDialog } from "./FormatDialog";
import { Grid } from "./Grid";
import { ImportDialog } from "./ImportDialog";
import type { DataSource } from "./importing";
import { areaOf, only, within, type Selection } from "./selection";
import { TableFunctions } from "./TableFunctions";
import { useClipboard } from "./useClipboard";

export function DataEditor(props: CellProps<DataTableCell>): ReactNode {
  const pane = usePane();
  const [table, frame] = useTable(props);
  const { cell, solved, change } = table;
  const picker = useRef<HTMLInputElement>(null);
  const [source, setSource] = useState<DataSource>();
  const [formatting, setFormatting] = useState(false);
  const [wanted, setWanted] = useState<Selection & { goal?: Place }>(only({ row: 0, column: 0 }));
  const columns = useMemo(() => gridColumns(cell, solved), [cell, solved]);

  const width = cell.parameterLatexs.length;
  const bounds = { top: 0, bottom: gridRows(cell, columns) - 1, left: columns[0]?.index ?? 0, right: width - 1 };
  const selection = { caret: within(wanted.caret, bounds), corner: within(wanted.corner, bounds) };
  const area = areaOf(selection);
  const select = (next: Selection, goal: Place | null = next.caret): void =>
    setWanted((last) => ({ ...next, goal: goal ? { ...goal } : last.goal }));
  const go = (place: Place): void => select(only({ ...place, row: Math.max(0, place.row) }), place);
  const [clipboard, question] = useClipboard(table, { columns, area, onTable: setSource });

  const editRows = (edit: Rearrangement, row: number): void => {
    change((own) => editDataRows(own, edit));
    go({ ...selection.caret, row });
  };
  const editColumns = (edit: Rearrangement, column: number): void => {
    const functions = (own: DataTableCell): number => own.interpolationDefinitions?.length ?? 0;
    const lost = functions(cell) - functions(editDataColumns(cell, edit));
    change((own, taken) => editDataColumns(own, edit, taken));
    go({ row: edit.kind === "insert" ? NAMES : selection.caret.row, column });
    const text = `${counted(lost, "function")} went with the data. The table’s Undo brings both back.`;
    if (lost > 0) pane.messages.tell({ intent: "success", text });
  };
  const adding = (label: string, type: InterpolationDefinition["type"]): Command => ({
    label,
    disabled: width < 2,
    run: () => change((own, taken) => addTableFunction(own, { type, inputs: [0], output: 1 }, taken)),
  });
  const left = Math.max(0, area.left);
  const labelling: Command = {
    label: cell.showDescriptions ? "Hide the row labels" : "Show row labels",
    run: () => {
      change((own) => ({ ...own, showDescriptions: !own.showDescriptions }));
      go({ row: selection.caret.row, column: cell.showDescriptions ? 0 : LABELS });
    },
  };
  const menus: Record<string, Command[]> = {
    Rows: [
      ...rearranging("row", { at: area.top, count: area.bottom - area.top + 1, length: rowCount(cell) }, editRows),
      "divider",
      labelling,
    ],
    Columns: [
      ...rearranging("column", { at: left, count: Math.max(1, area.right - left + 1), length: width }, editColumns),
      "divider",
      {
        label: "Format a computed column…",
        disabled: !columns.some(({ index, computed }) => index === left && computed),
        run: () => setFormatting(true),
      },
    ],
    Data: [
      adding("Add a look-up", "interpolation"),
      adding("Add a polynomial fit", "polyfit"),
      "divider",
      { label: "Import a file…", run: () => picker.current?.click() },
      { label: "Export as CSV", run: () => void exportTable(pane, cell.id, "csv") },
      { label: "Export as XLSX", run: () => void exportTable(pane, cell.id, "xlsx") },
    ],
  };

  return (
    <div ref={frame} className="table-cell data-table" data-takes-files={cell.id} {...clipboard}>
      <Grid {...{ table, columns, bounds, selection }} goal={wanted.goal} onSelect={select} />
      <LinkedParts cellId={cell.id} />
      <Toolbar table={table} menus={menus} />
      {filledRows(columns) === 0 && (
        <p className="table-remark caption">
          Type, paste from Excel, or drop a CSV or XLSX file here. A heading such as A=L*W computes its column.
        </p>
      )}
      <TableFaults faults={table.faults.filter(({ field }) => field?.key !== "interpolationDefinitions")} onGo={go} />
      <WarningList warnings={resultOf(table)?.warnings ?? []} />
      <TableFunctions table={table} />
      <FilePicker ref={picker} accept={[...DATA_EXTENSIONS, ".xlsx", ".xlsm"].join()} onPick={setSource} />
      {source !== undefined && <ImportDialog source={source} cellId={cell.id} onClose={() => setSource(undefined)} />}
      {formatting && <FormatDialog table={table} column={left} onClose={() => setFormatting(false)} />}
      {question}
    </div>
  );
}
