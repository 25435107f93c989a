import type { ParameterResult, ToleranceResult } from "../../../../../engine/solve/results";

export type Method = "eva" | "rss";

export interface TornadoRow {
  parameter: ParameterResult;
  /** How far the output moves from the centre with the parameter at each limit, in SI units. */
  atMin: number;
  atMax: number;
  /** In per cent. */
  share: number;
}

export interface Tornado {
  /** The largest share first. */
  rows: TornadoRow[];
  /** The largest move, which is the length of half of the axis. */
  reach: number;
}

/** EVA swings are taken about the midpoint of the limits, and RSS deltas about nominal. */
export function tornado(result: Pick<ToleranceResult, "parameters" | "nominal" | "corners">, method: Method): Tornado {
  const centre = method === "eva" ? (result.corners?.midpoint ?? result.nominal) : result.nominal;
  const rows = result.parameters
    .flatMap((parameter) => {
      const own = parameter[method];
      return own ? [{ parameter, atMin: own.atMin - centre, atMax: own.atMax - centre, share: own.share }] : [];
    })
    .sort((a, b) => b.share - a.share);
  return { rows, reach: Math.max(0, ...rows.flatMap(({ atMin, atMax }) => [Math.abs(atMin), Math.abs(atMax)])) };
}
