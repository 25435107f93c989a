import type { ToleranceCell } from "../../../sheet/tolerance";
import { isBlank, parseExpression, parseName } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Expression, Name } from "../../../syntax/tree";
import { DEFAULT_FORMAT } from "../../../sheet/display";
import { quantityText } from "../../../units/format";
import { fromSI, type Unit } from "../../../units/unit";
import type { Environment } from "../../environment";
import { at, evaluate, valueOf } from "../../evaluate";
import { unitFor } from "../../present";
import type { Fault, Field } from "../../results";
import { collecting, type Display } from "../../step";
import { agreeAsAlternatives, knownNumber } from "../../value/agreement";
import { nearlyEqual } from "../../value/noise";
import { asScalar, isNumeric, scalar, type Scalar } from "../../value/value";
import { literalOf } from "../math";

/** A row of a tolerance cell, parsed. */
export interface Row {
  row: number;
  name: Name;
  latex: string;
  min: Expression;
  /** Without one, the nominal is the sheet's own value. */
  nominal?: Expression;
  max: Expression;
}

/** A row, calculated. `quantity` is the parameter at its nominal. */
export interface Limits extends Pick<Row, "row" | "name" | "latex"> {
  quantity: Scalar;
  unit: Unit;
  min: number;
  nominal: number;
  max: number;
  /** What the sheet itself sets the parameter to. */
  onSheet?: number;
}

const WORDS = { min: "minimum", nominal: "nominal", max: "maximum" };
type Column = keyof typeof WORDS;

function fieldOf(column: Column | "parameter", row: number): Field {
  return { key: `${column}Latexs`, row };
}

export function inUnit(value: number, unit: Unit): string {
  return quantityText(fromSI(value, unit), unit, { ...DEFAULT_FORMAT, precision: 10, lowerExp: -6, upperExp: 9 });
}

/** Blank rows are passed over. */
export function parseRows(cell: ToleranceCell, faults: Fault[]): Row[] {
  const columns = [cell.parameterLatexs, cell.minLatexs, cell.nominalLatexs ?? [], cell.maxLatexs];
  const rows: Row[] = [];
  const seen = new Map<Name, number>();
  for (let row = 0; columns.some((column) => row < column.length); row++) {
    const texts = columns.map((column) => column[row] ?? "");
    if (texts.every(isBlank)) continue;
    const [latex, minLatex, nominalLatex, maxLatex] = texts as [string, string, string, string];
    const limit = (column: Column, source: string): Expression | undefined =>
      collecting(faults, fieldOf(column, row), () => {
        if (isBlank(source))
          throw new Mistake(`Row ${row + 1} has no ${WORDS[column]}. Give it one, or delete the row.`);
        return parseExpression(source);
      });
    const name = collecting(faults, fieldOf("parameter", row), () => {
      const parsed = parseName(latex);
      if (seen.has(parsed))
        throw new Mistake(`${parsed} is already in row ${seen.get(parsed)! + 1}. Delete one of the rows.`);
      seen.set(parsed, row);
      return parsed;
    });
    const min = limit("min", minLatex);
    const nominal = isBlank(nominalLatex) ? undefined : limit("nominal", nominalLatex);
    const max = limit("max", maxLatex);
    if (name && min && max) rows.push({ row, name, latex, min, nominal, max });
  }
  return rows;
}

/** The parameter's value on the sheet. A fault in its definition matters here only if the nominal depends on it. */
function sheetValue({ name, row, nominal }: Row, environment: Environment, faults: Fault[]): Scalar | undefined {
  const value = collecting(nominal ? [] : faults, fieldOf("parameter", row), () =>
    asScalar(valueOf(name, environment), name),
  );
  return value && isNumeric(value) && value.im === 0 ? value : undefined;
}

function atMost(a: number, b: number): boolean {
  return a < b || nearlyEqual(a, b);
}

/** The row's limits at the sheet's own values, so that they can be written as `0.99·R`. Undefined after a fault. */
export function evaluateRow(row: Row, environment: Environment, display: Display, faults: Fault[]): Limits | undefined {
  const before = faults.length;
  const { name } = row;
  const own = sheetValue(row, environment, faults);
  let model = own;
  const limit = (column: Column, node: Expression): number | undefined =>
    collecting(faults, fieldOf(column, row.row), () =>
      at(node.span, () => {
        const role = `The ${WORDS[column]} of ${name}`;
        const value = asScalar(evaluate(node, environment), role);
        const number = knownNumber(value, role);
        if (!Number.isFinite(number)) throw new Mistake(`${role} must be finite.`);
        if (model?.readings === 1 && (value.readings ?? 1) !== 1) {
          throw new Mistake(`${role} adds or subtracts two temperatures. Write the step in K, as in ${name} + 10 [K].`);
        }
        const problem = (wanted: string, found: string): string =>
          `${role} doesn't match it: that is ${wanted}, and this is ${found}.`;
        model = model ? { ...scalar(0), ...agreeAsAlternatives(model, value, problem) } : value;
        return number;
      }),
    );
  const given = row.nominal && limit("nominal", row.nominal);
  const [min, max] = [limit("min", row.min), limit("max", row.max)];
  if (faults.length > before || min === undefined || max === undefined || !model) return undefined;

  const onSheet = own?.re as number | undefined;
  const nominal = given ?? onSheet ?? (min + max) / 2;
  const quantity: Scalar = { ...model, re: nominal };
  const typed = [row.nominal, row.max, row.min]
    .map((node) => node && literalOf(node)?.unit)
    .find((unit) => unit?.source);
  const unit = unitFor(
    { ...quantity, readings: quantity.readings && 1 },
    typed ?? environment.typedUnit(name),
    display,
  );
  const fault = (column: Column, message: string): undefined =>
    void faults.push({ message, field: fieldOf(column, row.row) });
  const [low, high] = [inUnit(min, unit), inUnit(max, unit)];
  if (!atMost(min, max))
    return fault("min", `The minimum of ${name}, ${low}, is above its maximum, ${high}. Swap them.`);
  if (!atMost(min, nominal) || !atMost(nominal, max)) {
    const what = row.nominal ? "nominal" : "sheet's value";
    const message = `The ${what} of ${name}, ${inUnit(nominal, unit)}, is outside its limits, ${low} to ${high}. Change one or the other.`;
    return fault(row.nominal ? "nominal" : nominal < min ? "min" : "max", message);
  }
  return { row: row.row, name, latex: row.latex, quantity, unit, min, nominal, max: Math.max(min, max), onSheet };
}
