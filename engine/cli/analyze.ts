import { solveSheet } from "../calculator";
import { locate } from "../formulas/formulas";
import { variableNames } from "../links/labels";
import { readTyped } from "../links/typed";
import { quantityLatex } from "../links/values";
import { addressOf, cellAt, type Book, type Place } from "../sheet/book";
import { FileError } from "../sheet/read";
import { newSheet } from "../sheet/sheet";
import type { ToleranceCell } from "../sheet/tolerance";
import type { CellResult } from "../solve/results";
import { withAnalysis, type Varied } from "../spreadsheet/analysis";
import { BookReader } from "../spreadsheet/reader";
import { Mistake } from "../syntax/span";
import { listed } from "../units/format";
import { NO_UNIT } from "../units/lookup";
import { toSI } from "../units/unit";
import { WorkbookFile } from "../workbook/read";
import { toleranceJson, toleranceLines } from "./cells/tolerance";
import { aligned, indented } from "./columns";
import { readBytes } from "./files";
import { resultJson } from "./json";
import { statusOf } from "./solve";
import { printable, type Terminal } from "./terminal";

export interface AnalyzeOptions {
  output: string;
  vary?: string[];
  lower?: string;
  upper?: string;
  samples?: string;
  seed?: string;
  json?: boolean;
}

const MOST_LISTED = 50;

const latexOf = (value: number): string => quantityLatex({ value, unit: NO_UNIT });

/** Runs `work`, and names the option in its `Mistake`. */
function inOption<T>(option: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Mistake ? new Mistake(`${option}: ${error.message}`) : error;
  }
}

function plainNumber(text: string): number {
  const typed = readTyped(text, NO_UNIT);
  if ("problem" in typed) throw new Mistake(`"${text}" can't be read. ${typed.problem}`);
  if (typed.unit.source && !text.endsWith("%"))
    throw new Mistake(`"${text}" has a unit. Give the number as the cell would hold it.`);
  return toSI(typed.value, typed.unit);
}

/** `LOW:HIGH`, or a tolerance such as `5%` or `±0.1`. */
function limitsOf(text: string, nominal: number): [number, number] {
  const ends = text.split(":").map((end) => end.trim());
  if (ends.length === 2) return ends.map(plainNumber) as [number, number];
  const size = /^(?:±|\+\/?-)([\d.].*)$|^([\d.].*%)$/.exec(ends[0]!)?.slice(1).join("");
  if (ends.length > 2 || size === undefined)
    throw new Mistake("Give limits as LOW:HIGH, or a tolerance as 5% or +-0.1.");
  const step = plainNumber(size) * (size.endsWith("%") ? Math.abs(nominal) : 1);
  return [nominal - step, nominal + step].map((end) => Number(end.toPrecision(15))) as [number, number];
}

function rangeAt(book: Book, place: Place, text: string): Varied["range"] {
  const nominal = cellAt(book, place)?.value;
  if (typeof nominal !== "number") {
    const held = typeof nominal === "object" ? nominal.error : nominal === undefined ? "no value" : `"${nominal}"`;
    throw new Mistake(`${addressOf(place)} holds ${held}, and only a number can be varied.`);
  }
  const [low, high] = limitsOf(text, nominal);
  if (low > high) throw new Mistake(`The lower limit, ${low}, is above the upper one. Swap them.`);
  const slack = 1e-15 * Math.abs(nominal);
  if (nominal < low - slack || nominal > high + slack)
    throw new Mistake(
      `${addressOf(place)} holds ${nominal}, which is outside these limits. They are values, not deviations.`,
    );
  return { min: latexOf(low), max: latexOf(high) };
}

function settingsOf({ lower, upper, samples, seed }: AnalyzeOptions): Partial<ToleranceCell> {
  const number = (option: string, text: string): number => inOption(`--${option}`, () => plainNumber(text));
  return {
    ...(lower !== undefined && { lowerSpecLatex: latexOf(number("lower", lower)) }),
    ...(upper !== undefined && { upperSpecLatex: latexOf(number("upper", upper)) }),
    ...(samples !== undefined && { samples: number("samples", samples) }),
    ...(seed !== undefined && { seed: number("seed", seed) }),
  };
}

