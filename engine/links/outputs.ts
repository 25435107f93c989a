import type { Link } from "../sheet/link";
import { describe, remedy } from "../solve/value/agreement";
import type { Variable } from "../solve/results";
import { Mistake } from "../syntax/span";
import { parseUnit } from "../syntax/unit";
import { compatible } from "../units/dimension";
import { fromSI, stepFromSI, type Unit } from "../units/unit";

/** The link's unit, or why it can't be read. */
export function unitOfLink(link: Link): Unit | { problem: string } {
  try {
    return parseUnit(link.unit);
  } catch (error) {
    if (error instanceof Mistake) return { problem: error.message };
    throw error;
  }
}

/** The number to write to a linked cell, in the link's unit, or why there is none. */
export function outputOf(
  link: Link,
  variables: readonly Variable[],
): { value: number } | { problem: string } | "pending" {
  const { variable: name } = link;
  const [variable, second] = variables.filter((one) => one.name === name);
  if (!variable) return { problem: `The sheet doesn't define ${name}. Define it, or unlink it.` };
  if (second) return { problem: `${name} is defined more than once. Rename or delete one of its definitions.` };
  const { result } = variable;
  if (result.kind === "pending") return "pending";
  if (result.kind === "error") return { problem: `${name} has no value. ${result.faults[0]!.message}` };
  if (result.kind === "symbolic")
    return { problem: `${name} depends on ${result.unknowns.join(", ")}, with no value. Define it.` };
  if (result.kind === "matrix")
    return { problem: `${name} is a matrix, and a link takes one number. Name an element of it.` };
  if (result.im !== 0 || !Number.isFinite(result.re))
    return { problem: `${name} is ${result.text}, and a cell takes a finite real number.` };
  const unit = unitOfLink(link);
  if ("problem" in unit) return unit;
  const bareZero = variable.literal?.value === 0 && !variable.literal.unit.source && !unit.offset;
  if (!bareZero && !compatible(result.dimension, unit.dimension)) {
    const advice = unit.source ? remedy(result.dimension, unit.dimension) : "Give the link a unit.";
    return {
      problem: `${name} is ${describe(result.dimension)}, but its link is ${unit.text || "a plain number"}. ${advice}`,
    };
  }
  return { value: result.difference ? stepFromSI(result.re, unit) : fromSI(result.re, unit) };
}
