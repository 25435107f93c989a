import type { Proposal, ToleranceResult } from "../../solve/results";
import { columnsOf, heading, note, text, unitCell } from "../blocks";
import { typed } from "../numbers";
import type { Block, Table } from "../report";
import { groupsTable, valueCells } from "./parameters";
import type { Scale } from "./scale";

type Changes = (Proposal & { kind: "found" })["changes"];

/** More rows than this read better gathered by their tolerance. */
const MOST_LISTED = 25;
const PROPOSED = "Proposed (± %)";

function gathered(changes: Changes): Table {
  const percents = [...new Set(changes.map(({ percent }) => percent))].sort((a, b) => a - b);
  const names = (value: number): string[] => changes.flatMap(({ name, percent }) => (percent === value ? name : []));
  return groupsTable(
    PROPOSED,
    percents.map((value) => ({ value, names: names(value) })),
  );
}

function listed(changes: Changes, result: ToleranceResult): Table {
  return {
    kind: "table",
    columns: [
      ...columnsOf("left", "Parameter"),
      ...columnsOf("right", PROPOSED, "Minimum", "Maximum"),
      ...columnsOf("center", "Unit"),
    ],
    rows: changes.map(({ name, percent, min, max }) => {
      const parameter = result.parameters.find((own) => own.name === name)!;
      return [
        { kind: "name", name },
        typed(percent),
        ...valueCells([min, max], parameter, result),
        unitCell(parameter.unit),
      ];
    }),
  };
}

export function proposalBlocks(result: ToleranceResult, scale: Scale): Block[] {
  const { proposal } = result;
  if (!proposal) return [];
  const title = heading(3, "Proposed tolerances");
  if (proposal.kind === "none") return [title, { kind: "paragraph", content: [text(proposal.reason)] }];
  const { changes, band } = proposal;
  return [
    title,
    changes.length > MOST_LISTED ? gathered(changes) : listed(changes, result),
    {
      kind: "table",
      columns: [
        ...columnsOf("left", "With them"),
        ...columnsOf("right", "Minimum", "Maximum"),
        ...columnsOf("center", "Unit"),
      ],
      rows: [[text("Output, proven"), scale.level(band.min, "down"), scale.level(band.max, "up"), scale.unit]],
    },
    note(
      "These are the loosest standard tolerances found that are proven to meet the specification. Drift, ageing and " +
        "the rows not listed stay as they are. The rest of this report uses the present tolerances.",
    ),
  ];
}
