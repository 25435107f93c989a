import type { Link } from "../sheet/link";
import type { Variable } from "../solve/results";
import { outputOf, unitOfLink } from "./outputs";

/** The unit to offer for a new link: the one that the variable is typed or shown in. */
export function defaultUnit({ literal, result }: Variable): string {
  return (literal?.unit ?? (result.kind === "number" ? result.unit : undefined))?.source ?? "";
}

/** Why a link can't be added to the others, if it can't. */
export function linkProblem(link: Link, others: readonly Link[], variables: readonly Variable[]): string | undefined {
  const unit = unitOfLink(link);
  if ("problem" in unit) return unit.problem;
  const taken = others.find((other) => other.variable === link.variable);
  if (taken) return `${link.variable} is already linked to ${taken.name}. Unlink it first.`;
  // Excel ignores the case of names.
  const sharing = others.filter((other) => other.name.toLowerCase() === link.name.toLowerCase());
  const clash = sharing.find((other) => other.direction === "output" || link.direction === "output");
  if (clash) return `${link.name} is already linked to ${clash.variable}. A result needs a cell of its own.`;
  const variable = variables.find(({ name }) => name === link.variable);
  if (link.direction === "input" && variable && !variable.literal) {
    return `${link.variable} is calculated by the sheet, so a cell can't set it. Link it as a result instead.`;
  }
  // A variable with an error can be linked: its cell shows #N/A until it is mended.
  if (variable?.result.kind === "error") return undefined;
  const output = outputOf(link, variables);
  return output !== "pending" && "problem" in output ? output.problem : undefined;
}
