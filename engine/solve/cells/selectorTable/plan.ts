import type { SelectorTableCell } from "../../../sheet/selectorTable";
import { isBlank, parseExpression, parseName } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Expression } from "../../../syntax/tree";
import { parseUnit } from "../../../syntax/unit";
import { compatible, DIMENSIONLESS, same } from "../../../units/dimension";
import type { Unit } from "../../../units/unit";
import type { Environment } from "../../environment";
import { evaluate } from "../../evaluate";
import { namesIn } from "../../reads";
import type { Fault } from "../../results";
import { collecting, Faults, faultsOf, faultyStep, type Plan, type Step } from "../../step";
import { describe } from "../../value/agreement";
import { withUnit } from "../../value/scalar";
import { mapElements, type Value } from "../../value/value";
import { tableField } from "../dataTable/field";

function hasOwnUnit(node: Expression): boolean {
  return node.kind === "negate" ? hasOwnUnit(node.operand) : node.kind === "quantity";
}

/** A plain number takes its column's unit. An entry with a unit of its own keeps it, and must fit the column. */
function entryValue(entry: Expression, unit: Unit, environment: Environment): Value {
  const value = evaluate(entry, environment);
  if (!unit.source) return value;
  return mapElements(value, (element) => {
    if (!hasOwnUnit(entry) && same(element.dimension, DIMENSIONLESS)) return withUnit(element, unit);
    if (element.loose ?? compatible(element.dimension, unit.dimension)) return element;
    throw new Mistake(
      `This gives ${describe(element.dimension)}, but its column is in ${unit.text}. Change one of them.`,
      entry.span,
    );
  });
}

/** A blank in the selected row defines nothing. A mistake in another row is shown, but costs no value. */
function planColumn(cell: SelectorTableCell, column: number, faults: Fault[]): Step[] {
  const nameLatex = cell.parameterLatexs[column]!;
  const entries = cell.rhsLatexs.map((row) => row[column] ?? "");
  if ([nameLatex, ...entries].every(isBlank)) return [];
  const first = faults.length;
  const field = tableField("parameterLatexs", column);
  const name = collecting(faults, field, () => parseName(nameLatex));
  const unit = collecting(faults, tableField("parameterUnitLatexs", column), () =>
    parseUnit(cell.parameterUnitLatexs[column] ?? ""),
  );
  const parsed = entries.map((latex, row) =>
    isBlank(latex) ? undefined : collecting(faults, tableField("rhsLatexs", column, row), () => parseExpression(latex)),
  );
  const selected = entries[cell.selectedRow];
  if (!name || (selected !== undefined && isBlank(selected))) return [];
  const entry = parsed[cell.selectedRow];
  if (!entry || !unit) return [faultyStep(cell.id, name, faults.slice(selected === undefined ? 0 : first))];
  const run = (environment: Environment): Value => {
    try {
      return entryValue(entry, unit, environment);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      throw new Faults(faultsOf(error, tableField("rhsLatexs", column, cell.selectedRow)), error);
    }
  };
  return [{ cellId: cell.id, name, field, reads: namesIn([entry]), run }];
}

export function planSelectorTable(cell: SelectorTableCell): Plan {
  const faults: Fault[] = [];
  if (!cell.rhsLatexs[cell.selectedRow]) {
    faults.push({ message: "No row of this table is selected. Select one.", field: { key: "selectedRow" } });
  }
  return { steps: cell.parameterLatexs.flatMap((_, column) => planColumn(cell, column, faults)), faults };
}
