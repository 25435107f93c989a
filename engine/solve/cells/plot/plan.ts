import type { PlotCell } from "../../../sheet/plot";
import { isBlank } from "../../../syntax/parse";
import { parsePlotRow, type PlotRow } from "../../../syntax/plot";
import type { Name } from "../../../syntax/tree";
import type { Environment, Meaning, Product } from "../../environment";
import { namesIn } from "../../reads";
import type { Fault } from "../../results";
import { collecting, Faults, privateName, type Display, type Plan, type Step } from "../../step";
import { arrange } from "./axes";
import { traceCurve } from "./curve";
import { traceScatter } from "./scatter";
import type { Trace } from "./trace";

function readsOf(row: PlotRow): Name[] {
  if (row.kind === "scatter") return namesIn([row.x, row.y]);
  const { from, to, points, bindings } = row.sweep;
  const values = bindings.map(({ value }) => value);
  return namesIn([row.x, row.y, from.value, to.value, ...values, ...(points ? [points] : [])]);
}

function traceIn(meaning: Meaning | undefined): Trace | undefined {
  return (meaning as Product<Trace> | undefined)?.content;
}

/** Each row is a step of its own, so that a fault in one leaves the others their curves. */
export function planPlot(cell: PlotCell, display: Display): Plan {
  if (cell.latexs.every(isBlank)) return { steps: [] };
  const faults: Fault[] = [];
  const rows = cell.latexs.map((latex, index): Step | undefined => {
    const field = { key: "latexs", row: index };
    const row = isBlank(latex) ? undefined : collecting(faults, field, () => parsePlotRow(latex));
    if (!row) return undefined;
    const run = (environment: Environment): Product<Trace> => ({
      kind: "product",
      content:
        row.kind === "scatter"
          ? traceScatter(row, environment, display)
          : traceCurve(row, cell.logX === true, environment, display),
    });
    return { cellId: cell.id, name: privateName(cell.id, `row ${index + 1}`), field, reads: readsOf(row), run };
  });
  const steps = rows.filter((step) => step !== undefined);
  const checkAxes: Step = {
    cellId: cell.id,
    reads: steps.map(({ name }) => name!),
    run: (environment) => {
      // A row that failed has told of its own fault.
      const traces = rows.map(
        (step) => step && collecting([], step.field!, () => traceIn(environment.meaningOf(step.name!))),
      );
      const clashes = arrange(cell, traces).faults;
      if (clashes.length) throw new Faults(clashes);
      return { kind: "product", content: undefined };
    },
  };
  return {
    steps: [...steps, checkAxes],
    faults,
    resultSoFar: (meaningOf) => {
      const traces = rows.map((step) => step && traceIn(meaningOf(step)));
      return arrange(cell, traces).result;
    },
  };
}
