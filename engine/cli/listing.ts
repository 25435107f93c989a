import type { Cell, Sheet } from "../sheet/sheet";
import type { Band, CellResult, Fault, Solution, ToleranceResult, ValueResult } from "../solve/results";
import { parseMath } from "../syntax/parse";
import { expressionText } from "../syntax/print";
import { quantityText } from "../units/format";
import { fromSI } from "../units/unit";
import { dataTableNotes, dataTableRows } from "./cells/dataTable";
import { plotLines } from "./cells/plot";
import { systemLines } from "./cells/system";

// A solved sheet as text for a terminal.

function aligned(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0));
  return rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]!))
      .join("  ")
      .trimEnd(),
  );
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function scalarText(result: Exclude<ValueResult, { kind: "matrix" }>): string {
  if (result.kind === "number") return result.text;
  const [statement] = parseMath(`${result.latex}=`).statements;
  return statement ? expressionText(statement.expression) : result.latex;
}

function valueLines(cell: Cell, result: ValueResult): string[] {
  const query =
    cell.type === "math" ? parseMath(cell.latex).statements.find((statement) => statement.query) : undefined;
  const label = query ? (query.target?.name ?? expressionText(query.expression)) : "";
  if (result.kind === "matrix")
    return [`${label} =`, ...indented(aligned(result.rows.map((row) => row.map(scalarText))))];
  const unknowns = result.kind === "symbolic" ? `  (no value for ${result.unknowns.join(", ")})` : "";
  return [
    `${label} = ${scalarText(result)}${unknowns}${cell.type === "math" && cell.annotation ? `   ${cell.annotation}` : ""}`,
  ];
}

function toleranceLines({
  output,
  unit,
  format,
  nominal,
  corners,
  rss,
  parameters,
  warnings,
}: ToleranceResult): string[] {
  const value = (si: number): string => quantityText(fromSI(si, unit), unit, format);
  const band = (method: string, found: Band | null | undefined): string[][] =>
    found === undefined ? [] : [[method, found ? `${value(found.min)} to ${value(found.max)}` : "no result"]];
  const share = (of?: { share: number }): string => (of ? `${of.share.toFixed(2)} %` : "-").padStart(9);
  return [
    `Tolerance analysis of ${output.text}`,
    ...indented(aligned([["Nominal", value(nominal)], ...band("EVA", corners), ...band("RSS", rss)])),
    ...indented(
      aligned([
        ["Parameter", "EVA share", "RSS share"],
        ...parameters.map((one) => [one.name, share(one.eva), share(one.rss)]),
      ]),
    ),
    ...indented(warnings.map((warning) => `Warning: ${warning}`)),
  ];
}

export function faultLines(cell: Cell, { message, field, span }: Fault): string[] {
  const stored: unknown = field && (cell as unknown as Record<string, unknown>)[field.key];
  const { key, row, column } = field ?? {};
  const pick = (list: unknown, index = 0): unknown => (Array.isArray(list) ? list[index] : list);
  const source = pick(pick(stored, row ?? column), column);
  const place = [
    ...(row === undefined ? [] : [`${key === "interpolationDefinitions" ? "function" : "row"} ${row + 1}`]),
    ...(column === undefined ? [] : [`column ${column + 1}`]),
  ].join(", ");
  const heading = `Error${place && ` in ${place}`}: ${message}`;
  if (!span || typeof source !== "string") return [heading];
  const from = Math.max(0, span.start - 60);
  const marks = "^".repeat(Math.min(60, Math.max(1, span.end - span.start)));
  return [
    heading,
    ...indented([source.slice(from, span.start + 60).replaceAll("\n", " "), " ".repeat(span.start - from) + marks]),
  ];
}

function cellLines(cell: Cell, result: CellResult): string[] {
  switch (result.kind) {
    case "none":
    case "pending":
      return [];
    case "error":
      return [
        ...(result.partial ? cellLines(cell, result.partial) : []),
        ...result.faults.flatMap((fault) => faultLines(cell, fault)),
      ];
    case "table":
      return cell.type === "dataTable"
        ? [...aligned(dataTableRows(cell, result)), ...dataTableNotes(cell, result)]
        : [];
    case "plot":
      return plotLines(result);
    case "system":
      return systemLines(result, scalarText);
    case "tolerance":
      return toleranceLines(result);
    default:
      return valueLines(cell, result);
  }
}

/** Each result after the number of its cell. */
export function listing(file: string, { title, cells }: Sheet, { results }: Solution): string {
  const width = String(cells.length).length + 1;
  const lines = cells.flatMap((cell, index) =>
    cellLines(cell, results[index]!).map((line, at) => `${(at ? "" : String(index + 1)).padStart(width)}  ${line}`),
  );
  return [title ? `${file}: ${title}` : file, ...(lines.length ? lines : ["  No cell asks for a result."])].join("\n");
}
