import { useEffect, useState, type ReactNode } from "react";
import type { Block } from "../../../engine/links/block/block";
import { usePane } from "../context";
import { onFirstUse } from "../loading/onFirstUse";
import type { Workbook } from "../state/pane";

const BlockDialog = onFirstUse(
  "the preview",
  async () => (await import(/* webpackChunkName: "link-block" */ "./block/BlockDialog")).BlockDialog,
);

const VariableDialog = onFirstUse(
  "the dialog",
  async () => (await import(/* webpackChunkName: "link-variable" */ "./VariableDialog")).VariableDialog,
);

type Choice = { kind: "variable" } | { kind: "block"; block?: Block };

/** Opens on a variable of the cell `cellId`. Without one, it opens on the selection if that is more than a cell. */
export function LinkDialog(props: { host: Workbook["host"]; cellId?: number; onClose: () => void }): ReactNode {
  const { host, cellId, onClose } = props;
  const { calculation, messages, workbook } = usePane();
  const [choice, setChoice] = useState<Choice | undefined>(cellId === undefined ? undefined : { kind: "variable" });
  useEffect(() => {
    if (cellId !== undefined) return;
    void messages.run("Reading the selection…", async () => {
      // The preview says why a selection can't be read.
      const block = await host.selectedBlock().catch(() => undefined);
      const single = block?.core !== undefined && block.cells.length === 1 && !block.table;
      setChoice(single && calculation.state.variables.length > 0 ? { kind: "variable" } : { kind: "block", block });
    });
  }, [host, cellId, calculation, messages]);

  if (!choice || !workbook) return null;
  return choice.kind === "block" ? (
    <BlockDialog
      workbook={workbook}
      first={choice.block}
      onVariable={() => setChoice({ kind: "variable" })}
      onClose={onClose}
    />
  ) : (
    <VariableDialog
      workbook={workbook}
      cellId={cellId}
      onBlock={() => setChoice({ kind: "block" })}
      onClose={onClose}
    />
  );
}
