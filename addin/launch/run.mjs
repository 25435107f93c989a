import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

// Nothing in this folder imports a package at load time, because it runs before any is installed.

// A Node that is too old has no `import.meta.dirname`, and must get as far as being told so.
export const ROOT = path.resolve(fileURLToPath(import.meta.url), "../../..");

/** A failure whose message says all that the user needs. */
export class LaunchError extends Error {}

/**
 * Runs a command, showing its output, and resolves to whether it worked. Its words must need no quoting: Windows
 * starts npm and npx only through a shell.
 * @param {string[]} command
 * @param {{ cwd?: string, failure?: RegExp, env?: NodeJS.ProcessEnv }} options `failure` is what it prints if it fails
 *   with exit status 0.
 * @returns {Promise<boolean>}
 */
export function run(command, { cwd = ROOT, failure, env } = {}) {
  const child = spawn(command.join(" "), { cwd, env, shell: true, stdio: ["inherit", process.stderr, "pipe"] });
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors += chunk;
    process.stderr.write(chunk);
  });
  return new Promise((resolve) => {
    /** @param {number | null} status */
    const finish = (status) => resolve(status === 0 && !failure?.test(errors));
    child.on("error", () => resolve(false));
    child.on("close", finish);
    // An Office application that the command started may hold the pipe open.
    child.on("exit", (status) => setTimeout(finish, 1000, status).unref());
  });
}

/** Microsoft's add-in tools exit with 0 when they fail, after printing an error. @param {string[]} command */
export function runOfficeTool(command, cwd = ROOT) {
  // npx quotes a command in a way that PowerShell can't read, and a user may have made that npm's shell.
  const shell = process.platform === "win32" ? (process.env.ComSpec ?? "cmd.exe") : "sh";
  return run(command, { cwd, failure: /^Error: /m, env: { ...process.env, npm_config_script_shell: shell } });
}

/** @param {string} version */
export function checkNode(version) {
  const least = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8")).engines.node.replace(">=", "");
  if (version.localeCompare(least, "en", { numeric: true }) >= 0) return;
  throw new LaunchError(`Calcpane needs Node.js ${least} or later, and this is ${version}. See https://nodejs.org.`);
}

/** Runs a script's work, and ends a LaunchError with its message alone. @param {() => Promise<void>} work */
export async function main(work) {
  try {
    checkNode(process.versions.node);
    await work();
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
