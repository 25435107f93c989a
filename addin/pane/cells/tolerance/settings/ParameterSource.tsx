import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Cell } from "../../../../../engine/sheet/sheet";
import { usePane, useStore } from "../../../context";
import { FaultList } from "../../faults";
import type { PartProps } from "./places";

function hasOwnParameters(cell: Cell): boolean {
  return (
    "parameterLatexs" in cell &&
    "queryLatex" in cell &&
    typeof cell.parametersFrom !== "number" &&
    cell.parameterLatexs.some((latex) => latex.trim())
  );
}

/** Offers the parameters of the sheet's other tolerance cells. The cell's own rows are kept meanwhile. */
export function ParameterSource({ cell, edit, faults }: PartProps): ReactNode {
  const cells = useStore(usePane().document, ({ sheet }) => sheet.cells);
  const from = cell.parametersFrom ?? undefined;
  const lenders = cells.flatMap((other, index) =>
    other.id === from || (other.id !== cell.id && hasOwnParameters(other)) ? [{ id: other.id, number: index + 1 }] : [],
  );
  if (from === undefined && lenders.length === 0) return <FaultList faults={faults} />;
  return (
    <div className="parameter-source">
      <Select
        size="small"
        aria-label="Source of the parameters"
        aria-invalid={faults.some(({ waitsFor }) => waitsFor === undefined)}
        value={from ?? ""}
        onChange={(_, { value }) => edit((own) => ({ ...own, parametersFrom: value ? Number(value) : undefined }))}
      >
        <option value="">Use its own parameters</option>
        {lenders.map(({ id, number }) => (
          <option key={id} value={id}>
            Use the parameters of cell {number}
          </option>
        ))}
        {from !== undefined && !lenders.some(({ id }) => id === from) && (
          <option value={from}>Use the parameters of a deleted cell</option>
        )}
      </Select>
      <FaultList faults={faults} />
    </div>
  );
}
