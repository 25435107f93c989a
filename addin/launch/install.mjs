import { existsSync, statSync, utimesSync } from "node:fs";
import path from "node:path";
import { LaunchError, ROOT, run } from "./run.mjs";

/** Installs the dependencies if they are missing, or older than the lock file. @param {string} root */
export async function install(root = ROOT) {
  // npm writes this file last, so an interrupted install doesn't count.
  const receipt = path.join(root, "node_modules/.package-lock.json");
  /** @param {string} file */
  const written = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (existsSync(receipt) && written(receipt) >= written(path.join(root, "package-lock.json"))) return;

  console.log("Installing the dependencies…");
  if (!(await run(["npm", "install", "--include=dev", "--no-save", "--no-audit", "--no-fund"], { cwd: root }))) {
    throw new LaunchError("The dependencies couldn't be installed: npm says why above. Mend that, and try again.");
  }
  // npm may leave the file alone when it had nothing to do.
  if (existsSync(receipt)) utimesSync(receipt, new Date(), new Date());
}
