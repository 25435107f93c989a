import { Button, Spinner } from "@fluentui/react-components";
import { ErrorCircle48Regular } from "@fluentui/react-icons";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Commands } from "../commands/Commands";
import { PaneContext, useStore } from "../context";
import { InsertBarSlot } from "../field/InsertBar";
import { LinkBanners } from "../links/LinkBanners";
import { LinkDialog } from "../links/LinkDialog";
import { LinkList } from "../links/LinkList";
import { LinkingContext } from "../links/linkingContext";
import { PythonActivity, PythonBanners } from "../python/PythonBars";
import { RecoveryBanners } from "../recent/RecoveryBanners";
import { StorageBanners } from "../sheets/StorageBanners";
import { WorkbookFileBar } from "../sheets/WorkbookFileBar";
import { Analyse } from "../spreadsheet/Analyse";
import { openFile } from "../state/files";
import type { Pane, Workbook } from "../state/pane";
import type { SheetStorage } from "../state/storage";
import { WordStatus } from "../word/onDemand";
import { Banners } from "./Banners";
import { CommandBar } from "./CommandBar";
import { DropTarget } from "./DropTarget";
import { FilePicker } from "./FilePicker";
import { Notices, QuestionDialog } from "./Notices";
import { SheetDialogs } from "./SheetDialogs";
import { SheetView } from "./SheetView";
import { Themed } from "./Themed";
import { Greeting } from "./Welcome";

export function App({ pane, firstRun }: { pane: Pane; firstRun: boolean }): ReactNode {
  const content = (
    <Analyse>
      {pane.workbook ? (
        <InWorkbook pane={pane} workbook={pane.workbook} />
      ) : (
        <Frame pane={pane} banners={firstRun && <Greeting />} />
      )}
    </Analyse>
  );
  return (
    <PaneContext value={pane}>
      <Themed>{pane.storage ? <OnceLoaded storage={pane.storage}>{content}</OnceLoaded> : content}</Themed>
    </PaneContext>
  );
}

function OnceLoaded({ storage, children }: { storage: SheetStorage; children: ReactNode }): ReactNode {
  const loading = useStore(storage, ({ status }) => status === "loading");
  if (!loading) return children;
  return <Spinner className="whole-pane" labelPosition="below" label={`Opening the ${storage.noun}’s sheet…`} />;
}

function InWorkbook({ pane, workbook }: { pane: Pane; workbook: Workbook }): ReactNode {
  const [linking, setLinking] = useState<{ cellId?: number }>();
  return (
    <LinkingContext value={setLinking}>
      <Frame pane={pane} banners={<LinkBanners workbook={workbook} />} links={<LinkList workbook={workbook} />} />
      {linking && <LinkDialog host={workbook.host} cellId={linking.cellId} onClose={() => setLinking(undefined)} />}
    </LinkingContext>
  );
}

/** The button that opens a sheet may go with the old one, and a screen reader would then be left nowhere. */
function useKeyboardInSheet(opening: number): void {
  const [first] = useState(opening);
  useEffect(() => {
    const sheet = document.querySelector("main");
    if (opening === first || !sheet || !document.hasFocus() || document.activeElement !== document.body) return;
    sheet.tabIndex = -1;
    sheet.focus();
    sheet.addEventListener("blur", () => sheet.removeAttribute("tabindex"), { once: true });
  }, [opening, first]);
}

function Frame({ pane, banners, links }: { pane: Pane; banners?: ReactNode; links?: ReactNode }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const opening = useStore(pane.document, (state) => state.opening);
  useKeyboardInSheet(opening);
  const chooseFile = (): void => picker.current?.click();
  return (
    <div className="pane">
      <CommandBar onOpen={chooseFile} />
      <div className="banners">
        {pane.word && <WordStatus word={pane.word} />}
        {pane.storage && <StorageBanners storage={pane.storage} />}
        {pane.autosave && <RecoveryBanners autosave={pane.autosave} />}
        {banners}
        <Banners />
        <PythonBanners />
        <WorkbookFileBar />
      </div>
      <SheetView key={opening} links={links} onOpen={chooseFile} />
      <PythonActivity />
      <Notices />
      <InsertBarSlot />
      <SheetDialogs />
      <QuestionDialog />
      <Commands />
      <DropTarget />
      <FilePicker ref={picker} accept=".epxyz,.json,.xlsx,.xlsm" onPick={(file) => void openFile(pane, file)} />
    </div>
  );
}

export function StartFailure({ cause }: { cause: string }): ReactNode {
  return (
    <Themed>
      <div className="whole-pane welcome" role="alert">
        <ErrorCircle48Regular />
        <h2>Calcpane couldn’t start</h2>
        <p>{cause}</p>
        <Button onClick={() => location.reload()}>Try again</Button>
      </div>
    </Themed>
  );
}
