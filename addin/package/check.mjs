// `npm run test:package`: packs the build that is in dist/, installs it outside the checkout, and uses it there.
// `npm run test:package git` installs the last commit by its git address instead, which takes minutes.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { LaunchError, main, ROOT } from "../launch/run.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "calcpane package "));
process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
const installed = path.join(folder, "node_modules/calcpane");

/** @param {string} name */
const read = (name) => readFileSync(path.resolve(folder, name));
/** @param {string} name @param {string} text */
const write = (name, text) => writeFileSync(path.join(folder, name), text);

/** What a line prints, typed as a user would in the scratch project. @param {string} line */
function typed(line, expected = 0) {
  // `npm run` passes on the checkout's settings, and its node_modules on the PATH.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_(package|config_local)/i.test(key)),
  );
  const { status, stdout, stderr } = spawnSync(line, { cwd: folder, env, shell: true, encoding: "utf8" });
  assert.equal(status, expected, `${line} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** The command, through the link that npm made for it. @param {string} words */
const calcpane = (words, expected = 0) => typed(`${path.join("node_modules/.bin/calcpane")} ${words}`, expected);

const asked = process.argv.slice(2);
const fromGit = asked[0] === "git";

function installPacked() {
  const [{ filename, size }] = Object.values(JSON.parse(typed(`npm pack "${ROOT}" --ignore-scripts --json`)));
  typed(`npm install ./${filename} --offline --no-audit --no-fund`);
  console.log(`${filename} is ${(size / 1e6).toFixed(1)} MB.`);
}

function itInstallsAlone() {
  write("package.json", '{"private": true}');
  if (fromGit) typed(`npm install "git+${pathToFileURL(ROOT).href}" --no-audit --no-fund`);
  else installPacked();
  const packages = readdirSync(path.join(folder, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(packages, ["calcpane"]);
  copyFileSync(path.join(installed, "templates/op-amp.epxyz"), path.join(folder, "op-amp.epxyz"));
}

function itSolvesAndReports() {
  assert.match(calcpane("solve op-amp.epxyz"), /Worst case .*\(proven\)/);
  calcpane("solve absent.epxyz", 2);
  calcpane("report op-amp.epxyz -o a.xlsx");
  calcpane("report op-amp.epxyz -o a.docx");
  assert.ok(unzipSync(read("a.xlsx"))["xl/workbook.xml"] && unzipSync(read("a.docx"))["word/document.xml"]);
}

async function itServes() {
  const server = spawn(process.execPath, [path.join(installed, "dist/cli/calcpane.js"), "serve", "--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "close");
  try {
    const { value: line = "" } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    assert.ok(address, `serve printed "${line}".`);
    const page = await (await fetch(address)).text();
    const linked = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, name = ""]) => name);
    assert.ok(linked.some((name) => name.endsWith(".js")));
    for (const name of [...linked, "taskpane.html", "python/sandbox.html", "python/pyodide.asm.wasm"])
      assert.equal((await fetch(address + name, { method: "HEAD" })).status, 200, name);
  } finally {
    server.kill();
    await ended;
  }
}

/** The sheet has most types of cell, so this loads the lazy chunks and Python too, and tries the declared results. */
function itsApiIsAsDeclared() {
  const { data } = JSON.parse(String(read(path.join(ROOT, "addin/stored/sheet-2.epxyz"))));
  // CoolProp is slow to load, and a small package shows as well that the wheels are found.
  const [code, call] = data.cells.splice(-4);
  data.cells.push({ ...code, code: `import mpmath\n${code.code}` }, call);
  write("every.epxyz", JSON.stringify({ data }));
  write("a.cjs", 'console.log(require("calcpane").convert(2, "in", "mm"));');
  assert.equal(typed("node a.cjs").trim(), "50.8");
  write(
    "a.mjs",
    `import { readFileSync } from "node:fs";
    import { readSheet, report, solve } from "calcpane";
    const solution = await solve(readSheet(readFileSync("every.epxyz")), { trust: true });
    await report(solution, "html");
    console.log(JSON.stringify(solution));`,
  );
  const { ok, cells } = JSON.parse(typed("node a.mjs"));
  assert.ok(ok, JSON.stringify(cells));
  assert.equal(cells.at(-1).re, 0.004);

  const program = `import { createSheet, solve, type Result } from "calcpane";
    const printed = ${JSON.stringify(cells)} as const;
    export const cells: readonly Result[] = printed;
    export const solving = solve(createSheet(["x=1"]));
    // @ts-expect-error A sheet can't be made by hand.
    export const refused = solve({ title: "" });`;
  for (const name of ["b.mts", "b.cts"]) write(name, program);
  const tsc = path.join(ROOT, "node_modules/@typescript/native/bin/tsc");
  typed(`node "${tsc}" --noEmit --strict --skipDefaultLibCheck --module node16 --lib es2022 b.mts b.cts`);
}

function itHasItsNotices() {
  const expected = {
    cli: ["zod", "fflate", "ws"],
    pane: ["react-dom", "mathlive", "katex", "The KaTeX fonts", "pyodide", "CPython"],
  };
  const wheels = readdirSync(path.join(installed, "dist/pane/python")).filter((name) => name.endsWith(".whl"));
  expected.pane.push(...wheels.map((name) => name.replace(/-.*/, "")));
  for (const [bundle, names] of Object.entries(expected)) {
    const notices = String(read(path.join(installed, "dist", bundle, "THIRD-PARTY-NOTICES.txt")));
    for (const name of names) assert.match(notices, new RegExp(`^${name} [\\d(]`, "m"), `${bundle}: ${name}`);
    assert.doesNotMatch(notices, /^(jest|typescript|eslint) \d/m);
  }
  assert.match(String(read(path.join(installed, "LICENSE"))), /^MIT License/);
}

await main(async () => {
  if (asked.length > Number(fromGit)) throw new LaunchError("Usage: npm run test:package [git]");
  if (!fromGit && !["cli/api.js", "pane/index.html"].every((file) => existsSync(path.join(ROOT, "dist", file))))
    throw new LaunchError("This tests the build that is in dist. Make it first: npm run build");
  for (const step of [itInstallsAlone, itSolvesAndReports, itServes, itsApiIsAsDeclared, itHasItsNotices]) {
    await step();
    console.log(`ok ${step.name} (at ${process.uptime().toFixed(0)} s)`);
  }
});
