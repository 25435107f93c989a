import { Button, Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useStore } from "../context";
import type { WordDialog, WordLink } from "../state/word";

/** For the command bar. */
export function WordCommands({ word }: { word: WordLink }): ReactNode {
  const empty = useStore(word.pane.document, ({ sheet }) => sheet.cells.length === 0);
  const busy = useStore(word.pane.messages, (state) => state.busy !== undefined);
  const show = (kind: Exclude<WordDialog["kind"], "preview">) => () => word.note({ dialog: { kind } });
  return (
    <>
      <Menu>
        <MenuTrigger disableButtonEnhancement>
          <MenuButton appearance="primary" disabledFocusable={empty || busy} style={{ minWidth: 0 }}>
            Insert
          </MenuButton>
        </MenuTrigger>
        <MenuPopover>
          <MenuList>
            <MenuItem onClick={() => void word.insert()}>The whole sheet</MenuItem>
            <MenuItem onClick={show("cells")}>Chosen cells…</MenuItem>
            <MenuItem onClick={show("analyses")}>A tolerance or stress report…</MenuItem>
            <MenuItem onClick={show("value")}>A value in a sentence…</MenuItem>
          </MenuList>
        </MenuPopover>
      </Menu>
      <Button disabledFocusable={busy} style={{ minWidth: 0, marginLeft: 6 }} onClick={() => void word.refresh()}>
        Refresh
      </Button>
    </>
  );
}
