import { Button, ProgressBar } from "@fluentui/react-components";
import { DataBarHorizontalRegular } from "@fluentui/react-icons";
import { useState, type ReactNode } from "react";
import { newToleranceCell, type ToleranceCell } from "../../../../engine/sheet/tolerance";
import type { CellResult, ToleranceResult } from "../../../../engine/solve/results";
import { usePane, useStore } from "../../context";
import { MathField } from "../../field/MathField";
import { bindField, FaultList, faultsOf } from "../faults";
import type { CellKind, CellProps } from "../kind";
import { Details, Summary } from "./findings/Findings";
import { Proposal } from "./findings/Proposal";
import { ParameterSource } from "./settings/ParameterSource";
import { ParameterTable } from "./settings/ParameterTable";
import { placeFaults } from "./settings/places";
import { Settings } from "./settings/Settings";
import "./tolerance.css";

const TITLES = {
  wca: "Tolerance analysis",
  extremeValue: "Tolerance analysis, without RSS",
  rss: "Tolerance analysis, RSS alone",
};

/** The result, or the one before it while an analysis runs, so that the cell keeps its height. */
function useLatest(result: CellResult | undefined): ToleranceResult | undefined {
  const [kept, keep] = useState<ToleranceResult>();
  const latest = result?.kind === "tolerance" ? result : result?.kind === "pending" ? kept : undefined;
  if (latest !== kept) keep(latest);
  return latest;
}

function Analysis(props: CellProps<ToleranceCell>): ReactNode {
  const { cell, solved } = props;
  const { calculation } = usePane();
  const result = solved?.result;
  const latest = useLatest(result);
  const running = result?.kind === "pending";
  const cancelled = result?.kind === "error" && result.cancelled;
  const faults = placeFaults(cell, cancelled ? [] : faultsOf(props));
  return (
    <div className="tolerance card" data-running={running || undefined}>
      <h2>{TITLES[cell.type]}</h2>
      <div className="query boxed">
        <span className="caption" aria-hidden>
          Output
        </span>
        <MathField {...bindField(props, { key: "queryLatex" })} label="Output" placeholder="V_out=, or V_out=[mV]" />
        <FaultList faults={faults.output} />
      </div>
      <ParameterSource {...props} faults={faults.source} />
      {typeof cell.parametersFrom !== "number" && (
        <ParameterTable {...props} faults={faults.rows} parameters={latest?.parameters} />
      )}
      <Settings {...props} faults={faults} />
      <FaultList faults={faults.other} />
      {running && <Running cellId={cell.id} outdated={latest !== undefined} />}
      {cancelled && (
        <div className="run outcome">
          <span className="caption">The analysis was cancelled.</span>
          <Button size="small" onClick={() => calculation.solve(cell.id)}>
            Run again
          </Button>
        </div>
      )}
      {latest && <Summary result={latest} cellId={cell.id} proofSeconds={cell.proofSeconds} outdated={running} />}
      <Proposal result={latest} cellId={cell.id} outdated={running} />
      {latest && <Details result={latest} outdated={running} />}
    </div>
  );
}

function Running({ cellId, outdated }: { cellId: number; outdated: boolean }): ReactNode {
  const { calculation } = usePane();
  const progress = useStore(calculation, (state) => state.progress);
  const notice = outdated && <span className="caption run-notice">The results below are out of date.</span>;
  if (progress && progress.cellId !== cellId)
    return <p className="run caption">Waiting for another analysis…{notice}</p>;
  return (
    <div className="run">
      <span className="caption">Analysing…{progress && ` ${Math.floor(progress.fraction * 100)} %`}</span>
      <Button size="small" onClick={() => calculation.cancel()}>
        Cancel
      </Button>
      <ProgressBar aria-label="Analysis" thickness="large" value={progress?.fraction} />
      {notice}
    </div>
  );
}

/** Cells of two sheets may share an id, and must not share what is open, typed or waiting to be undone. */
function ToleranceView(props: CellProps<ToleranceCell>): ReactNode {
  const opening = useStore(usePane().document, (state) => state.opening);
  return <Analysis key={opening} {...props} />;
}

export const tolerance: CellKind<ToleranceCell> = {
  name: "Tolerance",
  Icon: DataBarHorizontalRegular,
  View: ToleranceView,
  create: newToleranceCell,
};
