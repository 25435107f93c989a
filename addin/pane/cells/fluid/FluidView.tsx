import { DropRegular } from "@fluentui/react-icons";
import { newFluidCell, type FluidCell } from "../../../../engine/sheet/fluid";
import { onFirstUse } from "../../loading/onFirstUse";
import type { CellKind } from "../kind";

export const fluid: CellKind<FluidCell> = {
  name: "Fluid",
  Icon: DropRegular,
  View: onFirstUse(
    "the list of fluids",
    async () => (await import(/* webpackChunkName: "fluid-editor" */ "./FluidCard")).FluidCard,
  ),
  create: newFluidCell,
};
