import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCommand } from "./command";

const folder = mkdtempSync(join(tmpdir(), "calcpane-import-"));
const [data, sheet] = [join(folder, "data.csv"), join(folder, "out.epxyz")];
afterEach(() => rmSync(sheet, { force: true }));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(...args: string[]): Promise<[number, string]> {
  const lines: string[] = [];
  const print = (text: string): void => void lines.push(text);
  return [await runCommand(args, { out: print, err: print }), lines.join("\n")];
}

test("an ambiguous file writes nothing until its decimal mark is given", async () => {
  writeFileSync(data, "t [s]\tF [N]\n1\t1,200\n");
  expect(await run("import", data, "-o", sheet)).toEqual([2, expect.stringContaining("--decimal comma")]);
  expect(existsSync(sheet)).toBe(false);
  expect(await run("import", data, "-o", sheet, "--decimal", "comma")).toEqual([
    0,
    expect.stringContaining("t [s], F [N]"),
  ]);
  expect(await run("solve", sheet)).toEqual([0, expect.stringMatching(/1 +1\.200/)]);
});

test("a table with text among its numbers is written, and the status tells of it", async () => {
  writeFileSync(data, "a,b\n1,2\n3,oops\n4,5\n");
  expect(await run("import", data, "-o", sheet)).toEqual([1, expect.stringContaining('Row 2 of b holds "oops"')]);
  expect(await run("solve", sheet)).toEqual([1, expect.stringContaining("Error in row 2, column 2")]);
});

test.each([
  ["--decimal", "dot"],
  ["--header-row", "x"],
  ["--encoding", "none"],
])("%s %s is refused", async (...flag) => {
  writeFileSync(data, "a\n1\n");
  expect(await run("import", data, "-o", sheet, ...flag)).toEqual([2, expect.stringContaining(`"${flag[1]}"`)]);
});
