import { Button, ProgressBar } from "@fluentui/react-components";
import { DataBarHorizontalRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { newToleranceCell, type ToleranceCell } from "../../../../engine/sheet/tolerance";
import { usePane, useStore } from "../../context";
import { MathField } from "../../field/MathField";
import { bindField, FaultList, faultsOf } from "../faults";
import type { CellKind, CellProps } from "../kind";
import { Findings } from "./Findings";
import { ParameterTable } from "./ParameterTable";
import "./tolerance.css";

const TITLES = {
  wca: "Tolerance analysis: EVA and RSS",
  extremeValue: "Tolerance analysis: EVA",
  rss: "Tolerance analysis: RSS",
};

function ToleranceView(props: CellProps<ToleranceCell>): ReactNode {
  const { cell, solved } = props;
  const { calculation } = usePane();
  const result = solved?.result;
  const cancelled = result?.kind === "error" && result.cancelled;
  const faults = cancelled ? [] : faultsOf(props).filter(({ field }) => field?.row === undefined);
  return (
    <div className="tolerance card">
      <h2>{TITLES[cell.type]}</h2>
      <div className="query boxed">
        <span className="caption" aria-hidden>
          Output
        </span>
        <MathField {...bindField(props, { key: "queryLatex" })} label="Output" placeholder="V_out=, or V_out=[mV]" />
        <FaultList faults={faults.filter(({ field }) => field?.key === "queryLatex")} />
      </div>
      <ParameterTable {...props} />
      <FaultList faults={faults.filter(({ field }) => field?.key !== "queryLatex")} />
      {result?.kind === "pending" && <Running cellId={cell.id} />}
      {cancelled && (
        <div className="run outcome">
          <span className="caption">The analysis was cancelled.</span>
          <Button size="small" onClick={() => calculation.solve(cell.id)}>
            Run again
          </Button>
        </div>
      )}
      {result?.kind === "tolerance" && <Findings result={result} />}
    </div>
  );
}

function Running({ cellId }: { cellId: number }): ReactNode {
  const { calculation } = usePane();
  const progress = useStore(calculation, (state) => state.progress);
  if (progress && progress.cellId !== cellId) return <p className="run caption">Waiting for another analysis…</p>;
  return (
    <div className="run">
      <span className="caption">Checking the corners…{progress && ` ${Math.floor(progress.fraction * 100)} %`}</span>
      <Button size="small" onClick={() => calculation.cancel()}>
        Cancel
      </Button>
      <ProgressBar aria-label="Analysis" thickness="large" value={progress?.fraction} />
    </div>
  );
}

export const tolerance: CellKind<ToleranceCell> = {
  name: "Tolerance",
  Icon: DataBarHorizontalRegular,
  View: ToleranceView,
  create: newToleranceCell,
};
