import { answer, inBrief, solved } from "../../../testing/sheets";

function selector(selectedRow: number, unit: string, ...entries: string[]): Record<string, unknown> {
  const rhsLatexs = entries.map((entry) => [entry, "7"]);
  return {
    type: "table",
    rowLabels: [],
    parameterLatexs: ["a", "b"],
    parameterUnitLatexs: [unit, ""],
    rhsLatexs,
    selectedRow,
  };
}

test.each([
  ["[mm]", "2\\cdot b", "a=[mm]", "14 mm"],
  ["[mm]", "2[m]", "a=[mm]", "2000 mm"],
  ["[degC]", "-40", "a=[degF]", "-40 °F"],
  ["[\\%]", "50\\%", "a=", "0.5"],
  ["[mm]", "", "a=", "a"],
])("in a column of %s, the selected entry %j gives its value", async (unit, entry, query, expected) => {
  expect(await answer(selector(1, unit, "1", entry), query)).toBe(expected);
});

test("a faulty entry is marked, and costs only its own variable", async () => {
  const [table, a, b] = await solved(selector(0, "[mm]", "2[s]"), "a=", "b=");
  expect(table).toMatchObject({ faults: [{ field: { key: "rhsLatexs", row: 0, column: 0 } }] });
  expect([a!, b!].map(inBrief)).toEqual([expect.stringContaining("waits for a"), "7"]);
  expect((await solved(selector(0, "", "1", "2+"), "a=")).map(inBrief)).toEqual([expect.stringMatching(/^error/), "1"]);
  expect(await answer(selector(5, "", "1"), "a=")).toContain("waits for a");
});
