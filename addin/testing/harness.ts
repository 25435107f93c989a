import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { launchBrowser } from "./browser";
import type { SimulatedOffice } from "./office";

const PAGE = `<!doctype html>
<meta charset="utf-8">
<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>
<script src="/harness.js"></script>`;

/** A page with office.js and the host layer but no pane, for tests of that layer. `connectHost` is a global there. */
export class Harness {
  private readonly opened: SimulatedOffice[] = [];

  private constructor(
    readonly browser: Browser,
    private readonly server: Server,
  ) {}

  static async start(): Promise<Harness> {
    const browser = await launchBrowser();
    const contents = 'import { connectHost } from "./connect"; window.connectHost = connectHost;';
    const bundle = await build({
      stdin: { contents, resolveDir: path.dirname(__dirname) },
      bundle: true,
      write: false,
    });
    const server = createServer(({ url }, response) => {
      const script = url === "/harness.js";
      response.setHeader("content-type", script ? "text/javascript" : "text/html");
      response.end(script ? bundle.outputFiles[0]!.contents : PAGE);
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    return new Harness(browser, server);
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  async open<Application extends SimulatedOffice>(office: Application): Promise<Application> {
    this.opened.push(office);
    const page = await office.open(this.browser, this.url);
    await page.evaluate(() => Office.onReady());
    return office;
  }

  /** Closes every pane, and returns their gaps, uncaught errors and blocked requests. */
  async closePanes(): Promise<string[]> {
    const all = this.opened.splice(0);
    await Promise.all(all.map((office) => office.close()));
    return all.flatMap(({ gaps, pageErrors, blocked }) => [...gaps, ...pageErrors, ...blocked]);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.close();
  }
}
