import type { MonteCarlo } from "../../solve/cells/tolerance/sampling";
import type { ToleranceResult } from "../../solve/results";
import { columnsOf, DASH, heading, note, text } from "../blocks";
import { figure, PER_CENT, typed, WHOLE } from "../numbers";
import { PALETTE } from "../palette";
import type { Block, NumberFormat, Table, TableCell } from "../report";
import { histogram } from "./histogram";
import type { Scale } from "./scale";
import { chartOf } from "./sensitivity";

function line(label: string, value: TableCell, unit: TableCell = DASH, remark = ""): TableCell[] {
  return [text(label), value, unit, text(remark)];
}

function capabilityRows({ capability, samples }: MonteCarlo): TableCell[][] {
  if (!capability) return [];
  const { failures, yieldLow, yieldHigh, defectsPerMillion, cp, cpk } = capability;
  // Enough decimals that a single failure doesn't round to 100 %.
  const fine: NumberFormat = { notation: "fixed", decimals: Math.max(2, Math.ceil(Math.log10(samples)) - 2) };
  const percent = (label: string, share: number, remark: string): TableCell[] =>
    line(label, figure(100 * share, fine), text("%"), remark);
  const index = (label: string, value: number | undefined, remark: string): TableCell[][] =>
    value === undefined ? [] : [line(label, figure(value, { notation: "fixed", decimals: 2 }), DASH, remark)];
  return [
    line("Failures", figure(failures, WHOLE), DASH, "samples that don't meet the specification"),
    percent("Yield", capability.yield, ""),
    percent("Yield, at least", yieldLow, "lower end of the 95 % confidence interval"),
    percent("Yield, at most", yieldHigh, "upper end of the 95 % confidence interval"),
    line("Defects per million", figure(defectsPerMillion, { notation: "fixed", decimals: samples > 1e6 ? 1 : 0 })),
    ...index("Cp", cp, "width of the specification over 6σ"),
    ...index("Cpk", cpk, "from the mean to the nearer limit, over 3σ"),
  ];
}

function statisticsTable(run: MonteCarlo, scale: Scale): Table {
  const { samples, seed, latinHypercube, noValue } = run;
  return {
    kind: "table",
    columns: [
      ...columnsOf("left", "Statistic"),
      ...columnsOf("right", "Value"),
      ...columnsOf("center", "Unit"),
      { title: "Note", align: "left", prose: true },
    ],
    rows: [
      line("Samples", figure(samples, WHOLE), DASH, latinHypercube ? "Latin hypercube" : "random"),
      line("Seed", figure(seed, WHOLE), DASH, "the same seed gives the same samples"),
      ...(noValue ? [line("With no value", figure(noValue.count, WHOLE), DASH, "left out of the statistics")] : []),
      ...capabilityRows(run),
      line("Mean", scale.level(run.mean), scale.unit),
      line("Standard deviation", scale.step(run.sd), scale.unit, "σ"),
    ],
  };
}

function percentilesTable({ min, percentiles, max }: MonteCarlo, scale: Scale): Table {
  const row = (rank: TableCell, value: number): TableCell[] => [rank, scale.level(value), scale.unit];
  return {
    kind: "table",
    columns: [...columnsOf("left", "Percentile (%)"), ...columnsOf("right", "Value"), ...columnsOf("center", "Unit")],
    rows: [
      row(text("Lowest sample"), min),
      ...percentiles.map(({ percent, value }) => row(typed(percent), value)),
      row(text("Highest sample"), max),
    ],
  };
}

function sobolBlocks({ parameters, output }: ToleranceResult, id: string): { charts: Block[]; tables: Block[] } {
  const ranked = parameters
    .flatMap(({ name, sobol }) => (sobol ? { name, ...sobol } : []))
    .sort((a, b) => b.total - a.total);
  if (!ranked.length) return { charts: [], tables: [] };
  const total = "Total (%)";
  const table: Table = {
    kind: "table",
    id,
    columns: [...columnsOf("left", "Parameter"), ...columnsOf("right", "First order (%)", total)],
    rows: ranked.map((own) => [
      { kind: "name", name: own.name },
      figure(100 * own.first, PER_CENT),
      figure(100 * own.total, PER_CENT),
    ]),
  };
  return {
    charts: chartOf(table, "bar", `Total Sobol index for ${output.text}`, total, [[total, "Total", PALETTE.share]]),
    tables: [
      heading(3, "Sobol indices"),
      table,
      note(
        "The first-order index is the share of the variance that a parameter causes alone. The total adds its " +
          "interactions, so the totals can sum to more than 100 %. Both are estimated from samples.",
      ),
    ],
  };
}

/** The statistics with their histogram, the chart of Sobol indices, and the long tables that the charts read. `id` is unique to the analysis. */
export function monteCarloBlocks(
  result: ToleranceResult,
  scale: Scale,
  id: string,
): { summary: Block[]; charts: Block[]; tables: Block[] } {
  const run = result.monteCarlo;
  if (!run) return { summary: [], charts: [], tables: [] };
  const bins = histogram(result, run, `${id} bins`);
  const sobol = sobolBlocks(result, `${id} Sobol`);
  return {
    summary: [
      heading(3, "Monte Carlo"),
      statisticsTable(run, scale),
      ...bins.charts,
      heading(3, "Percentiles"),
      percentilesTable(run, scale),
    ],
    charts: sobol.charts,
    tables: [...sobol.tables, ...bins.tables],
  };
}
