import { ooxmlErrors } from "../report/testing/validator";
import type { DataTableCell } from "../sheet/dataTable";
import type { DataTableResult } from "../solve/cells/dataTable/result";
import type { PlotResult } from "../solve/cells/plot/result";
import { sheetOf, solved } from "../testing/sheets";
import { dataTable, plot } from "../testing/tables";
import { readDataFile } from "./read";
import { plotRows, tableRows, writeCsv, writeDataXlsx, writeDelimited, type Rows } from "./write";

const LABELS = { showDescriptions: true, descriptionsHeader: "Part", descriptions: ["=1+1", "@a, b"] };
const TABLE = { ...dataTable([["x", "[m]", -1, 0.25], ["y=x/3=[mm]"]]), ...LABELS };

async function rows(): Promise<Rows> {
  return tableRows(sheetOf([TABLE]).cells[0] as DataTableCell, (await solved(TABLE))[0] as DataTableResult);
}

test("in a CSV file, text can't start a formula, and a negative number stays a number", () => {
  expect(writeDelimited([["=1+1", -1, "a;=2", " +x", "＝b"]], ",")).toBe(`'=1+1,-1,a;'=2,' +x,'＝b\r\n`);
});

test.each(["\0", "\u200b", "\u00a0", " ".repeat(100), "\t", "\r"])("a formula can't hide behind %j", (lead) => {
  const written = writeDelimited([[`${lead}=1+1`]], ",");
  expect(written).toMatch(/^"?'/);
  expect(written).not.toMatch(/[\t\r]=/);
});

test.each([writeCsv, writeDataXlsx])("an exported table reads back with its computed columns (%#)", async (write) => {
  const { columns, labels } = await readDataFile(await write(await rows()), "out");
  expect(labels).toEqual({ header: "Part", texts: LABELS.descriptions });
  expect(columns.map(({ unitLatex }) => /mathrm\{(\w+)/.exec(unitLatex)![1])).toEqual(["m", "mm"]);
  expect(columns.map(({ data }) => data.map(Number))).toEqual([
    [-1, 0.25],
    [expect.closeTo(-1000 / 3, 12), expect.closeTo(250 / 3, 12)],
  ]);
});

test("an exported workbook is valid", async () => {
  expect(await ooxmlErrors(await writeDataXlsx(await rows()), "xlsx")).toEqual([]);
}, 60_000);

test("a plot's data is in the units of its axes, with blanks for its gaps", async () => {
  const [result] = await solved(plot("1/x for (0\\le x\\le 2[mm]) with 3 points=[1/mm]\\text{k}"));
  expect(plotRows(result as PlotResult)).toEqual([
    ["x [mm]", "k [1/mm]"],
    [0, ""],
    [1, 1],
    [2, 0.5],
  ]);
});
