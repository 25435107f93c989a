import { gzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { Site, START_MS } from "../testing/site";
import { eventually, sheetFile } from "../testing/user";

let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

test("the pane fetches at most 700 kB, compressed, before its first result, and no editor or writer", async () => {
  const user = await site.open();
  expect(await user.result(10)).toBe("10");
  await user.page.evaluate(() => document.fonts.ready);
  const names = site.served.map(({ name }) => name);
  expect(names).toEqual(
    expect.arrayContaining([expect.stringMatching(/^engine\./), expect.stringMatching(/\.woff2$/)]),
  );
  expect(names.filter((name) => /editor|plotter|report|docx|xlsx|workbook/.test(name))).toEqual([]);
  expect(site.served.reduce((sum, { bytes }) => sum + gzipSync(bytes).length, 0)).toBeLessThan(700_000);
});

test("a dropped sheet is saved with its unknown cells and keys whole, after edits, moves and an undone delete", async () => {
  const user = await site.open();
  const code = { type: "hologram", id: 1, latex: "f", code: "pass", future: { deep: [1] } };
  await user.openCells([{ type: "math", latex: "a=1", colour: "red" }, code], { custom: { kept: true } });
  expect(await user.cell(2).getByRole("note").textContent()).toContain(`can't calculate "hologram" cells`);
  await user.retype(user.field("Formula", user.cell(1)), "a=2");
  await user.cell(1).getByLabel("Annotation").fill("<i>two</i>");
  await user.choose("Actions for cell 2", "Move up");
  await user.choose("Actions for cell 1", "Delete");
  expect(await user.page.getByRole("note").count()).toBe(0);
  await user.button("Undo").click();
  const { data } = await user.save();
  expect(data.cells).toEqual([code, { type: "math", id: 0, latex: "a=2", colour: "red", annotation: "<i>two</i>" }]);
  expect(data.custom).toEqual({ kept: true });
});

test("a file that can't be read, or an answer of Cancel, leaves unsaved work open", async () => {
  const user = await site.open();
  const title = user.page.getByLabel("Title");
  await title.fill("Mine");
  await user.drop("cut.epxyz", '{"data":');
  await user.page.getByRole("alert").getByText("cut.epxyz is cut short").waitFor();
  await user.drop("good.epxyz", sheetFile(["1="]));
  await user.button("Cancel").click();
  expect(await title.inputValue()).toBe("Mine");
  await user.drop("good.epxyz", sheetFile(["1="]));
  await user.button("Replace").click();
  await eventually(async () => expect(await title.inputValue()).toBe("Trial"));
});

test("each error stays in its cell or row, with its place marked", async () => {
  const user = await site.open();
  const limits = { parameterLatexs: ["a", "b"], minLatexs: ["1", "5"], nominalLatexs: ["", ""], maxLatexs: ["3", "1"] };
  await user.openCells([
    "a=2,b=3",
    "c=1[m]+2[furlongz]",
    "a\\cdot b=",
    "a+q=",
    { type: "wca", queryLatex: "a\\cdot b=", ...limits },
  ]);
  const errors = (within) => within.getByRole("list", { name: "Errors" }).allTextContents();
  expect(await errors(user.cell(2))).toEqual([expect.stringContaining("furlongz")]);
  expect(await user.cell(2).locator(".faulty").textContent()).toBe("furlongz");
  expect(await user.result(3)).toBe("6");
  expect(await user.cell(4).getByText("Not defined").textContent()).toContain("q");
  expect(await errors(user.cell(5).getByRole("group", { name: "Row 2" }))).toHaveLength(1);
  expect(await errors(user.page)).toHaveLength(2);

  await user.button("Remove row 2").click();
  await eventually(async () => expect(await user.limits(5, "EVA")).toEqual(["3", "9"]));
});

test("a long analysis shows progress while the rest has results, and can be cancelled and run again", async () => {
  const user = await site.open();
  const names = Array.from({ length: 34 }, (_, index) => `p_{${index}}`);
  const all = (latex: string) => names.map(() => latex);
  const nested = names.reduce((inner, name) => `\\sin(${name}\\cdot ${inner})`, "1");
  const cells = [
    `y=${nested}+\\sin(${names.join("+")})`,
    names.map((name) => `${name}=2`).join(),
    { type: "extremeValue", queryLatex: "y=", parameterLatexs: names, minLatexs: all("1"), maxLatexs: all("5") },
    "y_{EVAmax}=",
    "p_{0}+1=",
  ];
  await user.drop("long.epxyz", sheetFile(cells));
  await user.cell(3).getByRole("progressbar").waitFor();
  await user.cell(4).getByText("Still calculating").waitFor();
  expect(await user.cell(5).locator("output").getAttribute("title")).toBe("3");
  for (let round = 0; round < 2; round++) {
    await user.button("Cancel").click();
    await user.cell(3).getByText("The analysis was cancelled.").waitFor();
    expect([await user.result(4), await user.result(5)]).toEqual([null, "3"]);
    await user.button("Run again").click();
    await user.cell(3).getByRole("progressbar").waitFor();
  }
});

test("the reports download as a workbook and a document that hold the result, and Ctrl+P prints one", async () => {
  const user = await site.open();
  await user.openCells(["a=1200+34.5="]);
  for (const [item, name, part] of [
    ["Download Excel report", "Trial.xlsx", "xl/worksheets/sheet1.xml"],
    ["Download Word report", "Trial.docx", "word/document.xml"],
  ]) {
    const file = await user.download(() => user.choose("Report", item));
    expect(file.name).toBe(name);
    expect(strFromU8(unzipSync(file.bytes)[part])).toContain("1234.5");
  }
  await user.page.keyboard.press("ControlOrMeta+p");
  expect(await user.page.getByTitle("Report to print").getAttribute("srcdoc")).toContain("1234.5");
});

test("the task pane says so when office.js can't be fetched", async () => {
  const page = await site.browser.newPage();
  await page.route("**/office.js", (route) => route.abort());
  await page.goto(site.url("taskpane.html"));
  expect(await page.getByRole("alert").textContent()).toContain("office.js didn't load");
});

test("a worker that can't start is reported, and one that dies is replaced, with the sheet intact", async () => {
  site.admit = (name) => !name.startsWith("engine.");
  const user = await site.open();
  await user.page.getByText("The calculator stopped.").waitFor();
  site.admit = () => true;
  await user.button("Try again").click();
  await eventually(async () => expect(await user.result(10)).toBe("10"));

  const [dying] = user.page.workers();
  const replaced = user.page.waitForEvent("worker");
  await dying.evaluate(() => void setTimeout(() => reportError(new Error("Played death."))));
  await replaced;
  await user.retype(user.field("Formula", user.cell(3)), "R_f=8[kohm]");
  await eventually(async () => expect(await user.result(10)).toBe("5"));
});

test("a worker that falls silent is replaced, and a cell that hangs every worker is left out until it is edited", async () => {
  const user = await site.open();
  const { page } = user;
  await user.solved();
  await page.clock.install({ time: 0 });
  await page.route("**/engine.*.js", async (route) => {
    const script = await (await route.fetch()).text();
    const hang =
      "{ const { sinh } = Math; Math.sinh = (x) => { if (x === 7) { console.log('Hung.'); for (;;); } return sinh(x); }; }";
    await route.fulfill({ contentType: "text/javascript", body: hang + script });
  });

  // A worker that has ended itself, as one that is out of memory may, raises no event.
  const [first] = page.workers();
  await Promise.all([first.waitForEvent("close"), first.evaluate(() => void setTimeout(() => close()))]);
  await user.drop("trial.epxyz", sheetFile(["a=2=", "b=\\sinh(7)=", "b+1=", "a\\cdot3="]));
  await page.locator("h1[data-text=Trial]").waitFor();
  const hung = page.waitForEvent("console", (message) => message.text() === "Hung.");
  await page.clock.pauseAt(3_600_000);
  await page.clock.runFor(12_000);
  await user.button("Restart it now").click();
  await page.clock.resume();
  await hung;
  // The next is given up without being asked.
  await page.clock.runFor(32_000);
  await user.cell(2).getByText("The calculator stopped on this cell").waitFor();
  expect([await user.result(2), await user.result(3), await user.result(4)]).toEqual([null, null, "6"]);
  expect(await user.button("Restart it now").count()).toBe(0);
  await user.retype(user.field("Formula", user.cell(2)), "b=4");
  await eventually(async () => expect(await user.result(3)).toBe("5"));
});
