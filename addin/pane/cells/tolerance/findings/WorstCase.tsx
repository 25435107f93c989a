import { Button } from "@fluentui/react-components";
import { ShieldCheckmark16Regular, Warning16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { DEFAULT_PROOF_SECONDS, MOST_PROOF_SECONDS } from "../../../../../engine/sheet/tolerance";
import { shownBounds } from "../../../../../engine/solve/cells/tolerance/proven";
import type { Bounds, ParameterResult, ToleranceResult } from "../../../../../engine/solve/results";
import { usePane } from "../../../context";
import { Latex } from "../../../field/Latex";
import { Fold } from "../Fold";
import { bandText, limitScale, stepText, valueText } from "../wording";

interface Props {
  result: ToleranceResult;
  bounds: Bounds;
}

function gapText({ result, bounds: { limits, reached, obstacle } }: Props): string {
  if (obstacle?.kind === "pole") return "The output has a pole, so these are no bounds.";
  const gaps = limits ? [reached.min - limits.min, limits.max - reached.max] : [Infinity];
  if (!gaps.every(Number.isFinite)) return "The worst that was found. There may be worse.";
  const [below, above] = gaps.map((gap) => stepText(Math.max(0, gap), result));
  return `The worst that was found. The gap that remains is ${below} below and ${above} above.`;
}

export function WorstCase(props: Props & { cellId: number; proofSeconds: number | null | undefined }): ReactNode {
  const { result, bounds, cellId } = props;
  const { document } = usePane();
  const allowed = props.proofSeconds ?? DEFAULT_PROOF_SECONDS;
  const proofSeconds = Math.min(MOST_PROOF_SECONDS, Math.max(DEFAULT_PROOF_SECONDS, 5 * allowed));
  return (
    <div className="finding headline" role="group" aria-label="Worst case">
      <div className="finding-head">
        <h3>Worst case</h3>
        <span className="mark" data-tone={bounds.proven ? "pass" : "unproven"}>
          {bounds.proven ? <ShieldCheckmark16Regular /> : <Warning16Regular />}
          {bounds.proven ? "Proven" : "Not proven"}
        </span>
      </div>
      <p className="figure">{bandText(shownBounds(bounds, result), result)}</p>
      {!bounds.proven && <p className="caption">{gapText(props)}</p>}
      {bounds.obstacle?.kind === "budget" && proofSeconds > allowed && (
        <Button size="small" onClick={() => document.editCell(cellId, (cell) => ({ ...cell, proofSeconds }))}>
          Try longer ({proofSeconds} s)
        </Button>
      )}
    </div>
  );
}

function Input({ parameter, value }: { parameter: ParameterResult; value: number }): ReactNode {
  const { min, max } = parameter;
  const place = min === max ? "fixed" : value === min ? "min" : value === max ? "max" : "inside";
  return (
    <td>
      {valueText(value, limitScale(parameter))}{" "}
      <span className="place caption" data-place={place}>
        {place}
      </span>
    </td>
  );
}

export function Extremes({ result, bounds }: Props): ReactNode {
  return (
    <Fold title="Inputs at the extremes">
      <table className="figures extremes" aria-label="Inputs at the extremes">
        <thead>
          <tr className="caption">
            <td />
            <th scope="col">For {valueText(bounds.reached.min, result)}</th>
            <th scope="col">For {valueText(bounds.reached.max, result)}</th>
          </tr>
        </thead>
        <tbody>
          {result.parameters.map((parameter, index) => (
            <tr key={parameter.row}>
              <th scope="row" aria-label={parameter.name}>
                <Latex latex={parameter.latex} inline />
              </th>
              <Input parameter={parameter} value={bounds.minAt[index]!} />
              <Input parameter={parameter} value={bounds.maxAt[index]!} />
            </tr>
          ))}
        </tbody>
      </table>
    </Fold>
  );
}
