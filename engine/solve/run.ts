import { Mistake } from "../syntax/span";
import type { Name } from "../syntax/tree";
import type { SheetScope } from "./scope";
import { faultsOf, isPrivate, type Failure, type Outcome, type Step } from "./step";

type Place = Pick<Step, "field" | "span">;

function refusal({ field, span }: Place, message: string): Failure {
  return { kind: "failure", faults: [{ message, ...(field && { field }), ...(span && { span }) }], structural: true };
}

/** Any error stays in its cell, even one that is our own fault. */
export function failureOf(error: unknown, step: Place): Failure {
  if (error instanceof Mistake) return { kind: "failure", faults: faultsOf(error, step.field) };
  if (error instanceof Error && /call stack|too much recursion/.test(error.message)) {
    return refusal(step, "This is nested too deeply to calculate. Give some of its parts names of their own.");
  }
  return refusal(step, `Calcpane failed on this cell, through a fault of its own: ${String(error)}`);
}

function cycleMessage(group: Step[]): string {
  const names = [...new Set(group.flatMap(({ name }) => (name && !isPrivate(name) ? [name] : [])))].sort();
  if (names.length === 1) return `${names[0]} is defined in terms of itself. Give the new value another name.`;
  const listed = names.length > 8 ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more` : names.join(", ");
  return `These depend on each other in a circle: ${listed}. Give one of them a value that doesn't use the others.`;
}

function outcomeOf(step: Step, sheet: SheetScope, inputFaults: ReadonlyMap<Name, string>): Outcome {
  const { graph } = sheet;
  if (step.name && !step.derived && graph.definersOf(step.name).length > 1) {
    const clash = graph.definersOf(step.name).some((other) => other.derived)
      ? "also by a tolerance cell"
      : "more than once";
    return refusal(step, `${step.name} is defined ${clash}. Rename or delete one of its definitions.`);
  }
  const inputFault = step.name && inputFaults.get(step.name);
  if (inputFault) return refusal(step, inputFault);
  try {
    return step.run(sheet.renew());
  } catch (error) {
    return failureOf(error, step);
  }
}

/** Calculates every stale step that doesn't wait for a job. */
export function runStaleSteps(sheet: SheetScope, inputFaults: ReadonlyMap<Name, string>): void {
  const { graph } = sheet;
  for (const group of graph.staleGroups()) {
    const inputs = group.flatMap((step) => graph.inputsOf(step));
    const members = new Set(group);
    if (inputs.some((input) => !members.has(input) && (graph.outcomeOf(input)?.kind ?? "job") === "job")) continue;
    const cycle = inputs.some((input) => members.has(input)) && cycleMessage(group);
    for (const step of group) graph.settle(step, cycle ? refusal(step, cycle) : outcomeOf(step, sheet, inputFaults));
  }
}
