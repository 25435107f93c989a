import { ENTIRE, point, type Interval } from "./interval";
import { foldTerm, type Real, type SymbolTerm } from "./term";

export function leafRange(leaf: number | SymbolTerm): Interval {
  return typeof leaf === "number" ? point(leaf) : (leaf.range ?? ENTIRE);
}

/** An interval that holds the term's values while each symbol stays within its own. */
export function rangeOf(root: Real): Interval {
  return foldTerm<Interval>(root, leafRange, ({ operation }, args) => operation.interval?.(...args) ?? ENTIRE);
}
