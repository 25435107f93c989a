import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readBytes, writeOutput } from "./files";

let folder: string;
const at = (name: string): string => join(folder, name);
const textOf = (name: string): string => fs.readFileSync(at(name), "utf8");
// Windows lets only administrators make symbolic links, and has no modes.
const onPosix = process.platform === "win32" ? test.skip : test;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "calcpane-"));
  fs.writeFileSync(at("in"), "input");
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

onPosix("no other path to an input is written", () => {
  fs.symlinkSync(at("in"), at("soft"));
  fs.linkSync(at("in"), at("hard"));
  fs.symlinkSync(folder, at("here"));
  for (const path of [`${folder}/./in`, at("soft"), at("hard"), at("here/in")])
    expect(() => writeOutput(path, "new", at("other"), at("in"))).toThrow("is the input");
  expect(textOf("in")).toBe("input");
});

onPosix("a link stays a link, and a private file stays private", () => {
  fs.writeFileSync(at("old"), "old", { mode: 0o600 });
  fs.symlinkSync(at("old"), at("link"));
  writeOutput(at("link"), "new");
  expect([textOf("old"), fs.statSync(at("old")).mode & 0o777]).toEqual(["new", 0o600]);
});

onPosix("the longest name that a file can have is written", () => {
  writeOutput(at("x".repeat(255)), "new");
  expect(textOf("x".repeat(255))).toBe("new");
});

onPosix("an input that never ends is refused", () => {
  expect(() => readBytes("/dev/zero")).toThrow("is larger than 200 MB");
});

test("an output that can't be written leaves nothing behind", () => {
  fs.mkdirSync(at("dir"));
  expect(() => writeOutput(at("dir"), "new")).toThrow("dir can't be written: it is a folder.");
  expect(() => writeOutput(at("none/out"), "new")).toThrow("its folder doesn't exist.");
  expect(fs.readdirSync(folder).sort()).toEqual(["dir", "in"]);
});
