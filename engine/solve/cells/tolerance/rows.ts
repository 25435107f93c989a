import { DISTRIBUTIONS, type Distribution, type ToleranceCell } from "../../../sheet/tolerance";
import { rowCount } from "../../../sheet/toleranceRows";
import { isBlank, parseExpression, parseName } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import { parseTolerance, type Deviation } from "../../../syntax/tolerance";
import type { Expression, Name } from "../../../syntax/tree";
import type { Fault, Field } from "../../results";
import { collecting } from "../../step";

/** A row of a tolerance cell, parsed. */
export interface Row {
  row: number;
  name: Name;
  latex: string;
  /** Without one, the nominal is the sheet's own value. */
  nominal?: Expression;
  range: { min: Expression; max: Expression } | { entries: Deviation[][]; latex: string };
  distribution: Distribution;
  lot: string;
  locked: boolean;
}

export const WORDS = { min: "minimum", nominal: "nominal", max: "maximum" };
export type Column = keyof typeof WORDS;

export function fieldOf(column: Column | "parameter" | "tolerance", row: number): Field {
  return { key: `${column}Latexs`, row };
}

export function expressionsOf({ nominal, range }: Row): Expression[] {
  return [
    ...(nominal ? [nominal] : []),
    ...("entries" in range ? range.entries.flat().map(({ size }) => size) : [range.min, range.max]),
  ];
}

function parseRange(
  row: number,
  [minLatex, maxLatex, latex]: [string, string, string],
  faults: Fault[],
): Row["range"] | undefined {
  if (!isBlank(latex)) {
    return collecting(faults, fieldOf("tolerance", row), () => {
      if (isBlank(minLatex) && isBlank(maxLatex)) return { entries: parseTolerance(latex), latex };
      throw new Mistake(`Row ${row + 1} has both a tolerance and limits. Clear one or the other.`);
    });
  }
  if (isBlank(minLatex) && isBlank(maxLatex)) {
    const message = `Row ${row + 1} has no range. Give it a tolerance, such as ±1 %, or a minimum and a maximum.`;
    return void faults.push({ message, field: fieldOf("tolerance", row) });
  }
  const [min, max] = (["min", "max"] as const).map((column) =>
    collecting(faults, fieldOf(column, row), () => {
      const source = column === "min" ? minLatex : maxLatex;
      if (isBlank(source)) throw new Mistake(`Row ${row + 1} has no ${WORDS[column]}. Give it one, or delete the row.`);
      return parseExpression(source);
    }),
  );
  return min && max && { min, max };
}

function parseDistribution(stored: string | null | undefined): Distribution {
  const distribution = DISTRIBUTIONS.find((known) => known === (stored || "uniform"));
  if (distribution) return distribution;
  throw new Mistake(`There is no distribution "${stored}". Choose one of ${DISTRIBUTIONS.join(", ")}.`);
}

/** Blank rows are passed over. */
export function parseRows(cell: ToleranceCell, faults: Fault[]): Row[] {
  const columns = [cell.parameterLatexs, cell.nominalLatexs, cell.minLatexs, cell.maxLatexs, cell.toleranceLatexs];
  const rows: Row[] = [];
  const seen = new Map<Name, number>();
  for (let row = 0; row < rowCount(cell); row++) {
    const texts = columns.map((column) => column?.[row] ?? "") as [string, string, string, string, string];
    if (texts.every(isBlank)) continue;
    const [latex, nominalLatex, ...rangeLatexs] = texts;
    const name = collecting(faults, fieldOf("parameter", row), () => {
      const parsed = parseName(latex);
      if (seen.has(parsed))
        throw new Mistake(`${parsed} is already in row ${seen.get(parsed)! + 1}. Delete one of the rows.`);
      seen.set(parsed, row);
      return parsed;
    });
    const nominal = isBlank(nominalLatex)
      ? undefined
      : collecting(faults, fieldOf("nominal", row), () => parseExpression(nominalLatex));
    const range = parseRange(row, rangeLatexs, faults);
    const distribution = collecting(faults, { key: "distributions", row }, () =>
      parseDistribution(cell.distributions?.[row]),
    );
    if (!name || !range || !distribution) continue;
    rows.push({
      row,
      name,
      latex,
      nominal,
      range,
      distribution,
      lot: cell.lots?.[row]?.trim() ?? "",
      locked: cell.locked?.[row] === true,
    });
  }
  return rows;
}