async function inputsToChoose(reader: BookReader, output: Place): Promise<string> {
  const { inputs } = await reader.trace(output);
  if (inputs.length === 0) return `${addressOf(output)} depends on no cell that holds a number.`;
  const numbers = inputs.map(({ place, value, name }) => `${name ?? addressOf(place)} (${value})`);
  return `Choose what varies, with --vary REF=LOW:HIGH. ${addressOf(output)} depends on ${listed(numbers, MOST_LISTED)}.`;
}

/** Each result has a cell's name or address as it was typed, and the variable that stands for it in messages. */
async function analysed(
  reader: BookReader,
  options: AnalyzeOptions,
): Promise<{ result: CellResult; cells: { typed: string; variable: string; place: Place }[] }> {
  const output = { typed: options.output, place: inOption("--output", () => locate(reader.book, options.output)) };
  if (!options.vary?.length) throw new Mistake(await inputsToChoose(reader, output.place));
  const varied = options.vary.map((text) =>
    inOption(`--vary ${text}`, () => {
      const [, typed, limits] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
      if (!typed || !limits) throw new Mistake("Write it as REF=LOW:HIGH, such as Inputs!B2=9.5:10.5.");
      return { text, typed: typed.trim(), limits, place: locate(reader.book, typed.trim()) };
    }),
  );
  const addresses = varied.map(({ place }) => addressOf(place));
  const twice = addresses.find((address, index) => addresses.indexOf(address) < index);
  if (twice) throw new Mistake(`${twice} is given two ranges. Keep one --vary for it.`);

  const all = [output, ...varied];
  const excerpt = await reader.excerpt(
    output.place,
    varied.map(({ place }) => place),
  );
  // A cell that an array formula fills has no formula of its own, but its trace does.
  const traced = (await reader.trace(output.place)).excerpt.worksheets.flatMap(({ cells }) =>
    Object.values(cells ?? {}),
  );
  if (traced.every(({ formula, whatIf }) => formula === undefined && !whatIf))
    throw new Mistake(
      `--output: ${addressOf(output.place)} holds no formula. Give the cell that calculates the result.`,
    );
  const names = variableNames(
    all.map(({ typed }) => typed.replaceAll("$", "").replace("!", " ")),
    [],
  );
  const cells = all.map(({ typed, place }, index) => ({ typed, place, variable: names[index]! }));
  const [outputPort, ...ports] = cells.map(({ variable, place }) => ({ variable, place, unit: "" }));
  const inputs = varied.map(({ text, place, limits }, index) => ({
    port: ports[index]!,
    range: inOption(`--vary ${text}`, () => rangeAt(excerpt, place, limits)),
  }));
  const sheet = withAnalysis(newSheet(), { output: outputPort!, inputs, excerpt, settings: settingsOf(options) });
  const { results } = await solveSheet(sheet);
  return { result: results.find(({ kind }) => kind === "error") ?? results.at(-1)!, cells };
}

/** Analyses one cell of a workbook by the workbook's own formulas. Throws `FileError`. */
export async function analyzeWorkbook(file: string, options: AnalyzeOptions, terminal: Terminal): Promise<number> {
  const workbook = new WorkbookFile(readBytes(file), file);
  const reader = await BookReader.open((worksheets) => workbook.book(worksheets));
  const { result, cells } = await analysed(reader, options).catch((error: unknown) => {
    throw error instanceof Mistake ? new FileError(`${file}: ${error.message}`) : error;
  });
  const [output, ...inputs] = cells;
  if (result.kind === "tolerance" && options.json) {
    const json = toleranceJson(result);
    const parameters = json.parameters.map((one, index) => ({
      ...one,
      name: inputs[index]!.typed,
      cell: addressOf(inputs[index]!.place),
    }));
    terminal.out(JSON.stringify({ ...json, output: addressOf(output!.place), parameters }));
  } else if (result.kind === "tolerance") {
    const legend = aligned(cells.map(({ variable, place }) => [variable, addressOf(place)]));
    terminal.out(printable([...toleranceLines(result), "Cells", ...indented(legend)].join("\n")));
  } else if (options.json) terminal.out(JSON.stringify(resultJson(result)));
  else if (result.kind === "error")
    terminal.err(printable(`${file}: ${result.faults.map(({ message }) => message).join(" ")}`));
  return statusOf({ results: [result], variables: [] });
}
