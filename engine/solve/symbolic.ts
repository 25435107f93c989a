import { DEFAULT_FORMAT } from "../sheet/display";
import { nameLatex } from "../syntax/names";
import { Mistake } from "../syntax/span";
import { numberLatex } from "../units/format";
import type { Complex } from "./value/complex";
import { add, multiply } from "./value/real";
import { foldTerm, type Real } from "./value/term";

const LONGEST = 20_000;

/** How tightly the LaTeX holds together. */
const Binding = { Sum: 0, Product: 1, Power: 2, Atom: 3 };

interface Written {
  latex: string;
  binding: number;
}

function operand({ latex, binding }: Written, least: number): string {
  return binding < least ? `\\left(${latex}\\right)` : latex;
}

function write(name: string, args: Written[]): Written {
  const [a, b] = args as [Written, Written];
  switch (name) {
    case "add":
      return { latex: `${a.latex}${b.latex.startsWith("-") ? "" : "+"}${b.latex}`, binding: Binding.Sum };
    case "subtract":
      return { latex: `${a.latex}-${operand(b, Binding.Product)}`, binding: Binding.Sum };
    case "negate":
      return { latex: `-${operand(a, Binding.Product)}`, binding: Binding.Sum };
    case "multiply":
      return { latex: `${operand(a, Binding.Product)}\\cdot ${operand(b, Binding.Product)}`, binding: Binding.Product };
    case "divide":
      return { latex: `\\frac{${a.latex}}{${b.latex}}`, binding: Binding.Power };
    case "power":
      return { latex: `${operand(a, Binding.Atom)}^{${b.latex}}`, binding: Binding.Power };
    case "sqrt":
      return { latex: `\\sqrt{${a.latex}}`, binding: Binding.Power };
    case "abs":
      return { latex: `\\left|${a.latex}\\right|`, binding: Binding.Atom };
    case "factorial":
      return { latex: `${operand(a, Binding.Atom)}!`, binding: Binding.Power };
    default:
      return {
        latex: `\\mathrm{${name}}\\left(${args.map(({ latex }) => latex).join(",")}\\right)`,
        binding: Binding.Atom,
      };
  }
}

function termLatex(root: Real): string {
  return foldTerm<Written>(
    root,
    (leaf) => {
      if (typeof leaf !== "number") return { latex: nameLatex(leaf.name), binding: Binding.Atom };
      const latex = numberLatex(leaf, DEFAULT_FORMAT);
      return { latex, binding: leaf < 0 ? Binding.Sum : latex.includes("^") ? Binding.Product : Binding.Atom };
    },
    ({ operation }, args) => {
      const written = write(operation.name, args);
      if (written.latex.length > LONGEST)
        throw new Mistake("This formula is too long to show. Give its unknown names values.");
      return written;
    },
  ).latex;
}

/** A value with unknown names in it, as it was calculated. */
export function complexLatex({ re, im }: Complex): string {
  return termLatex(add(re, multiply(im, { name: "i", sample: NaN })));
}
