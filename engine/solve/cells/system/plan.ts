import type { SystemCell } from "../../../sheet/system";
import { literalOf } from "../../../syntax/literal";
import { isBlank } from "../../../syntax/parse";
import { tokenize } from "../../../syntax/tokens";
import type { SolvedSystem, System } from "../../algebra";
import type { Environment, Product } from "../../environment";
import { present, presentationFor } from "../../present";
import { namesIn } from "../../reads";
import type { Fault, NumberResult, SymbolicResult } from "../../results";
import { collecting, faultyStep, privateName, type Display, type Plan, type Step } from "../../step";
import { complexLatex } from "../../symbolic";
import { isNumeric, unknown, type Scalar } from "../../value/value";
import { parseEquations, parseStored, parseUnknowns, UNKNOWNS } from "./parse";
import type { SystemResult } from "./result";

function solvedIn(environment: Environment, { name }: System): SolvedSystem {
  return (environment.meaningOf(name) as Product<SolvedSystem>).content;
}

function resultOf(system: System, environment: Environment, display: Display): SystemResult {
  const { solutions, selected, asStored, lost } = solvedIn(environment, system);
  const { unknowns } = system;
  const simple = solutions.map((values) =>
    values.map((value) => (!value || isNumeric(value) ? value : (environment.algebra().simplify(value) as Scalar))),
  );
  const shown = (value: Scalar, at: number): NumberResult | SymbolicResult => {
    const { guess } = unknowns[at]!;
    const unit = guess && literalOf(guess)?.unit;
    return present(value, { ...presentationFor(display), wanted: unit?.source ? unit : undefined }) as NumberResult;
  };
  const stored = asStored
    ? system.stored
    : simple.map((values) => values.map((value) => (value ? complexLatex(value) : "")));
  return {
    kind: "system",
    unknowns: unknowns.map(({ name, latex }) => ({ name, latex })),
    solutions: simple.map((values) => values.map((value, at) => (value ? shown(value, at) : null))),
    selected,
    numeric: unknowns.every(({ guess }) => guess),
    stored: Object.fromEntries(unknowns.map(({ latex }, at) => [latex, stored.map((row) => row[at]!)])),
    warnings: lost
      ? [`The solution that was chosen is no longer among these, so solution ${selected + 1} is used. Choose again.`]
      : [],
  };
}

/** The names before each comma and ≈, so that the users of a list that can't be read wait for it. */
function intendedNames(latex: string): string[] {
  const starts = [
    0,
    ...tokenize(latex)
      .tokens.filter(({ text }) => text === ",")
      .map(({ end }) => end),
  ];
  const names = starts.flatMap((start) => {
    const [part = ""] = latex.slice(start).split(/,|=|≈|\\approx|\\sim/);
    return collecting([], UNKNOWNS, () => parseUnknowns(part))?.map(({ name }) => name) ?? [];
  });
  return [...new Set(names)];
}

export function planSystem(cell: SystemCell, display: Display): Plan {
  if ([cell.parameterListLatex, ...cell.expressionLatexs].every(isBlank)) return { steps: [] };
  const cellId = cell.id;
  const faults: Fault[] = [];
  const unknowns = collecting(faults, UNKNOWNS, () => parseUnknowns(cell.parameterListLatex));
  const equations = parseEquations(cell, faults);
  if (!unknowns || faults.length) {
    return { steps: intendedNames(cell.parameterListLatex).map((name) => faultyStep(cellId, name, faults)), faults };
  }
  const names = unknowns.map(({ name }) => name);
  const guesses = unknowns.flatMap(({ guess }) => guess ?? []);
  const circular = unknowns.find(({ guess }) => guess && namesIn([guess]).some((name) => names.includes(name)));
  if (circular) {
    faults.push({
      message: "A guess can't use an unknown. Give it a value.",
      field: UNKNOWNS,
      span: circular.guess!.span,
    });
    return { steps: names.map((name) => faultyStep(cellId, name, faults)), faults };
  }
  const system: System = {
    name: privateName(cellId, `the solution for ${names.join(", ")}`),
    unknowns,
    field: UNKNOWNS,
    equations,
    reads: namesIn([...equations.flatMap(({ left, right }) => [left, right]), ...guesses], names),
    stored: parseStored(cell, unknowns),
    chosen: Math.max(0, Math.floor(cell.selectedSolution ?? 0)),
  };
  const solve: Step = {
    cellId,
    name: system.name,
    field: UNKNOWNS,
    reads: system.reads,
    solves: true,
    run: (environment) => ({ kind: "product", content: environment.algebra().solveSystem(system, environment) }),
  };
  const definitions = unknowns.map(({ name, span }, at): Step => ({
    cellId,
    name,
    span,
    field: UNKNOWNS,
    reads: [system.name],
    run: (environment) => {
      const { solutions, selected } = solvedIn(environment, system);
      return solutions[selected]![at] ?? unknown(name);
    },
  }));
  const show: Step = {
    cellId,
    field: UNKNOWNS,
    reads: [system.name],
    run: (environment) => ({ kind: "product", content: resultOf(system, environment, display) }),
  };
  return {
    steps: [solve, ...definitions, show],
    result: (meaningOf) => (meaningOf(show) as Product<SystemResult>).content,
  };
}
