import { once } from "node:events";
import { createServer } from "node:http";
import { servePane } from "../../../engine/cli/serve/serve";
import { newFluidCell } from "../../../engine/sheet/fluid";
import { pythonCommand } from "../../launch/programs.cjs";
import { builtPane } from "../testing/build";
import { Site, START_MS } from "../testing/site";
import { eventually, sheetFile, User } from "../testing/user";

jest.setTimeout(240_000);
let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

/** Python takes long to start on a busy machine. This only bounds a failure. */
const PATIENCE_MS = 120_000;

async function open(): Promise<User> {
  const user = await site.open({ permissions: ["clipboard-read", "clipboard-write"] });
  user.page.setDefaultTimeout(PATIENCE_MS);
  return user;
}

const code = (latex: string, code: string) => ({ type: "code", latex, code });
const editorOf = (user: User, cell: number) => user.field("Python code", user.cell(cell));
const fetchedPython = () => site.served.map(({ name }) => name).filter((name) => name.startsWith("python/"));

/** The cells are hidden from assistive technology until a moment after a dialog has gone. */
async function closeWith(user: User, button: string): Promise<void> {
  await user.button(button).click();
  await user.page.locator(".dialog").waitFor({ state: "detached" });
  await user.cell(1).waitFor();
}

async function trust(user: User): Promise<string> {
  await user.button("Review the code…").click();
  const dialog = user.page.getByRole("alertdialog");
  const text = await dialog.innerText();
  await closeWith(user, "Trust and run");
  return text;
}

test("a user writes a code cell with completion, mends an error, and stops endless loops", async () => {
  const user = await open();
  const { page } = user;
  await user.openCells(["CodeFunc1(10)=", "2+3="]);
  expect(fetchedPython()).toEqual([]);
  await user.button("Add python cell").click();
  const [cell, editor] = [user.cell(3), editorOf(user, 3)];
  const write = async (keys: string) => {
    await user.retype(editor, keys);
    await page.keyboard.press("Shift+Enter");
  };
  await user.retype(editor, "import drawsvg as dw;\ndw.Rectan");
  await page.getByRole("option", { name: /^Rectangle/ }).waitFor();
  await user.retype(editor, "import math;\ndef calculate(x):\nprint('got', x)\nreturn math.gam");
  await page.getByRole("option", { name: /^gamma/ }).click();
  await user.type("(x)");
  await page.keyboard.press("Shift+Enter");
  expect(await user.result(1)).toMatch(/^(362880|3\.6288)/);
  expect(await cell.getByRole("region", { name: "Printed" }).textContent()).toBe("got 10.0\n");
  expect(await cell.locator(".tok-keyword").allTextContents()).toEqual(["import", "def", "return"]);

  // Leaving the editor runs the code too, and the keyboard can leave it.
  await user.retype(editor, "def calculate(x):\nreturn x / 0");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await cell.getByText("ZeroDivisionError").waitFor();
  expect(await page.locator(":focus").textContent()).toBe("Run again");
  await eventually(async () => expect(await cell.locator(".faulty-line").textContent()).toBe("    return x / 0"));

  const sandboxes = () => page.workers().filter((worker) => worker.url().startsWith("blob:"));
  const before = sandboxes();
  await write("def calculate(x):\nwhile 1: x += 1");
  await page.getByText("Running Python…").waitFor();
  await user.button("Cancel Python").click();
  await user
    .cell(1)
    .getByText(/cancelled/)
    .waitFor();
  expect(await user.result(2)).toBe("5");
  await eventually(() => expect(before.filter((worker) => !sandboxes().includes(worker))).toHaveLength(1));

  const setLimit = async (seconds: string) => {
    await user.button("Pyodide", cell).click();
    await page.getByRole("list", { name: "Packages" }).getByText("sympy").waitFor();
    await page.getByLabel("Time limit").fill(seconds);
    await closeWith(user, "Close");
  };
  await setLimit("0.5");
  await user.button("Try again").click();
  await user
    .cell(1)
    .getByText(/time limit/)
    .waitFor();
  await write("def calculate(x):\nreturn x + 1");
  await setLimit("");
  await user.button("Run again", cell).click();
  expect(await user.result(1)).toBe("11");

  // The cell's own text may be moved about. Other text needs a look first, however it comes back.
  await editor.click();
  for (const key of ["a", "x", "v"]) await page.keyboard.press(`ControlOrMeta+${key}`);
  await user.button("Run", cell).waitFor();
  await page.evaluate(() => navigator.clipboard.writeText(" + 100"));
  await page.keyboard.press("ControlOrMeta+v");
  await user.button("Review…", cell).waitFor();
  await page.keyboard.press("ControlOrMeta+z");
  await user.button("Run", cell).waitFor();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  expect(await trust(user)).toContain("return x + 1 + 100");
  expect(await user.result(1)).toBe("111");
});

