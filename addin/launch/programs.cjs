// CommonJS, because both Jest and a plain Node load it.
/* eslint-disable @typescript-eslint/no-require-imports */
const { spawnSync } = require("node:child_process");
const { statSync } = require("node:fs");
const { homedir } = require("node:os");
const path = require("node:path");

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string} variable Overrides the search.
 * @property {string[]} onPath
 * @property {string[]} onWindows Under the folders for programs.
 * @property {string[]} onMac Under Applications.
 * @property {string} source
 */

/** @type {Program} */
const BROWSER = {
  name: "Chromium, Chrome or Edge",
  variable: "CALCPANE_BROWSER",
  // The headless shell opens a page in about half the time.
  onPath: [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
  ],
  onWindows: ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  onMac: ["Google Chrome", "Chromium", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`),
  source: "Install one (Debian: `sudo apt-get install chromium`; elsewhere: https://www.google.com/chrome/)",
};

/** @type {Program} */
const LIBREOFFICE = {
  name: "LibreOffice",
  variable: "SOFFICE",
  onPath: ["soffice", "libreoffice"],
  onWindows: ["LibreOffice/program/soffice.exe"],
  onMac: ["LibreOffice.app/Contents/MacOS/soffice"],
  source:
    "Install it (Debian: `sudo apt-get install libreoffice-calc libreoffice-writer libreoffice-math`; " +
    "elsewhere: https://www.libreoffice.org/download/)",
};

/** @param {string} file */
function isFile(file) {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** @param {string[]} names @param {NodeJS.ProcessEnv} env @param {string} platform */
function placesOnPath(names, env, platform) {
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((one) => path.join(one, platform === "win32" ? `${name}.exe` : name)));
}

/** Installers for Windows and macOS leave the PATH alone. @param {Program} program @param {NodeJS.ProcessEnv} env @param {string} platform */
function usualPlaces({ onWindows, onMac }, env, platform) {
  if (platform === "win32") {
    const roots = [env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA];
    return onWindows.flatMap((file) => roots.flatMap((root) => (root ? [path.join(root, file)] : [])));
  }
  if (platform !== "darwin") return [];
  return onMac.flatMap((file) => ["/", env.HOME ?? homedir()].map((root) => path.join(root, "Applications", file)));
}

/** @param {Program} program @returns {{ file?: string, lack?: string }} One or the other. */
function locate(program, env = process.env, platform = process.platform) {
  const { name, variable, onPath, source } = program;
  const chosen = env[variable];
  const places = chosen
    ? [chosen, ...placesOnPath([chosen], env, platform)]
    : [...placesOnPath(onPath, env, platform), ...usualPlaces(program, env, platform)];
  const file = places.find(isFile);
  if (file) return { file };
  if (chosen) return { lack: `${name}: ${variable} is set to ${chosen}, but there is no such file.` };
  return { lack: `${name}. ${source}, or set ${variable} to the path of its program.` };
}

function findBrowser(env = process.env, platform = process.platform) {
  const { file, lack } = locate(BROWSER, env, platform);
  if (!file) throw new Error(`This test needs ${lack}`);
  return file;
}

/** On Windows, `python3` may be no more than a link to the Store. */
function pythonCommand(platform = process.platform) {
  return platform === "win32" ? "py" : "python3";
}

/** A sentence or two on each program that the tests need and can't find. */
function missingPrograms(env = process.env, platform = process.platform) {
  const lacks = [BROWSER, LIBREOFFICE].flatMap((program) => locate(program, env, platform).lack ?? []);
  const hasPython = spawnSync(pythonCommand(platform), ["--version"], { env }).status === 0;
  const python =
    "Python 3, for the tests of native Python. " +
    "Install it (Debian: `sudo apt-get install python3`; elsewhere: https://www.python.org/downloads/).";
  return hasPython ? lacks : [...lacks, python];
}

module.exports = { LIBREOFFICE, locate, findBrowser, pythonCommand, missingPrograms };
