import { Button, Spinner, Textarea } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import { usePane } from "../context";
import { Modal } from "../shell/Modal";
import { messageOf } from "../state/messages";
import { textForWord } from "../state/wordCopy";
import "./word.css";

type Outcome = { text: string; copied: boolean } | { failure: string };

/** Office on the web may deny a pane the clipboard, and a browser may not have one at all. */
async function copy(text: string): Promise<Outcome> {
  try {
    await navigator.clipboard.writeText(text);
    return { text, copied: true };
  } catch {
    return { text, copied: false };
  }
}

function selectAll(box: HTMLTextAreaElement | null): void {
  box?.focus();
  box?.select();
}

export function CopyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const pane = usePane();
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    let open = true;
    textForWord(pane)
      .then((text) => (open ? copy(text) : undefined))
      .then(setOutcome, (error) => setOutcome({ failure: messageOf(error) }));
    return () => void (open = false);
  }, [pane]);
  return (
    <Modal title="Copy for Word" actions={<Button onClick={onClose}>Close</Button>} onDismiss={onClose}>
      {!outcome && <Spinner size="small" label="Calculating…" />}
      {outcome && "failure" in outcome && (
        <p className="fault" role="alert">
          {outcome.failure}
        </p>
      )}
      {outcome && "text" in outcome && (
        <>
          <p role="status">
            {outcome.copied ? "The sheet is on the clipboard." : "Copy the text below with Ctrl+C, or ⌘C on a Mac."}{" "}
            Then open Calcpane in Word, click in the pane, and paste.
          </p>
          <Textarea
            className="word-text"
            aria-label="Sheet for Word"
            rows={4}
            readOnly
            value={outcome.text}
            ref={selectAll}
            onFocus={({ target }) => target.select()}
          />
        </>
      )}
    </Modal>
  );
}
