import { sheetOf, wca } from "../../engine/testing/sheets";
import { writeParts } from "../../engine/workbook/parts";
import { Site, START_MS } from "../pane/testing/site";
import { eventually } from "../pane/testing/user";
import { SimulatedExcel } from "../testing/excel";
import { WITH_FUNCTIONS } from "../testing/excel/application";

let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

function store(excel: SimulatedExcel, title: string, revision: number, cells, links = []) {
  const parts = writeParts({ ...sheetOf(cells), title, sheetId: title, links }, revision);
  for (const xml of parts) excel.parts.set(`{${crypto.randomUUID()}}`, xml);
}

const shows = (excel: SimulatedExcel, cells: Record<string, unknown>) =>
  eventually(() =>
    expect(Object.fromEntries(Object.keys(cells).map((each) => [each, excel.cell(each).value]))).toEqual(cells),
  );

test("CONVERT and EVAL load on first use, tell an empty cell from 0, and give Excel's errors", async () => {
  const excel = new SimulatedExcel(WITH_FUNCTIONS);
  const user = await site.openIn(excel);
  await user.solved();
  expect(site.served.map(({ name }) => name).join(" ")).not.toMatch(/runtime|desk|functions\.\w+\.js/);

  excel.paste("A1", [
    [100, '=CALCPANE.CONVERT(A1:A3,"degC","degF")', '=CALCPANE.EVAL("3.3 V / 4.4 kohm","mA")'],
    [0, "", '=CALCPANE.EVAL("1 V + 2 A")'],
    ["", "", '=CALCPANE.EVAL("1 m / x",,"x",A2)'],
    ["", "", '=CALCPANE.EVAL("x + y",,"x",0,"y",A3)'],
    ["", "", '=CALCPANE.VALUE("x")'],
  ]);
  await shows(excel, {
    B1: 212,
    B2: 32,
    B3: "#VALUE!",
    C1: 0.75,
    C2: "#VALUE!",
    C3: "#DIV/0!",
    C4: "#VALUE!",
    C5: "#N/A",
  });
  expect(["B1", "C2", "C4", "C5"].map((cell) => excel.errorMessage(cell))).toEqual([
    "The value, Sheet1!A3, is empty. Type a number there.",
    expect.stringContaining("Can't add"),
    expect.stringContaining("y, Sheet1!A3, is empty"),
    expect.stringContaining("holds no Calcpane sheet"),
  ]);
  expect(excel.startsWithWorkbook).toBe(false);

  excel.type("A3", 0);
  await user.openCells(["x=3"]);
  await shows(excel, { B3: 32, C4: 0, C5: 3 });
  await user.retype(user.field("Formula", user.cell(1)), "x=4");
  await shows(excel, { C5: 4 });
  await eventually(() => expect(excel.startsWithWorkbook).toBe(true));

  // A worker that hangs costs the answers that it owed, and the next call has another.
  const { page } = user;
  await page.clock.install();
  const desk = page.workers().find((worker) => worker.url().includes("/desk."))!;
  const hung = page.waitForEvent("console", (message) => message.text() === "Hung.");
  await desk.evaluate(`setTimeout(() => { console.log("Hung."); for (;;); })`);
  await hung;
  excel.type("F1", '=CALCPANE.EVAL("1+1")');
  await eventually(async () => {
    await page.clock.runFor(60_000);
    expect(excel.errorMessage("F1")).toContain("Its calculator stopped (it gave no answer).");
  });
  excel.type("F1", '=CALCPANE.EVAL("1+2")');
  await shows(excel, { F1: 3 });
});

test("VALUE, WORSTCASE and RSS follow a sheet that isn't open, in a pane that nobody sees, and report a loop", async () => {
  const excel = new SimulatedExcel(WITH_FUNCTIONS);
  const links = [{ variable: "I", name: "Current", unit: "mA", direction: "input" }];
  store(
    excel,
    "Load",
    1,
    ["I=1[mA]", "R=2[kohm]", "V=I\\cdot R", wca("V=", ["R", "1[kohm]", "2[kohm]", "4[kohm]"])],
    links,
  );
  // This sheet copies the formula in H1, and its copy is out of date.
  const place = { worksheet: "Sheet1", cell: "H1" };
  const book = { worksheets: [{ name: "Sheet1", cells: { H1: { formula: "1+1", value: 2 } } }], names: [], tables: [] };
  store(excel, "Copy", 2, [{ type: "formulas", output: { variable: "G", unit: "", place }, inputs: [], book }]);
  excel.paste("G1", [[4, "=G1*2", '=CALCPANE.VALUE("G")']]);
  store(excel, "Notes", 3, ["R=5[ohm]"]);
  excel.defineName("Current", "A1");
  excel.paste("A1", [
    [3],
    ['=CALCPANE.WORSTCASE("V")'],
    ['=CALCPANE.RSS("V","max","mV")', '=CALCPANE.VALUE("R",,"Notes")'],
  ]);
  excel.paste("E1", Array(200).fill(['=CALCPANE.VALUE("V","V")']));
  const parts = [...excel.parts.keys()];
  await site.openIn(excel, { viewport: { width: 1, height: 1 } });
  const close = (value: number) => expect.closeTo(value, 9);
  await shows(excel, { A2: close(3), B2: close(12), A3: close(12_000), B3: 5, E1: 6, E200: 6, I1: 8 });
  expect(excel.syncs).toBeLessThan(150);

  excel.coauthor().type("A1", "500 µA");
  await shows(excel, { A2: close(0.5), B2: close(2), E200: 1 });
  excel.type("A1", "=IFERROR(E1,1)+1");
  await eventually(() => expect(excel.errorMessage("E1")).toMatch(/^This is a loop\. I is linked to Sheet1!A1/));
  await shows(excel, { A1: 2, A2: "#N/A", B2: "#N/A", B3: 5 });
  excel.type("A1", 2);
  excel.type("H1", "=G1^2");
  await shows(excel, { E1: 4, I1: 16 });

  excel.deleteColumns("E1");
  expect([excel.customFunctions.streams, [...excel.parts.keys()], excel.names()]).toEqual([
    4,
    parts,
    { Current: "Sheet1!$A$1" },
  ]);
});
