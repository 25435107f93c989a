import { Button } from "@fluentui/react-components";
import { Add16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Cell } from "../../../engine/sheet/sheet";
import { usePane } from "../context";
import { MathField, stepFrom } from "../field/MathField";
import { bindField, FaultList, faultsOf } from "./faults";
import type { CellProps } from "./kind";

interface Props<Own extends Cell, Key> {
  of: CellProps<Own>;
  /** The key of the cell that holds the rows' LaTeX. */
  listKey: Key;
  /** What a row is, such as "Equation". */
  noun: string;
  placeholder: string;
  /** What stands before a row. */
  marker?: (row: number) => ReactNode;
  /** What stands beside the button that adds a row. */
  children?: ReactNode;
}

/** A list of math fields, each with its own errors. Enter in the last adds another, unless that is blank. */
export function RowList<Key extends string, Own extends Cell & Record<Key, string[]>>(
  props: Props<Own, Key>,
): ReactNode {
  const { of, listKey, noun, placeholder, marker, children } = props;
  const { document } = usePane();
  const list = useRef<HTMLDivElement>(null);
  const rowsOf = (cell: Own): string[] => (cell[listKey].length > 0 ? cell[listKey] : [""]);
  const rows = rowsOf(of.cell);
  const field = (row: number): HTMLElement | null =>
    [...(list.current?.querySelectorAll<HTMLElement>(".field") ?? [])].at(row) ?? null;
  const change = (changed: (rows: string[]) => string[]): void =>
    flushSync(() => of.edit((cell) => ({ ...cell, [listKey]: changed(rowsOf(cell)) })));
  const add = (): void => {
    change((all) => [...all, ""]);
    field(-1)?.focus();
  };
  const remove = (row: number): void => {
    change((all) => all.toSpliced(row, 1));
    list.current?.querySelector<HTMLElement>(".row-actions button")?.focus();
  };
  const enter = (row: number): void => {
    // The last keys may not be rendered yet, and those typed while the editor loads are only in the field.
    const now = rowsOf(document.state.sheet.cells.find(({ id }) => id === of.cell.id) as Own);
    if (row === now.length - 1 && (now[row] !== "" || field(row)?.querySelector(".early"))) add();
    else stepFrom(field(row), 1);
  };
  return (
    <div ref={list} className="row-list boxed">
      {rows.map((_, row) => (
        <div key={row} className="listed-row">
          {marker?.(row)}
          <MathField
            {...bindField(of, { key: listKey, row })}
            label={`${noun} ${row + 1}`}
            placeholder={placeholder}
            onEnter={() => enter(row)}
            insertBar
          />
          {rows.length > 1 && (
            <Button
              appearance="subtle"
              size="small"
              icon={<Dismiss16Regular />}
              aria-label={`Remove ${noun.toLowerCase()} ${row + 1}`}
              onClick={() => remove(row)}
            />
          )}
          <FaultList faults={faultsOf(of).filter((fault) => fault.field?.key === listKey && fault.field.row === row)} />
        </div>
      ))}
      <div className="row-actions">
        <Button
          appearance="subtle"
          size="small"
          icon={<Add16Regular />}
          aria-label={`Add ${noun.toLowerCase()}`}
          onClick={add}
        >
          {noun}
        </Button>
        {children}
      </div>
    </div>
  );
}
