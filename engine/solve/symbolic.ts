import { DEFAULT_FORMAT } from "../sheet/display";
import { nameLatex } from "../syntax/names";
import { numberLatex } from "../units/format";
import { asFraction, exactFactors, factorsLatex, type Factors } from "./exact";
import type { Complex } from "./value/complex";
import { PastLimit } from "./value/meter";
import { add, AT_MOST, EQUAL, LESS, multiply, SELECT } from "./value/real";
import { foldTerm, isApplication, type Application, type Operation, type Real } from "./value/term";

const LONGEST = 20_000;
const COMMANDS = /^(?:sin|cos|tan|sinh|cosh|tanh|arcsin|arccos|arctan|ln|log|max|min)$/;

/** An operation that isn't written as a call of its name, such as an integral. */
export interface Notated extends Operation {
  write(args: Real[], write: (term: Real) => string): string;
  /** The same value as a formula, if one is found. */
  closedForm?(args: Real[]): Real | undefined;
}

export function isNotated(operation: Operation): operation is Notated {
  return "write" in operation;
}

/** A sum needs brackets, unless it is alone above or below a line. */
interface Factor {
  latex: string;
  isSum?: true;
}

/** A term as a product, so that numbers and fractions from all its levels come together. */
interface Written {
  coefficient: number;
  above: Factor[];
  below: Factor[];
  /** It can take an exponent as it stands. */
  atom?: true;
  /** The arguments of a max or min, which take in those of another. */
  list?: string;
}

/** 2/3 and x/8 read better as fractions, but 9.81 and 0.1 as they were typed. */
function coefficientFactors(size: number): Factors {
  const ratio = asFraction(size, 64);
  const isDecimal = Number(size.toPrecision(9)) === Number(size.toPrecision(15));
  const isSimple = ratio && ratio.above <= 20 && (ratio.below <= 8 || Number.isInteger(Math.log2(ratio.below)));
  return ((!isDecimal || isSimple) && exactFactors(size)) || { above: [numberLatex(size, DEFAULT_FORMAT)], below: [] };
}

function checkLength(length: number): void {
  if (length > LONGEST) {
    const most = LONGEST.toLocaleString("en");
    throw new PastLimit(
      `This formula is too long to show: the limit is ${most} characters. Give its unknown names values.`,
    );
  }
}

function latexOf({ coefficient, above, below }: Written): string {
  const own = coefficientFactors(Math.abs(coefficient));
  const bare = coefficient === 1 || own.below.length + below.length > 0;
  const side = (numbers: string[], factors: Factor[]): string[] => [
    ...numbers,
    ...factors.map(({ latex, isSum }) =>
      isSum && !(bare && numbers.length + factors.length === 1) ? `\\left(${latex}\\right)` : latex,
    ),
  ];
  const latex = factorsLatex({ above: side(own.above, above), below: side(own.below, below) });
  checkLength(latex.length);
  return coefficient < 0 ? `-${latex}` : latex;
}

function factor(latex: string, atom?: true): Written {
  return { coefficient: 1, above: [{ latex }], below: [], atom };
}

function sumOf(a: Written, b: Written, sign: 1 | -1): Written {
  const second = latexOf({ ...b, coefficient: sign * b.coefficient });
  const latex = `${latexOf(a)}${second.startsWith("-") ? "" : "+"}${second}`;
  return { coefficient: 1, above: [{ latex, isSum: true }], below: [] };
}

function closed(written: Written): string {
  const latex = latexOf(written);
  return written.atom && !latex.includes("^") ? latex : `\\left(${latex}\\right)`;
}

const RELATIONS = new Map([
  [LESS, ["<", "\\ge "]],
  [AT_MOST, ["\\le ", ">"]],
  [EQUAL, ["=", "\\ne "]],
]);

/** The rows of a piecewise term. */
function rowsOf(term: Real, write: (term: Real) => string): string[] {
  if (!isApplication(term) || term.operation !== SELECT) return [`${write(term)} & \\text{otherwise}`];
  const [test, yes, no] = term.args as [Real, Real, Real];
  const condition = conditionOf(test, write);
  return [`${write(yes)} & ${condition}`, ...rowsOf(no, write)];
}

