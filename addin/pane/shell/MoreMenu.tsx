import { Button, Menu, MenuDivider, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import {
  ArrowRedo20Regular,
  ArrowUndo20Regular,
  Beaker20Regular,
  ClipboardPaste20Regular,
  Code20Regular,
  Copy20Regular,
  DataBarHorizontal20Regular,
  DocumentAdd20Regular,
  DocumentArrowDown20Regular,
  Grid20Regular,
  History20Regular,
  Keyboard20Regular,
  MoreHorizontal20Regular,
  NumberSymbol20Regular,
  Search20Regular,
  TableAdd20Regular,
} from "@fluentui/react-icons";
import { useContext, useState, type ReactElement, type ReactNode } from "react";
import { newSheet } from "../../../engine/sheet/sheet";
import { isEnabled, keyHint, offered, runCommand, useCommands, useExtraCommands } from "../commands/offered";
import { entryOf, type CommandId } from "../commands/table";
import { usePane, useStore } from "../context";
import { DisplayDialog } from "../display/DisplayDialog";
import { PythonDialog } from "../python/onDemand";
import { AnalyseContext } from "../spreadsheet/Analyse";
import { openSheet } from "../state/files";
import { CopyForWord } from "../word/onDemand";
import { exampleSheet } from "./example";
import { putInputsOnWorksheet } from "./SheetDialogs";

/** The ⋯ menu. `children` go at its end. */
export function MoreMenu({ children }: { children: ReactNode }): ReactNode {
  const pane = usePane();
  const { workbook, word, dialogs } = pane;
  const analyse = useContext(AnalyseContext);
  const empty = useStore(pane.document, ({ sheet }) => sheet.cells.length === 0);
  const [shown, show] = useState<"display" | "python" | "copy">();
  const close = (): void => show(undefined);
  const openExample = (): void => void openSheet(pane, exampleSheet);
  const transfer = word
    ? { name: "Paste a sheet from Excel…", run: () => word.note({ dialog: { kind: "paste" } }) }
    : { name: "Copy for Word", run: () => show("copy"), enabled: () => !empty };
  useCommands({
    newSheet: () => openSheet(pane, newSheet),
    templates: () => dialogs.show("templates"),
    recent: () => dialogs.show("recent"),
    insertSheet: () => dialogs.show("insert"),
    inputSheet: workbook && {
      run: () => putInputsOnWorksheet(pane, workbook),
      enabled: () => !empty && pane.messages.state.busy === undefined,
    },
    analyse,
    display: () => show("display"),
    python: () => show("python"),
  });
  useExtraCommands(() => [
    { name: "Open the example", group: "Sheets", run: openExample },
    { ...transfer, group: "Reports" },
  ]);

  return (
    <>
      <Menu>
        <MenuTrigger disableButtonEnhancement>
          <Button appearance="subtle" aria-label="More commands" icon={<MoreHorizontal20Regular />} />
        </MenuTrigger>
        <MenuPopover className="more-menu">
          <MenuList>
            <Item id="undo" icon={<ArrowUndo20Regular />} />
            <Item id="redo" icon={<ArrowRedo20Regular />} />
            <MenuDivider />
            <Item id="newSheet" icon={<DocumentAdd20Regular />} />
            <Item id="templates" icon={<Grid20Regular />} />
            <MenuItem icon={<Beaker20Regular />} onClick={openExample}>
              Open the example
            </MenuItem>
            <Item id="recent" icon={<History20Regular />} />
            <Item id="insertSheet" icon={<DocumentArrowDown20Regular />} />
            <Item id="inputSheet" icon={<TableAdd20Regular />} />
            <Item id="analyse" icon={<DataBarHorizontal20Regular />} />
            <MenuDivider />
            <MenuItem
              icon={word ? <ClipboardPaste20Regular /> : <Copy20Regular />}
              disabled={!isEnabled(transfer)}
              onClick={transfer.run}
            >
              {transfer.name}
            </MenuItem>
            {children}
            <MenuDivider />
            <Item id="display" icon={<NumberSymbol20Regular />} />
            <Item id="python" icon={<Code20Regular />} />
            <Item id="commandBox" icon={<Search20Regular />} />
            <Item id="keyList" icon={<Keyboard20Regular />} />
          </MenuList>
        </MenuPopover>
      </Menu>
      {shown === "display" && <DisplayDialog onClose={close} />}
      {shown === "python" && <PythonDialog onClose={close} />}
      {shown === "copy" && <CopyForWord onClose={close} />}
    </>
  );
}

/** It is rendered as the menu opens, and so shows what is offered then. */
function Item({ id, icon }: { id: CommandId; icon: ReactElement }): ReactNode {
  const command = offered(id);
  return (
    command && (
      <MenuItem icon={icon} disabled={!isEnabled(command)} {...keyHint(id)} onClick={() => runCommand(id)}>
        {entryOf(id).name}
      </MenuItem>
    )
  );
}
