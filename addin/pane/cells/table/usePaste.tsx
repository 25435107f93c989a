import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { DecimalMark } from "../../../../engine/data/grid";
import { AmbiguousDecimal } from "../../../../engine/data/numbers";
import { usePane } from "../../context";
import { Modal } from "../../shell/Modal";
import { messageOf } from "../../state/messages";

/** Reads pasted text and writes it into a table. It returns what the user should know of it, if anything. */
export type Paste = (mark?: DecimalMark) => string | void;

/** Excel ends even one copied cell with a line break. */
export function isFromCells(text: string): boolean {
  return /[\t\r\n]/.test(text);
}

/** Runs a paste, and asks for the decimal mark if the text leaves it open. The node is that question. */
export function usePaste(): [(paste: Paste) => void, ReactNode] {
  const { messages } = usePane();
  const [doubt, setDoubt] = useState<{ text: string; paste: Paste }>();
  const run = (paste: Paste, mark?: DecimalMark): void => {
    setDoubt(undefined);
    try {
      const text = paste(mark);
      messages.tell(text ? { intent: "success", text } : undefined);
    } catch (error) {
      if (error instanceof AmbiguousDecimal && !mark) setDoubt({ text: error.message, paste });
      else messages.tell({ intent: "error", text: `Nothing was pasted. ${messageOf(error)}` });
    }
  };
  const cancel = (): void => setDoubt(undefined);
  const question = doubt && (
    <Modal
      type="alert"
      title="Which is the decimal mark?"
      onDismiss={cancel}
      actions={
        <div className="table-answers">
          <Button onClick={cancel}>Cancel</Button>
          <Button onClick={() => run(doubt.paste, ".")}>Point</Button>
          <Button onClick={() => run(doubt.paste, ",")}>Comma</Button>
        </div>
      }
    >
      {doubt.text}
    </Modal>
  );
  return [run, question];
}
