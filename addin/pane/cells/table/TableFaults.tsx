import type { ReactNode } from "react";
import type { Fault, Field } from "../../../../engine/solve/results";
import { NAMES, UNITS, type Place } from "./place";

const MOST_SHOWN = 8;

function locate({ key, row, column }: Field): { place: Place; words: string } | undefined {
  if (column === undefined) return undefined;
  if (row !== undefined) return { place: { row, column }, words: `Row ${row + 1}, column ${column + 1}` };
  if (key === "parameterUnitLatexs") return { place: { row: UNITS, column }, words: `Unit of column ${column + 1}` };
  return { place: { row: NAMES, column }, words: `Column ${column + 1}` };
}

/** Each fault leads to its place, which may be scrolled out of sight. */
export function TableFaults({ faults, onGo }: { faults: Fault[]; onGo: (place: Place) => void }): ReactNode {
  const distinct = [...new Map(faults.map((fault) => [JSON.stringify([fault.field, fault.message]), fault]))];
  if (distinct.length === 0) return null;
  return (
    <ul className="faults outcome" aria-label="Errors">
      {distinct.slice(0, MOST_SHOWN).map(([key, { message, field }]) => {
        const found = field && locate(field);
        return (
          <li key={key} className="fault">
            {found && (
              <button className="fault-place" onClick={() => onGo(found.place)}>
                {found.words}
              </button>
            )}{" "}
            {message}
          </li>
        );
      })}
      {distinct.length > MOST_SHOWN && <li className="fault">And {distinct.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}
