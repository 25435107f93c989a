import { flatOpc } from "../../engine/report/docx";
import { EVERY_FORMAT, ohmsLaw, reportOf } from "../../engine/report/testing/samples";
import { SimulatedExcel } from "../testing/excel";
import { Harness } from "../testing/harness";
import { remoteHost } from "../testing/remote";
import { SimulatedWord } from "../testing/word";

jest.setTimeout(60_000);
let harness: Harness;
beforeAll(async () => (harness = await Harness.start()));
afterEach(async () => expect(await harness.closePanes()).toEqual([]));
afterAll(() => harness?.stop());

test("a report goes in after the selection, and the cursor follows it", async () => {
  const word = await harness.open(new SimulatedWord());
  const ooxml = flatOpc(await reportOf([EVERY_FORMAT, ...ohmsLaw()]));
  await remoteHost(word).insert(ooxml);
  expect(word.inserted).toEqual([{ ooxml, target: "selection", location: "After" }]);
  expect(word.cursorAfterInsertion).toBe(true);
});

test("a refusal names its cause and a way on", async () => {
  const word = await harness.open(new SimulatedWord());
  await expect(remoteHost(word).insert("<w:p/>")).rejects.toThrow(/Word couldn't insert at the cursor.*\.docx/);
  word.readOnly = true;
  await expect(remoteHost(word).insert("<w:p/>")).rejects.toThrow("protected or read-only");
});

test("an Office older than the manifests allow is told so", async () => {
  const word = await harness.open(new SimulatedWord({ WordApi: "1.2" }));
  await expect(remoteHost(word).insert("")).rejects.toThrow("This Word is too old for Calcpane: it lacks WordApi 1.3");
  const excel = await harness.open(new SimulatedExcel({ ExcelApi: "1.9" }));
  await expect(remoteHost(excel).loadSheet()).rejects.toThrow("it lacks ExcelApi 1.14");
});