function conditionOf(test: Real, write: (term: Real) => string, negated = false): string {
  const [a, b, c] = isApplication(test) ? test.args : [];
  const operation = isApplication(test) ? test.operation : undefined;
  const relation = operation && RELATIONS.get(operation);
  if (relation) return `${write(a!)}${relation[Number(negated)]}${write(b!)}`;
  if (operation === SELECT && b === 0 && c === 1) return conditionOf(a!, write, !negated);
  if (operation === SELECT && c === 0 && !negated) {
    const [first, second] = [a!, b!].map((part) => conditionOf(part, write)) as [string, string];
    const shared = isApplication(b!) && RELATIONS.has(b.operation) ? write(b.args[0]!) : undefined;
    const chains = shared && ["<", "\\le ", "="].some((sign) => first.endsWith(sign + shared));
    if (chains) return first + second.slice(shared.length);
  }
  return `${write(test)}${negated ? "=" : "\\ne "}0`;
}

function cases(rows: string[]): Written {
  return factor(`\\begin{cases}${rows.join("\\\\ ")}\\end{cases}`);
}

function writeApplication(term: Application, args: Written[], write: (term: Real) => string): Written {
  const { operation } = term;
  const [a, b] = args as [Written, Written];
  if (isNotated(operation)) return factor(operation.write(term.args, write));
  if (RELATIONS.has(operation)) return cases([`1 & ${conditionOf(term, write)}`, "0 & \\text{otherwise}"]);
  switch (operation.name) {
    case "add":
      return sumOf(a, b, 1);
    case "subtract":
      return sumOf(a, b, -1);
    case "negate":
      return { coefficient: -a.coefficient, above: a.above, below: a.below };
    case "multiply":
      return {
        coefficient: a.coefficient * b.coefficient,
        above: [...a.above, ...b.above],
        below: [...a.below, ...b.below],
      };
    case "divide":
      return {
        coefficient: a.coefficient / b.coefficient,
        above: [...a.above, ...b.below],
        below: [...a.below, ...b.above],
      };
    case "power":
      return factor(`${closed(a)}^{${latexOf(b)}}`);
    case "exp":
      return factor(`e^{${latexOf(a)}}`);
    case "sqrt":
      return factor(`\\sqrt{${latexOf(a)}}`);
    case "abs":
      return factor(`\\left|${latexOf(a)}\\right|`, true);
    case "factorial":
      return factor(`${closed(a)}!`);
    case "select":
      return cases(rowsOf(term, write));
  }
  const { name } = operation;
  const merges = (at: number): boolean =>
    /^m(?:ax|in)$/.test(name) && (term.args[at] as Application).operation === operation;
  const list = args.map((arg, at) => (merges(at) ? arg.list : latexOf(arg))).join(",");
  return { ...factor(`${COMMANDS.test(name) ? `\\${name}` : `\\mathrm{${name}}`}\\left(${list}\\right)`, true), list };
}

function writeLeaf(leaf: number | { name: string }): Written {
  if (typeof leaf !== "number") return factor(nameLatex(leaf.name), true);
  if (Number.isNaN(leaf)) return factor("\\frac{0}{0}");
  const written = { coefficient: leaf, above: [], below: [] };
  return /^(?:[\d.]+|e|\\pi)$/.test(latexOf(written)) ? { ...written, atom: true } : written;
}

function termLatex(root: Real): string {
  const written = new Map<Real, Written>();
  const write = (term: Real): string => (written.has(term) ? latexOf(written.get(term)!) : termLatex(term));
  return latexOf(
    foldTerm<Written>(root, writeLeaf, (term, args) => {
      const own = writeApplication(term, args, write);
      checkLength(own.above.length + own.below.length);
      written.set(term, own);
      return own;
    }),
  );
}

/** A value with unknown names in it, as input for a math cell. It is written as it stands: algebra simplifies it first. */
export function complexLatex({ re, im }: Complex): string {
  return termLatex(add(re, multiply(im, { name: "i", sample: NaN })));
}
