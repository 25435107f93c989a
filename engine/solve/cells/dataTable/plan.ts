import { rowCount, sizeProblem, type DataTableCell, type InterpolationDefinition } from "../../../sheet/dataTable";
import { formatFor, type FormatOptions } from "../../../sheet/display";
import { parseName } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Name } from "../../../syntax/tree";
import { same } from "../../../units/dimension";
import { NO_UNIT } from "../../../units/lookup";
import type { Unit } from "../../../units/unit";
import { Waiting, type Environment, type Meaning, type Product } from "../../environment";
import { at, valueOf } from "../../evaluate";
import { present, unitFor } from "../../present";
import { namesIn } from "../../reads";
import type { Fault, NumberResult, SymbolicResult } from "../../results";
import { collecting, faultyStep, privateName, type Display, type Plan, type Step } from "../../step";
import { elementsOf, isNumeric, type Scalar } from "../../value/value";
import { readColumns, type Column } from "./columns";
import { tableField } from "./field";
import { evaluateColumn, rowFormula } from "./formula";
import { columnsOf, tableFunction, type TableFunction } from "./function";
import type { Entry } from "./result";

type Shown = Product<{ unit: Unit; entries: Entry[] }>;

function keyOf(cellId: number, { name, index }: Column): Name {
  return name ?? privateName(cellId, `column ${index + 1}`);
}

/** The unit that a formula asks for must fit. The one in the unit field is used only if it does. */
function unitOfColumn({ formula, unit }: Column, elements: Scalar[], display: Display): Unit {
  const model = elements.find(({ loose }) => !loose) ?? elements[0]!;
  const asked = formula?.query?.unit;
  if (asked) return at(asked.span, () => unitFor(model, asked.unit, display));
  return unitFor(model, unit?.source && same(unit.dimension, model.dimension) ? unit : undefined, display);
}

function show(column: Column, elements: Scalar[], display: Display, format: FormatOptions): Shown {
  const unit = unitOfColumn(column, elements, display);
  const model = elements.find(({ loose }) => !loose) ?? elements[0]!;
  const wanted = column.formula?.query?.unit?.unit;
  const entries = elements.map((element): Entry => {
    const alike = element.readings === model.readings && (element.loose ?? same(element.dimension, model.dimension));
    if (alike && isNumeric(element) && element.im === 0) return element.re;
    return present(element, { display, format, wanted: alike ? unit : wanted }) as NumberResult | SymbolicResult;
  });
  return { kind: "product", content: { unit, entries } };
}

function valueStep(cellId: number, column: Column, names: ReadonlySet<Name>): Step | undefined {
  const { data, formula, faults, index } = column;
  const place = { cellId, name: keyOf(cellId, column), field: tableField("parameterLatexs", index) };
  if (faults.length) return { ...faultyStep(cellId, place.name, faults), ...place };
  if (data) return { ...place, reads: [], run: () => data };
  if (!formula) return undefined;
  const rows = rowFormula(formula.expression, names);
  const run = (environment: Environment): Meaning => evaluateColumn(rows, environment);
  return { ...place, span: formula.target?.span, reads: namesIn([formula.expression]), run };
}

function functionStep(
  cellId: number,
  definition: InterpolationDefinition,
  row: number,
  { columns, display, faults }: { columns: Column[]; display: Display; faults: Fault[] },
): Step | undefined {
  const field = { key: "interpolationDefinitions", row };
  const name = collecting(faults, field, () => parseName(definition.nameLatex));
  if (!name) return undefined;
  const used = collecting(faults, field, () => columnsOf(definition, columns.length).map((index) => columns[index]!));
  if (!used) return faultyStep(cellId, name, faults.slice(-1));
  const run = (environment: Environment): TableFunction => {
    try {
      const values = used.map((column) => {
        if (!hasValues(column)) throw new Mistake(`There is no data in ${column.title} yet. Fill it in from row 1.`);
        const elements = elementsOf(valueOf(keyOf(cellId, column), environment));
        return { title: column.title, elements, unit: unitOfColumn(column, elements, display) };
      });
      return tableFunction(name, definition, values, environment.cautions);
    } catch (error) {
      if (!(error instanceof Mistake) || error instanceof Waiting) throw error;
      throw new Mistake(`In ${name}: ${error.message}`);
    }
  };
  return { cellId, name, field, reads: used.filter(hasValues).map((column) => keyOf(cellId, column)), run };
}

/** An empty column defines nothing. */
function hasValues({ data, formula, faults }: Column): boolean {
  return data !== undefined || formula !== undefined || faults.length > 0;
}

/** Each column and each function is a step of its own, so that a fault in one costs only what uses it. */
export function planDataTable(cell: DataTableCell, display: Display): Plan {
  const tooLarge = sizeProblem(rowCount(cell), cell.parameterLatexs.length);
  if (tooLarge) throw new Mistake(`This ${tooLarge}. Split it, or thin its data.`);
  const columns = readColumns(cell);
  const names = new Set(columns.filter(hasValues).flatMap(({ name }) => name ?? []));
  const faults = columns.flatMap((column) => column.faults);
  const formats = columns.map(({ index }) => formatFor(display.config, cell.columnFormatOptions?.[index]));
  const values = columns.map((column) => valueStep(cell.id, column, names));
  const shown = columns.map((column, index): Step | undefined => {
    const key = keyOf(cell.id, column);
    const run = (environment: Environment): Shown =>
      show(column, elementsOf(valueOf(key, environment)), display, formats[index]!);
    return column.formula && { cellId: cell.id, field: tableField("parameterLatexs", index), reads: [key], run };
  });
  const functions = (cell.interpolationDefinitions ?? []).map((definition, row) =>
    functionStep(cell.id, definition, row, { columns, display, faults }),
  );
  return {
    steps: [...values, ...shown, ...functions].filter((step) => step !== undefined),
    faults,
    resultSoFar: (meaningOf) => ({
      kind: "table",
      columns: columns.map(({ name, title, computed, unit = NO_UNIT }, index) => ({
        ...(name && { name }),
        title,
        computed,
        unit: computed ? NO_UNIT : unit,
        format: formats[index]!,
        ...(shown[index] && (meaningOf(shown[index]) as Shown | undefined)?.content),
      })),
      functions: functions.map((step) => (step && (meaningOf(step) as TableFunction | undefined)?.summary) ?? null),
      warnings: columns.flatMap(({ warning }) => warning ?? []),
    }),
  };
}
