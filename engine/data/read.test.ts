import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { FileError } from "../sheet/read";
import { parseName } from "../syntax/parse";
import { briefTable, readCsv as read } from "../testing/imported";
import { AmbiguousDecimal } from "./numbers";
import { readBlock, readDataFile, readDataText } from "./read";

const BENCH = "Length [m] 1.5 2.25; Load [N] 1200 -3400.5";

test.each([
  "Length,Load\nm,N\n1.5,1200\n2.25,-3400.5",
  "Length;Load\r\n[m];[N]\r\n1,5;1.200\r\n2,25;-3.400,5\r\n",
  "sep=;\rLength (m);Load (N)\r1,5;1 200\r2,25;3 400,5-",
  'Length / m, "Load, N"\n1.5, "1,200"\n2.25, "(3,400.5)"',
  "Length in m|Load (N)\n1.5|1'200\n2.25|−3'400.5",
  "# Rig 4\nLength [m]  Load [N]\n 1.5   1.2D3\n2.25  -3400.5\n",
  "Length\tLoad\n1.5 m\t1200 N\n2.25 m\t-3400.5 N",
  "Bench test,\nOperator,Kim\nDate,2024-01-02\n,\nLength,Load\nm,N\n\n1.5,1200\n,\n2.25,-3400.5\nTotal,-2200.5\nEnd of data",
  "Bench test\nSamples,2\n\n,Length [m],Load [N],\n,1.5,1200,\n,Length [m],Load [N],\n,2.25,-3400.5,",
  "Length （m）,\tLoad (n)\n１.５,\t1200\n2.25,\t-3400.5",
])("the same table comes from %j", (text) => {
  expect(read(text)).toBe(BENCH);
});

test("numbers come back whatever the separator, the decimal mark and the grouping", () => {
  const row = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 2, maxLength: 2 });
  const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), locale, fc.constantFrom(",", ";", "\t"), (rows, where, separator) => {
      const format = new Intl.NumberFormat(where, { minimumFractionDigits: 2 });
      const lines = [["a", "b"], ...rows.map((cents) => cents.map((one) => format.format(one / 100)))];
      const text = lines.map((line) => line.map((one) => (one.includes(separator) ? `"${one}"` : one)).join(separator));
      const { columns } = readDataText(text.join("\n"), "a.csv");
      expect(columns.map(({ data }) => data.map(Number))).toEqual(
        [0, 1].map((at) => rows.map((one) => one[at]! / 100)),
      );
    }),
    { seed: 5, numRuns: 200 },
  );
});

test("one column is told from two", () => {
  expect(read("x\n1,5\n2,25")).toBe("x [] 1.5 2.25");
  expect(read("x [m]\n1 200\n3 400")).toBe("x [m] 1200 3400");
  expect(read("x y\n1 200\n3 400")).toBe("x [] 1 3; y [] 200 400");
  expect(read("Title\n1,5\n2,25", { separator: ",", headerRow: 0 })).toContain("Col2 []  5 25");
  expect(read("1,5\n2,25")).toBe("Col1 [] 1 2; Col2 [] 5 25");
});

test("a number that can be read two ways is refused until the decimal mark is given", () => {
  const text = "t\tF\n1\t1,200";
  expect(() => read(text)).toThrow("a.csv has 1,200 in row 2, which could be 1200 or 1.2");
  expect([read(text, { decimal: "." }), read(text, { decimal: "," })]).toEqual([
    "t [] 1; F [] 1200",
    "t [] 1; F [] 1.2",
  ]);
  expect(() => read("a;b\n1;1,5\n2;2.5")).toThrow("mixes decimal marks");
  expect(() => read("a,b\n1,1,200.5\n2,3")).toThrow("3 fields in row 2");
});

test("headers become valid and distinct names", () => {
  const { columns } = readDataText(
    "flow rate,2nd,e,pi,V_out,x,x,x_2,,__proto__,a_b_c\n1,2,3,4,5,6,7,8,9,10,11",
    "a.csv",
  );
  expect(columns.map(({ nameLatex }) => parseName(nameLatex)).join(" ")).toBe(
    "flowRate Col2nd e_1 π_1 V_out x x_3 x_2 Col9 proto a_bc",
  );
  expect(read("x\n1", { taken: ["x"] })).toBe("x_2 [] 1");
});

