import { Button } from "@fluentui/react-components";
import { Add16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { ToleranceCell } from "../../../../engine/sheet/tolerance";
import { MathField } from "../../field/MathField";
import { bindField, FaultList, faultsOf } from "../faults";
import type { CellProps } from "../kind";
import { rowCount, withoutRow, withRow, type Column } from "./rows";

const COLUMNS: { key: Column; label: string; placeholder: string }[] = [
  { key: "parameterLatexs", label: "Parameter", placeholder: "Name" },
  { key: "minLatexs", label: "Min", placeholder: "Min" },
  { key: "nominalLatexs", label: "Nominal", placeholder: "As defined" },
  { key: "maxLatexs", label: "Max", placeholder: "Max" },
];

export function ParameterTable(props: CellProps<ToleranceCell>): ReactNode {
  const { cell, edit } = props;
  const table = useRef<HTMLDivElement>(null);
  const columns = COLUMNS.filter(({ key }) => key !== "nominalLatexs" || cell.type !== "extremeValue");
  const count = rowCount(cell);
  const faults = faultsOf(props);
  const addRow = (): void => {
    flushSync(() => edit(withRow));
    table.current?.querySelector<HTMLElement>(".parameter:last-child .field")?.focus();
  };

  return (
    <>
      <div ref={table} className="parameters boxed" data-columns={columns.length}>
        <div className="parameter-heads caption" aria-hidden>
          {columns.map(({ key, label }) => (
            <span key={key}>{label}</span>
          ))}
        </div>
        {Array.from({ length: count }, (_, row) => (
          <div key={row} className="parameter" role="group" aria-label={`Row ${row + 1}`}>
            {columns.map(({ key, label, placeholder }) => (
              <div key={key} className="entry" data-column={key}>
                <span className="caption" aria-hidden>
                  {label}
                </span>
                <MathField
                  {...bindField(props, { key, row })}
                  label={label}
                  placeholder={placeholder}
                  onEnter={key === "maxLatexs" && row === count - 1 ? addRow : undefined}
                />
              </div>
            ))}
            <Button
              className="remove-row"
              appearance="subtle"
              size="small"
              icon={<Dismiss16Regular />}
              aria-label={`Remove row ${row + 1}`}
              onClick={() => edit((own) => withoutRow(own, row))}
            />
            <FaultList faults={faults.filter(({ field }) => field?.row === row)} />
          </div>
        ))}
      </div>
      <Button appearance="subtle" size="small" icon={<Add16Regular />} onClick={addRow}>
        Add parameter
      </Button>
    </>
  );
}
