import { DEFAULT_FORMAT } from "../../../sheet/display";
import { unitInput } from "../../../syntax/print";
import { numberLatex } from "../../../units/format";
import { fromSI } from "../../../units/unit";
import type { Band, Proposal } from "../../results";
import type { Allocated } from "./analysis";
import { limitsOf } from "./datasheet";
import type { Limits } from "./limits";
import type { ParameterList } from "./list";

/** The tolerances that parts are sold in, in per cent. */
const STANDARD = [0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20];

/** The entries after the initial tolerance, such as drift and ageing, which a better grade doesn't change. */
function keptFrom({ spreads = [] }: Limits): number {
  const [first, second] = spreads;
  if (!first || first.some(({ drift }) => drift)) return 0;
  // "+80 %, −20 %" is one tolerance.
  const twoSides =
    first.length === 1 && second?.length === 1 && !second[0]!.drift && first[0]!.min === 0 && second[0]!.max === 0;
  return twoSides ? 2 : 1;
}

/** A share of zero or of a temperature means nothing, and a row with no width isn't a part with a tolerance. */
export function gradesOf(row: Limits): Band[] {
  const { source, nominal, quantity, unit, spreads = [] } = row;
  const unfit = nominal === 0 || quantity.readings === 1 || /%|pp[mb]/.test(unit.text) || row.min === row.max;
  if (source.locked || unfit) return [];
  const kept = spreads.slice(keptFrom(row)).flat();
  return STANDARD.map((percent) =>
    limitsOf(nominal, [{ min: -percent / 100, max: percent / 100, relative: true }, ...kept]),
  );
}

function change(row: Limits, grade: number): (Proposal & { kind: "found" })["changes"][number] {
  const { source, nominal, unit, onSheet } = row;
  const { range } = source;
  const kept = "entries" in range ? range.entries.slice(keptFrom(row)) : [];
  const rest =
    "entries" in range && kept.length ? `,${range.latex.slice(commaBefore(range.latex, kept[0]![0]!.span.start))}` : "";
  const implied = !source.nominal && onSheet === undefined;
  return {
    row: source.row,
    name: source.name,
    percent: STANDARD[grade]!,
    ...gradesOf(row)[grade]!,
    toleranceLatex: `\\pm${STANDARD[grade]}\\%${rest}`,
    ...(implied && {
      nominalLatex: numberLatex(fromSI(nominal, unit), DEFAULT_FORMAT) + (unit.source && unitInput(unit)),
    }),
  };
}

/** Where the entry that holds `position` starts. */
function commaBefore(latex: string, position: number): number {
  const commas = [...latex.slice(0, position).matchAll(/(?<!\\),/g)];
  return (commas.at(-1)?.index ?? -1) + 1;
}

export function proposalOf(allocated: Allocated, { cellId, rows }: ParameterList, nominalPasses: boolean): Proposal {
  if (allocated.kind === "found") {
    const changes = rows.flatMap((row, index) =>
      allocated.grades[index] === undefined ? [] : change(row, allocated.grades[index]),
    );
    return { kind: "found", cellId, changes, band: allocated.band };
  }
  if (!nominalPasses) {
    return {
      kind: "none",
      reason: "The nominal itself is outside the specification, so no tolerance can meet it. Change a nominal.",
    };
  }
  const reason =
    allocated.kind === "impossible"
      ? `Even ±${STANDARD[0]} % on every row that can change doesn't meet the specification. Change a nominal, or tighten a locked row or one whose nominal is 0.`
      : "No tolerances are proposed, because none could be proven to meet the specification.";
  return { kind: "none", reason };
}
