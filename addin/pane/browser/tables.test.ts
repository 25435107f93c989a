import { read, utils, write } from "@e965/xlsx";
import type { Locator } from "playwright-core";
import { WorkbookFile } from "../../../engine/workbook/read";
import { SimulatedExcel } from "../../testing/excel";
import { Site, START_MS } from "../testing/site";
import { eventually, type User } from "../testing/user";

let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

async function openWith(cells: (string | object)[]): Promise<User> {
  const user = await site.open({ permissions: ["clipboard-read", "clipboard-write"] });
  await user.openCells(cells);
  return user;
}

function dataTable(parameterLatexs: string[], columnData: string[][]): object {
  return { type: "dataTable", parameterLatexs, parameterUnitLatexs: [], columnData };
}

async function press({ page }: User, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Through the clipboard, in the form in which Excel copies cells. */
async function paste(user: User, ...rows: string[]): Promise<void> {
  await user.page.evaluate((text) => navigator.clipboard.writeText(text), rows.map((row) => `${row}\r\n`).join(""));
  await press(user, "ControlOrMeta+v");
}

/** Counted from 1. */
function entry({ page }: User, row: number, column: number): Locator {
  return page.locator(`.data-table td[data-row="${row - 1}"][data-column="${column - 1}"]`);
}

async function column(user: User, number: number): Promise<string[]> {
  await user.solved();
  return (await user.page.locator(`.data-table tbody td[data-column="${number - 1}"]`).allTextContents()).filter(
    Boolean,
  );
}

async function savedCell(user: User, index: number): Promise<unknown> {
  return (await user.save()).data.cells[index];
}

test("a selector table is typed in, chosen from, rearranged, described and folded", async () => {
  const user = await openWith(["S\\cdot A=[lbf]"]);
  await user.button("Add selector table cell").click();
  await user.retype(user.field("Heading of column 1", user.cell(2)), "S\npsi\n");
  await press(user, "ControlOrMeta+a");
  await user.type("A\nin^2\n");
  await press(user, "ControlOrMeta+a");
  await user.type("Soft\n100\n2\n\n300\n1/2");
  await eventually(async () => expect(await user.result(1)).toBe("200 lbf"));
  await user.page.getByRole("radio", { name: "Use Option 2" }).check();
  expect(await user.result(1)).toBe("150 lbf");

  await user.field("Label of row 2", user.cell(2)).click();
  await user.choose("Rows", "Move row 2 up");
  await user.choose("View", "Describe each row");
  await user.cell(2).getByRole("group", { name: "Text." }).click();
  await user.cell(2).locator(".ql-editor").waitFor();
  await user.type("Hardened");
  await user.choose("View", "Show only the selected row");
  await user.page.getByLabel("Selected row", { exact: true }).selectOption({ label: "Soft" });
  expect(await user.result(1)).toBe("200 lbf");
  expect(await user.cell(2).textContent()).not.toContain("Hardened");
  expect(await savedCell(user, 1)).toMatchObject({
    rowLabels: ["Option 2", "Soft"],
    selectedRow: 1,
    hideUnselected: true,
    rowJsons: [{ ops: [{ insert: "Hardened\n" }] }, { ops: [] }],
  });
});

test("a selector table takes a whole table or a block from Excel, and shows a fault at its entry", async () => {
  const user = await openWith(["E=[GPa]"]);
  await user.button("Add selector table cell").click();
  await user.enter(user.field("Heading of column 1", user.cell(2)));
  await paste(user, "Material\tE [GPa]\tt (mm)", "Steel\t206,8\t2", "Brass\t100\t3");
  await eventually(async () => expect(await user.result(1)).toBe("206.8 GPa"));

  await user.field("Label of row 2", user.cell(2)).click();
  await paste(user, "Nylon\t2.5E+03 MPa\t4", "Lead\t16\t5+");
  await user.page.getByRole("radio", { name: "Use Nylon" }).check();
  expect(await user.result(1)).toBe("2.5 GPa");
  expect(await user.cell(2).getByRole("list", { name: "Errors" }).textContent()).toMatch(/^Row 3, column 2 /);
  expect(await user.field("Row 3, column 2", user.cell(2)).getAttribute("aria-invalid")).toBe("true");
});

test("a data table is typed in as a spreadsheet is, computes a column, and is saved and exported with it", async () => {
  const user = await openWith(["b=1"]);
  await user.button("Add data table cell").click();
  await user.retype(user.field("Heading of column 1", user.cell(2)), "L\nmm\n");
  await user.type("5\t10\n2\t20\n3\t30\n");
  await user.retype(user.field("Heading of column 2", user.cell(2)), "W\nmm\n");
  await user.choose("Columns", "Insert a column to the right");
  await press(user, "ControlOrMeta+a");
  await user.type("A=L*W=[mm^2]\n\n");
  await eventually(async () => expect(await column(user, 3)).toEqual(["50", "40", "90"]));

  await user.type("7");
  await press(user, "Home", "5", "5", "ArrowDown", "F2", "1", "Enter", "9", "Escape");
  await entry(user, 3, 2).dblclick();
  await user.type(".0\n");
  expect(await column(user, 3)).toEqual(["550", "420", "90"]);
  expect(await column(user, 2)).toEqual(["10", "20", "30.0"]);
  await press(user, "ControlOrMeta+z", "ControlOrMeta+z", "End");
  expect(await column(user, 1)).toEqual(["55", "2", "3"]);
  await user.choose("Columns", "Format a computed column…");
  await user.page.getByLabel("Significant figures").fill("1");
  await user.button("Apply").click();
  expect(await column(user, 3)).toEqual(["600", "40", "90"]);

  // Save is clicked while the entry is still being typed.
  await entry(user, 1, 1).click();
  await user.type("4");
  const { columnData } = (await savedCell(user, 1)) as { columnData: string[][] };
  expect(columnData[2]!.map(Number)).toEqual([40, 40, 90].map((area) => expect.closeTo(area, 9)));
  const csv = await user.download(() => user.choose("Data", "Export as CSV"));
  expect(csv.bytes.toString()).toMatch(/^\ufeffL \[mm\],W \[mm\],A \[mm\^2\]\r\n4,10,40/);
  const book = read((await user.download(() => user.choose("Data", "Export as XLSX"))).bytes);
  expect(book.Sheets.Data!.C4).toMatchObject({ t: "n", v: expect.closeTo(90, 9) });
});

test("a paste asks for a doubtful decimal mark and spares computed columns, and a fault leaves the others shown", async () => {
  const user = await openWith([dataTable(["x", "z", "y=2\\cdot x"], [["1"], ["1"], ["99"]])]);
  await entry(user, 2, 1).click();
  await paste(user, "1,200\t7", "3\tn/a");
  await user.button("Comma").click();
  expect(await column(user, 3)).toEqual(["2", "2.4", "6"]);
  expect(await entry(user, 3, 2).getAttribute("aria-invalid")).toBe("true");
  await user.button("Row 3, column 2").click();
  await paste(user, "8\t9");
  await user.page.getByRole("alert").getByText("Column 3 is computed").waitFor();
  await user.type("8\n");
  await user.solved();
  await press(user, "ControlOrMeta+a", "ControlOrMeta+c");
  const copied = await user.page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split(/\r?\n/)).toEqual(["1\t1\t2", "1.2\t7\t2.4", "3\t8\t6", ""]);
});

