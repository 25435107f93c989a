import type { ToleranceCell } from "../../../sheet/tolerance";
import { withSuffix } from "../../../syntax/names";
import type { Name } from "../../../syntax/tree";
import { Waiting, type Product } from "../../environment";
import type { Band, ToleranceResult } from "../../results";
import type { Step } from "../../step";
import { withValue, type Scalar } from "../../value/value";
import { provenBand } from "./proven";

/** What the analysis of a cell leaves for its other steps. */
export interface Analysed {
  result: ToleranceResult;
  nominal: Scalar;
}

interface Method {
  prefix: string;
  /** The type of cell that doesn't run it. */
  absentFrom: ToleranceCell["type"];
  lacking: string;
  band: (result: ToleranceResult) => Band | null | undefined;
}

// The rest of the sheet can't see a warning, so it never gets a value that is only the worst that was found.
const METHODS: Method[] = [
  {
    prefix: "EVA",
    absentFrom: "rss",
    lacking: "EVA result",
    band: ({ corners }) => (corners?.incomplete ? undefined : corners),
  },
  { prefix: "RSS", absentFrom: "extremeValue", lacking: "RSS result", band: ({ rss }) => rss },
  {
    prefix: "WC",
    absentFrom: "rss",
    lacking: "proven worst case",
    band: ({ bounds }) => (bounds?.proven ? provenBand(bounds) : undefined),
  },
];

/** The steps that define `V_outEVAmin` and its like. */
export function derivedSteps(cell: ToleranceCell, output: Name, analysis: Name): Step[] {
  return METHODS.filter(({ absentFrom }) => absentFrom !== cell.type).flatMap(({ prefix, lacking, band }) =>
    (["min", "max"] as const).map((end): Step => ({
      cellId: cell.id,
      name: withSuffix(output, prefix + end),
      reads: [analysis],
      derived: true,
      field: { key: "queryLatex" },
      run: (environment) => {
        const { result, nominal } = (environment.meaningOf(analysis) as Product<Analysed>).content;
        const found = band(result);
        if (found) return withValue(nominal, { re: found[end], im: 0 });
        throw new Waiting(`The analysis of ${output} has no ${lacking}. Its warning says why.`, cell.id);
      },
    })),
  );
}
