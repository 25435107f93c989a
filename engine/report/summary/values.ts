import type { FormatOptions } from "../../sheet/display";
import type { Sheet } from "../../sheet/sheet";
import type { ValueResult } from "../../solve/results";
import { parseExpression } from "../../syntax/parse";
import { expressionText } from "../../syntax/print";
import { parsed } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { fromSI, stepFromSI } from "../../units/unit";
import { BLANK, text, unitCell } from "../blocks";
import { unknownsRemark } from "../cells/math";
import { figure, figuresAsked, formatAsTyped } from "../numbers";
import type { Column, TableCell } from "../report";

export type Row = TableCell[];

const MOST_ELEMENTS = 1000;

export function readable(latex: string): string {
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
  const row = (suffix: string, value: number): [string, TableCell, TableCell, string?] => [
    label + suffix,
    figure(value, formatAsTyped([value], figuresAsked(format, [value]), format)),
    unitCell(unit),
    result.warning,
  ];
  const real = difference ? stepFromSI(re, unit) : fromSI(re, unit);
  return im === 0 ? [row("", real)] : [row(", real part", real), row(", imaginary part", stepFromSI(im, unit))];
}

export function linkedName(sheet: Sheet, variable?: Name): TableCell {
  return text(sheet.links.flatMap((link) => (link.variable === variable ? [link.name] : [])).join(", "));
}

export function valueColumns(title: string): Column[] {
  return [
    { title, align: "left", prose: true },
    { title: "Value", align: "right" },
    { title: "Unit", align: "center" },
    { title: "Linked name", align: "left" },
    { title: "Note", align: "left", prose: true },
  ];
}

/** Rows under `valueColumns`. `result` is undefined when the cell at `place` has an error instead. */
export function resultRows(
  label: string,
  result: ValueResult | undefined,
  { format, linked, remark, place }: { format: FormatOptions; linked: TableCell; remark: string; place: number },
): Row[] {
  if (!result) return [[text(label), text("error"), BLANK, linked, text(`See cell ${place} under Errors.`)]];
  return valueRows(label, result, format).map(([own, value, unit, formula], index) => {
    const words = [formula, index ? "" : remark].filter(Boolean).join("\n");
    return [text(own), value, unit, index ? BLANK : linked, text(words)];
  });
}
