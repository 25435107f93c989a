import type { Cell } from "../../sheet/sheet";
import type { Algebra } from "../algebra";
import { PythonSession } from "../python/session";
import type { Display, Plan } from "../step";
import { planCode } from "./code/plan";
import { planDataTable } from "./dataTable/plan";
import { planFluid } from "./fluid/plan";
import { planFormulas, type PrepareModel } from "./formulas/plan";
import { planMath } from "./math";
import { planPartStress } from "./partStress/plan";
import { planPiecewise } from "./piecewise";
import { planPlot } from "./plot/plan";
import { planSelectorTable } from "./selectorTable/plan";
import { planSystem } from "./system/plan";
import type { Analyse } from "./tolerance/analysis";
import { planTolerance } from "./tolerance/plan";

/** What solving needs from the later stages of the pipeline. */
export interface Methods {
  analyse: Analyse;
  /** Called when a sheet first needs algebra. */
  loadAlgebra: () => Promise<Algebra>;
  prepareModel: PrepareModel;
}

export function planCell(cell: Cell, display: Display, methods: Methods, python = new PythonSession()): Plan {
  switch (cell.type) {
    case "math":
      return planMath(cell, display);
    case "piecewise":
      return planPiecewise(cell);
    case "system":
      return planSystem(cell, display);
    case "table":
      return planSelectorTable(cell);
    case "dataTable":
      return planDataTable(cell, display);
    case "plot":
      return planPlot(cell, display);
    case "wca":
    case "extremeValue":
    case "rss":
      return planTolerance(cell, display, methods.analyse);
    case "formulas":
      return planFormulas(cell, display, methods.prepareModel);
    case "code":
      return planCode(cell, python);
    case "fluid":
      return planFluid(cell, display, python);
    case "partStress":
      return planPartStress(cell);
    case "documentation":
      return { steps: [] };
    case "kept":
      return { steps: [], faults: [{ message: cell.notice }] };
  }
}

const WORDS = ["annotation", "rowLabels", "rowJsons", "hideUnselected", "descriptions", "descriptionsHeader"];

/** Two cells with the same key calculate alike. Words for people are left out, so that editing them starts no analysis. */
export function calculationKey(cell: Cell): string {
  return cell.type === "documentation"
    ? cell.type
    : JSON.stringify(Object.entries(cell).filter(([key]) => !WORDS.includes(key)));
}
