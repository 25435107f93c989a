import { Button } from "@fluentui/react-components";
import { Modal } from "../shell/Modal";
import { fetched, type Component } from "./fetched";

/** A dialog that is fetched when it is first opened. Nothing is shown meanwhile. */
export function dialogOnFirstUse<Props extends { onClose: () => void }>(
  fetchDialog: () => Promise<Component<Props>>,
): Component<Props> {
  return fetched(fetchDialog, ({ props: { onClose }, failed }) => {
    if (!failed) return null;
    return (
      <Modal title="The dialog didn’t load" actions={<Button onClick={onClose}>Close</Button>} onDismiss={onClose}>
        Check the connection, and open it again.
      </Modal>
    );
  });
}