test("a pasted table with headings gets a look-up and a fit", async () => {
  const user = await openWith(["Interp1(1.5[s])=", "g(3[s])="]);
  await user.button("Add data table cell").click();
  await entry(user, 1, 1).click();
  await paste(user, "t [s]\td [m]", "0\t0", "1\t1", "2\t4");
  await user.button("Import").click();
  await user.choose("Data", "Add a look-up");
  await user.choose("Data", "Add a polynomial fit");
  expect(await user.result(1)).toBe("2.5 m");
  const fit = user.page.getByRole("group", { name: "Fit 2" });
  // The line is 2t − 1/3, so R² = 1 − (2/3)/(26/3).
  expect(await fit.textContent()).toMatch(/t from 0 to 2 s.*R² = 0\.9231.*0\.667 m.*extrapolates/);
  await user.retype(user.field("Function’s name", fit), "g");
  await user.retype(fit.getByLabel("Order"), "2");
  await eventually(async () => expect(await user.result(2)).toBe("9 m"));
  await fit.getByLabel("Output").selectOption({ label: "t" });
  await fit.getByText("d from 0 to 4 m").waitFor();
});

test("an import shows its notes, asks what is doubtful, keeps the formulas and can be undone", async () => {
  const user = await openWith([dataTable(["x", "y=2\\cdot x"], [["1"], []])]);
  const dialog = user.page.getByRole("dialog");
  const [chooser] = await Promise.all([user.page.waitForEvent("filechooser"), user.choose("Data", "Import a file…")]);
  const buffer = Buffer.from("Part\tx\nA\t1,200\nB\t2,500\nTotal\t3,700\n");
  await chooser.setFiles({ name: "bench.tsv", mimeType: "text/plain", buffer });
  await dialog.getByText("could be 1200 or 1.2").waitFor();
  expect(await user.button("Replace", dialog).isDisabled()).toBe(true);
  await dialog.getByLabel("Point, as in").check();
  expect(await dialog.getByRole("note").textContent()).toContain("row 4");
  await user.button("Replace", dialog).click();
  expect([await column(user, 0), await column(user, 2)]).toEqual([
    ["A", "B"],
    ["2400", "5000"],
  ]);
  await user.button("Undo in this table").click();
  expect(await column(user, 2)).toEqual(["2"]);

  const book = utils.book_new(utils.aoa_to_sheet([["x"], [7]]));
  await user.drop("loads.xlsx", write(book, { type: "buffer" }) as Buffer);
  await user.button("Import as a table…").click();
  await user.button("Import", dialog).click();
  expect(await savedCell(user, 1)).toMatchObject({ parameterLatexs: ["x_{2}"], columnData: [["7"]] });
});

