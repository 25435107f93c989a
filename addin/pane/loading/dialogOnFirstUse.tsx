import { Button } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { useStore } from "../context";
import { Modal } from "../shell/Modal";
import { OnDemand } from "./onDemand";

/** A dialog that is fetched when it is first opened. Nothing is shown meanwhile. */
export function dialogOnFirstUse<Props extends { onClose: () => void }>(
  fetchDialog: () => Promise<(props: Props) => ReactNode>,
): (props: Props) => ReactNode {
  const dialog = new OnDemand(fetchDialog);
  return function Fetched(props) {
    const { module: Dialog, failure } = useStore(dialog, (state) => state);
    useEffect(() => dialog.load(), []);
    if (Dialog) return <Dialog {...props} />;
    if (failure === undefined) return null;
    const { onClose } = props;
    return (
      <Modal title="The dialog didn’t load" actions={<Button onClick={onClose}>Close</Button>} onDismiss={onClose}>
        Check the connection, and open it again.
      </Modal>
    );
  };
}
