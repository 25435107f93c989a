import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { DataTableCell } from "../../../../engine/sheet/dataTable";
import type { FormatOptions } from "../../../../engine/sheet/display";
import { usePane } from "../../context";
import "../../display/display.css";
import { countProblems, NumberSettings, type Draft } from "../../display/NumberSettings";
import { settingsOf } from "../../display/settings";
import { Modal } from "../../shell/Modal";
import type { Table } from "../table/useTable";

interface Props {
  table: Table<DataTableCell>;
  column: number;
  onClose: () => void;
}

/** The number format of a computed column. */
export function FormatDialog({ table: { cell, change }, column, onClose }: Props): ReactNode {
  const { config } = usePane().document.state.sheet;
  const own = cell.columnFormatOptions?.[column];
  const [draft, setDraft] = useState<Draft>({
    ...settingsOf({ formatOptions: own }, config?.mathCellConfig),
    typed: {},
  });
  const apply = (format: FormatOptions | null): void => {
    change((now) => ({
      ...now,
      columnFormatOptions: now.parameterLatexs.map((_, at) =>
        at === column ? format : (now.columnFormatOptions?.[at] ?? null),
      ),
    }));
    onClose();
  };
  const actions = (
    <div className="table-answers">
      {own && <Button onClick={() => apply(null)}>Follow the sheet</Button>}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        appearance="primary"
        disabled={Object.keys(countProblems(draft)).length > 0}
        onClick={() => apply(draft.formatOptions)}
      >
        Apply
      </Button>
    </div>
  );
  return (
    <Modal title={`Format of column ${column + 1}`} actions={actions} onDismiss={onClose}>
      <div className="display-settings">
        <NumberSettings draft={draft} onChange={setDraft} formatOnly />
      </div>
    </Modal>
  );
}
