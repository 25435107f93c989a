import type { Expression, Name } from "../syntax/tree";
import { childrenOf } from "../syntax/walk";

/** The names that the expressions need from the sheet. `bound` are those that they have themselves. */
export function namesIn(expressions: Expression[], bound: Name[] = []): Name[] {
  const names = new Set<Name>();
  const visit = (node: Expression, hidden: Name[]): void => {
    const name = "name" in node ? node.name : "variable" in node && !("limits" in node) ? node.variable : undefined;
    if (name !== undefined && !hidden.includes(name)) names.add(name);
    const own =
      node.kind === "series" ? node.index : node.kind === "integral" && node.limits ? node.variable : undefined;
    for (const child of childrenOf(node)) {
      visit(child, own !== undefined && "body" in node && child === node.body ? [...hidden, own] : hidden);
    }
  };
  for (const expression of expressions) visit(expression, bound);
  return [...names];
}
