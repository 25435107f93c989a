import { solveSheet } from "../../calculator";
import { trace, verify } from "../../formulas/formulas";
import { at, bookOf, type Content } from "../../formulas/testing/books";
import { buildReport } from "../../report/build";
import { writeDocx } from "../../report/docx";
import { writeHtml } from "../../report/html";
import { writeXlsx } from "../../report/xlsx";
import { readSheet } from "../../sheet/read";
import { writeSheet } from "../../sheet/write";
import { fileOf, piecewise, sheetOf, wca, type Draft } from "../../testing/sheets";
import { plot } from "../../testing/tables";
import { against, median, type Finding } from "./measure";

/** Prepares the work for a size. */
type Job = (size: number) => () => unknown;

const many = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const chain = (length: number, first: string, end = ""): string[] =>
  many(length, (k) => (k ? `y_{${k}}=\\sin(y_{${k - 1}})+1${end}` : `y_{0}=${first}`));

function solving(cellsOf: (size: number) => Draft[]): Job {
  return (size) => {
    const sheet = sheetOf(cellsOf(size));
    return async () => {
      const failed = (await solveSheet(sheet)).results.find((result) => result.kind === "error");
      if (failed) throw new Error(failed.faults[0]!.message);
    };
  };
}

const saving: Job = (size) => {
  const file = fileOf(chain(size, "1", "="));
  return () => writeSheet(readSheet(file, "bench.epxyz"));
};

const reporting: Job = (size) => {
  const sheet = sheetOf(chain(size, "1", "="));
  const solution = solveSheet(sheet);
  return async () => {
    const report = buildReport(sheet, await solution);
    return [writeHtml(report), writeDocx(report), writeXlsx(report)];
  };
};

const checking: Job = (size) => () => {
  const cell = (k: number): Content => ({ ...(k > 0 && { formula: `A${k}+1` }), value: k });
  const book = bookOf({ S: Object.fromEntries(many(size, (k) => [`A${k + 1}`, cell(k)])) });
  return verify(trace(book, at(book, `A${size}`)).excerpt, at(book, `A${size}`), [at(book, "A1")]);
};

function sampled(samples: number): Draft[] {
  return ["y=a/(a+b)", { ...wca("y=", ["a", "1", "2", "3"], ["b", "1", "2", "3"]), samples }];
}

function stack(count: number): Draft[] {
  const names = many(count, (k) => `p_{${k}}`);
  const rows = names.map((name): [string, string, string, string] => [name, "1", "2", "3"]);
  return [`y=${names.join("+")}`, wca("y=", ...rows)];
}

function analyses(count: number): Draft[] {
  return many(count, (k) => [`y_{${k}}=a^2+${k}`, wca(`y_{${k}}=`, ["a", "1", "2", "3"])]).flat();
}

const branches = (count: number): string[] => many(count, (k) => [`${k}`, `x<${k}`]).flat();

/** Each has its usual size, and last the growth that the job itself needs, if that isn't tenfold. */
const JOBS: [what: string, usual: number, job: Job, needs?: number][] = [
  ["Cells opened and saved", 2000, saving],
  ["Cells in three reports", 100, reporting],
  ["Definitions in a chain from an unknown", 500, solving((size) => [...chain(size, "x"), `y_{${size - 1}}(x=1)=`])],
  ["Unknown names in a chain", 500, solving((size) => many(size, (k) => `y_{${k + 1}}=y_{${k}}+x_{${k}}`))],
  // Each shows all of the chain before it.
  ["Symbolic queries in a chain", 20, solving((size) => chain(size, "x", "=")), 100],
  ["Definitions in one cell", 500, solving((size) => [many(size, (k) => `a_{${k}}=1`).join()])],
  ["Terms of a flat sum", 3000, solving((size) => [`${many(size, String).join("+")}=`])],
  ["Terms of a series", 5000, solving((size) => [`\\sum_{n=1}^{${size}}(\\sin(n))=`])],
  ["Calls of a function", 3000, solving((size) => ["f(x)=x^2", `\\sum_{n=1}^{${size}}(f(n))=`])],
  ["Elements of a vector", 2000, solving((size) => [`2[m]\\cdot range(${size})=`])],
  ["Branches of a piecewise cell", 200, solving((size) => ["x=1e9", piecewise("y", ...branches(size), "0"), "y="])],
  ["Points of a plot", 5000, solving((size) => ["y=\\sin(x)", plot(`y(0\\le x\\le9)\\:with\\:${size}\\:points=`)])],
  ["Samples", 500_000, solving(sampled)],
  // Each parameter's swing is an evaluation of the whole output.
  ["Parameters of an analysis", 50, solving(stack), 100],
  ["Analyses", 30, solving(analyses)],
  ["Worksheet formulas in a chain", 1000, checking],
];

/** Processor time, which other programs disturb less than they do the clock. */
async function processorTime(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export async function growth(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [what, usual, job, needs = 10] of JOBS) {
    const [small, large] = [job(usual), job(10 * usual)];
    const times: [number, number][] = [];
    for (let round = 0; round < 3; round++) {
      // Ten small runs make as much garbage as one large one, and pay for its collection alike.
      const whole = await processorTime(large);
      const ten = await processorTime(async () => {
        for (let run = 0; run < 10; run++) await small();
      });
      times.push([whole, ten / 10]);
    }
    const [ofLarge, ofSmall] = [median(times.map(([one]) => one)), median(times.map(([, one]) => one))];
    findings.push({
      what: `${what}: ${(10 * usual).toLocaleString("en")}, over ${usual.toLocaleString("en")}`,
      ratio: ofLarge / ofSmall,
      atMost: 3 * needs,
      detail: against(ofLarge, ofSmall),
    });
  }
  return findings;
}
