import type { SystemResult } from "../../solve/cells/system/result";
import type { NumberResult, SymbolicResult } from "../../solve/results";

type Writer<T> = (value: NumberResult | SymbolicResult) => T;

/** An unknown that is free in a solution is left out of it. */
export function systemJson({ unknowns, solutions, selected, warnings }: SystemResult, json: Writer<object>): object {
  const entries = solutions.map((values) =>
    values.flatMap((value, at) => (value ? [[unknowns[at]!.latex, json(value)] as const] : [])),
  );
  return { kind: "system", solutions: entries.map((own) => Object.fromEntries(own)), selected, warnings };
}

export function systemLines({ unknowns, solutions, selected, warnings }: SystemResult, text: Writer<string>): string[] {
  const lines = solutions.flatMap((values, index) => {
    const own = values.map((value, at) => `${unknowns[at]!.name} ${value ? `= ${text(value)}` : "may take any value"}`);
    const heading = `Solution ${index + 1} of ${solutions.length}${index === selected ? ", which is used" : ""}`;
    return solutions.length === 1 ? own : [heading, ...own.map((line) => `  ${line}`)];
  });
  return [...lines, ...warnings.map((warning) => `Warning: ${warning}`)];
}
