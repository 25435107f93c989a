import path from "node:path";
import { APPLICATIONS, DEVELOPMENT_PORT } from "../manifest/manifest.mjs";
import { LaunchError } from "./run.mjs";

// Run through npx, because as dependencies they bring a native module that can break `npm install`.
// These versions send no usage data: office-addin-usage-data 3, which they use, has had its reporting removed.
const CERTIFICATES = ["npx", "--yes", "office-addin-dev-certs@3.0.0"];
const DEBUGGING = ["npx", "--yes", "office-addin-debugging@7.0.0"];

export const USAGE = `Usage: npm start [-- OPTION]

With no option, Calcpane opens in Excel on Windows and macOS, and in a browser elsewhere.

  --word      open it in Word
  --browser   open it in a browser
  --port N    the port for a browser (default ${DEVELOPMENT_PORT})
  --help      show this`;

/** @typedef {import("../manifest/manifest.mjs").Application} Application */
/** @typedef {{ platform: string, home: string, env: Record<string, string | undefined> }} Machine */
/**
 * @typedef {{ kind: "help" }
 *   | { kind: "browser", port: number, url: string, open?: string[], note?: string }
 *   | { kind: "office", application: Application, port: number, url: string,
 *       certify: string[], certificate: { cert: string, key: string }, sideload: string[] }} Plan
 */

/** @param {string} platform */
const hasOffice = (platform) => platform === "win32" || platform === "darwin";

/**
 * What `npm start` will do.
 * @param {string[]} words What followed `--`.
 * @param {Machine} machine
 * @returns {Plan}
 */
export function planStart(words, { platform, home, env }) {
  const { help, word, browser, port } = readOptions(words, env);
  if (help) return { kind: "help" };
  if (word && browser) throw new LaunchError("Choose --word or --browser, not both.");

  if (browser || !hasOffice(platform)) {
    const url = `http://localhost:${port}/`;
    const note = word ? "Word can be started only on Windows and macOS, so this is the pane for a browser." : undefined;
    return { kind: "browser", port, url, open: opener(url, platform, env), note };
  }
  if (port !== DEVELOPMENT_PORT) {
    throw new LaunchError(`The manifests name port ${DEVELOPMENT_PORT}, so --port goes only with --browser.`);
  }
  const application = word ? "word" : "excel";
  const { join } = platform === "win32" ? path.win32 : path.posix;
  const stem = join(home, ".office-addin-dev-certs", "localhost");
  return {
    kind: "office",
    application,
    port,
    url: `https://localhost:${port}/taskpane.html`,
    certify: [...CERTIFICATES, "install"],
    certificate: { cert: `${stem}.crt`, key: `${stem}.key` },
    sideload: [...DEBUGGING, "start", APPLICATIONS[application].file, "desktop", "--app", application, "--no-debug"],
  };
}

/** The commands that take the add-in out of Excel and Word. @param {string} platform */
export function planStop(platform) {
  return hasOffice(platform) ? Object.values(APPLICATIONS).map(({ file }) => [...DEBUGGING, "stop", file]) : [];
}

/** @param {string[]} words @param {Machine["env"]} env */
function readOptions(words, env) {
  // PowerShell can drop the `--`, and npm then takes the options for its own and passes them on in the environment.
  const options = {
    help: false,
    word: env.npm_config_word === "true",
    browser: env.npm_config_browser === "true",
    port: DEVELOPMENT_PORT,
  };
  const rest = words.flatMap((word) => (word.startsWith("--port=") ? ["--port", word.slice("--port=".length)] : word));
  while (rest.length > 0) {
    const word = rest.shift();
    if (word === "--word") options.word = true;
    else if (word === "--browser") options.browser = true;
    else if (word === "--help" || word === "-h") options.help = true;
    else if (word === "--port") options.port = readPort(rest.shift() ?? "");
    // Without the `--`, the number is all that is left of `--port 3001`.
    else if (word && /^\d+$/.test(word)) options.port = readPort(word);
    else throw new LaunchError(`"${word}" isn't an option.\n\n${USAGE}`);
  }
  return options;
}

/** @param {string} text */
function readPort(text) {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= 65535) return port;
  throw new LaunchError(`--port needs a number from 1 to 65535, not "${text}".`);
}

/** @param {string} url @param {string} platform @param {Machine["env"]} env */
function opener(url, platform, env) {
  if (platform === "win32") return ["start", url];
  if (platform === "darwin") return ["open", url];
  return env.DISPLAY || env.WAYLAND_DISPLAY ? ["xdg-open", url] : undefined;
}
