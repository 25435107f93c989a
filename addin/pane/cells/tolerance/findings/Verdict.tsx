import { CheckmarkCircle16Regular, DismissCircle16Regular, Warning16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { Judgement, ToleranceResult } from "../../../../../engine/solve/results";
import { bandText, limitScale, valueText, type Scale } from "../wording";

export const VERDICTS = { pass: "Passes", unproven: "Passes, not proven", fail: "Fails" };
const ICONS = { pass: CheckmarkCircle16Regular, unproven: Warning16Regular, fail: DismissCircle16Regular };

function demand({ lower, upper }: Judgement, scale: Scale): string {
  if (lower === undefined) return `At most ${valueText(upper!, scale)}`;
  return upper === undefined ? `At least ${valueText(lower, scale)}` : bandText({ min: lower, max: upper }, scale);
}

export function Verdict({ result, judgement }: { result: ToleranceResult; judgement: Judgement }): ReactNode {
  const { verdict } = judgement;
  const Icon = ICONS[verdict];
  return (
    <div className="finding headline" role="group" aria-label="Verdict">
      <div className="finding-head">
        <h3>Specification</h3>
        <span className="mark" data-tone={verdict}>
          <Icon />
          {VERDICTS[verdict]}
        </span>
      </div>
      <p className="figure quiet">{demand(judgement, limitScale(result))}</p>
    </div>
  );
}
