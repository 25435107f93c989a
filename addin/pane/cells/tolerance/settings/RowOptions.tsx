import { Checkbox, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { DISTRIBUTIONS, type Distribution, type ToleranceCell } from "../../../../../engine/sheet/tolerance";
import { withRowChanged } from "../../../../../engine/sheet/toleranceRows";
import { hasFault, type PartProps } from "./places";

export type Form = "tolerance" | "limits";

const NAMES: Record<Distribution, string> = {
  uniform: "Uniform",
  normal: "Normal, ±3σ",
  truncatedNormal: "Truncated normal",
  triangular: "Triangular",
  logNormal: "Log-normal",
};

function distributionOf(cell: ToleranceCell, row: number): { stored: string; known?: Distribution } {
  const stored = cell.distributions?.[row] || "uniform";
  return { stored, known: DISTRIBUTIONS.find((one) => one === stored) };
}

/** The options that aren't the usual ones, in a word or two each. */
export function rowTraits(cell: ToleranceCell, row: number): string[] {
  const { known } = distributionOf(cell, row);
  const lot = cell.lots?.[row]?.trim();
  return [known && known !== "uniform" && NAMES[known], lot && `Lot ${lot}`, cell.locked?.[row] && "Locked"].filter(
    (trait): trait is string => Boolean(trait),
  );
}

interface Props extends PartProps {
  row: number;
  form: Form;
  onForm: (form: Form) => void;
}

export function RowOptions({ cell, edit, faults, row, form, onForm }: Props): ReactNode {
  const { stored, known } = distributionOf(cell, row);
  const change = (values: Parameters<typeof withRowChanged>[2]): void =>
    edit((own) => withRowChanged(own, row, values));
  return (
    <div className="row-options settings">
      <label className="setting">
        <span className="caption">Given by</span>
        <Select size="small" value={form} onChange={(_, { value }) => onForm(value as Form)}>
          <option value="tolerance">Tolerance</option>
          <option value="limits">Limits</option>
        </Select>
      </label>
      <label className="setting">
        <span className="caption">Distribution</span>
        <Select
          size="small"
          value={stored}
          aria-invalid={hasFault(faults, "distributions")}
          onChange={(_, { value }) => change({ distributions: value })}
        >
          {!known && <option>{stored}</option>}
          {DISTRIBUTIONS.map((one) => (
            <option key={one} value={one}>
              {NAMES[one]}
            </option>
          ))}
        </Select>
      </label>
      <label className="setting" title="Rows with the same lot or array track each other in Monte Carlo">
        <span className="caption">Lot or array</span>
        <Input
          size="small"
          placeholder="None"
          value={cell.lots?.[row] ?? ""}
          onChange={(_, { value }) => change({ lots: value })}
        />
      </label>
      <Checkbox
        label="Locked"
        title="A proposal leaves this row as it is"
        checked={cell.locked?.[row] === true}
        onChange={({ target }) => change({ locked: target.checked })}
      />
    </div>
  );
}
