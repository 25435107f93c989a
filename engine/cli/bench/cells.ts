import { Calculator, solveSheet } from "../../calculator";
import { newMathCell } from "../../sheet/math";
import type { Sheet } from "../../sheet/sheet";
import { sheetOf } from "../../testing/sheets";
import { against, inTurns, type Finding } from "./measure";

const link = (index: number, step: number): string => `x_{${index}}=\\frac{x_{${index - 1}}}{1.001}+${step}[mm]=[mm]`;

/** Each cell depends on the one before it. */
function chain(length: number): Sheet {
  return sheetOf(Array.from({ length }, (_, index) => (index ? link(index, 2) : "x_0=1[m]")));
}

export async function cells(): Promise<Finding[]> {
  const [small, large] = [chain(1000), chain(10_000)];
  const calculator = new Calculator();
  await calculator.solve(large);
  const index = large.cells.length - 11;
  let edits = 0;
  const edit = (): unknown =>
    calculator.solve({ cells: large.cells.with(index, newMathCell(index, link(index, ++edits))) });
  const [few, many, edited] = await inTurns(
    11,
    () => solveSheet(small),
    () => solveSheet(large),
    edit,
  );
  return [
    { what: "10,000 cells, over 1,000", ratio: many / few, atMost: 15, detail: against(many, few) },
    {
      what: "An edit with ten dependants, over a full solve",
      ratio: edited / many,
      atMost: 0.05,
      detail: against(edited, many),
    },
  ];
}
