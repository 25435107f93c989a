import { ToggleButton } from "@fluentui/react-components";
import { useState, type CSSProperties, type ReactNode } from "react";
import type { ToleranceResult } from "../../../../../engine/solve/results";
import { Latex } from "../../../field/Latex";
import { stepText } from "../wording";
import { useLargest } from "./largest";
import { tornado, type Method } from "./tornado";

const METHODS: Method[] = ["eva", "rss"];
const SHARE_OF = { eva: "Share of the summed swings", rss: "Share of the variance" };

/** A tornado chart with each parameter's share. It is a table, so that a screen reader gets the numbers. */
export function Sensitivity({ result }: { result: ToleranceResult }): ReactNode {
  const [chosen, setChosen] = useState<Method>("eva");
  const offered = METHODS.filter((method) => result.parameters.some((parameter) => parameter[method]));
  const method = offered.includes(chosen) ? chosen : offered[0];
  const { rows: all, reach } = tornado(result, method ?? chosen);
  const [rows, more] = useLargest(all);
  if (!method) return null;
  const move = (step: number): string => (step > 0 ? "+" : step < 0 ? "−" : "") + stepText(Math.abs(step), result);
  const bar = (step: number, other: number): CSSProperties => ({
    [step < 0 ? "right" : "left"]: "50%",
    width: `${reach && (50 * Math.abs(step)) / reach}%`,
    // When both limits move the output the same way, the longer bar must not hide the shorter.
    zIndex: Math.abs(step) < Math.abs(other) ? 1 : 0,
  });

  return (
    <div className="sensitivity">
      <div className="finding-head">
        <h3>Sensitivity</h3>
        {offered.map((one) => (
          <ToggleButton
            key={one}
            size="small"
            appearance="subtle"
            checked={one === method}
            onClick={() => setChosen(one)}
          >
            {one.toUpperCase()}
          </ToggleButton>
        ))}
      </div>
      <table aria-label={`${method.toUpperCase()} sensitivity`}>
        <thead>
          <tr className="caption">
            <td />
            <th scope="col" aria-label="Change in the output">
              <span className="axis">
                <span>{move(-reach)}</span>
                <span>{move(reach)}</span>
              </span>
            </th>
            <th scope="col" title={SHARE_OF[method]}>
              Share
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ parameter, atMin, atMax, share }) => {
            const words = `${move(atMin)} at min, ${move(atMax)} at max`;
            return (
              <tr key={parameter.row}>
                <th scope="row" aria-label={parameter.name}>
                  <Latex latex={parameter.latex} inline />
                </th>
                <td>
                  <div className="bars" role="img" aria-label={words} title={words}>
                    <span className="at-min" style={bar(atMin, atMax)} />
                    <span className="at-max" style={bar(atMax, atMin)} />
                  </div>
                </td>
                <td className="share">
                  <span style={{ "--share": `${share}%` } as CSSProperties}>
                    {share > 0 && share < 0.05 ? "<0.1" : share.toFixed(1)}&nbsp;%
                  </span>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
      <p className="legend caption" aria-hidden>
        <span className="at-min" /> Parameter at min <span className="at-max" /> at max
      </p>
    </div>
  );
}
