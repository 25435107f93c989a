const MOST_STEPS = 30;

// Cells never change, so each can point to its neighbours in time, and its history goes when it does.
const earlier = new WeakMap<object, { cell: object; run?: string }>();
const later = new WeakMap<object, object>();

/** Makes a change one that can be undone. Successive changes of one `run`, such as keys in a field, are one step. */
export function undoable<Own extends object>(change: (cell: Own) => Own, run?: string): (cell: Own) => Own {
  return (cell) => {
    const changed = change(cell);
    if (changed === cell) return cell;
    const last = earlier.get(cell);
    earlier.set(changed, run !== undefined && last?.run === run ? last : { cell, run });
    later.delete(cell);
    let oldest: object | undefined = changed;
    for (let step = 0; step < MOST_STEPS && oldest; step++) oldest = earlier.get(oldest)?.cell;
    if (oldest) earlier.delete(oldest);
    return changed;
  };
}

export function undone<Own extends object>(cell: Own): Own {
  const before = earlier.get(cell)?.cell as Own | undefined;
  if (before) later.set(before, cell);
  return before ?? cell;
}

export function redone<Own extends object>(cell: Own): Own {
  return (later.get(cell) as Own | undefined) ?? cell;
}

export function canUndo(cell: object): boolean {
  return earlier.has(cell);
}

export function canRedo(cell: object): boolean {
  return later.has(cell);
}
