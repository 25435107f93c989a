import type { ToleranceCell } from "../../../../../engine/sheet/tolerance";
import { rowCount } from "../../../../../engine/sheet/toleranceRows";
import type { Fault } from "../../../../../engine/solve/results";
import type { CellProps } from "../../kind";

/** The keys of the fields that each part of the cell holds. */
const KEYS = {
  output: ["queryLatex"],
  source: ["parametersFrom"],
  rows: ["parameterLatexs", "toleranceLatexs", "minLatexs", "nominalLatexs", "maxLatexs", "distributions", "lots"],
  temperatures: ["coldestLatex", "hottestLatex", "referenceTemperatureLatex"],
  specification: ["lowerSpecLatex", "upperSpecLatex"],
  sampling: ["samples", "seed", "latinHypercube", "sobol"],
  correlations: ["correlations", "lotCorrelation"],
  proof: ["proofSeconds"],
  other: [],
} satisfies Record<string, (keyof ToleranceCell)[]>;

type Place = keyof typeof KEYS;
const PLACES = Object.keys(KEYS) as Place[];
/** The parts that a cell lacks while it uses another's parameters. */
const OF_THE_LIST: Place[] = ["rows", "temperatures", "correlations"];

export type PlacedFaults = Record<Place, Fault[]>;

/** A part of the cell, with the faults that it must show. */
export interface PartProps extends CellProps<ToleranceCell> {
  faults: Fault[];
}

function placeOf(cell: ToleranceCell, { field }: Fault): Place {
  const place = PLACES.find((one) => KEYS[one].some((key) => key === field?.key)) ?? "other";
  if (typeof cell.parametersFrom === "number" && OF_THE_LIST.includes(place)) return "other";
  return place === "rows" && (field?.row ?? Infinity) >= rowCount(cell) ? "other" : place;
}

/** Every fault gets one place. One whose field isn't there goes to `other`. */
export function placeFaults(cell: ToleranceCell, faults: Fault[]): PlacedFaults {
  const entries = PLACES.map((place) => [place, faults.filter((fault) => placeOf(cell, fault) === place)]);
  return Object.fromEntries(entries) as PlacedFaults;
}

export function hasFault(faults: Fault[], key: keyof ToleranceCell): boolean {
  return faults.some(({ field }) => field?.key === key);
}
