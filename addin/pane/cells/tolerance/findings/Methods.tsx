import type { ReactNode } from "react";
import type { Band, Judgement, ToleranceResult } from "../../../../../engine/solve/results";
import { quantityLatex } from "../../../../../engine/units/format";
import { fromSI } from "../../../../../engine/units/unit";
import { Latex } from "../../../field/Latex";
import { bareText, stepText, valueText } from "../wording";
import { VERDICTS } from "./Verdict";

const NAMES = { bounds: "Worst case", corners: "EVA", rss: "RSS", monteCarlo: "Monte Carlo", nominal: "Nominal" };

/** The nominal, and the band that each method other than the worst case gives. */
export function Methods({ result }: { result: ToleranceResult }): ReactNode {
  const { output, unit, format, nominal, corners, rss, monteCarlo } = result;
  const inUnit = unit.text && ` (${unit.text})`;
  const band = (method: string, meaning: string, limits: Band | null | undefined, flaw?: string): ReactNode =>
    limits !== undefined && (
      <tr>
        <th scope="row">
          <abbr title={meaning}>{method}</abbr>{" "}
          {flaw && (
            <span className="toned" data-tone="unproven">
              {flaw}
            </span>
          )}
        </th>
        {limits ? (
          <>
            <td>{bareText(limits.min, result)}</td>
            <td>{bareText(limits.max, result)}</td>
          </>
        ) : (
          <td colSpan={2}>No real value</td>
        )}
      </tr>
    );
  const [first, last] = [monteCarlo?.percentiles[0], monteCarlo?.percentiles.at(-1)];
  const sampled = first && last && { min: first.value, max: last.value };
  const between = `${first?.percent} % to ${last?.percent} % of the samples`;
  const notes = [
    rss && `RSS is ±${stepText(rss.total, result)} about nominal.`,
    sampled && `Monte Carlo runs from ${between}.`,
  ];

  return (
    <>
      <p className="nominal">
        <span className="caption">Nominal</span>
        <output className="result" aria-label="Nominal result" aria-live="off" title={valueText(nominal, result)}>
          <Latex latex={`${output.latex}=${quantityLatex(fromSI(nominal, unit), unit, format)}`} />
        </output>
      </p>
      <table className="figures" aria-label={`Limits of ${output.text}`}>
        <thead>
          <tr className="caption">
            <td />
            <th scope="col">Min{inUnit}</th>
            <th scope="col">Max{inUnit}</th>
          </tr>
        </thead>
        <tbody>
          {band(
            NAMES.corners,
            "Extreme value analysis: the lowest and highest corner",
            corners,
            corners?.incomplete && "incomplete",
          )}
          {band(NAMES.rss, "Root sum of squares", rss)}
          {band(NAMES.monteCarlo, between, sampled)}
        </tbody>
      </table>
      {notes.some(Boolean) && <p className="caption">{notes.filter(Boolean).join(" ")}</p>}
    </>
  );
}

export function Margins({ result, judgement }: { result: ToleranceResult; judgement: Judgement }): ReactNode {
  return (
    <table className="figures" aria-label="Margins">
      <thead>
        <tr className="caption">
          <td />
          <th scope="col" title="The distance to the nearer limit of the specification">
            Margin
          </th>
          <th scope="col">Verdict</th>
        </tr>
      </thead>
      <tbody>
        {(Object.keys(NAMES) as (keyof typeof NAMES)[]).map((method) => {
          const check = judgement[method];
          return (
            check && (
              <tr key={method}>
                <th scope="row">{NAMES[method]}</th>
                <td>{stepText(check.margin, result)}</td>
                <td className="toned" data-tone={check.verdict}>
                  {VERDICTS[check.verdict]}
                </td>
              </tr>
            )
          );
        })}
      </tbody>
    </table>
  );
}
