import { Button } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { useStore } from "../context";
import { OnDemand } from "../field/onDemand";
import { Modal } from "../shell/Modal";
import type { FormattedCell } from "./settings";

const dialogs = new OnDemand(() => import(/* webpackChunkName: "display-editor" */ "./dialogs"));

/** The display settings of a cell, or with none those of the sheet. */
export function DisplayDialog({ cell, onClose }: { cell?: FormattedCell; onClose: () => void }): ReactNode {
  const { module, failure } = useStore(dialogs, (state) => state);
  useEffect(() => dialogs.load(), []);
  if (module)
    return cell ? <module.CellDisplay cell={cell} onClose={onClose} /> : <module.SheetDisplay onClose={onClose} />;
  if (failure === undefined) return null;
  return (
    <Modal title="The settings didn’t load" actions={<Button onClick={onClose}>Close</Button>} onDismiss={onClose}>
      Check the connection, and open them again.
    </Modal>
  );
}
