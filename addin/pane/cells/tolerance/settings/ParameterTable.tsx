import { Button } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { rowCount, withRowAdded } from "../../../../../engine/sheet/toleranceRows";
import type { ParameterResult } from "../../../../../engine/solve/results";
import { ParameterRow } from "./ParameterRow";
import type { PartProps } from "./places";

export function ParameterTable({ parameters, ...props }: PartProps & { parameters?: ParameterResult[] }): ReactNode {
  const { cell, edit, faults } = props;
  const table = useRef<HTMLDivElement>(null);
  const count = rowCount(cell);
  const addRow = (): void => {
    flushSync(() => edit(withRowAdded));
    table.current?.querySelector<HTMLElement>(".parameter:last-child .field")?.focus();
  };

  return (
    <>
      <div ref={table} className="parameters boxed">
        <div className="parameter-heads caption" aria-hidden>
          <span>Name</span>
          <span>Tolerance or limits</span>
        </div>
        {Array.from({ length: count }, (_, row) => (
          <ParameterRow
            key={row}
            {...props}
            row={row}
            faults={faults.filter(({ field }) => field?.row === row)}
            result={parameters?.find((one) => one.row === row && one.latex === cell.parameterLatexs[row])}
            onEnter={row === count - 1 ? addRow : undefined}
          />
        ))}
      </div>
      <Button appearance="subtle" size="small" icon={<Add16Regular />} onClick={addRow}>
        Add parameter
      </Button>
    </>
  );
}
