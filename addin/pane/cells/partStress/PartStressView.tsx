import { DeveloperBoardRegular } from "@fluentui/react-icons";
import { newPartStressCell, type PartStressCell } from "../../../../engine/sheet/partStress";
import { onFirstUse } from "../../loading/onFirstUse";
import type { CellKind } from "../kind";

export const partStress: CellKind<PartStressCell> = {
  name: "Part stress",
  Icon: DeveloperBoardRegular,
  View: onFirstUse(
    "the parts",
    async () => (await import(/* webpackChunkName: "part-stress" */ "./PartList")).PartList,
  ),
  create: newPartStressCell,
};
