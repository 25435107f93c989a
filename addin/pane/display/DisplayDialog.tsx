import type { ReactNode } from "react";
import { dialogOnFirstUse } from "../loading/dialogOnFirstUse";
import type { FormattedCell } from "./settings";

const dialogs = (): Promise<typeof import("./dialogs")> => import(/* webpackChunkName: "display-editor" */ "./dialogs");
const CellDisplay = dialogOnFirstUse(async () => (await dialogs()).CellDisplay);
const SheetDisplay = dialogOnFirstUse(async () => (await dialogs()).SheetDisplay);

/** The display settings of a cell, or with none those of the sheet. */
export function DisplayDialog({ cell, onClose }: { cell?: FormattedCell; onClose: () => void }): ReactNode {
  return cell ? <CellDisplay cell={cell} onClose={onClose} /> : <SheetDisplay onClose={onClose} />;
}
