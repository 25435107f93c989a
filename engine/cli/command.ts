import { parseArgs } from "node:util";
import manifest from "../../package.json";
import { FileError } from "../sheet/read";
import { solveFiles } from "./solve";
import { printable, STATUS, type Terminal } from "./terminal";

const USAGE = `Usage:
  calcpane solve FILE... [--json]   Solve each .epxyz sheet and print its results.
  calcpane report FILE -o OUT       Write a report: OUT ends in .xlsx, .docx or .epxyz.
  calcpane import DATA -o OUT.epxyz Make a sheet with one data table from a .csv, .tsv, .xlsx or .ods file.
      Where a file can be read two ways: --decimal point|comma, --separator comma|semicolon|tab|bar|space,
      --header-row N (0 for none), --worksheet NAME, --encoding NAME.

Exit status: 0 when all is well, 1 when a cell has an error or a specification fails,
2 when a file or an option can't be used.`;

const OPTIONS = {
  json: { type: "boolean" },
  output: { type: "string", short: "o" },
  // Sheets with Python code run it only when trusted. This version runs none.
  trust: { type: "boolean" },
  decimal: { type: "string" },
  separator: { type: "string" },
  "header-row": { type: "string" },
  worksheet: { type: "string" },
  encoding: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

class UsageError extends Error {}

function readArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}.`);
  }
}

async function dispatch(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = readArguments(args);
  const [command, ...files] = positionals;
  if (values.help || values.version) {
    terminal.out(values.help ? USAGE : manifest.version);
    return STATUS.fine;
  }
  if (command === "import") {
    if (files.length !== 1 || !values.output)
      throw new UsageError("import needs one data file, and -o with the sheet to write.");
    if (values.json) throw new UsageError("--json goes with solve.");
    const { importData } = await import(/* webpackChunkName: "import" */ "./import");
    return importData(files[0]!, values.output, values, terminal);
  }
  const stray = (["decimal", "separator", "header-row", "worksheet", "encoding"] as const).find(
    (flag) => flag in values,
  );
  if (stray) throw new UsageError(`--${stray} goes with import.`);
  if (command === "solve") {
    if (!files.length) throw new UsageError("solve needs at least one file.");
    if (values.output !== undefined) throw new UsageError("solve prints its results. To write a file, use report.");
    return solveFiles(files, values.json === true, terminal);
  }
  if (command === "report") {
    if (files.length !== 1 || !values.output)
      throw new UsageError("report needs one file, and -o with the file to write.");
    if (values.json) throw new UsageError("--json goes with solve.");
    const { writeReport } = await import(/* webpackChunkName: "report" */ "./report");
    return writeReport(files[0]!, values.output, terminal);
  }
  throw new UsageError(command ? `There is no command "${command}".` : "Name a command.");
}

/** Runs the `calcpane` command, and resolves to its exit status. */
export async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError)) throw error;
    terminal.err(printable(error.message) + (error instanceof UsageError ? `\n\n${USAGE}` : ""));
    return STATUS.unusable;
  }
}
