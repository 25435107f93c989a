import { cellFaultKey } from "../sheet/link";
import { Mistake } from "../syntax/span";
import type { Name } from "../syntax/tree";
import { listed } from "../units/format";
import { AlgebraNeeded } from "./algebra";
import { orderedGroups, type Graph } from "./graph";
import { PythonNeeded } from "./python/needed";
import type { SheetScope } from "./scope";
import { faultsOf, isPrivate, type Failure, type Job, type Outcome, type Step } from "./step";

/** Each is a request whose arguments depend on the answers before it, as in the search for a root. */
const MOST_ROUNDS = 5000;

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
  return `These depend on each other in a circle: ${listed(names)}. Give one of them a value that doesn't use the others.`;
}

/** Puts the step's questions to Python and runs it again, until it has no more. */
function askingPython(first: PythonNeeded, step: Step, sheet: SheetScope): Job {
  const job: Job = {
    kind: "job",
    python: true,
    run: async ({ signal }) => {
      let needed = first;
      for (let round = 0; round < MOST_ROUNDS; round++) {
        await needed.ask(signal);
        if (sheet.graph.outcomeOf(step) !== job) throw new Error("The job is no longer wanted.");
        sheet.allowance.restartClocks();
        try {
          return sheet.run(step);
        } catch (error) {
          if (!(error instanceof PythonNeeded)) throw error;
          needed = error;
        }
      }
      throw new Mistake(
        `This needs more than ${MOST_ROUNDS.toLocaleString("en")} calls of Python in a row, which is the limit. Move the loop into the code.`,
      );
    },
  };
  return job;
}

/** Undefined if the step must wait for algebra. */
function outcomeOf(step: Step, sheet: SheetScope, inputFaults: ReadonlyMap<Name, string>): Outcome | undefined {
  const { graph } = sheet;
  if (step.name && !step.derived && graph.definersOf(step.name).length > 1) {
    const clash = graph.definersOf(step.name).some((other) => other.derived)
      ? "also by a tolerance cell"
      : "more than once";
    return refusal(step, `${step.name} is defined ${clash}. Rename or delete one of its definitions.`);
  }
  const inputFault = (step.name && inputFaults.get(step.name)) || inputFaults.get(cellFaultKey(step.cellId));
  if (inputFault) return refusal(step, inputFault);
  try {
    return sheet.run(step);
  } catch (error) {
    if (error instanceof PythonNeeded) return askingPython(error, step, sheet);
    return error instanceof AlgebraNeeded ? undefined : failureOf(error, step);
  }
}

/** A circle through one system of equations is no fault. This gives its steps in order, with the system first. */
function unwound(circle: Step[], graph: Graph): Step[] | undefined {
  const [system, second] = circle.filter((step) => step.solves);
  if (!system || second) return undefined;
  const members = new Set(circle);
  const inputs = (step: Step): Step[] =>
    step === system ? [] : graph.inputsOf(step).filter((one) => members.has(one));
  const groups = orderedGroups([system, ...circle], inputs);
  return groups.every(([step, other]) => !other && !inputs(step!).includes(step!)) ? groups.flat() : undefined;
}

/** Calculates each of these stale steps that doesn't wait for a job or for algebra. */
export function runStaleSteps(sheet: SheetScope, inputFaults: ReadonlyMap<Name, string>, which: "all" | "freed"): void {
  const { graph } = sheet;
  for (const group of graph.staleGroups(which)) {
    const inputs = group.flatMap((step) => graph.inputsOf(step));
    const members = new Set(group);
    if (inputs.some((input) => !members.has(input) && (graph.outcomeOf(input)?.kind ?? "job") === "job")) continue;
    const ordered = inputs.some((input) => members.has(input)) ? unwound(group, graph) : group;
    const cycle = !ordered && cycleMessage(group);
    for (const step of ordered ?? group) {
      const outcome = cycle ? refusal(step, cycle) : outcomeOf(step, sheet, inputFaults);
      if (outcome) graph.settle(step, outcome);
      if (outcome && outcome.kind !== "job") continue;
      // The rest of a circle needn't read this step, so its end wouldn't free them.
      graph.revisit(group);
      break;
    }
  }
}
