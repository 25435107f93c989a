import { createContext, useState, type ReactNode } from "react";
import { usePane, useStore } from "../context";
import { onFirstUse } from "../loading/onFirstUse";

const AnalyseDialog = onFirstUse(
  "the analysis",
  async () => (await import(/* webpackChunkName: "analyse" */ "./AnalyseDialog")).AnalyseDialog,
);

/** Opens "Analyse my spreadsheet". Undefined where there is no workbook. */
export const AnalyseContext = createContext<(() => void) | undefined>(undefined);

export function Analyse({ children }: { children: ReactNode }): ReactNode {
  const { workbook, workbookFile } = usePane();
  const file = useStore(workbookFile, (state) => state.file);
  const [open, setOpen] = useState(false);
  const source = workbook
    ? (names: string[]) => workbook.host.readBook(names)
    : file && ((names: string[]) => file.book(names));
  return (
    <AnalyseContext value={source && (() => setOpen(true))}>
      {children}
      {open && source && <AnalyseDialog source={source} onClose={() => setOpen(false)} />}
    </AnalyseContext>
  );
}
