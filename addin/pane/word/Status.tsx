import { Link, MessageBar, MessageBarBody } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { isCopiedSheet } from "../../../engine/report/live/clipboard";
import { useStore } from "../context";
import type { WordLink } from "../state/word";
import { pasteSheet } from "../state/wordTransfer";
import { CellChooser } from "./CellChooser";
import { PasteDialog } from "./PasteDialog";
import { Preview } from "./Preview";
import { ValueChooser } from "./ValueChooser";
import { standingOf } from "./wording";
import "./word.css";

export function Status({ word }: { word: WordLink }): ReactNode {
  const { plan, failure } = useStore(word, (state) => state);
  useEffect(() => {
    const look = (): void => void word.check();
    // A copied sheet is of no use in a cell, so it opens wherever in the pane it is pasted.
    const paste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!isCopiedSheet(text)) return;
      event.preventDefault();
      event.stopPropagation();
      void pasteSheet(word, text);
    };
    look();
    addEventListener("focus", look);
    addEventListener("paste", paste, true);
    return () => {
      removeEventListener("focus", look);
      removeEventListener("paste", paste, true);
    };
  }, [word]);

  const standing = failure
    ? { intent: "warning" as const, text: `The document may be behind the sheet. ${failure}` }
    : plan && standingOf(plan);
  return (
    <>
      {standing && (
        <MessageBar className="word-standing" intent={standing.intent} layout="singleline" shape="square">
          <MessageBarBody role="status">
            {standing.text}{" "}
            <Link inline onClick={() => void word.refresh()}>
              Review
            </Link>
          </MessageBarBody>
        </MessageBar>
      )}
      <OpenDialog word={word} />
    </>
  );
}

function OpenDialog({ word }: { word: WordLink }): ReactNode {
  const dialog = useStore(word, (state) => state.dialog);
  const shared = { word, onClose: () => word.note({ dialog: undefined }) };
  switch (dialog?.kind) {
    case "cells":
    case "analyses":
      return <CellChooser {...shared} analyses={dialog.kind === "analyses"} />;
    case "value":
      return <ValueChooser {...shared} />;
    case "paste":
      return <PasteDialog {...shared} />;
    case "preview":
      return <Preview {...shared} plan={dialog.plan} note={dialog.note} />;
    default:
      return null;
  }
}
