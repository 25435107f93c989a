import { keyed, textOf, type Row } from "./grid";
import { splitHeading } from "./header";

// LabVIEW's measurement files give the units above the names, and may leave the times to a start and a step.

const setting = (settings: Row[], key: string, column: number): string => textOf(keyed(settings, key)?.fields[column]);

function titleOf(name: string, column: number, settings: Row[]): string {
  if (name === "X_Value") {
    return setting(settings, "X_Dimension", column + 1) === "Time" ? "Time [s]" : name;
  }
  const unit = setting(settings, "Y_Unit_Label", column);
  // The label stays at Volts unless it is set, so a unit in the name goes first.
  return unit && !splitHeading(name, []).unit ? `${name} [${unit}]` : name;
}

/** The samples, without the settings that may head each segment. With `counted`, they get their times from those. */
function samplesIn(rows: Row[], counted: boolean): Row[] {
  let [start, step, count] = [NaN, NaN, 0];
  return rows.flatMap((row) => {
    const [key, first] = [textOf(row.fields[0]), Number(textOf(row.fields[1]).replace(",", ".") || NaN)];
    if (key === "X0") [start, count] = [first, 0];
    if (key === "Delta_X") step = first;
    if (/^(?!NaN|Inf)[A-Z*]/.test(key)) return [];
    const value = Number((start + step * count++).toPrecision(14));
    return counted && Number.isFinite(value) ? { ...row, fields: row.fields.with(0, { value, suffix: "" }) } : row;
  });
}

export function labView(rows: Row[]): { rows: Row[]; note: string } | undefined {
  if (rows[0]?.fields[0] !== "LabVIEW Measurement") return undefined;
  const at = rows.findIndex(({ fields }) => fields[0] === "X_Value");
  if (at < 0) return undefined;
  const [settings, names] = [rows.slice(0, at), rows[at]!];
  const steps = new Set(keyed(settings, "Delta_X")?.fields.slice(1).filter(Boolean));
  const counted = setting(settings, "X_Columns", 1) === "No" && steps.size === 1;
  const samples = samplesIn(rows, counted).filter(({ line }) => line > names.line);
  const fields = names.fields.map((name, column) =>
    name === "Comment" && !samples.some((row) => row.fields[column]) ? "" : titleOf(textOf(name), column, settings),
  );
  return {
    rows: [{ line: names.line, fields }, ...samples],
    note: `The units were taken from the settings${counted ? ", and the first column from X0 and Delta_X" : ""}.`,
  };
}
