import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import type { StoredFile } from "../../../engine/sheet/sheet";

/** The text of an .epxyz file. A string stands for a math cell. */
export function sheetFile(cells: (string | object)[], data: object = {}): string {
  const stored = cells.map((cell, id) => ({
    id,
    ...(typeof cell === "string" ? { type: "math", latex: cell } : cell),
  }));
  return JSON.stringify({ data: { title: "Trial", cells: stored, ...data } });
}

/** Tries an assertion until it holds. The time allowed only bounds a failure. */
export async function eventually(assertion: () => unknown): Promise<void> {
  const deadline = Date.now() + 45_000;
  // Each try takes time from the page that is waited for.
  for (let wait = 25; ; wait = Math.min(2 * wait, 400)) {
    try {
      return void (await assertion());
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

/** Someone at the pane, with a mouse and a keyboard. */
export class User {
  constructor(readonly page: Page) {
    page.setDefaultTimeout(45_000);
  }

  /** Counted from 1, as the pane shows them. */
  cell(number: number): Locator {
    return this.page.getByRole("group", { name: `Cell ${number}:` });
  }

  button(name: string, within: Locator | Page = this.page): Locator {
    return within.getByRole("button", { name, exact: true });
  }

  field(name: string, within: Locator): Locator {
    return within.getByRole("textbox", { name, exact: true });
  }

  async choose(button: string, item: string): Promise<void> {
    await this.button(button).click();
    await this.page.getByRole("menuitem", { name: item, exact: true }).click();
  }

  /** A line break is the Enter key, and a tab the Tab key. */
  async type(keys: string): Promise<void> {
    for (const part of keys.split(/(\t)/))
      await (part === "\t" ? this.page.keyboard.press("Tab") : this.page.keyboard.type(part));
  }

  /** Clicks a field, unless it has the keyboard, as in a new cell. Once its editor is up, its text box can't be clicked. */
  enter(field: Locator): Promise<void> {
    return eventually(async () => {
      if (!(await field.evaluate((box) => box.matches(":focus-within")))) await field.click({ timeout: 10_000 });
    });
  }

  async retype(field: Locator, keys: string): Promise<void> {
    await this.enter(field);
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.type(keys);
  }

  async solved(): Promise<void> {
    await this.page.locator(".sheet[data-status=finished]").waitFor();
  }

  /** The result of a math cell, or the nominal result of a tolerance cell. */
  async result(number: number): Promise<string | null> {
    await this.solved();
    const output = this.cell(number).locator("output");
    return (await output.count()) === 0 ? null : output.getAttribute("title");
  }

  /** The limits that a tolerance cell shows. */
  async limits(number: number, method: "EVA" | "RSS"): Promise<string[]> {
    await this.solved();
    return this.cell(number)
      .getByRole("table", { name: "Limits" })
      .getByRole("row", { name: method })
      .getByRole("cell")
      .allTextContents();
  }

  async drop(name: string, content: string | Uint8Array): Promise<void> {
    await this.page.locator(".sheet").waitFor();
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      [name, Buffer.from(content).toString("base64")] as const,
    );
    for (const type of ["dragover", "drop"]) await this.page.dispatchEvent(".sheet", type, { dataTransfer });
  }

  /** Drops a sheet of these cells, and waits for its results. */
  async openCells(cells: (string | object)[], data: object = {}): Promise<void> {
    await this.drop("trial.epxyz", sheetFile(cells, data));
    await this.page.locator("h1[data-text=Trial]").waitFor();
    await this.solved();
  }

  async download(action: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async save(): Promise<StoredFile> {
    const { bytes } = await this.download(() => this.button("Save as a file").click());
    return JSON.parse(bytes.toString()) as StoredFile;
  }

  /** Links the first variable of a cell to the selected cell, or to a named one. */
  async link(number: number, { name, unit }: { name?: string; unit?: string } = {}): Promise<void> {
    await this.solved();
    await this.choose(`Actions for cell ${number}`, "Link to a cell…");
    const dialog = this.page.getByRole("dialog");
    if (name !== undefined) await dialog.getByLabel("Cell", { exact: true }).selectOption(name);
    if (unit !== undefined) await dialog.getByLabel("Unit").fill(unit);
    await this.button("Link", dialog).click();
  }
}