test("units are read as people write them, and an unknown one is never dropped", () => {
  expect(read("Temp (C),Q (C),T2 [deg F],M [N-m],LENGTH [MM],TIME [MS],Gain [dB],Share\n1,2,3,4,5,6,7,8%")).toBe(
    "Temp [°C] 1; Q [C] 2; T2 [°F] 3; M [N·m] 4; LENGTH [mm] 5; TIME [ms] 6; Gain [] 7; Share [%] 8",
  );
  expect(read("F (min),F (max)\n1,2")).toBe("FMin [] 1; FMax [] 2");
  expect(() => read("x [blobs],y\n1,2")).toThrow("Unknown unit blobs");
  expect(readDataText("x [mm],y\nm,N\n1,2", "a.csv").notes).toEqual([expect.stringContaining("two units, mm and m")]);
});

test("a column of text becomes the labels, and text among numbers stays where it is", () => {
  const table = readDataText('Part,x\n"Pin, long",n/a\nNut,2\nBolt,3 kg', "a.csv");
  expect(table.labels).toEqual({ header: "Part", texts: ["Pin, long", "Nut", "Bolt"] });
  expect(briefTable(table)).toBe("x [] n/a 2 3 kg");
});

test("text is read in any encoding", async () => {
  const text = "x (µm),y\n1,2";
  for (const bytes of [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
    Buffer.from(`\ufeff${text}`),
  ]) {
    expect(briefTable(await readDataFile(bytes, "a.csv"))).toBe("x [µm] 1; y [] 2");
  }
  const cyrillic = Buffer.from([0xd1, 0xe8, 0xeb, 0xe0, 10, 0x31]);
  expect((await readDataFile(cyrillic, "a.csv")).notes).toEqual([expect.stringContaining("Windows-1252")]);
  expect(briefTable(await readDataFile(cyrillic, "a.csv", { encoding: "windows-1251" }))).toBe("Сила [] 1");
});

test.each(["xlsx", "ods"] as const)(
  "an .%s file gives its stored numbers, from the worksheet with the data",
  async (bookType) => {
    const book = utils.book_new(utils.aoa_to_sheet([["Read me"]]), "Cover");
    const rows = [
      ["Title"],
      [],
      ["x", "Share [%]"],
      ["mm"],
      [
        { t: "n", v: 1.234, z: "0" },
        { t: "n", v: 0.07, z: "0%" },
      ],
    ];
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), "Data");
    const bytes = write(book, { type: "buffer", bookType });
    expect(briefTable(await readDataFile(bytes, "b"))).toBe("x [mm] 1.234; Share [%] 7");
    await expect(readDataFile(bytes, "b", { worksheet: "Other" })).rejects.toThrow("It has Cover, Data");
    await expect(readDataFile(bytes.subarray(0, 900), "b")).rejects.toThrow("b is cut short");
  },
);

test("a file that is empty, unrelated or too long gets one sentence with its name", () => {
  expect(() => read(" \n")).toThrow("a.csv is empty.");
  expect(() => read("Dear all,\nsee you soon")).toThrow("a.csv holds no numbers");
  expect(() => read('{"a": 1}')).toThrow("a.csv isn't a table");
  expect(() => read('a,b\n1,"2\n3,4')).toThrow("in row 2");
  expect(() => read("1\n".repeat(300_000))).toThrow("more than 100,000 rows");
  expect(() => read(`a\n${"1 ".repeat(60_000)}`)).toThrow("more than 100,000 characters in row 2");
  for (const mark of ['"', "1 "]) expect(() => read(mark.repeat(7_000_000))).toThrow("more than 1,000,000 entries");
});

test("any text ends in a table with valid names, or in a clear error", () => {
  const piece = fc.constantFrom(..."0123,,;;\t\n\n\n .-\"[]()_%e#'µ", "mm", "log", "constructor", "1,200", "1e999");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) => {
      try {
        const names = readDataText(pieces.join(""), "a.csv").columns.map(({ nameLatex }) => parseName(nameLatex));
        expect(new Set(names).size).toBe(names.length);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        expect(error.message).toMatch(/^a\.csv /);
      }
    }),
    { seed: 9, numRuns: 3000 },
  );
});

test("pasted cells keep their places", () => {
  expect(readBlock("a\t1,5\r\n\t\r\nb\t1.200,25\r\n")).toEqual([
    ["a", "1.5"],
    ["", ""],
    ["b", "1200.25"],
  ]);
  expect(() => readBlock("1.200")).toThrow(AmbiguousDecimal);
  expect([readBlock("1.200", "."), readBlock("1.200", ",")]).toEqual([[["1.200"]], [["1200"]]]);
});
