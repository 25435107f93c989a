import type { Book } from "../sheet/book";
import { MOST_CELL_SECONDS, MOST_HELD } from "../solve/allowance";
import { meteredAlone } from "../solve/value/meter";
import { Mistake } from "../syntax/span";
import { counted } from "../units/format";

/** Of the cells that one output depends on. So many can be calculated twice in the time of one cell of a sheet. */
const MOST_FORMULAS = 100_000;
const MOST_CELLS = 500_000;

/** A large workbook gets more time, in step with its formulas. */
const FORMULAS_PER_SECOND = 5000;

const REMEDY = "Choose an output that needs less of the workbook, or paste the values of parts that don't vary.";

/** Throws `Mistake` if an output depends on too many cells. */
export function checkReach({ cells, formulas }: { cells: number; formulas: number }): void {
  if (formulas <= MOST_FORMULAS && cells <= MOST_CELLS) return;
  const most = formulas > MOST_FORMULAS ? counted(MOST_FORMULAS, "formula") : counted(MOST_CELLS, "cell");
  throw new Mistake(`The output depends on more than ${most}, which is the limit. ${REMEDY}`);
}

/** Gives a pass over a workbook's formulas the time and the memory of one cell of a sheet. Throws `Mistake` past them. */
export function withinLimits<T>({ worksheets }: Book, pass: () => T): T {
  let formulas = 0;
  for (const { cells = {} } of worksheets) for (const address in cells) if (cells[address]!.formula) formulas++;
  const seconds = MOST_CELL_SECONDS + Math.floor(Math.min(formulas, MOST_FORMULAS) / FORMULAS_PER_SECOND);
  const needs = { time: `${seconds} seconds`, room: `${MOST_HELD.toLocaleString("en")} terms` };
  return meteredAlone(
    {
      milliseconds: 1000 * seconds,
      room: MOST_HELD,
      refusal: (lacking) => `These formulas need more than ${needs[lacking]}, which is the limit. ${REMEDY}`,
    },
    pass,
  );
}
