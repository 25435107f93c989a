import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { ToleranceCell } from "../../../../../engine/sheet/tolerance";
import { withTolerances } from "../../../../../engine/sheet/toleranceRows";
import type { ToleranceResult } from "../../../../../engine/solve/results";
import { roundedOutward } from "../../../../../engine/units/outward";
import { nearlyEqual } from "../../../../../engine/solve/value/noise";
import { usePane, useStore } from "../../../context";
import { Latex } from "../../../field/Latex";
import { Fold } from "../Fold";
import { bandText, limitScale } from "../wording";

/** The columns that a proposal writes. */
const COLUMNS = ["toleranceLatexs", "minLatexs", "nominalLatexs", "maxLatexs"] as const;

interface Props {
  result: ToleranceResult | undefined;
  cellId: number;
  outdated: boolean;
}

/** The proposed tolerances, with Apply. It outlasts the result, so that Undo is there while the analysis runs again. */
export function Proposal({ result, cellId, outdated }: Props): ReactNode {
  const { document, calculation } = usePane();
  const [applied, setApplied] = useState<{ before: ToleranceCell; after: ToleranceCell }>();
  // Once the rows have been edited again, Undo would lose that edit.
  const undoable = useStore(document, ({ sheet }) => {
    const now = applied && (sheet.cells.find(({ id }) => id === applied.after.id) as ToleranceCell | undefined);
    return now && COLUMNS.every((key) => now[key] === applied.after[key]);
  });
  // A proposal counts by row, so one for an earlier sheet could land on the wrong rows.
  const current = useStore(calculation, ({ status }) => status === "finished" || status === "partial") && !outdated;
  const proposal = result?.proposal;
  const holder = useStore(document, ({ sheet }) =>
    proposal?.kind === "found" && proposal.cellId !== cellId
      ? sheet.cells.findIndex(({ id }) => id === proposal.cellId) + 1
      : 0,
  );

  const undo = ({ before }: { before: ToleranceCell }): void => {
    const columns = Object.fromEntries(COLUMNS.map((key) => [key, before[key]]));
    document.editCell(before.id, (cell) => ({ ...cell, ...columns }));
    setApplied(undefined);
  };
  const apply = (id: number, changes: Parameters<typeof withTolerances>[1]): void =>
    document.editCell(id, (cell) => {
      const before = cell as ToleranceCell;
      const after = withTolerances(before, changes);
      setApplied({ before, after });
      return after;
    });

  return (
    <>
      {result && proposal && <Offer result={result} holder={holder} onApply={current ? apply : undefined} />}
      {applied && undoable && (
        <div className="run" role="status">
          <span className="caption">The proposal was applied.</span>
          <Button size="small" onClick={() => undo(applied)}>
            Undo
          </Button>
        </div>
      )}
    </>
  );
}

interface OfferProps {
  result: ToleranceResult;
  /** The number of the cell that holds the rows, or 0 if it is this one. */
  holder: number;
  onApply?: (cellId: number, changes: Parameters<typeof withTolerances>[1]) => void;
}

function Offer({ result, holder, onApply }: OfferProps): ReactNode {
  const proposal = result.proposal!;
  const passes = result.specification?.verdict === "pass";
  const changes = (proposal.kind === "found" ? proposal.changes : []).flatMap((change) => {
    const now = result.parameters.find(({ row }) => row === change.row)!;
    return nearlyEqual(now.min, change.min) && nearlyEqual(now.max, change.max) ? [] : [{ ...change, now }];
  });
  const summary = proposal.kind === "none" ? "None" : changes.length ? `${changes.length} to change` : "No change";
  return (
    <div className="proposal outcome">
      <Fold key={String(passes)} title="Proposed tolerances" summary={summary} initiallyOpen={!passes}>
        {proposal.kind === "none" && <p className="caption">{proposal.reason}</p>}
        {proposal.kind === "found" && changes.length === 0 && (
          <p className="caption">The rows already have the tolerances that would be proposed.</p>
        )}
        {proposal.kind === "found" && changes.length > 0 && (
          <>
            <table className="figures" aria-label="Proposed tolerances">
              <thead>
                <tr className="caption">
                  <td />
                  <th scope="col">Now</th>
                  <th scope="col">Proposed</th>
                </tr>
              </thead>
              <tbody>
                {changes.map(({ row, name, percent, now }) => (
                  <tr key={row}>
                    <th scope="row" aria-label={name}>
                      <Latex latex={now.latex} inline />
                    </th>
                    <td className="caption">{now.tolerance ?? bandText(now, limitScale(now))}</td>
                    <td>±{percent}&nbsp;%</td>
                  </tr>
                ))}
              </tbody>
            </table>
            <p className="caption">
              The loosest standard tolerances that meet the specification. With them the output is proven to stay within{" "}
              {bandText(roundedOutward(proposal.band, result.unit, result.format), result)}.
              {changes.some(({ toleranceLatex }) => toleranceLatex.includes(",")) &&
                " Drift and ageing stay as they are."}
            </p>
            <Button
              size="small"
              appearance={passes ? "secondary" : "primary"}
              disabled={!onApply}
              onClick={() => onApply?.(proposal.cellId, changes)}
            >
              {holder ? `Apply to cell ${holder}` : "Apply"}
            </Button>
          </>
        )}
      </Fold>
    </div>
  );
}
