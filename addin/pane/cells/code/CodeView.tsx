import { CodeRegular } from "@fluentui/react-icons";
import { newCodeCell, type CodeCell } from "../../../../engine/sheet/code";
import { onFirstUse } from "../../loading/onFirstUse";
import type { CellKind } from "../kind";

export const code: CellKind<CodeCell> = {
  name: "Python",
  Icon: CodeRegular,
  View: onFirstUse(
    "the code editor",
    async () => (await import(/* webpackChunkName: "code-editor" */ "./CodeCard")).CodeCard,
  ),
  create: newCodeCell,
};
