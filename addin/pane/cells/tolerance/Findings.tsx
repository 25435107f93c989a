import { Warning16Regular } from "@fluentui/react-icons";
import { memo, type ReactNode } from "react";
import type { Band, ToleranceResult } from "../../../../engine/solve/results";
import { nameLatex } from "../../../../engine/syntax/names";
import { numberText, quantityLatex, quantityText } from "../../../../engine/units/format";
import { fromSI, stepFromSI } from "../../../../engine/units/unit";
import { Latex } from "../../field/Latex";
import { Sensitivity } from "./Sensitivity";

export const Findings = memo(function Findings({ result }: { result: ToleranceResult }): ReactNode {
  const { output, unit, format, nominal, corners, rss, derived, warnings } = result;
  const inUnit = unit.text && ` (${unit.text})`;
  const band = (method: string, meaning: string, limits: Band | null | undefined): ReactNode =>
    limits !== undefined && (
      <tr>
        <th scope="row">
          <abbr title={meaning}>{method}</abbr>
        </th>
        {limits ? (
          <>
            <td>{numberText(fromSI(limits.min, unit), format)}</td>
            <td>{numberText(fromSI(limits.max, unit), format)}</td>
          </>
        ) : (
          <td colSpan={2}>No real value</td>
        )}
      </tr>
    );
  const notes = [
    corners && `EVA checked ${corners.count.toLocaleString("en-US")} corners.`,
    rss && `RSS is ±${quantityText(stepFromSI(rss.total, unit), unit, format)} about nominal.`,
  ];

  return (
    <div className="findings outcome">
      {warnings.map((warning) => (
        <p key={warning} className="warning" role="note">
          <Warning16Regular />
          {warning}
        </p>
      ))}
      <div className="bands">
        <p className="nominal">
          <span className="caption">Nominal</span>
          <output
            className="result"
            aria-label="Nominal result"
            aria-live="off"
            title={quantityText(fromSI(nominal, unit), unit, format)}
          >
            <Latex latex={`${output.latex}=${quantityLatex(fromSI(nominal, unit), unit, format)}`} />
          </output>
        </p>
        <table aria-label={`Limits of ${output.text}`}>
          <thead>
            <tr className="caption">
              <td />
              <th scope="col">Min{inUnit}</th>
              <th scope="col">Max{inUnit}</th>
            </tr>
          </thead>
          <tbody>
            {band("EVA", "Extreme value analysis: the lowest and highest of all corners", corners)}
            {band("RSS", "Root sum of squares", rss)}
          </tbody>
        </table>
        <p className="caption">{notes.filter(Boolean).join(" ")}</p>
        {derived.length > 0 && (
          <p className="derived caption">
            Defines
            {derived.map((name) => (
              <Latex key={name} latex={nameLatex(name)} inline />
            ))}
          </p>
        )}
      </div>
      <Sensitivity result={result} />
    </div>
  );
});
