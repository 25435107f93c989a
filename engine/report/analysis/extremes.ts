import type { Band, ToleranceResult } from "../../solve/results";
import { counted, superscript } from "../../units/format";
import { stepFromSI } from "../../units/unit";
import { BLANK, columnsOf, literalNote, note, text } from "../blocks";
import { figure, formatWith } from "../numbers";
import type { Block, Figure, Table, TableCell } from "../report";
import { worstCaseOf, type Scale } from "./scale";

/** Whether the EVA extremes are the proven ones, but for rounding, so that one pair of rows serves for both. */
export function cornersAreProven({ bounds, corners }: ToleranceResult): boolean {
  if (!bounds?.proven || !corners || corners.incomplete) return false;
  const rounding = 1e-11 * Math.max(Math.abs(corners.min), Math.abs(corners.max));
  return Math.abs(bounds.min - corners.min) <= rounding && Math.abs(bounds.max - corners.max) <= rounding;
}

/** What the true extremes can't pass, where they weren't found. */
function outerBounds({ bounds }: ToleranceResult): Band | undefined {
  const limits = bounds?.proven ? undefined : bounds?.limits;
  return limits && Number.isFinite(limits.max - limits.min) ? limits : undefined;
}

interface Extreme {
  label: string;
  value: number;
  standing: string;
  rounding?: Figure["rounding"];
}

function extremesOf(result: ToleranceResult): Extreme[] {
  const { bounds, corners, rss } = result;
  const ends = (method: string, band: Band | null | undefined, standing: string, proven = false): Extreme[] =>
    band === undefined
      ? []
      : [
          {
            label: `${method} minimum`,
            value: band?.min ?? NaN,
            standing,
            ...(proven && { rounding: "down" as const }),
          },
          { label: `${method} maximum`, value: band?.max ?? NaN, standing, ...(proven && { rounding: "up" as const }) },
        ];
  const estimates = ends("RSS", rss, rss ? "estimate" : "");
  if (cornersAreProven(result)) return [...ends("EVA", corners, "proven worst case", true), ...estimates];
  const worst = bounds && (worstCaseOf(result) ?? null);
  return [
    ...ends(
      "Worst-case",
      worst,
      worst ? (worst.proven ? "proven" : "not proven") : "pole in the ranges",
      worst?.proven,
    ),
    ...ends("Outer", outerBounds(result), "certain bound", true),
    ...ends("EVA", corners, corners ? (corners.incomplete ? "incomplete" : "corners only") : ""),
    ...estimates,
  ];
}

function extremesTable(result: ToleranceResult, scale: Scale): Table {
  const { nominal, unit, bounds } = result;
  const extremes = extremesOf(result);
  const deviations = extremes.map(({ value }) => stepFromSI(value - nominal, unit));
  const percents = extremes.map(({ value }) => (100 * (value - nominal)) / Math.abs(nominal));
  const [deviationFormat, percentFormat] = [scale.stepFormat(deviations), formatWith(percents, 4)];
  // A per cent of zero, or of a reading in °C, means nothing.
  const relative = nominal !== 0 && unit.offset === 0;
  const row = (
    label: string,
    value: TableCell,
    standing: string,
    [deviation, percent] = [BLANK, BLANK] as TableCell[],
  ) => [text(label), value, deviation!, ...(relative ? [percent!] : []), scale.unit, text(standing)];
  const outer = outerBounds(result);
  return {
    kind: "table",
    columns: [
      ...columnsOf("left", "Result"),
      ...columnsOf("right", "Value", "Deviation"),
      ...(relative ? columnsOf("right", "Deviation (%)") : []),
      ...columnsOf("center", "Unit"),
      { title: "Status", align: "left", prose: true },
    ],
    rows: [
      row("Nominal", scale.level(nominal), ""),
      ...extremes.map(({ label, value, standing, rounding }, at) =>
        Number.isNaN(value)
          ? row(label, scale.level(value), standing)
          : row(label, scale.level(value, rounding), standing, [
              figure(deviations[at]!, { ...deviationFormat, signed: true }, rounding),
              figure(percents[at]!, { ...percentFormat, signed: true }, rounding),
            ]),
      ),
      ...(outer && bounds
        ? [
            row("Gap at minimum", scale.step(bounds.min - outer.min, false, "up"), "left by the proof"),
            row("Gap at maximum", scale.step(outer.max - bounds.max, false, "up"), "left by the proof"),
          ]
        : []),
    ],
  };
}

function worstCaseNote(result: ToleranceResult): string | undefined {
  const bounds = worstCaseOf(result);
  if (!bounds || cornersAreProven(result)) return undefined;
  if (bounds.proven) {
    return "The worst case is proven by interval arithmetic: no inputs within their limits take the output beyond it.";
  }
  const gap = outerBounds(result) ? " Each true extreme lies in the gap between it and the outer one." : "";
  return `The worst case is the worst that a search of the whole ranges found. It is not proven, and the output may go further.${gap}`;
}

function evaNote(result: ToleranceResult): string | undefined {
  const { corners } = result;
  if (corners === undefined) return undefined;
  const count = corners?.count ?? 1;
  const many = count > 2 ** 20 ? `2${superscript(Math.log2(count))} corners` : counted(count, "corner");
  const which = `the ${count > 1 ? many : "corners"}, where each parameter is at a limit`;
  const start = "EVA (extreme value analysis) is the lowest and highest output";
  if (corners?.incomplete) return `${start} that a search found among ${which}. There may be worse corners.`;
  const skipped = count > 2 ** 6 ? " Corners that are ruled out as extremes aren't evaluated." : "";
  const standing = cornersAreProven(result)
    ? "Interval arithmetic proves that no inputs between the limits go further."
    : "The output can go further between the limits.";
  return `${start} of ${which}.${skipped} ${standing}`;
}

const RSS_NOTE =
  "RSS (root sum square) is the nominal ± √Σδ², where δ is the larger change that one parameter makes at its " +
  "limits. It is a statistical estimate for independent parameters, not a bound.";

/** The sheet gets no value from a method that fell short. */
function namesNote({ derived, bounds, corners, rss }: ToleranceResult): string | undefined {
  const given: Record<string, unknown> = { WC: bounds?.proven, EVA: corners && !corners.incomplete, RSS: rss };
  const names = derived.filter((name) => given[/(WC|EVA|RSS)m..\W*$/.exec(name)?.[1] ?? ""]);
  return names.length ? `In the sheet, these extremes are named ${names.join(", ")}.` : undefined;
}

/** The nominal and each method's extremes, with how far each can be trusted. */
export function extremesBlocks(result: ToleranceResult, scale: Scale): Block[] {
  const notes = [worstCaseNote(result), evaNote(result), result.rss !== undefined && RSS_NOTE];
  const names = namesNote(result);
  return [
    extremesTable(result, scale),
    ...notes.flatMap((words) => (words ? note(words) : [])),
    // As subscripts in small type, they would be too small to tell apart.
    ...(names ? [literalNote(names)] : []),
  ];
}
