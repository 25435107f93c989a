import { Button, Select } from "@fluentui/react-components";
import { Add16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { DEFAULT_LOT_CORRELATION, type ToleranceCell } from "../../../../../engine/sheet/tolerance";
import { parseName } from "../../../../../engine/syntax/parse";
import { Mistake } from "../../../../../engine/syntax/span";
import { FaultList } from "../../faults";
import { NumberField } from "./NumberField";
import { hasFault, type PartProps } from "./places";

type Pair = NonNullable<ToleranceCell["correlations"]>[number];

function nameOf(latex: string, row: number): string {
  try {
    return parseName(latex);
  } catch (error) {
    if (error instanceof Mistake) return `Row ${row + 1}`;
    throw error;
  }
}

function unusedPair(rows: number[], pairs: Pair[]): Pair | undefined {
  for (const a of rows) {
    const b = rows.find((row) => row > a && !pairs.some(([x, y]) => Math.min(x, y) === a && Math.max(x, y) === row));
    if (b !== undefined) return [a, b, 0];
  }
  return undefined;
}

export function Correlations({ cell, edit, faults }: PartProps): ReactNode {
  const pairs = cell.correlations ?? [];
  const rows = cell.parameterLatexs.flatMap((latex, row) => (latex.trim() ? [row] : []));
  const options = rows.map((row) => (
    <option key={row} value={row}>
      {nameOf(cell.parameterLatexs[row]!, row)}
    </option>
  ));
  const next = unusedPair(rows, pairs);
  const change = (changed: (before: Pair[]) => Pair[]): void =>
    edit((own) => ({ ...own, correlations: changed(own.correlations ?? []) }));
  const set = (index: number, part: number, value: number): void =>
    change((before) => before.with(index, before[index]!.with(part, value) as Pair));
  const inLots = cell.lots?.some((lot) => lot.trim()) || hasFault(faults, "lotCorrelation");

  return (
    <>
      {inLots ? (
        <div className="settings">
          <NumberField
            label="Correlation within a lot"
            value={cell.lotCorrelation}
            placeholder={String(DEFAULT_LOT_CORRELATION)}
            invalid={hasFault(faults, "lotCorrelation")}
            onChange={(lotCorrelation) => edit((own) => ({ ...own, lotCorrelation }))}
          />
        </div>
      ) : (
        <p className="caption">Each row’s options set its distribution, and the lot that it tracks.</p>
      )}
      <FaultList faults={faults.filter(({ field }) => field?.row === undefined)} />
      {pairs.map((pair, index) => {
        const own = faults.filter(({ field }) => field?.row === index);
        return (
          <div key={index} className="correlation" role="group" aria-label={`Correlation ${index + 1}`}>
            {["Between", "And"].map((label, side) => (
              <label key={label} className="setting">
                <span className="caption">{label}</span>
                <Select size="small" value={pair[side]} onChange={(_, { value }) => set(index, side, Number(value))}>
                  {options}
                  {!rows.includes(pair[side]!) && <option value={pair[side]}>Row {pair[side]! + 1}</option>}
                </Select>
              </label>
            ))}
            <NumberField
              label="Coefficient"
              value={pair[2]}
              placeholder="0"
              blank={0}
              invalid={own.length > 0}
              onChange={(coefficient) => set(index, 2, coefficient!)}
            />
            <Button
              appearance="subtle"
              size="small"
              icon={<Dismiss16Regular />}
              aria-label={`Remove correlation ${index + 1}`}
              onClick={() => change((before) => before.toSpliced(index, 1))}
            />
            <FaultList faults={own} />
          </div>
        );
      })}
      {next && (
        <Button
          appearance="subtle"
          size="small"
          icon={<Add16Regular />}
          onClick={() => change((all) => [...all, next])}
        >
          Add correlation
        </Button>
      )}
    </>
  );
}
