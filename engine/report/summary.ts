import { formatFor, type FormatOptions } from "../sheet/display";
import type { PiecewiseCell } from "../sheet/piecewise";
import type { Cell, Sheet } from "../sheet/sheet";
import type { CellResult, Solution, ValueResult } from "../solve/results";
import { parseCondition, parseExpression, parseMath, parseName } from "../syntax/parse";
import { expressionText } from "../syntax/print";
import type { Name, Statement } from "../syntax/tree";
import { fromSI, stepFromSI } from "../units/unit";
import { heading, text, unitCell } from "./blocks";
import { faultNotices } from "./cells/faults";
import { isValue, parsed, unknownsRemark } from "./cells/math";
import { COMPARISONS } from "./math/expression";
import { figure, figuresAsked, formatAsTyped } from "./numbers";
import type { Block, Column, TableCell } from "./report";

/** A cell with all that the summary says of it. `place` counts from 1. */
interface Entry {
  cell: Cell;
  place: number;
  result: CellResult;
  statements: Statement[];
  remark: string;
}

type Row = TableCell[];

const INPUT_FIGURES = 10;
const MOST_ELEMENTS = 1000;
const BLANK = text("");

function entryOf(cell: Cell, result: CellResult, index: number): Entry {
  const entry = { cell, result, place: index + 1 };
  if (cell.type !== "math") return { ...entry, statements: [], remark: "" };
  const { statements, comments } = parseMath(cell.latex);
  const remarks = [cell.annotation ?? "", ...comments.map((comment) => comment.text)];
  return {
    ...entry,
    statements,
    remark: remarks
      .map((words) => words.trim())
      .filter(Boolean)
      .join(" – "),
  };
}

function readable(latex: string): string {
  const tree = parsed(parseExpression, latex);
  return tree ? expressionText(tree) : latex;
}

/** A complex number takes two rows and a matrix one for each element, so that every number has a cell. */
function valueRows(
  label: string,
  result: ValueResult,
  format: FormatOptions,
): [string, TableCell, TableCell, string?][] {
  if (result.kind === "symbolic") {
    const remark = result.unknowns.length ? `\n${unknownsRemark(result)}` : "";
    return [[label, text("symbolic"), BLANK, readable(result.latex) + remark]];
  }
  if (result.kind === "matrix") {
    const size = [result.rows.length, result.rows[0]?.length ?? 0] as const;
    if (size[0] * size[1] > MOST_ELEMENTS)
      return [[label, text("matrix"), BLANK, `${size.join(" × ")}, too large to list`]];
    return result.rows.flatMap((row, i) =>
      row.flatMap((own, j) => valueRows(`${label} [${i + 1}, ${j + 1}]`, own, format)),
    );
  }
  const { re, im, unit, difference } = result;
  const row = (suffix: string, value: number): [string, TableCell, TableCell] => [
    label + suffix,
    figure(value, formatAsTyped([value], figuresAsked(format, [value]))),
    unitCell(unit),
  ];
  const real = difference ? stepFromSI(re, unit) : fromSI(re, unit);
  return im === 0 ? [row("", real)] : [row(", real part", real), row(", imaginary part", stepFromSI(im, unit))];
}

function linkedName(sheet: Sheet, variable?: Name): TableCell {
  return text(sheet.links.flatMap((link) => (link.variable === variable ? [link.name] : [])).join(", "));
}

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

function resultRows(sheet: Sheet, { cell, place, result, statements, remark }: Entry): Row[] {
  const asked = statements.find((statement) => statement.query);
  if (!asked || cell.type !== "math") return [];
  const name = asked.target?.name ?? (asked.expression.kind === "name" ? asked.expression.name : undefined);
  const label = name ?? expressionText(asked.expression);
  const linked = linkedName(sheet, name);
  if (!isValue(result)) return [[text(label), text("error"), BLANK, linked, text(`See cell ${place} under Errors.`)]];
  const rows = valueRows(label, result, formatFor(sheet.config, cell.config?.formatOptions));
  return rows.map(([own, value, unit, formula], index) => {
    const words = [formula, index ? "" : remark].filter(Boolean).join("\n");
    return [text(own), value, unit, index ? BLANK : linked, text(words)];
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

function valueColumns(title: string): Column[] {
  return [
    { title, align: "left", prose: true },
    { title: "Value", align: "right" },
    { title: "Unit", align: "center" },
    { title: "Linked name", align: "left" },
    { title: "Note", align: "left", prose: true },
  ];
}

export function summaryBlocks(sheet: Sheet, solution: Solution): Block[] {
  const entries = sheet.cells.map((cell, index) => entryOf(cell, solution.results[index]!, index));
  const inputs = new Set(solution.variables.flatMap(({ name, literal }) => (literal ? [name] : [])));
  const titled = (title: string, columns: Column[], rows: Row[]): Block[] =>
    rows.length ? [heading(2, title), { kind: "table", columns, rows }] : [];
  const formulaColumns = ["Name", "Defined as"].map((title): Column => ({ title, align: "left", prose: true }));
  const faults = entries.flatMap(faultBlocks);
  return [
    ...titled("Inputs", valueColumns("Input"), inputRows(sheet, solution, entries)),
    ...titled(
      "Results",
      valueColumns("Result"),
      entries.flatMap((entry) => resultRows(sheet, entry)),
    ),
    ...titled(
      "Formulas",
      formulaColumns,
      entries.flatMap((entry) => formulaRows(entry, inputs)),
    ),
    ...(faults.length ? [heading(2, "Errors"), ...faults] : []),
  ];
}
