import { keyed, textOf, type Grid, type Row } from "./grid";
import { labView } from "./labView";

// Exports that aren't a plain table are rewritten as one. Each gives undefined for a file that isn't its own.

type Rewrite = (rows: Row[]) => { rows: Row[]; note: string } | undefined;

/** Rigol's oscilloscopes count the samples, and give the first time and the step beside the units. */
const counted: Rewrite = ([names, units, ...rest]) => {
  const at = names?.fields.indexOf("Start") ?? -1;
  if (!names || at < 2 || names.fields[at + 1] !== "Increment" || units?.fields[0] !== "Sequence") return undefined;
  const [start, step] = [Number(units.fields[at] || NaN), Number(units.fields[at + 1] || NaN)];
  if (Number.isNaN(start + step)) return undefined;
  const starting = (row: Row, first: string): Row => ({ ...row, fields: [first, ...row.fields.slice(1, at)] });
  const timed = rest.map((row) => {
    const count = textOf(row.fields[0]);
    // Rounded to the step, so that the trigger falls at 0 and not at 1e-19.
    const steps = Number((start / step + Number(count)).toFixed(6));
    return starting(row, /^\d+$/.test(count) ? String(Number((steps * step).toPrecision(14))) : count);
  });
  return {
    rows: [starting(names, "Time"), starting(units, "s"), ...timed],
    note: "Time was calculated from Start and Increment.",
  };
};

/** Tektronix's older oscilloscopes write their settings in three columns beside the samples. */
const beside: Rewrite = (rows) => {
  if (rows[0]?.fields[0] !== "Record Length" || !/\d/.test(textOf(rows[0].fields[4]))) return undefined;
  const setting = (name: string): string => textOf(rows.find(({ fields }) => fields[0] === name)?.fields[1]);
  const titles = [
    `Time [${setting("Horizontal Units")}]`,
    `${setting("Source") || "Signal"} [${setting("Vertical Units")}]`,
  ];
  return {
    rows: [{ line: 0, fields: titles }, ...rows.map(({ line, fields }) => ({ line, fields: fields.slice(3, 5) }))],
    note: "The settings in the first three columns were left out.",
  };
};

/** Other oscilloscopes give the units among their settings, or write `Second, Voltage` below the names. */
const settingsAbove: Rewrite = (rows) => {
  const top = rows.slice(0, 40);
  const at = top.findIndex(({ fields }) => fields[0] === "TIME" || fields[0] === "Second");
  const [row, vertical] = [top[at], keyed(top, "Vertical Units")];
  if (!row) return undefined;
  if (at === 1 && top[0]!.fields[0] === "X" && row.fields.includes("Voltage")) {
    const fields = row.fields.map((field) => (field === "Voltage" ? "V" : field));
    return { rows: rows.with(at, { ...row, fields }), note: "Voltage below a channel's name was read as volts." };
  }
  const unitOf = (column: number): string =>
    textOf((column ? vertical : keyed(top, "Horizontal Units"))?.fields[column || 1]);
  const units = row.fields.map((_, column) => (!column && row.fields[0] === "Second" ? "s" : unitOf(column)));
  if (!vertical || !units.some((unit, column) => column && /^[VAW]$/.test(unit))) return undefined;
  const fields = row.fields.map((name, column) =>
    /^[sVAW]$/.test(units[column]!) ? `${name === "Second" ? "Time" : textOf(name)} [${units[column]}]` : name,
  );
  return { rows: rows.with(at, { ...row, fields }), note: "The units were taken from the settings." };
};

const SCIENTIFIC = String.raw`(-?\d\.\d+e[+-]\d+)`;
const PAIRS = [
  {
    pattern: new RegExp(String.raw`^\(${SCIENTIFIC}dB,${SCIENTIFIC}[^\d)]{1,2}\)$`),
    parts: ["gain [dB]", "phase [deg]"],
  },
  { pattern: new RegExp(`^${SCIENTIFIC},${SCIENTIFIC}$`), parts: ["re []", "im []"] },
];

/** LTspice writes both parts of a complex value in one field. */
const complex: Rewrite = ([names, ...rest]) => {
  if (names?.fields[0] !== "Freq.") return undefined;
  const sample = textOf(rest.find(({ fields }) => fields.length > 1)?.fields[1]);
  const pair = PAIRS.find(({ pattern }) => pattern.test(sample));
  if (!pair) return undefined;
  const titles = names.fields.slice(1).flatMap((name) => pair.parts.map((part) => `${textOf(name)} ${part}`));
  const parted = rest.map(({ line, fields: [first = "", ...values] }) => ({
    line,
    fields: [first, ...values.flatMap((value) => pair.pattern.exec(textOf(value))?.slice(1) ?? [value, ""])],
  }));
  return {
    rows: [{ line: names.line, fields: ["Freq [Hz]", ...titles] }, ...parted],
    note: "Each complex value was parted into two columns.",
  };
};

export function asPlainTable(grid: Grid): Grid {
  for (const rewrite of [counted, beside, settingsAbove, labView, complex]) {
    const plain = rewrite(grid.rows);
    if (plain) return { ...grid, rows: plain.rows, notes: [...grid.notes, plain.note] };
  }
  return grid;
}
