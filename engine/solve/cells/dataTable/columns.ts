import { entryNumber, type DataTableCell } from "../../../sheet/dataTable";
import { split } from "../../../syntax/cursor";
import { isBlank, parseMath, parseName } from "../../../syntax/parse";
import { expressionText } from "../../../syntax/print";
import { Mistake } from "../../../syntax/span";
import { tokenize } from "../../../syntax/tokens";
import type { Name, Statement } from "../../../syntax/tree";
import { parseUnit } from "../../../syntax/unit";
import type { Unit } from "../../../units/unit";
import type { Fault } from "../../results";
import { collecting, faultsOf } from "../../step";
import { withUnit } from "../../value/scalar";
import { scalar, type Matrix } from "../../value/value";
import { tableField } from "./field";

/** A column, parsed. With no fault it has `data` or a `formula`, unless it is empty. */
export interface Column {
  index: number;
  name?: Name;
  title: string;
  computed: boolean;
  unit?: Unit;
  data?: Matrix;
  formula?: Statement;
  faults: Fault[];
  warning?: string;
}

const MOST_FAULTS = 5;

function readData(cell: DataTableCell, index: number): Column {
  const latex = cell.parameterLatexs[index]!;
  const texts = cell.columnData[index] ?? [];
  const blank = texts.findIndex((text) => !text.trim());
  const length = blank < 0 ? texts.length : blank;
  const faults: Fault[] = [];
  const name =
    isBlank(latex) && !length
      ? undefined
      : collecting(faults, tableField("parameterLatexs", index), () => {
          if (isBlank(latex)) throw new Mistake("Name this column, such as x or R_1.");
          if (!parseMath(`${latex}=`).statements.some(({ expression }) => expression.kind !== "name")) {
            return parseName(latex);
          }
          throw new Mistake(
            "A column of data takes a name, such as x. To compute this column, end its formula with =.",
          );
        });
  const title = name ?? `column ${index + 1}`;
  const unit = collecting(faults, tableField("parameterUnitLatexs", index), () =>
    parseUnit(cell.parameterUnitLatexs[index] ?? ""),
  );
  const rows: Matrix["rows"] = [];
  for (let row = 0; row < length && faults.length < MOST_FAULTS; row++) {
    const number = entryNumber(texts[row]!);
    collecting(faults, tableField("columnData", index, row), () => {
      if (number !== undefined) return unit && rows.push([withUnit(scalar(number), unit)]);
      const text = texts[row]!.trim();
      const remedy = /^[-+]?[\d.]*,[\d.,]+$/.test(text) ? "Write it as in 1234.5, with no comma." : "Correct it.";
      throw new Mistake(`Row ${row + 1} of ${title} holds "${text.slice(0, 40)}", which isn't a number. ${remedy}`);
    });
  }
  const unused = texts.slice(length).filter((text) => text.trim()).length;
  const left = unused === 1 ? "entry below that isn't" : `${unused} entries below that aren't`;
  return {
    index,
    name,
    title,
    computed: false,
    unit,
    faults,
    ...(rows.length && !faults.length && { data: { kind: "matrix", rows } }),
    ...(unused && { warning: `The data of ${title} ends at the blank in row ${length + 1}. The ${left} used.` }),
  };
}

/** Files can hold a leftover in a computed column's unit field, so one that can't be read is passed over. */
function readFormula(cell: DataTableCell, index: number): Column {
  const field = tableField("parameterLatexs", index);
  const { statements, mistakes } = parseMath(cell.parameterLatexs[index]!);
  const [formula, second] = statements;
  const faults = mistakes.flatMap(({ mistake }) => faultsOf(mistake, field));
  if (second) faults.push({ message: "A column has one formula. Give this one a column.", field, span: second.span });
  if (formula?.target?.parameters) {
    faults.push({ message: "A column can't define a function. Use a math cell.", field, span: formula.span });
  }
  const name = formula?.target?.name ?? mistakes[0]?.target;
  const title = name ?? (formula ? expressionText(formula.expression) : `column ${index + 1}`);
  const unit = collecting([], field, () => parseUnit(cell.parameterUnitLatexs[index] ?? ""));
  return { index, name, title, computed: true, unit, faults, ...(!faults.length && { formula }) };
}

/** Whether a column's heading is a formula, as against the name of typed data. */
export function isComputed(latex: string): boolean {
  return split(tokenize(latex).tokens, "=", latex.length).length > 1;
}

export function readColumns(cell: DataTableCell): Column[] {
  return cell.parameterLatexs.map((latex, index) => (isComputed(latex) ? readFormula : readData)(cell, index));
}
