import { fileOf } from "../testing/sheets";
import { damageNotes } from "./damage";
import { newMathCell } from "./math";
import { EXTENSION_VERSION, FileError, readSheet } from "./read";
import { newSheet } from "./sheet";
import { writeSheet } from "./write";

const ANNOTATION = "größer, ±5 µm – 3 €";
const TEXT = fileOf([{ type: "math", latex: "a=2", annotation: ANNOTATION }]);

describe("reading a sheet", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16 without one", Buffer.from(TEXT, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["UTF-8 that ends in Ctrl+Z and zeros", Buffer.from(`${TEXT}\r\n\x1a\0\0\0`)],
    ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96").replace("€", "\x80"), "latin1")],
  ])("a file in %s keeps its text", (_, bytes) => {
    expect(readSheet(bytes, "a.epxyz").cells[0]).toMatchObject({ annotation: ANNOTATION });
  });

  test.each([
    ["", "is empty"],
    [TEXT.slice(0, 40), "is cut short"],
    ["\x89PNG", "isn't a calculation sheet"],
    ["[1]", "has no list of cells"],
    ['{\n"data": {\n"cells": [],\n}}', "damaged near line 4"],
    [fileOf([], { calcpane: { version: EXTENSION_VERSION + 1 } }), "newer Calcpane"],
  ])("an unusable file is refused by name: %#", (content, cause) => {
    const read = () => readSheet(content, "beam.epxyz");
    expect(read).toThrow(FileError);
    expect(read).toThrow(new RegExp(`^beam\\.epxyz .*${cause}`));
  });

  test("a table of a great many faulty entries costs only itself, and as many faulty links are refused", () => {
    const many = Array(200_000).fill(1);
    const table = { type: "dataTable", parameterLatexs: ["x"], parameterUnitLatexs: [""], columnData: [many] };
    expect(readSheet(fileOf([table, "a=1"]), "a").cells.map((cell) => cell.reason ?? cell.type)).toEqual([
      "damaged",
      "math",
    ]);
    expect(() => readSheet(fileOf([], { calcpane: { links: many } }), "a")).toThrow("a is damaged: its settings");
  });

  test("a damaged or unknown cell costs only itself", () => {
    const { cells } = readSheet(
      fileOf([{ type: "math", latex: 7 }, { type: "hologram" }, { type: "constructor" }, "a=1"]),
      "a",
    );
    expect(cells.map((cell) => cell.reason ?? cell.type)).toEqual(["damaged", "unsupported", "unsupported", "math"]);
    expect(cells[0].notice).toContain('"latex"');
  });

  test.each([
    { type: "code", latex: "F", code: 7 },
    { type: "fluid", latex: "D", fluidConfig: { fluid: null } },
    { type: "partStress", version: 1, parts: [null] },
    { type: "formulas", output: {}, inputs: [], book: "gone" },
    { type: "dataTable", parameterLatexs: ["x"], columnData: 3 },
    { type: "wca", queryLatex: "y=", minLatexs: "1" },
  ])("a damaged $type cell is saved as it was", (cell) => {
    const sheet = readSheet(fileOf([cell, "a=1"]), "a");
    expect(sheet.cells.map((one) => one.reason ?? one.type)).toEqual(["damaged", "math"]);
    expect(JSON.parse(writeSheet(sheet)).data.cells[0]).toMatchObject(cell);
  });

  test("missing and repeated ids are replaced by unused ones", () => {
    const sheet = readSheet(
      fileOf(
        [4, 4, undefined].map((id) => ({ type: "math", latex: "", id })),
        { nextId: 2 },
      ),
      "a",
    );
    expect([...sheet.cells.map((cell) => cell.id), sheet.nextId]).toEqual([4, 5, 6, 7]);
  });
});

describe("saving a sheet", () => {
  const stored = {
    data: {
      title: "Old",
      config: { mathCellConfig: { formatOptions: { precision: 4, future: 1 } }, fluidConfig: { fluid: "Water" } },
      cells: [{ type: "math", id: 0, latex: "a=1", colour: "red" }, { type: "hologram", id: 1, depth: [1, 2] }, null],
      results: [{ value: "1" }, null, null],
      system_results: [null, { solutions: { x: ["2"] } }, null],
      nextId: 9,
      sheetId: "id",
      calcpane: { version: 1, links: [], later: true },
      surprise: { deep: [null] },
    },
    history: [{ url: "u" }],
    top: 1,
  };
  const sheet = readSheet(JSON.stringify(stored), "a");

  test("every key and cell that we don't know comes back", () => {
    expect(JSON.parse(writeSheet(sheet))).toEqual({ ...stored, data: { ...stored.data, nextId: 10 } });
  });

  test("an edit drops the stored results, and stored solutions follow their cell", () => {
    const { data } = JSON.parse(writeSheet({ ...sheet, cells: [sheet.cells[1], sheet.cells[0]] }));
    expect(data.results).toEqual([]);
    expect(data.system_results).toEqual([{ solutions: { x: ["2"] } }, null]);
  });

  test("a new sheet is saved with versions, and opens with its links", () => {
    const links = [{ variable: "R_1", name: "v_R_1", unit: "kohm", direction: "input" }];
    const text = writeSheet({ ...newSheet("Mine"), cells: [newMathCell(0, "R_1=1")], nextId: 1, links });
    expect(JSON.parse(text).data).toMatchObject({ version: 20260313, calcpane: { version: 1 } });
    expect(readSheet(text, "a")).toMatchObject({ title: "Mine", links, cells: [{ latex: "R_1=1" }] });
  });

  test("a link that the first version would misread locks that version out", () => {
    const links = [{ variable: "R", name: "v_R_min", unit: "", direction: "input", kind: "min" }];
    expect(JSON.parse(writeSheet({ ...newSheet(), links })).data.calcpane.version).toBe(2);
  });
});

describe("damaged settings", () => {
  const link = { variable: "x", name: "v_x", unit: "m", direction: "input" };
  const config = { mathCellConfig: { formatOptions: { precision: "4", notation: "fixed" } }, customBaseUnits: 7 };
  const calcpane = { version: 1, links: [{ variable: "y" }, link, null], titleBlock: { author: 5, project: "P" } };
  const sheet = readSheet(fileOf(["a=1"], { config, calcpane }), "a");

  test("cost only themselves, and the user is told", () => {
    expect(sheet.config).toEqual({ mathCellConfig: { formatOptions: { notation: "fixed" } } });
    expect([sheet.links, sheet.titleBlock]).toEqual([[link], { project: "P" }]);
    expect(damageNotes(sheet, "a.epxyz")).toEqual([
      "a.epxyz has damaged settings, at config.mathCellConfig.formatOptions.precision and 1 more. Their defaults are used.",
      expect.stringContaining("calcpane.titleBlock.author"),
      expect.stringContaining("calcpane.links.0 and 1 more"),
    ]);
  });

  test("are saved as they were", () => {
    const { data } = JSON.parse(writeSheet(sheet));
    expect([data.config, data.calcpane]).toEqual([config, calcpane]);
  });

  test("give way to what the user sets", () => {
    const { data } = JSON.parse(
      writeSheet({ ...sheet, config: { mathCellConfig: { formatOptions: { precision: 3 } } } }),
    );
    expect(data.config).toMatchObject({ mathCellConfig: { formatOptions: { precision: 3 } }, customBaseUnits: 7 });
  });
});
