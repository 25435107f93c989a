import { statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { chromium, type Browser } from "playwright-core";

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"];

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** A headless Chromium, Chrome or Edge that can reach nothing but loopback. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findBrowser(), args: OFFLINE });
}

export function findBrowser(env = process.env, platform = process.platform): string {
  const chosen = env.CALCPANE_BROWSER;
  if (chosen) {
    if (isFile(chosen)) return chosen;
    throw new Error(`CALCPANE_BROWSER is set to ${chosen}, but there is no such file.`);
  }
  const names = ON_PATH.map((name) => (platform === "win32" ? `${name}.exe` : name));
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = [...onPath, ...usualPlaces(env, platform)].find(isFile);
  if (found) return found;
  throw new Error(
    "This test needs Chromium, Chrome or Edge, and none was found. Install one (Debian: `sudo apt-get install " +
      "chromium`; elsewhere: https://www.google.com/chrome/), or set CALCPANE_BROWSER to the path of its program.",
  );
}

function usualPlaces(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  if (platform === "win32") {
    const programs = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
    const roots = [env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA];
    return programs.flatMap((program) => roots.flatMap((root) => (root ? [path.join(root, program)] : [])));
  }
  if (platform !== "darwin") return [];
  return ["Google Chrome", "Chromium", "Microsoft Edge"].flatMap((name) =>
    ["/", env.HOME ?? homedir()].map((root) => path.join(root, "Applications", `${name}.app/Contents/MacOS`, name)),
  );
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