test("a table of 10,000 rows draws only those in sight, and its caret survives a scroll", async () => {
  const numbers = Array.from({ length: 10_000 }, (_, row) => String(row + 1));
  const user = await openWith([dataTable(["x", "y=2\\cdot x"], [numbers, []])]);
  await entry(user, 2, 1).click();
  await user.page.mouse.wheel(0, 26 * 5000);
  await eventually(async () => expect(await entry(user, 5003, 2).textContent()).toBe("10006"));
  expect(await user.page.getByRole("row").count()).toBeLessThan(50);
  await user.type("7\n");
  await eventually(async () => expect(await entry(user, 2, 2).textContent()).toBe("14"));
  await press(user, "ControlOrMeta+ArrowDown", "ArrowDown");
  await user.type("4\n");
  await eventually(async () => expect(await entry(user, 10_001, 2).textContent()).toBe("8"));
});

test("a workbook stores the current values of a computed column, and blanks once it has a fault", async () => {
  const excel = new SimulatedExcel();
  const user = await site.openIn(excel);
  await user.openCells(["k=2", dataTable(["x", "y=k\\cdot x"], [["3"], ["99"]])]);
  const stores = (value: string): Promise<void> =>
    eventually(() =>
      expect(new WorkbookFile(excel.xlsx(), "book").sheets()[0]?.sheet?.cells[1]).toMatchObject({
        columnData: [["3"], [value]],
      }),
    );
  await stores("6");
  await user.retype(user.field("Formula", user.cell(1)), "k=5");
  await stores("15");
  await user.type("+");
  await stores("");
});
