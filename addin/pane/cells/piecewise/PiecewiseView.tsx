import { Button } from "@fluentui/react-components";
import { Add16Regular, BranchForkRegular, Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { newPiecewiseCell, type PiecewiseCell } from "../../../../engine/sheet/piecewise";
import { MathField } from "../../field/MathField";
import { bindField, FaultList, faultsOf } from "../faults";
import type { CellKind, CellProps } from "../kind";
import "./piecewise.css";

/** The new case goes before the "otherwise". */
function withCase(cell: PiecewiseCell): PiecewiseCell {
  return {
    ...cell,
    expressionLatexs: cell.expressionLatexs.toSpliced(-1, 0, ""),
    conditionLatexs: [...cell.conditionLatexs, ""],
  };
}

function withoutCase(cell: PiecewiseCell, row: number): PiecewiseCell {
  return {
    ...cell,
    expressionLatexs: cell.expressionLatexs.toSpliced(row, 1),
    conditionLatexs: cell.conditionLatexs.toSpliced(row, 1),
  };
}

function PiecewiseView(props: CellProps<PiecewiseCell>): ReactNode {
  const { cell, edit } = props;
  const faults = faultsOf(props);
  const cases = cell.conditionLatexs.length;
  return (
    <div className="piecewise card boxed">
      <div className="piecewise-name">
        <MathField {...bindField(props, { key: "parameterLatex" })} label="Name" placeholder="Name" />
        <span aria-hidden>=</span>
      </div>
      <div className="cases">
        {cell.expressionLatexs.map((_, row) => (
          <div key={row} className="case" role="group" aria-label={row < cases ? `Case ${row + 1}` : "Otherwise"}>
            <MathField
              {...bindField(props, { key: "expressionLatexs", row })}
              label="Value"
              placeholder="Value"
              insertBar
            />
            {row < cases ? (
              <div className="condition">
                <span className="caption">if</span>
                <MathField
                  {...bindField(props, { key: "conditionLatexs", row })}
                  label="Condition"
                  placeholder="x<=1"
                />
                {cases > 1 && (
                  <Button
                    appearance="subtle"
                    size="small"
                    icon={<Dismiss16Regular />}
                    aria-label={`Remove case ${row + 1}`}
                    onClick={() => edit((own) => withoutCase(own, row))}
                  />
                )}
              </div>
            ) : (
              <div className="condition">
                <span className="caption">otherwise</span>
                <Button
                  appearance="subtle"
                  size="small"
                  icon={<Add16Regular />}
                  aria-label="Add a case"
                  onClick={() => edit(withCase)}
                >
                  Case
                </Button>
              </div>
            )}
            <FaultList faults={faults.filter(({ field }) => field?.row === row)} />
          </div>
        ))}
      </div>
      <FaultList faults={faults.filter(({ field }) => field?.row === undefined)} />
    </div>
  );
}

export const piecewise: CellKind<PiecewiseCell> = {
  name: "Piecewise",
  Icon: BranchForkRegular,
  View: PiecewiseView,
  create: newPiecewiseCell,
};