/** Runs in a worker. Each way out gives "open" or "shut". */
const WAYS_OUT = `async (other, pane) => {
  const opened = (source) => new Promise((resolve, reject) => Object.assign(source, { onopen: resolve, onerror: reject }));
  const nested = 'fetch("' + other + '/nested", { mode: "no-cors" }).then(() => postMessage(1), () => postMessage(0))';
  const ways = {
    fetch: () => fetch(other + "/fetch", { mode: "no-cors" }),
    pane: () => fetch(pane, { mode: "no-cors" }),
    request: () => { const request = new XMLHttpRequest(); request.open("GET", other + "/request", false); request.send(); },
    script: () => WorkerGlobalScope.prototype.importScripts.call(self, other + "/script"),
    module: () => import(other + "/module"),
    socket: () => opened(new WebSocket(other.replace("http", "ws") + "/socket")),
    events: () => opened(new EventSource(other + "/events")),
    nested: () => new Promise((resolve, reject) => Object.assign(new Worker(URL.createObjectURL(new Blob([nested]))),
      { onmessage: ({ data }) => (data ? resolve : reject)(), onerror: reject })),
    database: () => indexedDB.databases(),
    caches: () => caches.keys(),
    files: () => navigator.storage.getDirectory(),
  };
  const outcomes = { origin };
  for (const [name, way] of Object.entries(ways)) outcomes[name] = await (async () => way())().then(() => "open", () => "shut");
  return outcomes;
}`;

