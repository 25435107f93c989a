import { FolderOpenRegular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactNode } from "react";
import { usePane } from "../context";
import { openFile } from "../state/files";

/** A picture that is dropped on text being edited belongs to the text editor. */
function isForThePane({ dataTransfer, target }: DragEvent): boolean {
  if (!dataTransfer?.types.includes("Files")) return false;
  const pictures = [...dataTransfer.items].every((item) => item.type.startsWith("image/"));
  return !(pictures && target instanceof Element && target.closest(".ql-editor"));
}

/** Opens a file that is dropped anywhere on the pane. */
export function DropTarget(): ReactNode {
  const pane = usePane();
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", listener: (event: DragEvent) => void): void =>
      addEventListener(type, listener, { signal: listening.signal, capture: true });
    on("dragover", (event) => {
      setOver(isForThePane(event));
      if (isForThePane(event)) event.preventDefault();
    });
    on("dragleave", (event) => event.relatedTarget ?? setOver(false));
    on("drop", (event) => {
      setOver(false);
      if (!isForThePane(event)) return;
      event.preventDefault();
      event.stopPropagation();
      const [file, another] = event.dataTransfer?.files ?? [];
      if (another) pane.messages.tell({ intent: "error", text: "Drop one file at a time." });
      else if (file) void openFile(pane, file);
    });
    return () => listening.abort();
  }, [pane]);
  return (
    over && (
      <div className="drop-target">
        <FolderOpenRegular fontSize={48} />
        Drop an .epxyz sheet or an .xlsx workbook
      </div>
    )
  );
}
