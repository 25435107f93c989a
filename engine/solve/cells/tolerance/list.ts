import { DEFAULT_LOT_CORRELATION, type ToleranceCell } from "../../../sheet/tolerance";
import { isBlank, parseExpression } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Expression, Name } from "../../../syntax/tree";
import { TEMPERATURE } from "../../../units/dimension";
import type { Environment, Product } from "../../environment";
import { namesIn } from "../../reads";
import type { Band, Fault } from "../../results";
import { collecting, Faults, Needs, privateName, type Display, type Step } from "../../step";
import { settledSum } from "../../value/noise";
import { scalar } from "../../value/value";
import { evaluateRow, limitLike, type Limits } from "./limits";
import { expressionsOf, parseRows, type Row } from "./rows";

/** The parameters of a tolerance cell, calculated. Other tolerance cells can use them too. */
export interface ParameterList {
  /** The cell that holds the rows. */
  cellId: number;
  rows: Limits[];
  correlations: { a: Name; b: Name; coefficient: number }[];
}

const TEMPERATURES = {
  coldestLatex: "The coldest temperature",
  hottestLatex: "The hottest temperature",
  referenceTemperatureLatex: "The reference temperature",
};
const ROOM_TEMPERATURE = 298.15;

export function listName(cellId: number): Name {
  return privateName(cellId, "a list of parameters");
}

/** The optional fields of a cell that aren't blank, parsed. */
export function parseFields<Key extends keyof ToleranceCell & `${string}Latex`>(
  cell: ToleranceCell,
  keys: Key[],
  faults: Fault[],
): Map<Key, Expression> {
  const parsed = keys.flatMap((key) => {
    const latex = cell[key] ?? "";
    const expression = isBlank(latex) ? undefined : collecting(faults, { key }, () => parseExpression(latex));
    return expression ? [[key, expression] as const] : [];
  });
  return new Map(parsed);
}

/** The pairs grow with the square of this, and the time to fit them with its cube. */
const MOST_CORRELATED = 500;

function correlationsOf(cell: ToleranceCell, rows: Row[], faults: Fault[]): ParameterList["correlations"] {
  const byRow = new Map(rows.map((one) => [one.row, one]));
  const inLots = rows.filter(({ lot }) => lot);
  const paired = cell.correlations?.flatMap(([first, second]) => [first, second]) ?? [];
  if (new Set([...paired, ...inLots.map(({ row }) => row)]).size > MOST_CORRELATED) {
    const message = `More than ${MOST_CORRELATED} parameters are correlated or in lots, which is the limit. Give parts that track closely one parameter.`;
    faults.push({ message, field: { key: "correlations" } });
    return [];
  }
  const pairs = new Map<string, ParameterList["correlations"][number]>();
  const keyOf = (a: Row, b: Row): string => [a.row, b.row].sort().join();
  const checked = (coefficient: number): number => {
    if (Math.abs(coefficient) <= 1) return coefficient;
    throw new Mistake(`A correlation lies between −1 and 1, and ${coefficient} doesn't.`);
  };
  cell.correlations?.forEach(([first, second, coefficient], index) =>
    collecting(faults, { key: "correlations", row: index }, () => {
      const [a, b] = [first, second].map((row) => byRow.get(row));
      if (!a || !b || a === b)
        throw new Mistake(`A correlation needs two different parameters, not rows ${first + 1} and ${second + 1}.`);
      if (pairs.has(keyOf(a, b))) throw new Mistake(`${a.name} and ${b.name} are given two correlations. Delete one.`);
      pairs.set(keyOf(a, b), { a: a.name, b: b.name, coefficient: checked(coefficient) });
    }),
  );
  const coefficient =
    collecting(faults, { key: "lotCorrelation" }, () => checked(cell.lotCorrelation ?? DEFAULT_LOT_CORRELATION)) ?? 0;
  for (const a of inLots) {
    for (const b of inLots.filter(({ lot, row }) => lot.toLowerCase() === a.lot.toLowerCase() && row > a.row)) {
      if (!pairs.has(keyOf(a, b))) pairs.set(keyOf(a, b), { a: a.name, b: b.name, coefficient });
    }
  }
  return [...pairs.values()].filter((pair) => pair.coefficient !== 0);
}

function excursionOf(
  fields: Map<keyof typeof TEMPERATURES, Expression>,
  environment: Environment,
  faults: Fault[],
): Band | undefined {
  const model = { ...scalar(0, TEMPERATURE), readings: 1 };
  const [coldest, hottest, reference = ROOM_TEMPERATURE] = (
    Object.keys(TEMPERATURES) as (keyof typeof TEMPERATURES)[]
  ).map((key) => {
    const node = fields.get(key);
    return node && collecting(faults, { key }, () => limitLike(model, node, TEMPERATURES[key], environment).re);
  });
  if (coldest === undefined || hottest === undefined) return undefined;
  if (coldest > hottest)
    faults.push({
      message: "The coldest temperature is above the hottest. Swap them.",
      field: { key: "coldestLatex" },
    });
  return { min: settledSum(coldest, -reference), max: settledSum(hottest, -reference) };
}

function borrowedList(cellId: number, from: number): Step {
  return {
    cellId,
    name: listName(cellId),
    field: { key: "parametersFrom" },
    reads: [listName(from)],
    run: (environment) => {
      const list = environment.meaningOf(listName(from));
      if (list) return list;
      throw new Mistake("The cell whose parameters this one uses is gone. Choose another, or give this one its own.");
    },
  };
}

/** The step that gives a cell its `ParameterList`, or undefined if the cell has no rows. Adds to `faults` what can't be parsed. */
export function listStep(cell: ToleranceCell, display: Display, parseFaults: Fault[]): Step | undefined {
  if (typeof cell.parametersFrom === "number") return borrowedList(cell.id, cell.parametersFrom);
  const own: Fault[] = [];
  const rows = parseRows(cell, own);
  if (!rows.length && !own.length) return undefined;
  const correlations = own.length ? [] : correlationsOf(cell, rows, own);
  const temperatures = parseFields(cell, Object.keys(TEMPERATURES) as (keyof typeof TEMPERATURES)[], own);
  parseFaults.push(...own);
  return {
    cellId: cell.id,
    name: listName(cell.id),
    field: { key: "parameterLatexs", row: 0 },
    reads: [
      ...new Set([
        ...namesIn([...rows.flatMap(expressionsOf), ...temperatures.values()]),
        ...rows.map(({ name }) => name),
      ]),
    ],
    run: (environment): Product<ParameterList> => {
      // The rows that could be read are still checked, so that every bad row is reported at once.
      const faults = [...own];
      const range = excursionOf(temperatures, environment, faults);
      const excursion = (): Band => {
        if (range) return range;
        throw new Needs(
          "A temperature coefficient needs a range. Give this cell its coldest and hottest temperatures.",
          "coldestLatex",
        );
      };
      const limits = rows.flatMap((row) => evaluateRow(row, { environment, display, faults, excursion }) ?? []);
      if (faults.length) throw new Faults(faults);
      return { kind: "product", content: { cellId: cell.id, rows: limits, correlations } };
    },
  };
}
