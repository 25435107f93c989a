import { Button, Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type ReactNode } from "react";
import { namesOfCell } from "../../../engine/names/cellNames";
import type { Sheet } from "../../../engine/sheet/sheet";
import { nameLatex } from "../../../engine/syntax/names";
import type { Name } from "../../../engine/syntax/tree";
import { counted, listed } from "../../../engine/units/format";
import { usePane, useStore } from "../context";
import { Latex } from "../field/Latex";
import { titleOf } from "../sheets/commands";
import { Modal } from "../shell/Modal";
import { messageOf } from "../state/messages";
import { meetingOf, withInserted } from "./insertion";

/** Says what inserting the sheet will do to each name, and lets the user decide. */
export function InsertDialog({ guest, onClose }: { guest: Sheet; onClose: () => void }): ReactNode {
  const { document, messages } = usePane();
  const open = useStore(document, (state) => state.sheet);
  const { clashes, supplied, borrowed } = useMemo(() => meetingOf(open, guest), [open, guest]);
  const [shared, setShared] = useState<Name[]>([]);
  const [problem, setProblem] = useState<string>();
  const unread = guest.cells.filter((cell) => namesOfCell(cell).unread).length;
  const linked = [...new Set(guest.links.map(({ variable }) => variable))];

  const insert = (): void => {
    const first = document.state.sheet.nextId;
    try {
      document.edit((sheet) => withInserted(sheet, guest, new Set(shared)));
    } catch (error) {
      return setProblem(messageOf(error));
    }
    onClose();
    document.seek(first);
    const renamed = clashes.filter(({ name }) => !shared.includes(name));
    const changes = listed(renamed.map(({ name, renamed: now }) => `${name} is ${now}`));
    messages.tell({ intent: "success", text: `Inserted “${titleOf(guest)}”.${changes && ` In it, ${changes}.`}` });
  };
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button appearance="primary" disabled={guest.cells.length === 0} onClick={insert}>
        Insert
      </Button>
    </>
  );
  return (
    <Modal title={`Insert “${titleOf(guest)}”`} actions={actions} onDismiss={onClose}>
      <div className="insertion">
        <p>
          A copy of its {counted(guest.cells.length, "cell")} goes at the end of this sheet.
          {clashes.length === 0 && " No name is defined in both."}
        </p>
        {problem && (
          <p className="fault" role="alert">
            {problem}
          </p>
        )}
        {supplied.length > 0 && <p>It defines {listed(supplied)}, which this sheet uses and will take from it.</p>}
        {borrowed.length > 0 && <p>It uses {listed(borrowed)}, which it will take from this sheet.</p>}
        {linked.length > 0 && <p>Its links stay behind, so {listed(linked)} won’t follow the workbook.</p>}
        {unread > 0 && <p>It has {counted(unread, "cell")} that can’t be read in full. Check the names there.</p>}
        {clashes.length > 0 && (
          <>
            <p>
              Both define {counted(clashes.length, "name")}. Each is renamed in the copy, unless you share it: the copy
              then uses this sheet’s.
            </p>
            <ul aria-label="Names in both sheets">
              {clashes.map(({ name, renamed, spare }) => (
                <li key={name}>
                  <span>
                    <Latex latex={nameLatex(name)} inline />
                    {shared.includes(name) ? " is this sheet’s" : " becomes "}
                    {!shared.includes(name) && <Latex latex={nameLatex(renamed)} inline />}
                  </span>
                  {spare && (
                    <Checkbox
                      label="Share"
                      aria-label={`Share ${name}`}
                      checked={shared.includes(name)}
                      onChange={(_, { checked }) =>
                        setShared(checked ? [...shared, name] : shared.filter((one) => one !== name))
                      }
                    />
                  )}
                </li>
              ))}
            </ul>
          </>
        )}
      </div>
    </Modal>
  );
}
