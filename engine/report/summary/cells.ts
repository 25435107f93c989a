import { addressOf, cellAt } from "../../sheet/book";
import { entryNumber } from "../../sheet/dataTable";
import { formatFor } from "../../sheet/display";
import type { SelectorTableCell } from "../../sheet/selectorTable";
import type { Sheet } from "../../sheet/sheet";
import { tableResultOf } from "../../solve/cells/dataTable/result";
import { parseEquation, parseUnknowns } from "../../solve/cells/system/parse";
import type { Solution, ValueResult } from "../../solve/results";
import { isBlank, parseMath, parseName } from "../../syntax/parse";
import { expressionText } from "../../syntax/print";
import { parsed } from "../../syntax/span";
import { parseUnit } from "../../syntax/unit";
import { compatible } from "../../units/dimension";
import type { Unit } from "../../units/unit";
import { heading, note, text } from "../blocks";
import { dataTableBlocks, type Extent } from "../cells/dataTable";
import { isValue } from "../cells/math";
import { plotBlocks } from "../cells/plot";
import { rowLabel } from "../cells/selectorTable";
import { OTHER_SOLUTIONS } from "../cells/system";
import { notationText } from "../math/notation";
import type { Block } from "../report";
import type { Entry } from "./entry";
import { linkedName, readable, resultRows, type Row } from "./values";

// What the summary says of selector tables, systems, data tables and plots.

const ON_A_WORKSHEET: Extent = { rows: 1000, entries: 20_000 };

function selectedEntries({ parameterLatexs, parameterUnitLatexs, rhsLatexs, selectedRow }: SelectorTableCell) {
  return parameterLatexs.flatMap((nameLatex, column) => {
    const name = parsed(parseName, nameLatex);
    const latex = rhsLatexs[selectedRow]?.[column] ?? "";
    return name && !isBlank(latex) ? { name, latex, unit: parsed(parseUnit, parameterUnitLatexs[column] ?? "") } : [];
  });
}

function inUnit(result: ValueResult, unit: Unit | undefined): ValueResult {
  return result.kind === "number" && unit?.source && compatible(result.dimension, unit.dimension)
    ? { ...result, unit }
    : result;
}

export function selectedRows(sheet: Sheet, { variables }: Solution, { cell, place }: Entry): Row[] {
  if (cell.type !== "table") return [];
  const about = {
    format: formatFor(sheet.config),
    remark: `${rowLabel(cell, cell.selectedRow)} (cell ${place})`,
    place,
  };
  return selectedEntries(cell).flatMap(({ name, unit }) => {
    const result = variables.find((own) => own.name === name && own.cellId === cell.id)?.result;
    const value = !result || result.kind === "error" || result.kind === "pending" ? undefined : inUnit(result, unit);
    return resultRows(name, value, { ...about, linked: linkedName(sheet, name) });
  });
}

/** Only the chosen solution, which is the one that the sheet's results rest on. */
export function solvedRows(sheet: Sheet, { cell, place, result }: Entry): Row[] {
  if (cell.type !== "system") return [];
  const solved = result.kind === "system" ? result : undefined;
  const count = solved?.solutions.length ?? 0;
  const which = solved && count > 1 ? `Solution ${solved.selected + 1} of ${count} (cell ${place}).` : `Cell ${place}.`;
  const caveats = [...(solved?.numeric ? [OTHER_SOLUTIONS] : []), ...(solved?.warnings ?? [])];
  return (parsed(parseUnknowns, cell.parameterListLatex) ?? []).flatMap(({ name }, at) => {
    const value = solved?.solutions[solved.selected]![at];
    const linked = linkedName(sheet, name);
    const remark = [which, ...(at ? [] : caveats)].join(" ");
    if (value === null) return [[text(name), text("any value"), text(""), linked, text(remark)]];
    return resultRows(name, value, { format: formatFor(sheet.config), linked, remark, place });
  });
}

function equationText(latex: string): string {
  const equation = parsed(parseEquation, latex);
  return equation ? `${expressionText(equation.left)} = ${expressionText(equation.right)}` : latex;
}

export function cellFormulaRows({ cell, place, result }: Entry): Row[] {
  if (cell.type === "table") {
    const formulas = selectedEntries(cell).filter(({ latex }) => entryNumber(latex) === undefined);
    return formulas.map(({ name, latex }) => [
      text(name),
      text(`${readable(latex)}    — ${rowLabel(cell, cell.selectedRow)}`),
    ]);
  }
  if (cell.type === "system") {
    const names = parsed(parseUnknowns, cell.parameterListLatex)?.map(({ name }) => name);
    const equations = cell.expressionLatexs.filter((latex) => !isBlank(latex)).map(equationText);
    return names && equations.length
      ? [[text(names.join(", ")), text(`the solution of  ${equations.join("\nand  ")}`)]]
      : [];
  }
  if (cell.type === "formulas") {
    const { variable, place: output } = cell.output;
    const formula = cellAt(cell.book, output)?.formula;
    const inputs = cell.inputs.map((input) => `${input.variable} is ${addressOf(input.place)}`);
    const where = inputs.length ? `    — where ${inputs.join(", ")}` : "";
    return [[text(variable), text(`${addressOf(output)}${formula === undefined ? "" : ` = ${formula}`}${where}`)]];
  }
  if (cell.type !== "dataTable") return [];
  return (tableResultOf(result)?.columns ?? []).flatMap(({ computed, name }, at) => {
    const formula = computed && parseMath(cell.parameterLatexs[at]!).statements[0];
    const where = `    — in the table of cell ${place}`;
    return formula ? [[text(name ?? `Column ${at + 1}`), text(expressionText(formula.expression) + where)]] : [];
  });
}

export function dataBlocks({ cell, place, result }: Entry): Block[] {
  const blocks = cell.type === "dataTable" ? dataTableBlocks(cell, result, ON_A_WORKSHEET) : [];
  // Its formulas are listed with the sheet's.
  return blocks.length
    ? [heading(2, `Data table in cell ${place}`), ...blocks.filter(({ kind }) => kind !== "equation")]
    : [];
}

export function plottedBlocks({ cell, place, result }: Entry): Block[] {
  const blocks = cell.type === "plot" ? plotBlocks(cell, result) : [];
  const drawn = blocks.filter(({ kind }) => kind === "plot" || kind === "notice");
  const rows = blocks.flatMap((block) => (block.kind === "equation" ? [note(notationText(block.math))] : []));
  return drawn.length ? [heading(2, `Plot in cell ${place}`), ...rows, ...drawn] : [];
}

/** The variable that a workbook's own formulas give. */
export function workbookRows(sheet: Sheet, { cell, place, result }: Entry): Row[] {
  if (cell.type !== "formulas") return [];
  const { variable, name = "" } = cell.output;
  return resultRows(variable, isValue(result) ? result : undefined, {
    format: formatFor(sheet.config),
    linked: text(name),
    remark: `By the formula in ${addressOf(cell.output.place)}`,
    place,
  });
}
