import { Button, Spinner } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { usePane, useStore } from "../context";
import { OnDemand } from "../loading/onDemand";
import type { Pane, Workbook } from "../state/pane";
import type { Shown } from "./dialogs";
import { Modal, useKeyboardBack } from "./Modal";

const load = (): Promise<typeof import("../gallery/dialogs")> =>
  import(/* webpackChunkName: "gallery" */ "../gallery/dialogs");
const gallery = new OnDemand(load);

export function putInputsOnWorksheet(pane: Pane, workbook: Workbook): Promise<void> {
  return pane.messages.run("Adding the inputs to the workbook…", async () =>
    (await load()).layOutInputs(pane, workbook),
  );
}

/** The dialogs that choose a sheet. They are fetched with the templates, on first use. */
export function SheetDialogs(): ReactNode {
  const shown = useStore(usePane().dialogs, (state) => state.shown);
  return shown && <ShownDialog shown={shown} />;
}

function ShownDialog({ shown }: { shown: Shown }): ReactNode {
  const { dialogs, autosave } = usePane();
  const { module, failure } = useStore(gallery, (state) => state);
  useEffect(() => gallery.load(), []);
  // One of these dialogs leads to the next, so only this knows what opened the first.
  useKeyboardBack();
  const onClose = (): void => dialogs.show(undefined);
  if (!module) {
    const actions = (
      <>
        <Button onClick={onClose}>Close</Button>
        {failure !== undefined && (
          <Button appearance="primary" onClick={() => gallery.load()}>
            Try again
          </Button>
        )}
      </>
    );
    const title = shown === "templates" ? "Templates" : shown === "recent" ? "Recent sheets" : "Insert a sheet";
    return (
      <Modal title={title} wide={shown === "templates"} actions={actions} onDismiss={onClose}>
        {failure === undefined ? (
          <Spinner className="dialog-state late" size="small" label="Loading…" />
        ) : (
          <p className="dialog-state" role="alert">
            This part of Calcpane didn’t load. Check the connection.
          </p>
        )}
      </Modal>
    );
  }
  if (shown === "templates") return <module.Gallery onClose={onClose} />;
  if (shown === "recent") return autosave && <module.RecentDialog autosave={autosave} onClose={onClose} />;
  if (shown === "insert") return <module.SourceDialog onClose={onClose} />;
  return <module.InsertDialog guest={shown.inserting} onClose={onClose} />;
}
