import type { SystemCell } from "../../../sheet/system";
import { readList, readVariable } from "../../../syntax/call";
import { readSum } from "../../../syntax/expression";
import { isBlank, parseName, parseWith } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { System } from "../../algebra";
import type { Fault } from "../../results";
import { collecting } from "../../step";

export const UNKNOWNS = { key: "parameterListLatex" };

export function parseUnknowns(latex: string): System["unknowns"] {
  if (isBlank(latex)) throw new Mistake("List the unknowns to solve for, as in x, y.");
  const unknowns = parseWith(latex, (cursor) =>
    readList(cursor, () => {
      const { name, span } = readVariable(cursor);
      const guess = cursor.take("≈") ? readSum(cursor) : undefined;
      if (cursor.sees("=")) throw new Mistake(`Give a guess with ≈, as in ${name}≈1.`, span);
      return { name, latex: latex.slice(span.start, span.end).trim(), span, ...(guess && { guess }) };
    }),
  );
  const repeated = unknowns.find(({ name }, at) => unknowns.findIndex((other) => other.name === name) < at);
  if (repeated) throw new Mistake(`${repeated.name} is listed twice. Delete one.`, repeated.span);
  const bare = unknowns.find(({ guess }) => !guess);
  if (bare && unknowns.some(({ guess }) => guess)) {
    throw new Mistake(`A numeric solve needs a guess for every unknown. Add one, as in ${bare.name}≈1.`, bare.span);
  }
  return unknowns;
}

export function parseEquation(latex: string): Omit<System["equations"][number], "field"> {
  return parseWith(latex, (cursor) => {
    const first = cursor.peek();
    const left = readSum(cursor);
    const incomplete = (): Mistake => new Mistake("An equation has two sides, as in x + y = 3.", cursor.since(first));
    if (cursor.atEnd) throw incomplete();
    if (!cursor.take("=")) throw cursor.unexpected();
    if (cursor.atEnd) throw incomplete();
    const right = readSum(cursor);
    if (cursor.sees("="))
      throw new Mistake("A row holds one equation. Put the next in a row of its own.", cursor.since(first));
    return { left, right, span: cursor.since(first) };
  });
}

/** Blank rows are passed over. */
export function parseEquations({ expressionLatexs }: SystemCell, faults: Fault[]): System["equations"] {
  if (expressionLatexs.every(isBlank)) {
    faults.push({ message: "Add an equation, such as x + y = 3.", field: { key: "expressionLatexs", row: 0 } });
  }
  return expressionLatexs.flatMap((latex, row) => {
    const field = { key: "expressionLatexs", row };
    const equation = isBlank(latex) ? undefined : collecting(faults, field, () => parseEquation(latex));
    return equation ? [{ ...equation, field }] : [];
  });
}

/** None, unless they are for the unknowns that the cell has now. */
export function parseStored({ storedSolutions = {} }: SystemCell, unknowns: System["unknowns"]): string[][] {
  const columns = new Map(
    Object.entries(storedSolutions).map(([latex, column]) => [
      collecting([], UNKNOWNS, () => parseName(latex)),
      column,
    ]),
  );
  if (![...columns.keys()].every((name) => unknowns.some((unknown) => unknown.name === name))) return [];
  const [first = []] = columns.values();
  return first.map((_, row) => unknowns.map(({ name }) => columns.get(name)?.[row] ?? ""));
}
