import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { data } from "../report/testing/cells";
import { readSheet } from "../sheet/read";
import { fileOf } from "../testing/sheets";
import { writeReport } from "./report";

test("a sheet is saved with its computed columns' current values, blanks in a faulty one, and its warnings told", async () => {
  const folder = mkdtempSync(join(tmpdir(), "calcpane-"));
  try {
    const [input, output] = [join(folder, "in.epxyz"), join(folder, "out.epxyz")];
    const columns = [
      ["x", "[m]", "1", "2"],
      ["2x=[mm]", "", "9", "9"],
      ["x+1[s]=", "", "9", "9"],
      ["z", "", "", "5"],
    ];
    writeFileSync(input, fileOf([data(columns)]));
    const told: string[] = [];
    expect(await writeReport(input, output, { out: () => {}, err: (line) => told.push(line) })).toBe(1);
    expect(readSheet(readFileSync(output), output).cells).toMatchObject([
      {
        columnData: [
          ["1", "2"],
          ["2000", "4000"],
          ["", ""],
          ["", "5"],
        ],
      },
    ]);
    expect(told).toEqual([expect.stringContaining("Can't add"), expect.stringContaining("ends at the blank")]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
