import type { MathCell } from "../../sheet/math";
import { literalOf } from "../../syntax/literal";
import { parseMath } from "../../syntax/parse";
import { Mistake } from "../../syntax/span";
import type { Expression, Name, Statement } from "../../syntax/tree";
import { withLocals, type Environment, type Meaning, type Product } from "../environment";
import { at, evaluate } from "../evaluate";
import { present, presentationFor } from "../present";
import { BeyondFloats } from "../python/formulas";
import { namesIn } from "../reads";
import type { Fault, TextResult, ValueResult } from "../results";
import { restated } from "../scope";
import { simplified } from "../simplified";
import { faultsOf, faultyStep, type Display, type Plan, type Step } from "../step";
import { substitutedLatex } from "../substituted";
import { textOf } from "../text";
import type { Callable, Value } from "../value/value";

const FIELD = { key: "latex" };

/**
 * An argument whose name the sheet defines is a new variable that only this formula sees. One whose name the sheet
 * leaves open also fills it in the formulas that this one uses.
 */
function functionOf(name: Name, parameters: Name[], body: Expression, environment: Environment): Callable {
  return {
    kind: "function",
    arity: [parameters.length, parameters.length],
    call: (args) => {
      environment.spend(1);
      const bound = parameters.map((parameter, index) => [parameter, args[index]!] as const);
      const open = new Map(bound.filter(([parameter]) => !environment.defines(parameter)));
      try {
        return evaluate(body, withLocals(environment.with(open), new Map(bound)));
      } catch (error) {
        throw error instanceof Mistake ? restated(error, name) : error;
      }
    },
  };
}

function definitionStep(
  cellId: number,
  { name, span, parameters }: NonNullable<Statement["target"]>,
  expression: Expression,
): Step {
  return {
    cellId,
    name,
    span,
    field: FIELD,
    reads: namesIn([expression], parameters),
    literal: parameters ? undefined : literalOf(expression),
    run: (environment) => {
      if (parameters) return functionOf(name, parameters, expression, environment);
      const text = textOf(expression, environment);
      return text ? { kind: "product", content: text } : evaluate(expression, environment);
    },
  };
}

export function withCautions(result: ValueResult, cautions: string[]): ValueResult {
  if (result.kind === "symbolic" || !cautions.length) return result;
  return { ...result, warning: [...cautions, ...(result.warning ? [result.warning] : [])].join(" ") };
}

function queryStep(cell: MathCell, { target, expression, query, span }: Statement, display: Display): Step {
  const presentation = presentationFor(display, cell.config);
  const showsStep = cell.config?.showIntermediateResults ?? display.config?.mathCellConfig?.showIntermediateResults;
  return {
    cellId: cell.id,
    field: FIELD,
    reads: target ? [target.name] : namesIn([expression]),
    run: (environment): Product<ValueResult | TextResult> => {
      const asked: Expression = target ? { kind: "name", name: target.name, span: target.span } : expression;
      const text = textOf(asked, environment);
      if (text && query?.unit) throw new Mistake("This is text, which has no unit. Delete the unit.", query.unit.span);
      if (text) return { kind: "product", content: text };
      let value: Value;
      try {
        value = at(span, () => simplified(environment, (own) => evaluate(asked, own)));
      } catch (error) {
        const isWhole = error instanceof BeyondFloats && asked.kind === "call" && error.span === asked.span;
        if (!isWhole || query?.unit) throw error;
        return { kind: "product", content: { kind: "text", format: "text", value: error.digits } };
      }
      const shown = at(query?.unit?.span ?? span, () => present(value, { ...presentation, wanted: query?.unit?.unit }));
      const result = withCautions(shown, [...environment.cautions.values()]);
      const substituted = showsStep && substitutedLatex(expression, environment, presentation);
      return { kind: "product", content: substituted ? { ...result, substituted } : result };
    },
  };
}

export function planMath(cell: MathCell, display: Display): Plan {
  const { statements, mistakes } = parseMath(cell.latex);
  const steps: Step[] = [];
  const faults: Fault[] = [];
  for (const { mistake, target } of mistakes) {
    const own = faultsOf(mistake, FIELD);
    faults.push(...own);
    if (target) steps.push(faultyStep(cell.id, target, own));
  }
  for (const { target, expression } of statements) if (target) steps.push(definitionStep(cell.id, target, expression));
  const [query, second] = statements.filter((statement) => statement.query);
  if (second)
    faults.push({
      message: "A cell shows one result. Move this one to a cell of its own.",
      field: FIELD,
      span: second.span,
    });
  if (!query) return { steps, faults };
  const asked = queryStep(cell, query, display);
  return {
    steps: [...steps, asked],
    faults,
    result: (meaningOf: (step: Step) => Meaning) => (meaningOf(asked) as Product<ValueResult | TextResult>).content,
  };
}
