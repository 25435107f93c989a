import { defaultUnit, linkProblem } from "../../../engine/links/check";
import type { Link } from "../../../engine/sheet/link";
import type { Variable } from "../../../engine/solve/results";
import { parseUnit } from "../../../engine/syntax/unit";
import { fromSI, toSI } from "../../../engine/units/unit";
import type { ExcelHost, SelectedCell } from "../../host";
import type { CalculationState } from "./calculation";
import type { Pane } from "./pane";

export interface LinkRequest extends Omit<Link, "name"> {
  /** A defined name. Without one, the link is to the cell that is selected now. */
  name?: string;
}

/** Stands for the name of the selected cell, which gets one only when all else is in order. No real name has a space. */
const UNNAMED = "the selected cell";

/** A number is offered as an input and anything else as an output, in the unit that the user sees it in. */
export function proposeLink(variable: Variable, { solved }: CalculationState): LinkRequest {
  const { name, literal, result, cellId } = variable;
  const shown = solved.get(cellId)?.result;
  const isOwn =
    shown?.kind === "number" &&
    result.kind === "number" &&
    shown.re === result.re &&
    shown.dimension.join() === result.dimension.join();
  return {
    variable: name,
    direction: literal ? "input" : "output",
    unit: defaultUnit(isOwn ? { ...variable, result: shown } : variable),
  };
}

/** Why the link can't be made, as far as that shows without asking the workbook. */
export function requestProblem(request: LinkRequest, links: Link[], variables: Variable[]): string | undefined {
  return linkProblem({ ...request, name: request.name ?? UNNAMED }, links, variables);
}

/** Resolves to false when the user thinks better of it, and rejects with the reason when the link can't be made. */
export async function makeLink(
  host: Pick<ExcelHost, "namedCells" | "selectedCell" | "nameCell">,
  { document, calculation, messages }: Pick<Pane, "document" | "calculation" | "messages">,
  request: LinkRequest,
): Promise<boolean> {
  const { variable, direction } = request;
  const check = (name: string | undefined): void => {
    const problem = requestProblem({ ...request, name }, document.state.sheet.links, calculation.state.variables);
    if (problem !== undefined) throw new Error(problem);
  };
  check(request.name);

  const cell: SelectedCell | undefined =
    request.name === undefined
      ? await host.selectedCell()
      : (await host.namedCells()).find(({ name }) => name === request.name);
  if (!cell) throw new Error(`The workbook no longer has a cell named ${request.name}.`);
  // One cell can have two names.
  const taken = document.state.sheet.links.find((link) => {
    const reading = document.state.readings.get(link.name);
    const shared = reading && "address" in reading && reading.address === cell.address;
    return shared && (direction === "output" || link.direction === "output");
  });
  if (taken) throw new Error(`${cell.address} is already linked to ${taken.variable}. Choose another cell.`);
  if (direction === "output" && cell.content === "formula") {
    throw new Error(`${cell.address} holds a formula, which the result would destroy. Choose another cell.`);
  }
  if (direction === "output" && cell.content === "value") {
    const text = `${cell.address} holds a value. The result of ${variable} will replace it, now and whenever it changes.`;
    if (!(await messages.ask({ title: "Replace the cell's value?", text, yes: "Replace" }))) return false;
  }

  const literal = calculation.state.variables.find(({ name }) => name === variable)?.literal;
  const seed = direction === "input" && literal ? seedFor(literal, request.unit) : undefined;
  const named =
    request.name !== undefined && cell.content !== "empty"
      ? undefined
      : await host.nameCell(cell.address, variable, seed);
  const name = request.name ?? named!.name;
  check(name);
  document.setLinks([...document.state.sheet.links, { variable, name, unit: request.unit.trim(), direction }]);
  return true;
}

/** The sheet's own number in the link's unit, for a cell that is empty. */
function seedFor({ value, unit }: NonNullable<Variable["literal"]>, linkUnit: string): number {
  const wanted = parseUnit(linkUnit);
  if (wanted.factor === unit.factor && wanted.offset === unit.offset) return value;
  return Number(fromSI(toSI(value, unit), wanted).toPrecision(15));
}
