import type { ReactNode } from "react";
import type { Cell } from "../../../engine/sheet/sheet";
import type { Fault, Field } from "../../../engine/solve/results";
import type { MathFieldProps } from "../field/MathField";
import type { CellProps } from "./kind";

function latexAt(cell: Cell, { key, row }: Field): string {
  const value: unknown = Reflect.get(cell, key);
  const latex: unknown = Array.isArray(value) ? value[row ?? 0] : value;
  return typeof latex === "string" ? latex : "";
}

function withLatex<Own extends Cell>(cell: Own, { key, row }: Field, latex: string): Own {
  if (row === undefined) return { ...cell, [key]: latex };
  const stored: unknown = Reflect.get(cell, key);
  const length = Math.max(row + 1, Array.isArray(stored) ? stored.length : 0);
  return { ...cell, [key]: Array.from({ length }, (_, at) => (at === row ? latex : latexAt(cell, { key, row: at }))) };
}

export function faultsOf({ solved }: Pick<CellProps<Cell>, "solved">): Fault[] {
  return solved?.result.kind === "error" ? solved.result.faults : [];
}

/** Ties a math field to one field of a cell: its LaTeX, its edits and the marks of its faults. */
export function bindField<Own extends Cell>(
  props: CellProps<Own>,
  field: Field,
  faults?: Fault[],
): Omit<MathFieldProps, "label"> {
  const latex = latexAt(props.cell, field);
  const own =
    faults ?? faultsOf(props).filter((fault) => fault.field?.key === field.key && fault.field.row === field.row);
  // A span counts in the LaTeX that was solved.
  const current = own.length > 0 && props.solved && latexAt(props.solved.cell, field) === latex;
  return {
    latex,
    onChange: (changed) => props.edit((cell) => withLatex(cell, field, changed)),
    invalid: own.length > 0,
    spans: current ? own.flatMap(({ span }) => span ?? []) : undefined,
  };
}

export function FaultList({ faults }: { faults: Fault[] }): ReactNode {
  if (faults.length === 0) return null;
  return (
    <ul className="faults outcome" aria-label="Errors">
      {[...new Set(faults.map(({ message }) => message))].map((message) => (
        <li key={message} className="fault">
          {message}
        </li>
      ))}
    </ul>
  );
}

export function WarningList({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <ul className="cautions outcome" aria-label="Warnings">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}
