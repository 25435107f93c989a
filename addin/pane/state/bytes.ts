import { FileError } from "../../../engine/sheet/read";
import { FILE_EXCESS, MOST_FILE_BYTES } from "../../../engine/sheet/size";

export type ChosenFile = Pick<File, "name" | "size" | "arrayBuffer">;

/** Throws a `FileError` before it reads a file that could fill the pane's memory, such as a video dropped by mistake. */
export async function bytesOf(file: ChosenFile): Promise<Uint8Array> {
  if (file.size > MOST_FILE_BYTES) throw new FileError(`${file.name} ${FILE_EXCESS}`);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new FileError(`${file.name} can't be read: it is a folder, or was moved, or another program has it open.`);
  }
}
