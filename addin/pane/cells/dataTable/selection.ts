import type { Place } from "../table/place";

/** The entries between two corners. The caret is the one that takes typing. */
export interface Selection {
  caret: Place;
  corner: Place;
}

/** Inclusive on every side. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function only(place: Place): Selection {
  return { caret: place, corner: place };
}

export function areaOf({ caret, corner }: Selection): Area {
  return {
    top: Math.min(caret.row, corner.row),
    bottom: Math.max(caret.row, corner.row),
    left: Math.min(caret.column, corner.column),
    right: Math.max(caret.column, corner.column),
  };
}

export function within({ row, column }: Place, { top, bottom, left, right }: Area): Place {
  return { row: Math.max(top, Math.min(row, bottom)), column: Math.max(left, Math.min(column, right)) };
}

/** Where a key leads, as in Excel. `jump` is Ctrl, which goes to the edge of the data. */
export function destination(
  key: string,
  { row, column }: Place,
  { jump, data, page }: { jump: boolean; data: Area; page: number },
): Place | undefined {
  const places: Record<string, Place> = {
    ArrowUp: { row: jump ? 0 : row - 1, column },
    ArrowDown: { row: jump ? data.bottom : row + 1, column },
    ArrowLeft: { row, column: jump ? data.left : column - 1 },
    ArrowRight: { row, column: jump ? data.right : column + 1 },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: jump ? 0 : row, column: data.left },
    End: { row: jump ? data.bottom : row, column: data.right },
  };
  return places[key];
}
