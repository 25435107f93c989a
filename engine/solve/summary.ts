import { nameLatex } from "../syntax/names";
import { Mistake } from "../syntax/span";
import type { Meaning } from "./environment";
import type { Graph } from "./graph";
import { present, presentationFor, unknownsOf } from "./present";
import type { CellResult, Variable } from "./results";
import { errorResult, faultsOf, isPrivate, type Display, type Outcome, type Plan, type Step } from "./step";

const MOST_ROWS_KEPT = 100;
const NONE: CellResult = { kind: "none" };
const PENDING = { kind: "pending" } as const;

function isWaiting(outcome: Outcome | undefined): outcome is undefined | (Outcome & { kind: "job" }) {
  return !outcome || outcome.kind === "job";
}

export function cellResult(plan: Plan, graph: Graph): CellResult {
  const own = plan.steps.filter((step) => !step.derived);
  const outcomes = own.map((step) => graph.outcomeOf(step));
  const failures = outcomes.filter((outcome) => outcome?.kind === "failure");
  const faults = [...(plan.faults ?? []), ...failures.flatMap((failure) => failure.faults)];
  // A cell doesn't say that it waits for itself, and says only once what else it waits for.
  const said = new Set<string>();
  const told = faults.filter(({ waitsFor, message }) => {
    const isNew = !said.has(message);
    said.add(message);
    return waitsFor === undefined || (waitsFor !== own[0]?.cellId && isNew);
  });
  const partial = plan.resultSoFar?.((step) => {
    const outcome = graph.outcomeOf(step);
    return isWaiting(outcome) || outcome.kind === "failure" ? undefined : outcome;
  });
  if (faults.length) {
    const cancelled = failures.some((failure) => failure.cancelled);
    return { ...errorResult(told.length ? told : faults, cancelled), ...(partial && { partial }) };
  }
  if (outcomes.some(isWaiting)) return PENDING;
  return partial ?? plan.result?.((step) => graph.outcomeOf(step) as Meaning) ?? NONE;
}

function variableResult(step: Step, outcome: Outcome | undefined, display: Display): Variable["result"] | undefined {
  if (isWaiting(outcome)) return PENDING;
  if (outcome.kind === "failure") return errorResult(outcome.faults);
  if (outcome.kind !== "scalar" && outcome.kind !== "matrix") return undefined;
  try {
    // Writing out every entry of a long column would take most of the time of a solve.
    const head = outcome.kind === "matrix" ? { ...outcome, rows: outcome.rows.slice(0, MOST_ROWS_KEPT) } : outcome;
    return present(head, {
      ...presentationFor(display),
      exact: false,
      wanted: step.literal?.unit.source ? step.literal.unit : undefined,
      // Only a query pays for writing a formula out.
      symbolic: (value) => ({ kind: "symbolic", latex: nameLatex(step.name!), unknowns: unknownsOf(value) }),
    });
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    return errorResult(faultsOf(error));
  }
}

export function variablesOf(plan: Plan, graph: Graph, display: Display): Variable[] {
  return plan.steps.flatMap((step) => {
    const { name, cellId, literal } = step;
    const result = name && !isPrivate(name) && variableResult(step, graph.outcomeOf(step), display);
    return result ? [{ name, cellId, ...(literal && { literal }), result }] : [];
  });
}
