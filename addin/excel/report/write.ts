import type { Area, WorksheetLayout } from "../../../engine/report/worksheet";
import { run, runUnlessEditing } from "../run";
import { drawCells, gridOf, setColumnWidths, startChart, type Locate } from "./draw";
import { blockName, marksOf, readRecord, recordNamespace, writeRecord } from "./record";
import { newSite, rangeAt, surveySite, unusedName } from "./site";

export async function writeReport(sheetId: string, layout: WorksheetLayout): Promise<string> {
  const name = await runUnlessEditing("write the report", (context) => refresh(context, sheetId, layout));
  const shown = run("show the report", async (context) => {
    context.workbook.worksheets.getItem(name).activate();
    await context.sync();
  });
  // This fails while another workbook is in front, and the report is written all the same.
  await shown.catch(() => undefined);
  return name;
}

async function refresh(context: Excel.RequestContext, sheetId: string, layout: WorksheetLayout): Promise<string> {
  const { worksheets, names, customXmlParts } = context.workbook;
  const grid = gridOf(layout);
  const size = { rows: grid.length, columns: grid[0]!.length };

  worksheets.load("items/name");
  const oldName = names.getItemOrNullObject(blockName(sheetId));
  const oldParts = customXmlParts.getByNamespace(recordNamespace(sheetId)).load("items/id");
  await context.sync();

  const texts = oldParts.items.map((part) => part.getXml());
  const block = oldName.isNullObject ? undefined : oldName.getRangeOrNullObject();
  block?.load("rowIndex,columnIndex,rowCount,columnCount");
  await context.sync();

  const records = texts.flatMap(({ value }) => readRecord(value) ?? []);
  const site = block && !block.isNullObject ? await surveySite(block, size, records) : newSite(worksheets, layout.name);
  const { worksheet, old } = site;
  const { row = 0, column = 0 } = old ?? {};
  const locate: Locate = (area: Area) =>
    rangeAt(worksheet, { ...area, row: row + area.row, column: column + area.column });
  const area = { row, column, ...size };
  // Our charts are known by name, so none may share one with a chart of the user's.
  const charts = layout.charts.map((chart) => ({
    ...chart,
    name: unusedName(`Calcpane ${chart.name}`, site.otherCharts),
  }));

  // Excel doesn't undo a batch that fails half-way. In this order, every cell and chart of ours is at each step inside
  // the named block and in a record, so the next refresh can finish the job.
  const { columnWidths } = layout;
  customXmlParts.add(
    writeRecord(sheetId, { marks: marksOf(grid), charts: charts.map(({ name }) => name), columnWidths }),
  );
  for (const chart of site.charts) chart.delete();
  if (old) {
    const under = { ...old, row: row + old.rows, rows: site.rowsToInsert };
    if (under.rows > 0) rangeAt(worksheet, under).getEntireRow().insert("Down");
    rangeAt(worksheet, old).clear("All");
  }
  if (!oldName.isNullObject) oldName.delete();
  names.add(blockName(sheetId), rangeAt(worksheet, area)).visible = false;
  rangeAt(worksheet, area).clear("All");
  drawCells(rangeAt(worksheet, area), grid);
  // Widths that the user adjusted stay, until the layout's own widths change.
  if (!old || records.length !== 1 || String(records[0]!.columnWidths) !== String(columnWidths)) {
    setColumnWidths(locate, columnWidths);
  }
  const unfinished = charts.map((chart) => startChart(worksheet, locate, chart));
  await context.sync();

  for (const finish of unfinished) finish();
  for (const part of oldParts.items) part.delete();
  await context.sync();
  return site.name;
}
