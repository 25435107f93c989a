import { Button } from "@fluentui/react-components";
import { useRef, useState, type ReactNode } from "react";
import { readSheet } from "../../../engine/sheet/read";
import type { Sheet } from "../../../engine/sheet/sheet";
import { counted } from "../../../engine/units/format";
import { usePane } from "../context";
import { RecentList } from "../recent/RecentList";
import { sheetIn } from "../recent/recovery";
import { titleOf } from "../sheets/commands";
import { FilePicker } from "../shell/FilePicker";
import { Modal } from "../shell/Modal";
import { bytesOf } from "../state/bytes";
import { messageOf } from "../state/messages";

/** Asks which sheet is to be inserted into the open one. */
export function SourceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { dialogs, document, storage, autosave } = usePane();
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  const choose = (read: () => Promise<Sheet>): void =>
    void read().then(
      (inserting) => dialogs.show({ inserting }),
      (error: unknown) => setProblem(messageOf(error)),
    );
  const { sheetId } = document.state.sheet;
  const stored = storage?.wholeSheets.filter((sheet) => sheet.sheetId !== sheetId) ?? [];
  const here = new Set([sheetId, ...stored.map((sheet) => sheet.sheetId)]);
  const copies = autosave?.state.copies?.filter((copy) => !here.has(copy.sheetId)) ?? [];

  return (
    <Modal title="Insert a sheet" actions={<Button onClick={onClose}>Cancel</Button>} onDismiss={onClose}>
      <div className="insertion">
        <div className="sheet-choices">
          <Button onClick={() => dialogs.show("templates")}>A template…</Button>
          <Button onClick={() => picker.current?.click()}>An .epxyz file…</Button>
        </div>
        {problem && (
          <p className="fault" role="alert">
            {problem}
          </p>
        )}
        {stored.length > 0 && (
          <>
            <h3>In this {storage?.noun}</h3>
            <ul className="picks">
              {stored.map((sheet, at) => (
                <li key={at}>
                  <button type="button" className="pick" onClick={() => dialogs.show({ inserting: sheet })}>
                    <strong>{titleOf(sheet)}</strong>{" "}
                    <span className="caption">{counted(sheet.cells.length, "cell")}</span>
                  </button>
                </li>
              ))}
            </ul>
          </>
        )}
        {autosave && copies.length > 0 && (
          <>
            <h3>Recent sheets</h3>
            <RecentList
              autosave={autosave}
              copies={copies}
              onChoose={(copy) => choose(() => sheetIn(autosave, copy))}
            />
          </>
        )}
      </div>
      <FilePicker
        ref={picker}
        accept=".epxyz,.json"
        onPick={(file) => choose(async () => readSheet(await bytesOf(file), file.name))}
      />
    </Modal>
  );
}
