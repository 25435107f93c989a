import { formatFor } from "../../sheet/display";
import type { PiecewiseCell } from "../../sheet/piecewise";
import type { Sheet } from "../../sheet/sheet";
import type { Solution } from "../../solve/results";
import { parseCondition, parseMath, parseName } from "../../syntax/parse";
import { expressionText } from "../../syntax/print";
import { parsed } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { heading, text, unitCell } from "../blocks";
import { faultNotices } from "../cells/faults";
import { isValue } from "../cells/math";
import { COMPARISONS } from "../math/expression";
import { figure, formatAsTyped } from "../numbers";
import type { Block, Column } from "../report";
import { cellFormulaRows, dataBlocks, plottedBlocks, selectedRows, solvedRows, workbookRows } from "./cells";
import { entryOf, type Entry } from "./entry";
import { pythonRows, textRows } from "./python";
import { linkedName, readable, resultRows, valueColumns, type Row } from "./values";

const INPUT_FIGURES = 10;

function inputRows(sheet: Sheet, { variables }: Solution, entries: Entry[]): Row[] {
  const byId = new Map(entries.map((entry) => [entry.cell.id, entry]));
  const inputs = variables.flatMap(({ name, cellId, literal, result }) => {
    const entry = byId.get(cellId);
    if (!literal || !entry) return [];
    // An input whose linked cell can't be read still has its old number, which mustn't pass for the present one.
    const value = result.kind === "number" ? literal.value : undefined;
    const shown = value === undefined ? text("error") : figure(value, formatAsTyped([value], INPUT_FIGURES));
    return [{ entry, row: [text(name), shown, unitCell(literal.unit), linkedName(sheet, name), text(entry.remark)] }];
  });
  return inputs.sort((a, b) => a.entry.place - b.entry.place).map(({ row }) => row);
}

function queryRows(sheet: Sheet, { cell, place, result, statements, remark }: Entry): Row[] {
  const asked = statements.find((statement) => statement.query);
  if (!asked || cell.type !== "math" || result.kind === "text") return [];
  const name = asked.target?.name ?? (asked.expression.kind === "name" ? asked.expression.name : undefined);
  const label = name ?? expressionText(asked.expression);
  const format = formatFor(sheet.config, cell.config?.formatOptions);
  return resultRows(label, isValue(result) ? result : undefined, {
    format,
    linked: linkedName(sheet, name),
    remark,
    place,
  });
}

function piecewiseText({ expressionLatexs, conditionLatexs }: PiecewiseCell): string {
  const conditions = conditionLatexs.map((latex) => {
    const condition = parsed(parseCondition, latex);
    const sides = condition?.operands.map(
      (operand, index) => (index ? `${COMPARISONS[condition.comparisons[index - 1]!]} ` : "") + expressionText(operand),
    );
    return `if ${sides?.join(" ") ?? latex}`;
  });
  return expressionLatexs.map((latex, row) => `${readable(latex)}  ${conditions[row] ?? "otherwise"}`).join("\n");
}

function formulaRows({ cell, statements, remark }: Entry, inputs: Set<Name>): Row[] {
  if (cell.type === "piecewise") {
    const name = parsed(parseName, cell.parameterLatex);
    return name ? [[text(name), text(piecewiseText(cell))]] : [];
  }
  return statements.flatMap(({ target, expression, query }) => {
    if (!target || inputs.has(target.name)) return [];
    const name = target.parameters ? `${target.name}(${target.parameters.join(", ")})` : target.name;
    return [[text(name), text(expressionText(expression) + (remark && !query ? `    — ${remark}` : ""))]];
  });
}

function subjectOf({ cell, statements }: Entry): string | undefined {
  if (cell.type === "piecewise") return parsed(parseName, cell.parameterLatex);
  if (cell.type !== "math") return undefined;
  const [first] = statements;
  return first ? (first.target?.name ?? expressionText(first.expression)) : parseMath(cell.latex).mistakes[0]?.target;
}

function faultBlocks(entry: Entry): Block[] {
  const notices = faultNotices(entry.cell, entry.result);
  const subject = notices.length ? subjectOf(entry) : undefined;
  const label = `Cell ${entry.place}${subject ? ` (${subject})` : ""}`;
  return notices.map((notice) => ({ ...notice, label }));
}

export function summaryBlocks(sheet: Sheet, solution: Solution): Block[] {
  const entries = sheet.cells.map((cell, index) => entryOf(cell, solution.results[index]!, index));
  const inputs = new Set(solution.variables.flatMap(({ name, literal }) => (literal ? [name] : [])));
  const under = (title: string, blocks: Block[]): Block[] => (blocks.length ? [heading(2, title), ...blocks] : []);
  const titled = (title: string, columns: Column[], rows: Row[]): Block[] =>
    under(title, rows.length ? [{ kind: "table", columns, rows }] : []);
  const formulaColumns = ["Name", "Defined as"].map((title): Column => ({ title, align: "left", prose: true }));
  return [
    ...titled("Inputs", valueColumns("Input"), inputRows(sheet, solution, entries)),
    ...titled(
      "Selected values",
      valueColumns("Name"),
      entries.flatMap((entry) => selectedRows(sheet, solution, entry)),
    ),
    ...titled(
      "Solutions of equations",
      valueColumns("Unknown"),
      entries.flatMap((entry) => solvedRows(sheet, entry)),
    ),
    ...titled(
      "Results",
      valueColumns("Result"),
      entries.flatMap((entry) => [...queryRows(sheet, entry), ...workbookRows(sheet, entry)]),
    ),
    ...titled(
      "Formulas",
      formulaColumns,
      entries.flatMap((entry) => [
        ...formulaRows(entry, inputs),
        ...cellFormulaRows(entry),
        ...pythonRows(sheet, entry.cell),
      ]),
    ),
    ...entries.flatMap(({ place, result }) => under(`Text from cell ${place}`, textRows(result))),
    ...entries.flatMap(dataBlocks),
    ...entries.flatMap(plottedBlocks),
    ...under("Errors", entries.flatMap(faultBlocks)),
  ];
}
