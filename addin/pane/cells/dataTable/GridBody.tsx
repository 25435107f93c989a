import { Fragment, type ReactNode, type RefObject } from "react";
import type { Fault } from "../../../../engine/solve/results";
import { Latex } from "../../field/Latex";
import { LABELS, placeAttributes } from "../table/place";
import { faultsAt } from "../table/useTable";
import { shownText, type GridColumn } from "./columns";
import { areaOf, type Selection } from "./selection";
import { ROW_HEIGHT, useRowWindow } from "./useRowWindow";

interface Props {
  scroller: RefObject<HTMLElement | null>;
  columns: GridColumn[];
  rows: number;
  selection: Selection;
  faults: Fault[];
}

/** Only the rows near the view exist. Blank rows of the right height stand for the rest. */
export function GridBody({ scroller, columns, rows, selection, faults }: Props): ReactNode {
  const { caret } = selection;
  const { top, bottom, left, right } = areaOf(selection);
  const drawn = useRowWindow(scroller, rows, caret.row);
  const gap = (count: number): ReactNode =>
    count > 0 && (
      <tr aria-hidden className="gap" style={{ height: count * ROW_HEIGHT }}>
        <td colSpan={columns.length + 1} />
      </tr>
    );
  const entry = (own: GridColumn, row: number): ReactNode => {
    const { index: column, computed, result } = own;
    const value = result?.entries?.[row];
    const text = shownText(own, row);
    const fault = faultsAt(faults, { key: "columnData", row, column })[0];
    const symbolic = computed && typeof value === "object" && value.kind === "symbolic";
    return (
      <td
        key={column}
        className={computed ? "computed" : column === LABELS ? "label" : undefined}
        aria-selected={row >= top && row <= bottom && column >= left && column <= right}
        aria-readonly={computed || undefined}
        aria-invalid={fault && true}
        title={fault?.message ?? (text.length > 12 && !symbolic ? text : undefined)}
        {...placeAttributes({ row, column })}
      >
        <div className={computed ? "outcome" : undefined}>{symbolic ? <Latex latex={text} inline /> : text}</div>
      </td>
    );
  };
  return (
    <tbody>
      {drawn.map((row, at) => (
        <Fragment key={row}>
          {gap(row - (drawn[at - 1] ?? -1) - 1)}
          <tr aria-rowindex={row + 3}>
            <th
              scope="row"
              className="pinned"
              data-number={row}
              data-selected={(row >= top && row <= bottom) || undefined}
            >
              {row + 1}
            </th>
            {columns.map((column) => entry(column, row))}
          </tr>
        </Fragment>
      ))}
      {gap(rows - 1 - (drawn.at(-1) ?? 0))}
    </tbody>
  );
}
