import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { callScript } from "../testing/script";
import { LIBREOFFICE, locate } from "./programs.cjs";

const here = (file: string) => path.join(__dirname, file);
const HOMES = { win32: "C:\\Users\\A B", darwin: "/Users/a", linux: "/home/a" };
const plan = (platform: string, words: string[] = [], env = {}) =>
  callScript(here("plan.mjs"), "planStart", words, { platform, home: HOMES[platform], env });
const command = (text: string) => text.split(" ");

describe("the plan", () => {
  test("on Windows is to get the certificate, serve HTTPS on port 3000 and sideload into Excel", async () => {
    expect(await plan("win32")).toEqual({
      kind: "office",
      application: "excel",
      port: 3000,
      url: "https://localhost:3000/taskpane.html",
      certify: command("npx --yes office-addin-dev-certs@3.0.0 install"),
      certificate: {
        cert: "C:\\Users\\A B\\.office-addin-dev-certs\\localhost.crt",
        key: "C:\\Users\\A B\\.office-addin-dev-certs\\localhost.key",
      },
      sideload: command("npx --yes office-addin-debugging@7.0.0 start manifest.xml desktop --app excel --no-debug"),
    });
  });

  test("with --word is to sideload Word's manifest, even when npm took the option for its own", async () => {
    const sideload = command(
      "npx --yes office-addin-debugging@7.0.0 start dist/manifest-word.xml desktop --app word --no-debug",
    );
    const certificate = { key: "/Users/a/.office-addin-dev-certs/localhost.key" };
    expect(await plan("darwin", ["--word"])).toMatchObject({ sideload, certificate });
    expect(await plan("win32", [], { npm_config_word: "true" })).toMatchObject({ sideload });
  });

  test("keeps its port when PowerShell drops the -- of `npm start -- --browser --port 3001`", async () => {
    expect(await plan("win32", ["3001"], { npm_config_browser: "true" })).toMatchObject({
      kind: "browser",
      port: 3001,
    });
  });

  test("elsewhere, or with --browser, is to serve HTTP and open it where there is a desktop", async () => {
    const url = "http://localhost:3000/";
    expect(await plan("linux")).toEqual({ kind: "browser", port: 3000, url });
    expect(await plan("linux", ["--word"], { DISPLAY: ":0" })).toMatchObject({
      open: ["xdg-open", url],
      note: expect.stringContaining("only on Windows and macOS"),
    });
    expect((await plan("win32", ["--browser"])).open).toEqual(["start", url]);
    expect((await plan("darwin", ["--browser", "--port=81"])).open).toEqual(["open", "http://localhost:81/"]);
  });

  test.each([
    ["--wrod", /"--wrod" isn't an option.*--word/s],
    ["--word --browser", "not both"],
    ["--browser --port", "--port needs a number"],
    ["--browser --port 70000", 'not "70000"'],
    ["--port 4000", "only with --browser"],
  ])("refuses %s", (words, message) => expect(plan("win32", command(words))).rejects.toThrow(message));

  test("for stopping takes the add-in out of both applications, where they exist", async () => {
    const stop = (file: string) => command(`npx --yes office-addin-debugging@7.0.0 stop ${file}`);
    const stops = (platform: string) => callScript(here("plan.mjs"), "planStop", platform);
    expect(await stops("win32")).toEqual([stop("manifest.xml"), stop("dist/manifest-word.xml")]);
    expect(await stops("linux")).toEqual([]);
  });
});

test("a busy port ends the start with one message and no stack", async () => {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  const { status, stderr } = spawnSync(process.execPath, [here("start.mjs"), "--browser", "--port", String(port)]);
  server.close();
  expect(status).toBe(1);
  expect(String(stderr)).toMatch(new RegExp(`^Port ${port} is in use.*--browser --port 3001\\s*$`));
});

test("other origins may read the description of the worksheet functions, and nothing else", async () => {
  const allowed = async (url: string) =>
    (await callScript(here("serve.mjs"), "headersFor", url))["Access-Control-Allow-Origin"];
  expect(await Promise.all(["/functions.json?v=1", "/taskpane.html"].map(allowed))).toEqual(["*", undefined]);
});

test("icons are served without Cache-Control, with which Office would show a stock icon", async () => {
  const cache = async (url: string) => (await callScript(here("serve.mjs"), "headersFor", url))["Cache-Control"];
  expect(await Promise.all(["/assets/icon-32.png", "/taskpane.html"].map(cache))).toEqual([undefined, "no-cache"]);
});

test("a Node that is too old is told so", async () => {
  const check = (version: string) => callScript(here("run.mjs"), "checkNode", version);
  await expect(check("20.9.0")).rejects.toThrow("needs Node.js 20.11 or later, and this is 20.9.0");
  await Promise.all([check("20.11.0"), check("100.0.0")]);
});

test("with nothing but Node, `npm test` names all that is missing, once, and goes no further", () => {
  const env = { PATH: "", CALCPANE_BROWSER: "no-browser", SOFFICE: "no-office", SystemRoot: process.env.SystemRoot };
  const { status, stderr } = spawnSync(process.execPath, [here("pretest.mjs")], { env, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr.match(/^- \w+/gm)).toEqual(["- Chromium", "- LibreOffice", "- Python"]);
});

test("`prepare` builds nothing after an install in a checkout", () => {
  const env = { ...process.env, npm_command: "ci", npm_package_resolved: undefined };
  expect(spawnSync(process.execPath, [here("prepare.mjs")], { env, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

describe("in a scratch project", () => {
  let root: string;
  beforeEach(() => (root = mkdtempSync(path.join(tmpdir(), "calcpane launch "))));
  afterEach(() => rmSync(root, { recursive: true }));
  const write = (file: string, text: string) => writeFileSync(path.join(root, file), text);

  test("dependencies are installed when missing or older than the lock file, and not otherwise", async () => {
    const installed = path.join(root, "node_modules/part");
    const install = async () => {
      rmSync(installed, { recursive: true, force: true });
      await callScript(here("install.mjs"), "install", root);
      return existsSync(installed);
    };
    mkdirSync(path.join(root, "part"));
    write("part/package.json", '{"name": "part", "version": "1.0.0"}');
    write("package.json", '{"devDependencies": {"part": "file:part"}}');
    write("package-lock.json", '{"lockfileVersion": 3, "packages": {}}');
    expect([await install(), await install()]).toEqual([true, false]);
    utimesSync(path.join(root, "node_modules/.package-lock.json"), 1000, 1000);
    expect(await install()).toBe(true);

    rmSync(path.join(root, "node_modules"), { recursive: true });
    write("package.json", "{");
    await expect(install()).rejects.toThrow("The dependencies couldn't be installed");
  });

  test("LibreOffice is found where Windows installs it, off the PATH", () => {
    mkdirSync(path.join(root, "LibreOffice/program"), { recursive: true });
    write("LibreOffice/program/soffice.exe", "");
    const file = path.join(root, "LibreOffice/program/soffice.exe");
    expect(locate(LIBREOFFICE, { ProgramFiles: root }, "win32")).toEqual({ file });
    expect(locate(LIBREOFFICE, {}, "win32").lack).toMatch(/^LibreOffice. Install it.*SOFFICE/);
  });

  test("`prepare` turns the link that a global install from git leaves back into a folder", () => {
    const place = path.join(root, process.platform === "win32" ? "" : "lib", "node_modules/calcpane");
    mkdirSync(path.dirname(place), { recursive: true });
    symlinkSync(here("../.."), place, "junction");
    const npm = {
      npm_package_resolved: "file:clone",
      _PACOTE_NO_PREPARE_: "git+file:clone",
      npm_config_global_prefix: root,
    };
    const { status } = spawnSync(process.execPath, [here("prepare.mjs")], { env: { ...process.env, ...npm } });
    expect([status, readdirSync(place)]).toEqual([0, []]);
  });

  test("npx runs a tool in the system's shell, whichever npm was given", () => {
    write("fine.js", "");
    const code = `const { runOfficeTool } = await import(${JSON.stringify(pathToFileURL(here("run.mjs")).href)});
      process.exit(Number(!(await runOfficeTool(["npx", "--call", '"node fine.js"'], "."))));`;
    const env = { ...process.env, npm_config_script_shell: "no-such-shell" };
    expect(spawnSync(process.execPath, ["--input-type=module", "--eval", code], { cwd: root, env }).status).toBe(0);
  });

  test("a tool that prints an error has failed, even with exit status 0", async () => {
    write("fine.js", 'console.error("npm warn deprecated")');
    write("failing.js", 'console.error("Error: Unable to start debugging.")');
    const works = (file: string) => callScript(here("run.mjs"), "runOfficeTool", ["node", file], root);
    expect([await works("fine.js"), await works("failing.js"), await works("absent.js")]).toEqual([true, false, false]);
  });
});
