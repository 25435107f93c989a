import type { Link } from "../sheet/link";
import type { Cell, Sheet } from "../sheet/sheet";
import { literalOf } from "../solve/cells/math";
import { describe } from "../solve/value/agreement";
import { parseMath } from "../syntax/parse";
import { unitInput } from "../syntax/print";
import { Mistake } from "../syntax/span";
import type { Name, Statement } from "../syntax/tree";
import { parseUnit } from "../syntax/unit";
import { compatible } from "../units/dimension";
import type { Unit } from "../units/unit";
import type { Reading, Readings } from "./readings";

/** Why a reading isn't a number, naming its cell. */
function readingProblem({ variable, name }: Link, reading: Exclude<Reading, { kind: "number" }>): string {
  const linked = `${variable} is linked to ${"address" in reading ? `${reading.address} (${name})` : `the name ${name}`}`;
  switch (reading.kind) {
    case "text":
      return `${linked}, which holds the text "${reading.text.slice(0, 40)}". Type a number there.`;
    case "error":
      return `${linked}, which shows ${reading.text}. Mend that cell.`;
    case "empty":
      return `${linked}, which is empty. Type a number there.`;
    case "range":
      return `${linked}, which is more than one cell. Link it to a single cell.`;
    case "broken":
      return `${linked}, whose cell was deleted or which names no cell. Link it again.`;
    case "missing":
      return `${linked}, which this workbook doesn't have. Link it again, or unlink it.`;
  }
}

/** The shortest digits that give the number back exactly. */
function literalLatex(value: number, unit: Unit): string {
  const [digits, exponent] = String(value).split("e");
  return `${digits}${exponent ? `\\times10^{${Number(exponent)}}` : ""}${unit.source && unitInput(unit).trimEnd()}`;
}

/** The text to put in place of the statement's value, or undefined if it is right already. */
function replacement(statement: Statement, link: Link, reading: Reading): string | undefined {
  if (reading.kind !== "number") throw new Mistake(readingProblem(link, reading));
  const unit = parseUnit(link.unit);
  const literal = literalOf(statement.expression);
  const linked = `${link.variable} is linked to ${reading.address} (${link.name})`;
  if (!literal) throw new Mistake(`${linked}, but has a formula here. Unlink it, or make it a number.`);
  if (literal.unit.source && !compatible(literal.unit.dimension, unit.dimension)) {
    throw new Mistake(`${linked} as ${describe(unit.dimension)}, but is in ${literal.unit.text} here. Link it again.`);
  }
  return literal.value === reading.value && literal.unit.text === unit.text
    ? undefined
    : literalLatex(reading.value, unit);
}

/**
 * Writes each linked input's number into the cell that defines it, so that the sheet, its file and its reports all
 * show what was calculated. An input that can't be read keeps its old number, and gets a fault to solve with.
 */
export function applyReadings(sheet: Sheet, readings: Readings): { sheet: Sheet; faults: Map<Name, string> } {
  const inputs = new Map(
    sheet.links.flatMap((link) => (link.direction === "input" ? [[link.variable, link] as const] : [])),
  );
  const faults = new Map<Name, string>();
  const update = (cell: Cell): Cell => {
    if (cell.type !== "math") return cell;
    let { latex } = cell;
    for (const statement of parseMath(latex).statements.reverse()) {
      const link = statement.target && inputs.get(statement.target.name);
      if (!link) continue;
      inputs.delete(link.variable);
      try {
        const text = replacement(statement, link, readings.get(link.name) ?? { kind: "missing" });
        const { start, end } = statement.expression.span;
        if (text !== undefined) latex = latex.slice(0, start) + text + latex.slice(end);
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        faults.set(link.variable, error.message);
      }
    }
    return latex === cell.latex ? cell : { ...cell, latex };
  };
  const cells = sheet.cells.map((cell) => (inputs.size ? update(cell) : cell));
  for (const { variable, name } of inputs.values()) {
    faults.set(
      variable,
      `${variable} is linked to ${name}, but no math cell sets it to a number. Add one, or unlink it.`,
    );
  }
  return { sheet: cells.every((cell, index) => cell === sheet.cells[index]) ? sheet : { ...sheet, cells }, faults };
}
