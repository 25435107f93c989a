import type { FormatOptions } from "../sheet/display";
import { expressionLatex, unitInput } from "../syntax/print";
import type { Expression, Name } from "../syntax/tree";
import { childrenOf } from "../syntax/walk";
import { numberLatex } from "../units/format";
import { withPrefix } from "../units/prefixes";
import { fromSI, stepFromSI } from "../units/unit";
import type { Environment } from "./environment";
import { unitFor } from "./present";
import type { Display } from "./step";
import { elementsOf, isNumeric, type Scalar } from "./value/value";

/** A larger matrix keeps its name. */
const MOST_ELEMENTS = 36;

interface Style {
  display: Display;
  format: FormatOptions;
  prefixes: boolean;
}

function valueLatex(name: Name, environment: Environment, { display, format, prefixes }: Style): string | undefined {
  const value = environment.meaningOf(name);
  if (value?.kind !== "scalar" && value?.kind !== "matrix") return undefined;
  if (!elementsOf(value).every(isNumeric) || elementsOf(value).length > MOST_ELEMENTS) return undefined;
  const typed = environment.typedUnit(name);
  const one = (element: Scalar): string => {
    const [re, im] = [element.re, element.im] as [number, number];
    const plain = unitFor({ ...element, readings: element.readings && undefined }, typed, display);
    const unit = prefixes && !typed ? withPrefix(plain, Math.hypot(re, im), format) : plain;
    const real = numberLatex(fromSI(re, unit), format);
    const number = im
      ? `\\left(${real}${im < 0 ? "-" : "+"}${numberLatex(Math.abs(stepFromSI(im, unit)), format)}\\cdot i\\right)`
      : real;
    return unit.source ? number + unitInput(unit) : number;
  };
  if (value.kind === "scalar") return one(value);
  return `\\begin{bmatrix}${value.rows.map((row) => row.map(one).join(" & ")).join("\\\\ ")}\\end{bmatrix}`;
}

/** The formula with each value and its unit in place of its name, as valid input. Undefined if that shows nothing new. */
export function substitutedLatex(root: Expression, environment: Environment, style: Style): string | undefined {
  if (root.kind === "name") return undefined;
  const replacements = new Map<Expression, string>();
  const visit = (node: Expression, parent: Expression): void => {
    // Inside a derivative, an integral or a sum, any name may depend on its variable.
    const children = childrenOf(node).filter((child) => !("body" in node) || child !== node.body);
    for (const child of children) visit(child, node);
    const latex = node.kind === "name" ? valueLatex(node.name, environment, style) : undefined;
    if (latex === undefined) return;
    const adjacent = parent.kind === "product" && parent.factors.some(({ operator }, at) => at > 0 && !operator);
    const tight =
      (parent.kind === "power" && parent.base === node) || ["factorial", "quantity", "negate"].includes(parent.kind);
    const joined = parent.kind === "sum" || parent.kind === "product";
    const isBare = /^[\d.]+$/.test(latex) || latex.startsWith("\\begin");
    const bracketed = adjacent || (!isBare && (tight || (joined && /^-|\\times/.test(latex))));
    replacements.set(node, bracketed ? `\\left(${latex}\\right)` : latex);
  };
  visit(root, root);
  return replacements.size ? expressionLatex(root, (node) => replacements.get(node)) : undefined;
}
