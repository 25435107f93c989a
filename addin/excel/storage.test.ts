import { newSheet, type Sheet } from "../../engine/sheet/sheet";
import { readWorkbook } from "../../engine/workbook/read";
import { SimulatedExcel } from "../testing/excel";
import { Harness } from "../testing/harness";
import { remoteHost } from "../testing/remote";

jest.setTimeout(60_000);
let harness: Harness;
let excel: SimulatedExcel;
let host: ReturnType<typeof remoteHost>;
beforeAll(async () => (harness = await Harness.start()));
beforeEach(async () => {
  excel = await harness.open(new SimulatedExcel());
  host = remoteHost(excel);
});
afterEach(async () => expect(await harness.closePanes()).toEqual([]));
afterAll(() => harness?.stop());

function sheet(title: string, length = 1, sheetId = "one"): Sheet {
  const links = [{ variable: "R", name: "v_R", unit: "kohm", direction: "input" as const }];
  return { ...newSheet(title), sheetId, links, nextId: 1, cells: [{ type: "math", id: 0, latex: "x".repeat(length) }] };
}

async function titleAfterReopening() {
  await excel.reopen();
  return (await host.loadSheet())?.title;
}

function editParts(from: string | RegExp, to: string) {
  for (const [id, xml] of excel.parts) excel.parts.set(id, xml.replace(from, to));
}

test("a sheet and its links come back after reopening, and from the saved file", async () => {
  expect(await host.loadSheet()).toBeUndefined();
  const stored = sheet("<Ω> & ]]> \u0000 \uffff 😀\r\n", 1, 'an "odd" <id>');
  await host.storeSheet(stored);
  await excel.reopen();
  expect(await host.loadSheet()).toMatchObject(stored);
  expect(readWorkbook(excel.xlsx(), "Book.xlsx").sheet).toMatchObject(stored);
});

test("a sheet larger than one request is stored in small parts, and read back whole", async () => {
  await host.storeSheet(sheet("Large", 4_500_000));
  expect(Math.max(...[...excel.parts.values()].map((xml) => xml.length))).toBeLessThan(250_000);
  await excel.reopen();
  expect((await host.loadSheet()).cells[0].latex).toHaveLength(4_500_000);
});

test("saves that overlap are applied in order and leave one copy, even of a sheet with another id", async () => {
  excel.parts.set("{theirs}", '<data xmlns="urn:another-add-in"/>');
  await Promise.all([sheet("A", 400_000), sheet("B"), sheet("C", 1, "two")].map((each) => host.storeSheet(each)));
  expect(excel.parts.size).toBe(2);
  expect(excel.parts.has("{theirs}")).toBe(true);
  expect(await titleAfterReopening()).toBe("C");
});

test("a save that fails half-way leaves the last good copy, and the next one tidies up", async () => {
  await host.storeSheet(sheet("Good"));
  excel.failNext("CustomXmlPartCollection.add", 2);
  await expect(host.storeSheet(sheet("Lost", 600_000))).rejects.toThrow("Excel couldn't store the calculation sheet");
  expect(excel.parts.size).toBe(3);
  expect(await titleAfterReopening()).toBe("Good");

  excel.failNext("CustomXmlPart.delete");
  await host.storeSheet(sheet("Kept"));
  expect(await host.loadSheet()).toMatchObject({ title: "Kept" });
  await host.storeSheet(sheet("Last"));
  expect(excel.parts.size).toBe(1);
});

test("a sheet that the pane never showed isn't removed", async () => {
  await host.storeSheet(sheet("Unseen"));
  await excel.reopen();
  await host.storeSheet(sheet("Mine", 1, "two"));
  expect(excel.parts.size).toBe(2);
  expect(await host.loadSheet()).toMatchObject({ title: "Mine" });
});

test("what a newer version stored is neither read nor overwritten", async () => {
  await host.storeSheet(sheet("Future"));
  editParts(' version="1"', ' version="2"');
  const before = [...excel.parts];
  await excel.reopen();
  await expect(host.loadSheet()).rejects.toThrow("This workbook holds a sheet from a newer Calcpane");
  await expect(host.storeSheet(sheet("Mine"))).rejects.toThrow("newer Calcpane");
  expect([...excel.parts]).toEqual(before);
});

test("damage is reported, and the damaged data stays when another sheet is stored", async () => {
  await host.storeSheet(sheet("Damaged"));
  editParts(/>.{8}/, ">AAAAAAAA");
  const [damaged] = excel.parts.values();
  await excel.reopen();
  await expect(host.loadSheet()).rejects.toThrow("This workbook holds a damaged calculation sheet");

  await host.storeSheet(sheet("Restored"));
  await host.storeSheet(sheet("Edited"));
  expect([...excel.parts.values()]).toContain(damaged);
  expect(await host.loadSheet()).toMatchObject({ title: "Edited" });
});
