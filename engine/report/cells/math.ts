import type { MathCell } from "../../sheet/math";
import type { CellResult, SymbolicResult, ValueResult } from "../../solve/results";
import { parseExpression, parseMath } from "../../syntax/parse";
import { parsed } from "../../syntax/span";
import { tokenize } from "../../syntax/tokens";
import type { Comment, Statement } from "../../syntax/tree";
import { counted } from "../../units/format";
import { note, warning } from "../blocks";
import { argumentsNotation, expressionNotation, nameNotation, unitNotation } from "../math/expression";
import { typedNotation } from "../math/latex";
import { fence, notationText, operator, upright, WIDE_SPACE, type Notation } from "../math/notation";
import { LINE, notationWidth } from "../math/width";
import type { Block } from "../report";
import { textBlocks } from "./text";

export function isValue(result: CellResult): result is ValueResult {
  return result.kind === "number" || result.kind === "symbolic" || result.kind === "matrix";
}

/** The comments, less the words of `cases`, which get their own when they are set. */
export function remarksIn(latex: string): Comment[] {
  let [depth, read] = [0, 0];
  return tokenize(latex).comments.filter(({ text, span }) => {
    const since = latex.slice(read, span.start);
    depth += since.split("\\begin{cases}").length - since.split("\\end{cases}").length;
    read = span.start;
    const inCases = depth > 0;
    return !inCases || !/^(if|for|when|else|otherwise)$/i.test(text.trim());
  });
}

/** One field of a cell: from its tree, or else as it was typed. */
export function fieldNotation<T>(parse: (latex: string) => T, set: (tree: T) => Notation, latex: string): Notation {
  const tree = parsed(parse, latex);
  if (tree === undefined) return typedNotation(latex);
  return [...set(tree), ...remarksIn(latex).flatMap(({ text }) => [WIDE_SPACE, upright(text)])];
}

export function resultNotation(result: ValueResult): Notation {
  switch (result.kind) {
    case "number":
    case "matrix":
      return typedNotation(result.latex);
    case "symbolic":
      return fieldNotation(parseExpression, expressionNotation, result.latex);
  }
}

function statementNotation({ target, expression, query }: Statement, result: CellResult): Notation {
  const parameters = target?.parameters ? [argumentsNotation(target.parameters.map((own) => nameNotation(own)))] : [];
  const defined = target ? [...nameNotation(target.name), ...parameters, operator("=")] : [];
  const unit = query?.unit ? [fence("[", unitNotation(query.unit.unit).slice(1), "]")] : [];
  const formula = expressionNotation(expression);
  if (!query || result.kind === "text") return [...defined, ...formula];
  if (!isValue(result)) return [...defined, ...formula, operator("="), upright("? "), ...unit];
  const answer = resultNotation(result);
  const filled = result.substituted ? fieldNotation(parseExpression, expressionNotation, result.substituted) : answer;
  const substituted = notationText(filled) !== notationText(answer);
  const steps = [...(substituted ? [filled] : []), answer].map((step) => [operator("="), ...step]);
  const line = [...defined, ...formula, ...steps.flat()];
  if (!substituted || notationWidth(line) <= LINE) return line;
  const name = defined.slice(0, -1);
  const rows = target
    ? [[name, [operator("="), ...formula]], ...steps.map((step) => [[], step])]
    : [formula, ...steps].map((step) => [step]);
  const stacked: Notation = [{ kind: "grid", align: "left", rows }];
  // Steps that are too long even so are left for the writers to break, which they do best at each =.
  return notationWidth(stacked) <= LINE ? stacked : line;
}

function cellNotation(latex: string, result: CellResult): Notation {
  const { statements, mistakes } = parseMath(latex);
  if (mistakes.length) return typedNotation(latex);
  const last = statements.at(-1);
  const pieces = [
    ...statements.map((statement) => ({
      start: statement.span.start,
      math: [...statementNotation(statement, result), ...(statement === last ? [] : [operator(",")])],
    })),
    ...remarksIn(latex).map(({ span, text }) => ({ start: span.start, math: [upright(text)] })),
  ];
  return pieces.sort((a, b) => a.start - b.start).flatMap(({ math }, index) => (index ? [WIDE_SPACE, ...math] : math));
}

/** A formula's numbers carry no units, whatever unit the query asked for, and a reader can't tell that by looking. */
export function unknownsRemark({ unknowns }: Pick<SymbolicResult, "unknowns">): string {
  return `No value for ${unknowns.join(", ")}. Any quantity in this result is in SI units.`;
}

function remarksOn(result: CellResult): Block[] {
  if (result.kind === "text") return textBlocks(result);
  if (result.kind === "symbolic") return result.unknowns.length ? [note(unknownsRemark(result))] : [];
  if (result.kind !== "number" && result.kind !== "matrix") return [];
  const warnings = result.warning ? [warning(result.warning)] : [];
  if (result.kind === "number" || !/\\[vc]dots/.test(result.latex)) return warnings;
  const size = `${counted(result.rows.length, "row")} and ${counted(result.rows[0]!.length, "column")}`;
  return [...warnings, note(`Only the start of this result is shown. It has ${size}.`)];
}

export function mathBlocks(cell: MathCell, result: CellResult): Block[] {
  const annotation = cell.annotation?.trim();
  const math = cellNotation(cell.latex, result);
  if (math.length) return [{ kind: "equation", math, ...(annotation && { annotation }) }, ...remarksOn(result)];
  return annotation ? [{ kind: "paragraph", content: [{ kind: "text", text: annotation, italic: true }] }] : [];
}
