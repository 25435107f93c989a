import type { Expression, Subscript } from "./tree";

function partsOf(index: Subscript): (Expression | undefined)[] {
  return index.kind === "at" ? [index.position] : [index.start, index.step, index.stop];
}

function present(nodes: (Expression | undefined)[]): Expression[] {
  return nodes.filter((node) => node !== undefined);
}

export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "number":
    case "name":
      return [];
    case "quantity":
      return [node.magnitude];
    case "group":
    case "abs":
    case "norm":
      return [node.inner];
    case "negate":
    case "factorial":
    case "transpose":
      return [node.operand];
    case "sum":
      return node.terms.map((term) => term.operand);
    case "product":
      return node.factors.map((factor) => factor.operand);
    case "fraction":
      return [node.numerator, node.denominator];
    case "power":
      return [node.base, node.exponent];
    case "root":
      return present([node.radicand, node.degree]);
    case "call":
      return present([node.base, ...node.args]);
    case "substitute":
      return node.bindings.map((binding) => binding.value);
    case "matrix":
      return node.rows.flat();
    case "cases":
      return node.rows.flatMap(({ expression, condition }) => [expression, ...(condition?.operands ?? [])]);
    case "index":
      return present([node.matrix, ...partsOf(node.row), ...partsOf(node.column)]);
    case "derivative":
      return [node.body];
    case "integral":
      return present([node.limits?.from, node.limits?.to, node.body]);
    case "series":
      return [node.from, node.to, node.body];
  }
}
