import { spawn } from "node:child_process";
import path from "node:path";

// Nothing in this folder imports a package at load time, because it runs before any is installed.

export const ROOT = path.resolve(import.meta.dirname, "../..");

/** A failure whose message says all that the user needs. */
export class LaunchError extends Error {}

/**
 * Runs a command, showing its output, and resolves to whether it worked. Its words must need no quoting: Windows
 * starts npm and npx only through a shell.
 * @param {string[]} command
 * @param {{ cwd?: string, failure?: RegExp }} options `failure` is what it prints if it fails with exit status 0.
 * @returns {Promise<boolean>}
 */
export function run(command, { cwd = ROOT, failure } = {}) {
  const child = spawn(command.join(" "), { cwd, shell: true, stdio: ["inherit", "inherit", "pipe"] });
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
  return run(command, { cwd, failure: /^Error: /m });
}

/** Runs a script's work, and ends a LaunchError with its message alone. @param {() => Promise<void>} work */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
