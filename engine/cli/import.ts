import { extname, parse } from "node:path";
import type { DecimalMark, ReadOptions, Separator } from "../data/grid";
import { AmbiguousDecimal } from "../data/numbers";
import { readDataFile } from "../data/read";
import type { ImportedTable } from "../data/table";
import { dataTableOf, rowCount } from "../sheet/dataTable";
import { FileError } from "../sheet/read";
import { newSheet } from "../sheet/sheet";
import { writeSheet } from "../sheet/write";
import { readColumns } from "../solve/cells/dataTable/columns";
import { readBytes, writeOutput } from "./files";
import { printable, STATUS, type Terminal } from "./terminal";

/** The options of `import`, as they were typed. */
export interface ImportFlags {
  decimal?: string;
  separator?: string;
  "header-row"?: string;
  worksheet?: string;
  encoding?: string;
}

const DECIMALS: Record<string, DecimalMark> = { point: ".", comma: "," };
const SEPARATORS: Record<string, Separator> = { comma: ",", semicolon: ";", tab: "\t", bar: "|", space: " " };

/** Each choice may be given by its name or as itself. */
function chosen<T extends string>(flag: string, given: string | undefined, choices: Record<string, T>): T | undefined {
  const choice = Object.entries(choices).find((names) => names.includes(given as T));
  if (given === undefined || choice) return choice?.[1];
  throw new FileError(`--${flag} takes ${Object.keys(choices).join(" or ")}, not "${given}".`);
}

function optionsOf({ decimal, separator, "header-row": row, worksheet, encoding }: ImportFlags): ReadOptions {
  if (row !== undefined && !/^\d+$/.test(row)) {
    throw new FileError(`--header-row takes the number of a row, or 0 for none, not "${row}".`);
  }
  return {
    decimal: chosen("decimal", decimal, DECIMALS),
    separator: chosen("separator", separator, SEPARATORS),
    headerRow: row === undefined ? undefined : Number(row),
    worksheet,
    encoding,
  };
}

/** The reader's advice suits the pane too, so it names no option. */
const ADVICE: [RegExp, string][] = [
  [/name (?:its|the separator or the) (?:header )?row\.$/, "--header-row N"],
  [/give 0 as the header row/, "--header-row 0"],
  [/name the separator /, "--separator NAME"],
  [/name its encoding/i, "--encoding NAME"],
  [/There are also numbers in /, "--worksheet NAME"],
];

function withFlags(message: string): string {
  const flags = ADVICE.flatMap(([advice, flag]) => (advice.test(message) ? [flag] : []));
  return flags.length ? `${message} Use ${flags.join(" or ")}.` : message;
}

async function readTable(file: string, options: ReadOptions): Promise<ImportedTable> {
  try {
    return await readDataFile(readBytes(file), file, options);
  } catch (error) {
    if (error instanceof AmbiguousDecimal) error.message += " Add --decimal point or --decimal comma.";
    if (error instanceof FileError) error.message = withFlags(error.message);
    throw error;
  }
}

/** A table with faults, such as text among its numbers, is still written. The status tells of them. */
export async function importData(
  file: string,
  output: string,
  flags: ImportFlags,
  terminal: Terminal,
): Promise<number> {
  if (extname(output).toLowerCase() !== ".epxyz") {
    throw new FileError(`${output} can't be written: its name must end in .epxyz.`);
  }
  const table = await readTable(file, optionsOf(flags));
  const cell = dataTableOf(0, table);
  writeOutput(output, writeSheet({ ...newSheet(parse(file).name), nextId: 1, cells: [cell] }), file);
  // One at a time, since a column's numbers take far more memory than their text.
  const columns = table.columns.map((column) => ({
    ...readColumns(dataTableOf(0, { columns: [column] }))[0]!,
    data: undefined,
  }));
  const faults = columns.flatMap(({ title, faults: own }) =>
    own.map(({ message, field }) => (field?.key === "columnData" ? message : `In ${title}: ${message}`)),
  );
  const warnings = columns.flatMap(({ warning }) => warning ?? []);
  for (const note of [...table.notes.map(withFlags), ...warnings, ...faults])
    terminal.err(printable(`${file}: ${note}`));
  const titles = columns.map(({ title, unit }) => (unit?.text ? `${title} [${unit.text}]` : title));
  const rows = rowCount(cell);
  terminal.out(
    printable(`Wrote ${output}: ${rows.toLocaleString("en")} row${rows === 1 ? "" : "s"} of ${titles.join(", ")}`),
  );
  return faults.length ? STATUS.cellError : STATUS.fine;
}
