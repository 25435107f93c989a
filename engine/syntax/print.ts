import type { Unit } from "../units/unit";
import { calleeLatex, nameLatex } from "./names";
import type { Comparison, Condition, Expression, Name, NumberNode, Subscript } from "./tree";

// A tree holds the brackets that it needs as `group` nodes, so printing adds none.

const LATEX_OPERATORS = { "": "\\,", "·": "\\cdot ", "×": "\\times ", "/": "/" };
const COMMANDS = /^(?:sin|cos|tan|cot|sec|csc|sinh|cosh|tanh|coth|arcsin|arccos|arctan|ln|log|exp|max|min|det)$/;

const LATEX_COMPARISONS: Partial<Record<Comparison, string>> = { "<=": "\\le ", ">=": "\\ge ", "!=": "\\ne " };

function chain(
  { operands, comparisons }: Condition,
  print: (node: Expression) => string,
  sign: (one: Comparison) => string,
): string {
  return operands.map((operand, index) => (index ? sign(comparisons[index - 1]!) : "") + print(operand)).join("");
}

function bracketed(latex: string): string {
  return `\\left(${latex}\\right)`;
}

/** A unit as a math cell holds it, with its square brackets. */
export function unitInput(unit: Unit): string {
  return `\\left\\lbrack ${unit.latex || "1"}\\right\\rbrack `;
}

function numberLatex({ digits, exponent }: NumberNode): string {
  return exponent === undefined ? digits : `${digits}\\times10^{${exponent}}`;
}

function functionLatex(name: Name): string {
  return COMMANDS.test(name) ? `\\${name}` : calleeLatex(name);
}

function subscript(index: Subscript, print: (node: Expression) => string): string {
  if (index.kind === "at") return print(index.position);
  const [start, step, stop] = [index.start, index.step, index.stop].map((part) => (part ? print(part) : ""));
  return step ? `${start}:${step}:${stop}` : `${start}:${stop}`;
}

/** LaTeX that parses back to the same tree. `replace` may give other LaTeX for any node. */
export function expressionLatex(root: Expression, replace?: (node: Expression) => string | undefined): string {
  const print = (node: Expression): string => replace?.(node) ?? printNode(node, print);
  return print(root);
}

/** The braces keep LaTeX from seeing two scripts of one kind on a name or number that has its own. */
function scriptable(latex: string, node: Expression): string {
  const scripted = node.kind === "name" ? /[_^]/.test(latex) : node.kind === "number" && node.exponent !== undefined;
  return scripted || ["power", "index", "transpose"].includes(node.kind) ? `{${latex}}` : latex;
}

function printNode(node: Expression, print: (node: Expression) => string): string {
  switch (node.kind) {
    case "number":
      return numberLatex(node);
    case "name":
      return nameLatex(node.name);
    case "quantity":
      return print(node.magnitude) + unitInput(node.unit.unit);
    case "group":
      return bracketed(print(node.inner));
    case "negate":
      return `-${print(node.operand)}`;
    case "sum":
      return node.terms.map(({ sign, operand }, index) => (index ? sign : "") + print(operand)).join("");
    case "product":
      return node.factors
        .map(({ operator, operand }, index) => (index ? LATEX_OPERATORS[operator] : "") + print(operand))
        .join("");
    case "fraction":
      return `\\frac{${print(node.numerator)}}{${print(node.denominator)}}`;
    case "power": {
      const base = print(node.base);
      return `${node.base.kind === "name" && !base.includes("^") ? base : scriptable(base, node.base)}^{${print(node.exponent)}}`;
    }
    case "root":
      return `\\sqrt${node.degree ? `[{${print(node.degree)}}]` : ""}{${print(node.radicand)}}`;
    case "abs":
      return `\\left|${print(node.inner)}\\right|`;
    case "norm":
      return `\\left\\Vert ${print(node.inner)}\\right\\Vert `;
    case "factorial":
      return `${print(node.operand)}!`;
    case "transpose":
      return `${scriptable(print(node.operand), node.operand)}^{\\mathrm{T}}`;
    case "call":
      return (
        functionLatex(node.name) +
        (node.base ? `_{${print(node.base)}}` : "") +
        bracketed(node.args.map(print).join(","))
      );
    case "substitute":
      return (
        nameLatex(node.name) +
        bracketed(node.bindings.map((one) => `${nameLatex(one.name)}=${print(one.value)}`).join(","))
      );
    case "matrix":
      return `\\begin{bmatrix}${node.rows.map((row) => row.map(print).join(" & ")).join("\\\\ ")}\\end{bmatrix}`;
    case "cases": {
      const rows = node.rows.map(({ expression, condition }) => {
        const when = condition
          ? chain(condition, print, (sign) => LATEX_COMPARISONS[sign] ?? sign)
          : "\\text{otherwise}";
        return `${print(expression)} & ${when}`;
      });
      return `\\begin{cases}${rows.join("\\\\ ")}\\end{cases}`;
    }
    case "index":
      return `${scriptable(print(node.matrix), node.matrix)}_{${subscript(node.row, print)},${subscript(node.column, print)}}`;
    case "derivative": {
      const order = node.order > 1 ? `^{${node.order}}` : "";
      return `\\frac{\\mathrm{d}${order}}{\\mathrm{d}${bracketed(nameLatex(node.variable))}${order}}${print(node.body)}`;
    }
    case "integral": {
      const limits = node.limits ? `_{${print(node.limits.from)}}^{${print(node.limits.to)}}` : " ";
      return `\\int${limits}${print(node.body)}\\mathrm{d}${bracketed(nameLatex(node.variable))}`;
    }
    case "series":
      return `\\${node.operator}_{${nameLatex(node.index)}=${print(node.from)}}^{${print(node.to)}}${print(node.body)}`;
  }
}

