import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { StoredSheet } from "../../../engine/workbook/stored";
import { usePane, useStore } from "../context";
import { onFirstUse } from "../loading/onFirstUse";
import { Modal } from "../shell/Modal";
import { loadWorkbookFiles } from "../state/files";
import { titleOf } from "./commands";

const ImportDialog = onFirstUse(
  "the reader of data files",
  async () => (await import(/* webpackChunkName: "table-editor" */ "../cells/dataTable/ImportDialog")).ImportDialog,
);

function remarkOn(stored: StoredSheet, all: StoredSheet[]): string {
  if (stored.state !== "whole") return stored.state === "newer" ? " (needs a newer Calcpane)" : " (damaged)";
  const versions = all.filter(({ key }) => key === stored.key);
  return versions.length > 1 ? ` (version ${versions.indexOf(stored) + 1} of ${versions.length})` : "";
}

/** What is asked about a file that was opened or dropped: which of its sheets, or how to read its data. */
export function FileDialogs(): ReactNode {
  const pane = usePane();
  const { workbookFile } = pane;
  const { choosing, importing } = useStore(workbookFile, (state) => state);
  if (importing) return <ImportDialog {...importing} onClose={() => workbookFile.note({ importing: undefined })} />;
  if (!choosing) return null;
  const { file, sheets } = choosing;
  const close = (): void => workbookFile.note({ choosing: undefined });
  const choose = (stored: StoredSheet): void => {
    close();
    void pane.messages.run(`Opening ${file.source}…`, async () =>
      (await loadWorkbookFiles()).openStored(pane, file, stored),
    );
  };
  return (
    <Modal title="Choose a sheet" actions={<Button onClick={close}>Cancel</Button>} onDismiss={close}>
      {file.source} holds {sheets.length} sheets.
      <div className="sheet-choices">
        {sheets
          .toSorted((a, b) => a.title.localeCompare(b.title, undefined, { numeric: true }))
          .map((stored) => (
            <Button key={stored.copyId} onClick={() => choose(stored)}>
              {titleOf(stored)}
              {remarkOn(stored, sheets)}
            </Button>
          ))}
      </div>
    </Modal>
  );
}
