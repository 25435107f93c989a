import { isToleranceCell } from "../../links/limits";
import { identityOf } from "../../sheet/identities";
import type { Sheet } from "../../sheet/sheet";
import type { ToleranceCell } from "../../sheet/tolerance";
import type { Band, CellResult, Solution, ToleranceResult, Variable } from "../../solve/results";
import { parseMath } from "../../syntax/parse";
import { expressionText } from "../../syntax/print";
import type { Expression, Name } from "../../syntax/tree";
import { cornersAreProven } from "../analysis/extremes";
import { scaleOf, worstCaseOf } from "../analysis/scale";
import { isValue } from "../cells/math";
import { digest } from "./tag";

/** A figure that can stand in a sentence. */
export interface LiveValue {
  key: string;
  /** Such as `V_out`, or `worst-case maximum of V_out`. */
  label: string;
  /** The variable that the label ends in. */
  name?: Name;
  /** The number with its unit, or else why there is none, in words that follow the label. */
  shown: { text: string; caution?: string } | { lack: string };
}

const MOST_ELEMENTS = 16;
const FAULTY = { lack: "has an error in the sheet" };

/** The number and its unit stay on one line. */
function typeset(text: string): string {
  return text.replaceAll("-", "−").replaceAll(" ", "\u00A0");
}

function shownOf(result: Variable["result"]): LiveValue["shown"] {
  if (result.kind === "number") return { text: typeset(result.text), caution: result.warning };
  if (result.kind === "symbolic") {
    return { lack: result.unknowns.length ? `needs a value for ${result.unknowns.join(", ")}` : "isn't a number" };
  }
  if (result.kind !== "matrix") return FAULTY;
  if (result.rows.flat().length > MOST_ELEMENTS) return { lack: "is a matrix too large for a sentence" };
  const rows = result.rows.map((row) => row.map(shownOf));
  const written = rows.map((row) => row.map((own) => ("text" in own ? own.text : "")).join(", "));
  return rows.flat().find((own) => "lack" in own) ?? { text: `[${written.join("; ")}]` };
}

/** The results of the cells that show a variable, for these have the unit and the format that the user chose. */
function queried({ cells }: Sheet, { results }: Solution): Map<Name, Variable["result"]> {
  const shown = new Map<Name, Variable["result"]>();
  cells.forEach((cell, index) => {
    const result = results[index]!;
    if (cell.type !== "math" || !isValue(result)) return;
    const query = parseMath(cell.latex).statements.find((statement) => statement.query);
    if (query?.target) shown.set(query.target.name, result);
    else if (query?.expression.kind === "name" && !shown.has(query.expression.name)) {
      shown.set(query.expression.name, result);
    }
  });
  return shown;
}

type Method = "worst-case" | "EVA" | "RSS";

/** The band as the analysis's own table gives it, so that a sentence and the table agree to the last digit. */
function bandOf(result: ToleranceResult, method: Method): { band?: Band | null; proven?: boolean; doubt?: string } {
  const { corners, rss } = result;
  if (method === "RSS") return { band: rss };
  if (cornersAreProven(result)) return { band: corners, proven: true };
  if (method === "EVA") return { band: corners, doubt: corners?.incomplete && "incomplete" };
  const band = worstCaseOf(result);
  return band?.proven ? { band, proven: true } : { band, doubt: "not proven" };
}

function extremeOf(result: CellResult, method: Method, end: keyof Band): LiveValue["shown"] {
  if (result.kind !== "tolerance") return FAULTY;
  const { band, proven, doubt } = bandOf(result, method);
  if (!band || !Number.isFinite(band[end])) return { lack: "has no value in the analysis" };
  const { level, words } = scaleOf(result);
  const text = words(level(band[end], proven ? (end === "min" ? "down" : "up") : undefined));
  return { text: doubt ? `${text} (${doubt})` : text, caution: result.warnings.join(" ") || undefined };
}

/** The output in the names that it first had, so that a renaming changes no key. */
function firstSpelling(output: Expression, { identities }: Sheet): string {
  const restored = (key: string, value: unknown): unknown =>
    typeof value === "string" && ["name", "variable", "index"].includes(key) ? identityOf(identities, value) : value;
  return expressionText(JSON.parse(JSON.stringify(output), restored) as Expression);
}

function analysisValues(cell: ToleranceCell, result: CellResult, sheet: Sheet): LiveValue[] {
  const output = parseMath(cell.queryLatex).statements[0]?.expression;
  if (!output) return [];
  const subject = expressionText(output);
  const methods: Method[] = [
    ...(cell.type === "rss" ? [] : (["worst-case", "EVA"] as const)),
    ...(cell.type === "extremeValue" ? [] : (["RSS"] as const)),
  ];
  return methods.flatMap((method) =>
    (["min", "max"] as const).map((end) => ({
      // With the output in the key, a sentence about one quantity never takes the figures of another.
      key: digest(`analysis ${cell.id} ${method} ${end} ${firstSpelling(output, sheet)}`),
      label: `${method} ${end}imum of ${subject}`,
      name: output.kind === "name" ? output.name : undefined,
      shown: extremeOf(result, method, end),
    })),
  );
}

/** The sheet's variables, and then the extremes of its analyses. */
export function liveValues(sheet: Sheet, solution: Solution): LiveValue[] {
  const shown = queried(sheet, solution);
  const analyses = new Set(sheet.cells.filter(isToleranceCell).map(({ id }) => id));
  const variables = new Map<Name, LiveValue>();
  for (const { name, cellId, result } of solution.variables) {
    if (analyses.has(cellId)) continue;
    const own = variables.has(name) ? FAULTY : shownOf(result.kind === "error" ? result : (shown.get(name) ?? result));
    variables.set(name, {
      key: digest(`variable ${identityOf(sheet.identities, name)}`),
      label: name,
      name,
      shown: own,
    });
  }
  return [
    ...variables.values(),
    ...sheet.cells.flatMap((cell, index) =>
      isToleranceCell(cell) ? analysisValues(cell, solution.results[index]!, sheet) : [],
    ),
  ];
}