test("code from a file runs only once trusted, and neither it nor its HTML reaches the pane or another server", async () => {
  const heard = new Set();
  const server = createServer(({ url }, response) => {
    heard.add(url);
    const type = { "/": "text/html", "/events": "text/event-stream" }[url] ?? "text/javascript";
    response.writeHead(200, { "Content-Type": type, "Access-Control-Allow-Origin": "*" }).end();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const other = `http://127.0.0.1:${server.address().port}`;
  const attempts = `(${WAYS_OUT})("${other}", "${site.url("functions.json")}")`;
  const html = `<style>@import "${other}/css"; body, .sheet { display: none } p { background: url(${other}/url) }</style>
    <p style="color: red" onclick="top.spoilt = 1">Pass</p><script>top.spoilt = 1</script><iframe src="${other}"></iframe>
    <img src="${other}/img" onerror="top.spoilt = 1"><a href="javascript:top.spoilt = 1">Link</a>
    <svg width="9" height="9"><defs><path id="mark" d="M0 0h9v9z"/></defs><use href="#mark"/><image href="${other}/image"/></svg>`;

  const user = await open();
  const { page } = user;
  await user.openCells([
    code(
      "F([any])=[none]",
      `import pyodide_js  # \u202e\ndef calculate(x):\n    pyodide_js.runPython.constructor('''self.outcomes = ${attempts}''')()\n    return 7`,
    ),
    code("H([any])=[html]", `def calculate(x):\n    return '''${html}'''`),
    code("M([any])=[markdown]", "def calculate(x):\n    return '**Bold** and $x^2$'"),
    ...["F(1)=", "H(1)=", "M(1)=", "2+3="],
  ]);
  expect([await user.result(4), await user.result(7)]).toEqual([null, "5"]);
  await editorOf(user, 3).click();
  await page.keyboard.press("ControlOrMeta+End");
  await user.type(" # mine");
  await page.keyboard.press("Tab");
  await user.solved();
  expect([fetchedPython(), page.frames().length]).toEqual([[], 1]);

  expect(await trust(user)).toContain("import pyodide_js  # U+202E");
  expect(await user.result(4)).toBe("7");
  const sandbox = page.workers().find((worker) => worker.url().startsWith("blob:"));
  const { origin, ...ways } = await sandbox.evaluate(() => self.outcomes);
  expect([origin, new Set(Object.values(ways))]).toEqual(["null", new Set(["shut"])]);

  const result = user.cell(5).getByRole("region", { name: "Result" });
  await result.getByText("Pass").click();
  await result.getByText("Link").click();
  expect(await result.getByText("Pass").evaluate((node) => getComputedStyle(node).color)).toBe("rgb(255, 0, 0)");
  expect(await result.locator("use").evaluate((node) => node.getBBox().width)).toBe(9);
  expect(await result.locator("script, iframe, [src], [onclick], a[href], image[href]").count()).toBe(0);
  expect(await user.cell(6).locator("strong").textContent()).toBe("Bold");
  expect(await user.cell(6).getByRole("region", { name: "Result" }).locator(".katex").isVisible()).toBe(true);
  expect([await page.evaluate(() => window.spoilt), [...heard]]).toEqual([undefined, []]);
  expect(site.served.map(({ name }) => name)).not.toContain("functions.json");
  // The browser reports the attempts that it stopped as errors, which here are wanted.
  await site.closePages();

  // The same attempts get through from a worker that isn't confined, so it was the sandbox that stopped them.
  const free = await site.browser.newPage();
  await free.goto(other);
  const [worker] = await Promise.all([
    free.waitForEvent("worker"),
    free.evaluate(() => void (window.kept = new Worker(URL.createObjectURL(new Blob([""]))))),
  ]);
  const { socket: _, ...control } = await worker.evaluate(attempts);
  expect(new Set(Object.values(control))).toEqual(new Set([other, "open"]));
  expect([...heard]).toEqual(
    expect.arrayContaining(["/fetch", "/request", "/script", "/module", "/socket", "/events", "/nested"]),
  );
  server.close();
});

test("a fluid cell needs no trust, and follows its pickers", async () => {
  const user = await open();
  const { page } = user;
  await user.openCells([{ ...newFluidCell(0), latex: "f" }, "f(300[K],101325[Pa])="]);
  // By IAPWS-95.
  expect(await user.result(2)).toMatch(/^996\.5[56]/);
  const cell = user.cell(1);
  await user.retype(cell.getByRole("combobox", { name: "Fluid" }), "helium\n");
  // As an ideal gas it would be 0.16260.
  expect(await user.result(2)).toMatch(/^(0\.|)162/);
  await cell.getByLabel("Output").selectOption("TCRIT");
  expect(await user.result(1)).toMatch(/^5\.19\d* K$/);
  await cell.getByLabel("Use the sheet’s fluid").check();
  await user.retype(cell.getByRole("combobox", { name: "Fluid" }), "humid\n");
  await cell.getByLabel("Third input").waitFor();
  expect((await user.save()).data.config.fluidConfig.fluid).toBe("HumidAir");
  expect(await page.getByText("Python is off").count()).toBe(0);
});

test("calcpane serve lends its Python to a pane that has the token", async () => {
  let stop, served;
  const python = pythonCommand();
  const folder = await builtPane();
  const printed = await new Promise<string>((out, reject) => {
    served = servePane({ python, port: "0" }, { out }, folder, () => new Promise((resolve) => (stop = resolve)));
    served.catch(reject);
  });
  try {
    const [, origin, token] = /(http:\S+)#token=(\w+)/.exec(printed);
    const user = new User(await site.browser.newPage({ viewport: { width: 320, height: 800 } }));
    const { page } = user;
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${origin}#token=${"0".repeat(32)}`);
    const cells = [
      code("F([any])=[none]", "import os\ndef calculate(x):\n    return int(os.path.isdir(r'" + folder + "'))"),
      "F(1)=",
    ];
    await user.drop("trial.epxyz", sheetFile(cells));
    expect(await trust(user)).toContain("all your rights");
    await user.button("Enter the token…").click();
    expect([page.url(), await page.locator("output").count()]).toEqual([origin, 0]);
    await user.field("Token", page).fill(token);
    await page.getByText(/Python 3\.\d+\.\d+\S*, on this computer/).waitFor();
    await closeWith(user, "Close");
    expect(await user.result(2)).toBe("1");
  } finally {
    stop();
    expect(await served).toBe(0);
  }
});