function operandText(node: Expression): string {
  const text = expressionText(node);
  return ["sum", "product", "fraction", "negate", "quantity", "power"].includes(node.kind) ? `(${text})` : text;
}

/** One line of plain text, for messages and worksheets. */
export function expressionText(node: Expression): string {
  const text = expressionText;
  switch (node.kind) {
    case "number":
      return node.digits + (node.exponent === undefined ? "" : `e${node.exponent}`);
    case "name":
      return node.name;
    case "quantity":
      return `${operandText(node.magnitude)} ${node.unit.unit.text}`;
    case "group":
      return `(${text(node.inner)})`;
    case "negate":
      return `-${text(node.operand)}`;
    case "sum":
      return node.terms.map(({ sign, operand }, index) => (index ? ` ${sign} ` : "") + text(operand)).join("");
    case "product":
      return node.factors
        .map(
          ({ operator, operand }, index) =>
            (index ? operator || "·" : "") + (operand.kind === "fraction" ? operandText(operand) : text(operand)),
        )
        .join("");
    case "fraction":
      return `${operandText(node.numerator)}/${operandText(node.denominator)}`;
    case "power":
      return `${operandText(node.base)}^${operandText(node.exponent)}`;
    case "root":
      return node.degree
        ? `${operandText(node.radicand)}^(1/${operandText(node.degree)})`
        : `sqrt(${text(node.radicand)})`;
    case "abs":
      return `|${text(node.inner)}|`;
    case "norm":
      return `‖${text(node.inner)}‖`;
    case "factorial":
      return `${operandText(node.operand)}!`;
    case "transpose":
      return `${operandText(node.operand)}ᵀ`;
    case "call":
      return `${node.name}${node.base ? `_${operandText(node.base)}` : ""}(${node.args.map(text).join(", ")})`;
    case "substitute":
      return `${node.name}(${node.bindings.map((one) => `${one.name} = ${text(one.value)}`).join(", ")})`;
    case "matrix":
      return `[${node.rows.map((row) => row.map(text).join(", ")).join("; ")}]`;
    case "cases": {
      const when = (condition?: Condition): string =>
        condition ? `if ${chain(condition, text, (sign) => ` ${sign} `)}` : "otherwise";
      return `{${node.rows.map(({ expression, condition }) => `${text(expression)} ${when(condition)}`).join("; ")}}`;
    }
    case "index":
      return `${operandText(node.matrix)}[${subscript(node.row, text)}, ${subscript(node.column, text)}]`;
    case "derivative": {
      const order = node.order > 1 ? `^${node.order}` : "";
      return `d${order}/d${node.variable}${order} ${operandText(node.body)}`;
    }
    case "integral":
      return `∫${node.limits ? `[${text(node.limits.from)} to ${text(node.limits.to)}]` : ""} ${text(node.body)} d${node.variable}`;
    case "series":
      return `${node.operator === "sum" ? "Σ" : "Π"}[${node.index} = ${text(node.from)} to ${text(node.to)}] ${text(node.body)}`;
  }
}
