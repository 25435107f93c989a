import { solveSheet } from "../../calculator";
import { readDataText } from "../../data/read";
import { sheetOf } from "../../testing/sheets";
import { dataTable, lookUp } from "../../testing/tables";
import { against, inTurns, type Finding } from "./measure";

function column(rows: number, seed: number): number[] {
  return Array.from({ length: rows }, () => (seed = (seed * 48271) % 2147483647) / 2147483647);
}

function solving(formula: string, ...functions: object[]): (rows: number) => () => unknown {
  return (rows) => {
    const data = ["x", "y", "z"].map((name, index) => [name, "[mm]", ...column(rows, 1 + 100 * index)]);
    const sheet = sheetOf([dataTable([...data, [formula]], ...functions)]);
    return () => solveSheet(sheet);
  };
}

function reading(rows: number): () => unknown {
  const text = ["x [mm],y,z", ...column(rows, 1).map((value) => [value, 2 * value, 3 * value].join())].join("\n");
  return () => readDataText(text, "bench.csv");
}

const JOBS = {
  "A computed column": solving("x\\cdot y="),
  "A look-up in one input": solving("F(x)=", lookUp("F", [0], 2)),
  "A fit of order 5": solving("F(x)=", lookUp("F", [0], 2, 5)),
  "A look-up in two scattered inputs": solving("F(x,y)=", lookUp("F", [0, 1], 2)),
  "Reading a CSV file": reading,
};

export async function tables(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [name, job] of Object.entries(JOBS)) {
    const [few, many] = await inTurns(7, job(1000), job(10_000));
    findings.push({ what: `${name}: 10,000 rows, over 1,000`, ratio: many / few, detail: against(many, few) });
  }
  return findings;
}
