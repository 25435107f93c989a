import type { Distribution } from "../../sheet/tolerance";
import type { ParameterResult, ToleranceResult } from "../../solve/results";
import type { Name } from "../../syntax/tree";
import { fromSI } from "../../units/unit";
import { columnsOf, heading, note, text, unitCell } from "../blocks";
import { figure, formatAsTyped, typed } from "../numbers";
import type { Block, Table, TableCell } from "../report";
import { cornersAreProven } from "./extremes";
import { worstCaseOf } from "./scale";

const DISTRIBUTIONS: Record<Distribution, { name: string; meaning?: string }> = {
  uniform: { name: "uniform" },
  normal: { name: "normal", meaning: "A normal parameter has its limits at ±3σ, and some samples fall beyond them." },
  truncatedNormal: { name: "truncated normal", meaning: "A truncated normal parameter is cut off at its limits, ±3σ." },
  triangular: { name: "triangular", meaning: "A triangular parameter peaks at its nominal." },
  logNormal: { name: "log-normal", meaning: "A log-normal parameter has its limits at ±3σ of its logarithm." },
};

/** Values of one parameter, in its own unit and in one format. */
export function valueCells(values: number[], { unit }: ParameterResult, { format }: ToleranceResult): TableCell[] {
  const shown = values.map((value) => fromSI(value, unit));
  const own = formatAsTyped(shown, 7, format);
  return shown.map((value) => figure(value, own));
}

/** Rows of a number and the parameters that share it. */
export function groupsTable(title: string, groups: { value: number; names: Name[] }[]): Table {
  return {
    kind: "table",
    columns: [...columnsOf("center", title), { title: "Parameters", align: "left", prose: true }],
    rows: groups.map(({ value, names }) => [typed(value), text(names.join(", "))]),
  };
}

/** Groups in which every two have one coefficient, which cover all pairs. A lot of 100 parts would be 4,950 rows. */
function correlatedGroups({ correlations = [], parameters }: ToleranceResult): { value: number; names: Name[] }[] {
  const key = (a: Name, b: Name): string => (a < b ? `${a}\n${b}` : `${b}\n${a}`);
  const coefficients = new Map(correlations.map(({ a, b, coefficient }) => [key(a, b), coefficient]));
  const order = parameters.map(({ name }) => name);
  const covered = new Set<string>();
  return correlations.flatMap(({ a, b, coefficient }) => {
    if (covered.has(key(a, b))) return [];
    const members = [a, b];
    for (const name of order) {
      if (members.every((member) => coefficients.get(key(member, name)) === coefficient)) members.push(name);
    }
    for (const one of members) for (const other of members) covered.add(key(one, other));
    return { value: coefficient, names: order.filter((name) => members.includes(name)) };
  });
}

function correlationBlocks(result: ToleranceResult): Block[] {
  const groups = correlatedGroups(result);
  if (!groups.length) return [];
  return [
    heading(3, "Correlations"),
    groupsTable("Coefficient", groups),
    note(
      "Every two parameters in a row have its coefficient. Only Monte Carlo uses them. Other pairs are independent.",
    ),
  ];
}

/** The limits, and what else is known of each row. A column that would say nothing is left out. */
export function parameterBlocks(result: ToleranceResult): Block[] {
  const { parameters, monteCarlo } = result;
  if (!parameters.length) return [];
  // The EVA table already says which limits give its extremes.
  const worst = cornersAreProven(result) && parameters[0]!.eva ? undefined : worstCaseOf(result);
  const toleranced = parameters.some(({ tolerance }) => tolerance);
  const distributions = monteCarlo ? parameters.map(({ distribution = "uniform" }) => DISTRIBUTIONS[distribution]) : [];
  const table: Table = {
    kind: "table",
    columns: [
      ...columnsOf("left", "Parameter"),
      ...columnsOf("right", "Minimum", "Nominal", "Maximum", ...(worst ? ["For worst min", "For worst max"] : [])),
      ...columnsOf("center", "Unit", ...(monteCarlo ? ["Distribution"] : [])),
      ...(toleranced ? [{ title: "Tolerance", align: "left", prose: true } as const] : []),
    ],
    rows: parameters.map((parameter, index) => {
      const { name, min, nominal, max, unit, tolerance = "" } = parameter;
      const values = [min, nominal, max, ...(worst ? [worst.minAt[index]!, worst.maxAt[index]!] : [])];
      return [
        { kind: "name", name },
        ...valueCells(values, parameter, result),
        unitCell(unit),
        ...(monteCarlo ? [text(distributions[index]!.name)] : []),
        ...(toleranced ? [text(tolerance)] : []),
      ];
    }),
  };
  const remarks = [
    ...(worst ? ["“For worst min” and “For worst max” are the inputs that give the worst-case extremes."] : []),
    ...Object.values(DISTRIBUTIONS).flatMap((own) => (distributions.includes(own) && own.meaning) || []),
  ];
  return [
    heading(3, "Parameters and their limits"),
    table,
    ...(remarks.length ? [note(remarks.join(" "))] : []),
    ...correlationBlocks(result),
  ];
}
