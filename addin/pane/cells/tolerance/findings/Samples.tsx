import type { ReactNode } from "react";
import type { MonteCarlo } from "../../../../../engine/solve/cells/tolerance/sampling";
import type { ToleranceResult } from "../../../../../engine/solve/results";
import { Latex } from "../../../field/Latex";
import { Fold } from "../Fold";
import { axisTexts, bandText, countText, limitScale, stepText, valueText, yieldText } from "../wording";
import { layOutHistogram } from "./histogram";
import { useLargest } from "./largest";

interface Props {
  result: ToleranceResult;
  run: MonteCarlo;
}

function Figures({ label, rows }: { label: string; rows: [string, string | undefined][] }): ReactNode {
  return (
    <table className="figures" aria-label={label}>
      <tbody>
        {rows.map(
          ([name, text]) =>
            text && (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{text}</td>
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}

/** What a Monte Carlo run found. */
export function Samples({ result, run }: Props): ReactNode {
  const { samples, seed, latinHypercube, capability } = run;
  const share = (of: number): string => yieldText(of, samples);
  const defects = capability?.defectsPerMillion ?? 0;
  return (
    <div className="finding-pair" role="group" aria-label="Monte Carlo results">
      <div className="finding">
        <div className="finding-head">
          <h3>Monte Carlo</h3>
          <span className="caption">
            {countText(samples)} samples, seed {seed}
            {latinHypercube && ", Latin hypercube"}
          </span>
        </div>
        <Histogram result={result} run={run} />
      </div>
      <div className="finding">
        <Figures
          label="Statistics"
          rows={[
            ["Yield", capability && share(capability.yield)],
            ["95 % interval", capability && `${share(capability.yieldLow)} to ${share(capability.yieldHigh)}`],
            [
              "Defects per million",
              capability && countText(defects < 100 ? +defects.toPrecision(2) : Math.round(defects)),
            ],
            ["Cp", capability?.cp?.toFixed(2)],
            ["Cpk", capability?.cpk?.toFixed(2)],
            ["Mean", valueText(run.mean, result)],
            ["Standard deviation", stepText(run.sd, result)],
          ]}
        />
        <Fold title="Percentiles">
          <Figures
            label="Percentiles"
            rows={[
              ["Lowest sample", valueText(run.min, result)],
              ...run.percentiles.map(({ percent, value }): [string, string] => [
                `${percent} %`,
                valueText(value, result),
              ]),
              ["Highest sample", valueText(run.max, result)],
            ]}
          />
        </Fold>
      </div>
      {run.sobol && <Sobol result={result} />}
    </div>
  );
}

function Histogram({ result, run }: Props): ReactNode {
  const layout = layOutHistogram(run.histogram, result.specification);
  if (!layout) return null;
  const { bars, limits } = layout;
  const outside = run.histogram.below + run.histogram.above;
  const outline = bars.map(({ left, width, height }) => `M${left} 100v${-height}h${width}v${height}z`).join("");
  return (
    <div className="histogram">
      <div className="axis">
        {limits.map(({ side, value, place, beyond }) => (
          <span key={side} className="toned" data-tone="fail" data-side={side}>
            {side === "lower" ? "At least" : "At most"} {valueText(value, limitScale(result))}
            {beyond && (place ? " →" : " ←")}
          </span>
        ))}
      </div>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`Histogram of the samples, from ${bandText(run, result)}`}
      >
        {limits.map(({ side, place }) => (
          <rect
            key={side}
            x={side === "lower" ? 0 : place}
            width={side === "lower" ? place : 100 - place}
            height={100}
          />
        ))}
        <path d={outline} />
        {limits.map(({ side, place, beyond }) => !beyond && <line key={side} x1={place} x2={place} y2={100} />)}
      </svg>
      <div className="axis caption">
        {axisTexts(layout, result).map((text, at) => (
          <span key={at}>{text}</span>
        ))}
      </div>
      {outside > 0 && <p className="caption">Samples in the far tails that aren’t drawn: {countText(outside)}.</p>}
    </div>
  );
}

function Sobol({ result }: { result: ToleranceResult }): ReactNode {
  const all = result.parameters.flatMap(({ sobol, ...parameter }) => (sobol ? [{ ...parameter, ...sobol }] : []));
  const [rows, more] = useLargest(all.sort((a, b) => b.total - a.total));
  const length = (share: number): { width: string } => ({ width: `${100 * Math.min(1, Math.max(0, share))}%` });
  return (
    <div className="sensitivity sobol">
      <table aria-label="Sobol indices">
        <thead>
          <tr className="caption">
            <th scope="col" colSpan={2}>
              <h3>Sobol indices</h3>
            </th>
            <th scope="col" title="Its share of the variance by itself">
              Alone
            </th>
            <th scope="col" title="Its share of the variance with its interactions">
              Total
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, name, latex, first, total }) => (
            <tr key={row}>
              <th scope="row" aria-label={name}>
                <Latex latex={latex} inline />
              </th>
              <td aria-hidden>
                <div className="bars">
                  <span className="total" style={length(total)} />
                  <span style={length(first)} />
                </div>
              </td>
              {[first, total].map((share, at) => (
                <td key={at} className="index">
                  {(100 * share).toFixed(1)}&nbsp;%
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}
