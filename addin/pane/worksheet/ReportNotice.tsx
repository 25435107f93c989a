import { Button, MessageBar, MessageBarBody } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import { usePane, useStore } from "../context";
import { Notice } from "../shell/Notice";
import type { Workbook } from "../state/pane";
import { writeWorksheet, WRITING } from "../state/worksheet";

const WORDS = {
  behind: "The report worksheet is out of date.",
  unknown: "The report worksheet may be out of date: it is unfinished, or from another version of Calcpane.",
};

const HINT_MS = 3000;

/** Excel holds every request back while a cell is being edited, and doesn't say that it does. */
function EditingHint(): ReactNode {
  const [late, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), HINT_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!late) return null;
  return (
    <MessageBar className="notice" layout="singleline" shape="square">
      <MessageBarBody>If you are typing in a cell, the report waits for you. Press Enter or Esc there.</MessageBarBody>
    </MessageBar>
  );
}

/** Says that the report worksheet no longer matches the sheet. */
export function ReportNotice({ workbook }: { workbook: Workbook }): ReactNode {
  const pane = usePane();
  const { report } = workbook;
  const { standing, problem, dismissed } = useStore(report, (state) => state);
  const busy = useStore(pane.messages, (state) => state.busy);
  useEffect(() => {
    const look = (): void => report.look();
    window.addEventListener("focus", look);
    return () => window.removeEventListener("focus", look);
  }, [report]);

  if (busy !== undefined) return busy === WRITING && <EditingHint />;
  if (standing === "none" || standing === "current" || dismissed) return null;
  return (
    <Notice intent="warning" onDismiss={() => report.dismiss()}>
      {WORDS[standing]} {problem !== undefined && `It may not say so itself. ${problem} `}
      <Button size="small" onClick={() => void writeWorksheet(pane, workbook)}>
        Refresh it
      </Button>
    </Notice>
  );
}
