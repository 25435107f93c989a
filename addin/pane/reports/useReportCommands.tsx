import { MenuItem } from "@fluentui/react-components";
import {
  Copy20Regular,
  DocumentHeader20Regular,
  DocumentOnePage20Regular,
  DocumentTable20Regular,
  DocumentText20Regular,
  Globe20Regular,
  Print20Regular,
} from "@fluentui/react-icons";
import { useState, type ReactElement, type ReactNode } from "react";
import { useCommands, useExtraCommands } from "../commands/offered";
import { COMMANDS } from "../commands/table";
import { usePane, useStore } from "../context";
import { dialogOnFirstUse } from "../loading/dialogOnFirstUse";
import type { Pane } from "../state/pane";
import { caveat, currentReport, downloadReport, type FileFormat } from "../state/reports";
import { printPage } from "./print";

type Shown = "titleBlock" | "copy" | "unprinted";

const dialogs = (): Promise<typeof import("./dialogs")> => import(/* webpackChunkName: "report-dialogs" */ "./dialogs");
const TitleBlockDialog = dialogOnFirstUse(async () => (await dialogs()).TitleBlockDialog);
const CopyDialog = dialogOnFirstUse(async () => (await dialogs()).CopyDialog);

const DOWNLOADS: { format: FileFormat; label: string; icon: ReactElement }[] = [
  { format: "xlsx", label: "Download Excel report", icon: <DocumentTable20Regular /> },
  { format: "docx", label: "Download Word report", icon: <DocumentText20Regular /> },
  { format: "html", label: "Download web page", icon: <Globe20Regular /> },
  { format: "md", label: "Download Markdown", icon: <DocumentOnePage20Regular /> },
];

/** A page can't tell whether its download arrived, and in Office on a Mac it doesn't. */
function downloadHint({ host }: Pane): string {
  const mayFail = host.kind !== "browser" && /Macintosh|iPad/.test(navigator.userAgent);
  return mayFail ? " If no file arrived, choose “Copy report…”." : "";
}

function printReport(pane: Pane, onRefused: () => void): Promise<void> {
  return pane.messages.run("Preparing to print…", async () => {
    if (await printPage(await currentReport(pane, "html"))) return caveat(pane).trim();
    return onRefused();
  });
}

function ReportDialog({ shown, onClose }: { shown: Shown; onClose: () => void }): ReactNode {
  if (shown === "titleBlock") return <TitleBlockDialog onClose={onClose} />;
  return <CopyDialog unprinted={shown === "unprinted"} onClose={onClose} />;
}

/** `items` go in a menu. `dialog` goes outside it, since it outlasts the menu. */
export function useReportCommands(): { items: ReactNode; dialog: ReactNode } {
  const pane = usePane();
  const empty = useStore(pane.document, ({ sheet }) => sheet.cells.length === 0);
  const busy = useStore(pane.messages, (state) => state.busy !== undefined);
  const [shown, show] = useState<Shown>();
  const disabled = empty || busy;
  const print = (): void => void printReport(pane, () => show("unprinted"));
  const outputs = [
    ...DOWNLOADS.map(({ format, label, icon }) => ({
      name: label,
      icon,
      run: () => void downloadReport(pane, format, downloadHint(pane)),
    })),
    { name: COMMANDS.print.name, icon: <Print20Regular />, run: print },
    { name: "Copy report…", icon: <Copy20Regular />, run: () => show("copy") },
  ];
  const enabled = (): boolean => !disabled;
  useCommands({ print: { run: print, enabled } });
  useExtraCommands(() => [
    ...outputs.flatMap(({ name, run }) => (run === print ? [] : { name, run, group: "Reports" as const, enabled })),
    { name: "Title block…", group: "Reports", run: () => show("titleBlock") },
  ]);
  const items = (
    <>
      {outputs.map(({ name, icon, run }) => (
        <MenuItem key={name} icon={icon} disabled={disabled} onClick={run}>
          {name}
        </MenuItem>
      ))}
      <MenuItem icon={<DocumentHeader20Regular />} onClick={() => show("titleBlock")}>
        Title block…
      </MenuItem>
    </>
  );
  return { items, dialog: shown && <ReportDialog shown={shown} onClose={() => show(undefined)} /> };
}
