import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { FileError } from "../sheet/read";
import { FILE_EXCESS, MOST_FILE_BYTES } from "../sheet/size";

const CAUSES = new Map([
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied, or another program has it open"],
  ["EBUSY", "another program has it open"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk's quota is used up"],
  ["EFBIG", "it is larger than this system allows"],
  ["EROFS", "the disk is read-only"],
  ["ENAMETOOLONG", "its name is too long"],
  ["ELOOP", "its links lead in a circle"],
]);

export function causeOf(error: unknown, missing: string): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR" ? missing : (CAUSES.get(code) ?? message);
}

/** A pipe has no size until it ends. Undefined if it goes on past the limit. */
function readPipe(path: string): Uint8Array | undefined {
  const [handle, piece, pieces] = [openSync(path, "r"), Buffer.alloc(65_536), [] as Buffer[]];
  try {
    for (let size = 0; size <= MOST_FILE_BYTES;) {
      const length = readSync(handle, piece);
      if (!length) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, length)));
      size += length;
    }
    return undefined;
  } finally {
    closeSync(handle);
  }
}

export function readBytes(path: string): Uint8Array {
  try {
    const facts = statSync(path);
    const bytes = facts.isFile() ? facts.size <= MOST_FILE_BYTES && readFileSync(path) : readPipe(path);
    if (bytes) return bytes;
  } catch (error) {
    throw new FileError(`${path} can't be read: ${causeOf(error, "there is no such file")}.`);
  }
  throw new FileError(`${path} ${FILE_EXCESS}`);
}

/** The same for every path to one file. Some network drives number no files. */
function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino ? `${dev}:${ino}` : realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The file that an output replaces, with the permissions to keep. A link stays, and its file is written. */
function targetOf(path: string): { target: string; mode?: number } {
  const facts = statSync(path, { throwIfNoEntry: false });
  if (!facts) return { target: path };
  if (!facts.isFile()) throw new Error(facts.isDirectory() ? "it is a folder" : "it isn't an ordinary file");
  // Renaming would pass over a file's being read-only.
  accessSync(path, constants.W_OK);
  return { target: realpathSync(path), mode: facts.mode };
}

/** Writes the file whole or not at all, and never over one of `inputs`. */
export function writeOutput(path: string, content: Uint8Array | string, ...inputs: string[]): void {
  const existing = identity(path);
  if (existing && inputs.some((input) => identity(input) === existing))
    throw new FileError(`${path} is the input. Choose another name for the output.`);
  let draft: string | undefined;
  try {
    const { target, mode } = targetOf(path);
    draft = join(dirname(target), `.calcpane-${randomUUID()}.part`);
    writeFileSync(draft, content, { flag: "wx", mode, flush: true });
    renameSync(draft, target);
  } catch (error) {
    if (draft && identity(draft)) rmSync(draft);
    throw new FileError(`${path} can't be written: ${causeOf(error, "its folder doesn't exist")}.`);
  }
}
