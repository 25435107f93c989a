import { InfoRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { KeptCell } from "../../../../engine/sheet/sheet";
import type { CellKind, CellProps } from "../kind";
import "./kept.css";

function KeptView({ cell }: CellProps<KeptCell>): ReactNode {
  return (
    <p className="kept" role="note">
      <InfoRegular />
      {cell.notice}
    </p>
  );
}

export const kept: CellKind<KeptCell> = { name: "Kept", Icon: InfoRegular, View: KeptView };
