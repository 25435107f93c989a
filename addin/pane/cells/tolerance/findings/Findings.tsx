import { Warning16Regular } from "@fluentui/react-icons";
import { memo, type CSSProperties, type ReactNode } from "react";
import { PALETTE } from "../../../../../engine/report/palette";
import type { ToleranceResult } from "../../../../../engine/solve/results";
import { nameLatex } from "../../../../../engine/syntax/names";
import { Latex } from "../../../field/Latex";
import { Fold } from "../Fold";
import "./findings.css";
import { Margins, Methods } from "./Methods";
import { Samples } from "./Samples";
import { Sensitivity } from "./Sensitivity";
import { Verdict } from "./Verdict";
import { Extremes, WorstCase } from "./WorstCase";

const COLOURS = { "--low": PALETTE.low, "--high": PALETTE.high, "--spread": PALETTE.share } as CSSProperties;

interface Props {
  result: ToleranceResult;
  cellId: number;
  proofSeconds: number | null | undefined;
  /** A newer analysis is running. */
  outdated: boolean;
}

/** What must be read before anything else: the worst case, the verdict and the warnings. */
export const Summary = memo(function Summary({ result, cellId, proofSeconds, outdated }: Props): ReactNode {
  const { bounds, specification, warnings } = result;
  return (
    <div className="findings summary outcome" inert={outdated}>
      <div className="finding-pair">
        {bounds && <WorstCase result={result} bounds={bounds} cellId={cellId} proofSeconds={proofSeconds} />}
        {specification && <Verdict result={result} judgement={specification} />}
      </div>
      {warnings.map((warning) => (
        <p key={warning} className="warning" role="note">
          <Warning16Regular />
          {warning}
        </p>
      ))}
      {bounds && <Extremes result={result} bounds={bounds} />}
    </div>
  );
});

export const Details = memo(function Details({ result, outdated }: Pick<Props, "result" | "outdated">): ReactNode {
  const { specification, monteCarlo, derived } = result;
  return (
    <div className="findings outcome" style={COLOURS} inert={outdated}>
      <div className="finding-pair">
        <div className="finding">
          <Methods result={result} />
        </div>
        {specification && (
          <div>
            <Margins result={result} judgement={specification} />
          </div>
        )}
        <Sensitivity result={result} />
      </div>
      {monteCarlo && <Samples result={result} run={monteCarlo} />}
      {derived.length > 0 && (
        <Fold title="Names for the sheet" summary={<Latex latex={`${nameLatex(derived.at(-1)!)},\\ldots`} inline />}>
          <p className="derived">
            {derived.map((name) => (
              <Latex key={name} latex={nameLatex(name)} inline />
            ))}
          </p>
        </Fold>
      )}
    </div>
  );
});
