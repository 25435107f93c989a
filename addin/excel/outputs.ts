import type { OutputValue } from "../host";
import { contentOf, lookUp, readingOf, type Lookup } from "./cells";
import { runUnlessEditing } from "./run";

const NO_VALUE = "#N/A";

export function writeOutputs(outputs: OutputValue[]): Promise<Map<string, string>> {
  return runUnlessEditing("write the linked results", async (context) => {
    const names = outputs.map(({ name }) => name);
    const lookups = await lookUp(context, names, (cell) => {
      cell.worksheet.protection.load("protected");
      cell.format.protection.load("locked");
    });
    const problems = new Map<string, string>();
    const owners = new Map<string, string>();
    outputs.forEach((output, index) => {
      const problem = write(output, lookups[index]!, owners);
      if (problem) problems.set(output.name, problem);
    });
    await context.sync();
    return problems;
  });
}

/** Queues the write if it is needed, or says why it can't be made. `owners` has the name that took each address. */
function write({ name, value }: OutputValue, lookup: Lookup, owners: Map<string, string>): string | undefined {
  if (lookup.kind === "missing") return `The workbook has no name ${name}. Link the result to a cell again.`;
  if (lookup.kind === "broken") return `The name ${name} no longer refers to a cell. Link the result again.`;
  if (lookup.kind === "range") return `The name ${name} covers ${lookup.address}, but a result needs one cell.`;
  const { cell } = lookup;
  const owner = owners.get(cell.address);
  if (owner) return `${cell.address} already takes the result linked to ${owner}. Link this one to another cell.`;
  owners.set(cell.address, name);
  if (contentOf(cell) === "formula") {
    return `${cell.address} holds a formula, so the result wasn't written there. Clear the cell, or link another.`;
  }
  // Excel would get NaN or Infinity as null, which leaves the old number standing.
  const wanted = Number.isFinite(value) ? value : NO_VALUE;
  const held = readingOf(cell);
  if (wanted === (held.kind === "number" ? held.value : held.kind === "error" && held.text)) return undefined;
  if (cell.worksheet.protection.protected && cell.format.protection.locked) {
    return `${cell.address} is locked, so it doesn't hold the current result. Unprotect its worksheet.`;
  }
  cell.values = [[wanted]];
  return undefined;
}
