/** A list, told by what it shares with the list before it: runs of that list, and the items that are new. */
export type Patch<T> = ({ from: number; count: number } | { item: T })[];

/** Items are compared by identity. */
export function diff<T>(before: readonly T[], after: readonly T[]): Patch<T> {
  const places = new Map(before.map((item, index) => [item, index]));
  const patch: Patch<T> = [];
  for (const item of after) {
    const last = patch.at(-1);
    const from = places.get(item);
    if (last && "from" in last && before[last.from + last.count] === item) last.count++;
    else patch.push(from === undefined ? { item } : { from, count: 1 });
  }
  return patch;
}

/** What didn't change stays the same object, so each side can go on comparing by identity. */
export function applyPatch<T>(before: readonly T[], patch: Patch<T>): T[] {
  return patch.flatMap((step) => ("item" in step ? [step.item] : before.slice(step.from, step.from + step.count)));
}
