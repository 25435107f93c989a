import * as z from "zod/mini";
import { Numbering, padded } from "./arrangement";
import { storedFormatOptions } from "./display";

export const MOST_ROWS = 100_000;
export const MOST_COLUMNS = 500;
export const MOST_ENTRIES = 1_000_000;

/** A function made from columns, which it names by their positions. Early files have one `input`. */
const interpolationDefinition = z.object({
  type: z.enum(["interpolation", "polyfit"]),
  nameLatex: z.string(),
  numInputs: z.nullish(z.number()),
  inputs: z.nullish(z.array(z.number())),
  input: z.nullish(z.number()),
  output: z.number(),
  order: z.nullish(z.number()),
});
export type InterpolationDefinition = z.infer<typeof interpolationDefinition>;

/** A missing entry counts as a blank. */
export const dataTableCell = z.object({
  type: z.literal("dataTable"),
  id: z.number(),
  /** A name, or for a computed column a formula. */
  parameterLatexs: z.array(z.string()),
  nextParameterId: z.nullish(z.number()),
  nextInterpolationDefId: z.nullish(z.number()),
  nextPolyfitDefId: z.nullish(z.number()),
  parameterUnitLatexs: z.array(z.string()),
  /** By column, then by row. What a computed column holds here is only a record of its last values. */
  columnData: z.array(z.array(z.string())),
  columnIds: z.nullish(z.array(z.number())),
  columnFormatOptions: z.nullish(z.array(storedFormatOptions)),
  /** The row labels. */
  showDescriptions: z.nullish(z.boolean()),
  descriptionsHeader: z.nullish(z.string()),
  descriptions: z.nullish(z.array(z.string())),
  interpolationDefinitions: z.nullish(z.array(interpolationDefinition)),
});
export type DataTableCell = z.infer<typeof dataTableCell>;

export interface TableContent {
  columns: { nameLatex: string; unitLatex: string; data: string[] }[];
  labels?: { header: string; texts: string[] };
}

export function dataTableOf(id: number, { columns, labels }: TableContent): DataTableCell {
  const rows = columns.reduce((longest, { data }) => Math.max(longest, data.length), labels?.texts.length ?? 1);
  return {
    type: "dataTable",
    id,
    parameterLatexs: columns.map(({ nameLatex }) => nameLatex),
    nextParameterId: columns.length + 1,
    nextInterpolationDefId: 1,
    nextPolyfitDefId: 1,
    parameterUnitLatexs: columns.map(({ unitLatex }) => unitLatex),
    columnData: columns.map(({ data }) => padded(data, rows)),
    columnIds: columns.map((_, column) => column),
    columnFormatOptions: columns.map(() => null),
    showDescriptions: labels !== undefined,
    descriptionsHeader: labels?.header ?? "Row Labels",
    descriptions: padded(labels?.texts ?? [], rows),
    interpolationDefinitions: [],
  };
}

/** `taken` holds the sheet's names, which the new columns avoid. */
export function newDataTableCell(id: number, taken: readonly string[] = []): DataTableCell {
  const names = new Numbering("Col", 1, taken);
  const columns = [names.take(), names.take()].map((nameLatex) => ({ nameLatex, unitLatex: "", data: ["", ""] }));
  return { ...dataTableOf(id, { columns }), nextParameterId: names.next };
}

export function rowCount({ columnData, descriptions }: DataTableCell): number {
  return columnData.reduce((longest, column) => Math.max(longest, column.length), descriptions?.length ?? 0);
}

export function inputsOf({ inputs, input }: InterpolationDefinition): number[] {
  return inputs ?? (typeof input === "number" ? [input] : []);
}

/** Why a table of this size can't be held, as the end of a sentence. */
export function sizeProblem(rows: number, columns: number): string | undefined {
  const over = (most: number, what: string): string =>
    `has more than ${most.toLocaleString("en")} ${what}, which is the limit of a table`;
  if (rows > MOST_ROWS) return over(MOST_ROWS, "rows");
  if (columns > MOST_COLUMNS) return over(MOST_COLUMNS, "columns");
  return rows * columns > MOST_ENTRIES ? over(MOST_ENTRIES, "entries") : undefined;
}

/** The number in an entry of a data column, or undefined if it holds anything else. */
export function entryNumber(text: string): number | undefined {
  const plain = text.trim().replaceAll("−", "-");
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain)) return undefined;
  const number = Number(plain);
  return Number.isFinite(number) && (number !== 0 || !/^[^e]*[1-9]/i.test(plain)) ? number + 0 : undefined;
}
