import type { Condition, Expression } from "../syntax/tree";
import { pairwise } from "./value/arithmetic";
import { select } from "./value/scalar";
import { NoValue, type Real } from "./value/term";
import { mapElements, type Value } from "./value/value";

/** As in a piecewise cell, every row is checked for its dimension, but only one that may be taken needs a value. */
export function evaluateCases(
  [row, ...rest]: (Expression & { kind: "cases" })["rows"],
  valueOf: (node: Expression) => Value,
  holds: (condition: Condition) => Real,
): Value {
  const { expression, condition } = row!;
  if (!condition) return valueOf(expression);
  const test = holds(condition);
  const [yes, no] = [() => valueOf(expression), () => evaluateCases(rest, valueOf, holds)].map((side, at) => {
    try {
      return side();
    } catch (error) {
      if (error instanceof NoValue && test !== 1 - at) return undefined;
      throw error;
    }
  });
  const model = yes ?? no;
  if (!model) throw new NoValue("None of these cases has a value. Check their inputs.");
  const none = mapElements(model, (element) => ({ ...element, re: NaN, im: 0 }));
  return pairwise(yes ?? none, no ?? none, "choose between", (a, b) => select(test, a, b));
}
