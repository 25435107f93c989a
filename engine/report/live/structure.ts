import { HEAD, type LivePiece } from "./content";
import type { Tagged } from "./control";
import { copiesOf, longestInOrder } from "./order";

// How the cells of a sheet that was inserted whole differ from the sheet's own, in number and in order.

/** For each sheet that was inserted whole, by group: the keys of its pieces when it was last written, in order. */
export type Placed = Record<string, string[]>;

export interface Place {
  /** The id of a control that stays where it is. */
  beside: number;
  side: "Before" | "After";
  /** The piece's index in the sheet, which orders those that go beside one control. */
  rank: number;
}

interface Displacement {
  place: Place;
  /** The sheet is in this respect as it was, so it is the user who deleted or moved it in the document. */
  byHand: boolean;
}

export interface Rearrangement {
  groups: string[];
  removed: Set<Tagged>;
  moved: Map<Tagged, Displacement>;
  /** By the control that they go beside. */
  missing: Map<Tagged, (Displacement & { piece: LivePiece })[]>;
}

function compare(copy: Tagged[], pieces: LivePiece[], before: string[], found: Rearrangement): void {
  const ranks = new Map(pieces.map(({ key }, rank) => [key, rank]));
  const kept = copy.filter(({ own }) => ranks.has(own.key));
  const staying = new Map(longestInOrder(kept, ({ own }) => ranks.get(own.key)!).map((one) => [one.own.key, one]));
  for (const control of copy) if (!ranks.has(control.own.key)) found.removed.add(control);
  const [first] = staying.values();
  if (!first) return;

  let last: Tagged | undefined;
  pieces.forEach((piece, rank) => {
    if (staying.has(piece.key)) return void (last = staying.get(piece.key));
    const beside = last ?? first;
    const place: Place = { beside: beside.id, side: last ? "After" : "Before", rank };
    const control = kept.find(({ own }) => own.key === piece.key);
    const was = before.indexOf(piece.key);
    if (control) {
      const sameSide = (key: string, index: number): boolean => index < was === ranks.get(key)! < rank;
      const byHand = was >= 0 && before.every((key, index) => !staying.has(key) || sameSide(key, index));
      found.moved.set(control, { place, byHand });
    } else {
      found.missing.set(beside, [...(found.missing.get(beside) ?? []), { piece, place, byHand: was >= 0 }]);
    }
  });
}

export function rearrangement(controls: Tagged[], pieces: LivePiece[], placed: Placed): Rearrangement {
  const whole = controls.filter(({ own }) => own.form === "whole");
  const found: Rearrangement = { groups: [], removed: new Set(), moved: new Map(), missing: new Map() };
  for (const group of new Set(whole.map(({ own }) => own.group))) {
    const members = whole.filter(({ own }) => own.group === group);
    const before = Object.hasOwn(placed, group) ? placed[group] : undefined;
    // With neither a record nor a title, these are a few cells that were pasted from another document.
    if (!before && !members.some(({ own }) => own.key === HEAD)) continue;
    found.groups.push(group);
    for (const copy of copiesOf(members, ({ own }) => own.key, HEAD)) compare(copy, pieces, before ?? [], found);
  }
  return found;
}
