import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { withFile } from "./validator";

const MISSING =
  "This test needs LibreOffice. Install it from https://www.libreoffice.org/download, " +
  "and put soffice on PATH or its path in the SOFFICE variable.";

/** The file as LibreOffice reads it, written out as flat OpenDocument XML. */
export function openInLibreOffice(bytes: Uint8Array, extension: "xlsx" | "docx"): Promise<string> {
  const target = extension === "xlsx" ? "fods" : "fodt";
  return withFile(bytes, `report.${extension}`, async (file) => {
    const folder = dirname(file);
    // With the user's own profile, a LibreOffice that is already open would take the job and drop it.
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile")).href}`;
    const options = [profile, "--headless", "--convert-to", target, "--outdir", folder, file];
    await promisify(execFile)(process.env.SOFFICE ?? "soffice", options).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "ENOENT" ? new Error(MISSING) : error;
    });
    return readFile(join(folder, `report.${target}`), "utf8");
  });
}
