import { source } from "axe-core";
import { visitExcel, visitWord, type Look } from "../testing/scenes";
import { Site, START_MS } from "../testing/site";

jest.setTimeout(360_000);
let site: Site;
beforeAll(async () => (site = await Site.start()), START_MS);
afterEach(async () => expect(await site.closePages()).toEqual([]));
afterAll(() => site?.stop());

/** Runs in the page. A dialog or a menu is checked alone, since the sheet behind it has been. */
async function troubles(selector?: string): Promise<string[]> {
  await Promise.allSettled(
    document.getAnimations().map((each) => each.effect.getTiming().iterations < Infinity && each.finished),
  );
  const part = selector ? [...document.querySelectorAll(selector)].at(-1) : document;
  // Fluent's traps for the Tab key pass the keyboard on at once, and never hold it.
  const exclude = ["[data-tabster-dummy]"];
  const { violations } = await window.axe.run(
    { include: [part], exclude },
    { resultTypes: ["violations"], preload: false },
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const boxes = !selector
    ? document.querySelectorAll("html, .command-bar, .sheet")
    : [part, ...part.querySelectorAll(".fui-DialogContent")];
  return [
    ...serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
    ...[...boxes].filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => `too wide: ${box.className}`),
  ];
}

const auditInto =
  (found: string[]): Look =>
  async (name, { page }, part) => {
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(`(() => { ${source} })(); undefined`);
    const viewport = page.viewportSize();
    // A cell that is out of view isn't laid out, and its colours would go unchecked.
    if (name === "tour") {
      await page.setViewportSize({ ...viewport, height: 10_000 });
      await page.locator(".chart-surface svg").first().waitFor();
    }
    for (const colorScheme of part ? ["light"] : ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[style*=${colorScheme}]`).waitFor();
      found.push(...(await page.evaluate(troubles, part)).map((trouble) => `${name}, ${colorScheme}: ${trouble}`));
    }
    await page.setViewportSize(viewport);
  };

test("axe finds nothing serious in any type of cell or any dialog, at 320 px, and only office.js comes from elsewhere", async () => {
  const found = [];
  const asked = new Set<string>();
  const audit = auditInto(found);
  const look: Look = async (name, user, part) => {
    await audit(name, user, part);
    const fetched = await user.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    for (const address of fetched) asked.add(new URL(address).origin);
  };
  await visitExcel(site, look);
  await visitWord(site, look);
  expect(found).toEqual([]);
  // Anything else that the page, its workers or Python's frame asks for is refused, and fails `closePages`.
  expect([...asked].sort()).toEqual([new URL(site.url("")).origin, "https://appsforoffice.microsoft.com"]);
});
