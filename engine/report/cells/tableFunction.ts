import type { InterpolationDefinition } from "../../sheet/dataTable";
import { DEFAULT_FORMAT } from "../../sheet/display";
import type { ColumnResult, TableFunctionResult } from "../../solve/cells/dataTable/result";
import { counted, numberText, quantityText } from "../../units/format";
import { fromSI, stepFromSI } from "../../units/unit";
import { text } from "../blocks";
import type { Inline, Paragraph } from "../report";

const METHODS = {
  linear: "linear interpolation",
  multilinear: "multilinear interpolation",
  delaunay: "linear interpolation on a Delaunay triangulation",
};

const figures = (precision: number) => ({ ...DEFAULT_FORMAT, precision, upperExp: 9 });

/** With figures enough that only a perfect fit reads as 1. */
function qualityText({ rSquared, worstResidual, unit }: NonNullable<TableFunctionResult["quality"]>): string {
  const nines = Math.ceil(-Math.log10(Math.max(1 - rSquared, 1e-14)));
  const residual = quantityText(stepFromSI(worstResidual, unit), unit, figures(3));
  return `R² is ${numberText(rSquared, figures(Math.max(4, nines + 1)))}, and the worst residual is ${residual}.`;
}

/** What a look-up or a fit gives, how, and over what range. */
export function functionNote(
  { name, method, rows, inputs, quality }: TableFunctionResult,
  { output, order }: InterpolationDefinition,
  columns: ColumnResult[],
): Paragraph {
  const titled = (title: string): Inline =>
    columns.some((column) => column.name === title) ? { kind: "name", name: title } : text(title);
  const listed = (items: Inline[][]): Inline[] => items.flatMap((item, at) => (at ? [text(", "), ...item] : item));
  const ranges = inputs.map(({ title, min, max, unit }) => {
    const [from, to] = [numberText(fromSI(min, unit), figures(10)), quantityText(fromSI(max, unit), unit, figures(10))];
    return [titled(title), text(` from ${from} to ${to}`.replaceAll(" -", " −"))];
  });
  const isFit = method === "polyfit";
  const how = isFit ? `a least-squares polynomial of order ${order ?? 1}, fitted to` : `${METHODS[method]}, from`;
  const content: Inline[] = [
    { kind: "name", name },
    text("("),
    ...listed(inputs.map(({ title }) => [titled(title)])),
    text(") gives "),
    titled(columns[output]!.title),
    text(` by ${how} ${counted(rows, "row")} with `),
    ...listed(ranges),
    text(
      `. ${quality ? `${qualityText(quality)} ` : ""}Outside the data it ${isFit ? "extrapolates" : "has no value"}.`,
    ),
  ];
  return { kind: "paragraph", role: "note", content };
}
