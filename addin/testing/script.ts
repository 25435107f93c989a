import { execFile } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

/**
 * Calls an export of an .mjs file in a Node of its own, since jest can't load those as they are. The arguments and the
 * result travel as JSON.
 */
export async function callScript(file: string, name: string, ...values: unknown[]): Promise<unknown> {
  const code = `const module = await import(${JSON.stringify(pathToFileURL(path.resolve(file)).href)});
    const outcome = await (async () => ({ result: await module.${name}(...${JSON.stringify(values)}) }))()
      .catch((error) => ({ message: error.message }));
    console.log("\\n" + JSON.stringify(outcome));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code]);
  const { result, message } = JSON.parse(stdout.trim().split("\n").at(-1)!) as { result?: unknown; message?: string };
  if (message !== undefined) throw new Error(message);
  return result;
}
