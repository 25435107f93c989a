import { unzipSync, type UnzipFileInfo } from "fflate";
import { decodeText } from "../sheet/decode";
import { FileError } from "../sheet/read";
import { attribute, rootOf, select, type XmlElement } from "./xml";
import { crc32, statedChecksums } from "./zip";

/** The most that is unpacked from one workbook. Parts that aren't needed don't count. */
const UNPACKED_BYTES = 50_000_000;

/** The most of that which is parsed into elements. They take over 30 times the memory of their text. */
const PARSED_BYTES = 20_000_000;

export interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  part: string;
}

/** The zip file of a workbook. Parts are unpacked only when they are asked for. */
export class Archive {
  /** By name in lower case, since part names ignore case. */
  private readonly entries = new Map<string, UnzipFileInfo & { index: number; checksum?: number }>();
  private unpacked = 0;
  private parsed = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly source: string,
  ) {
    const startsWith = (...signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
    if (bytes.length === 0) throw new FileError(`${source} is empty.`);
    if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
      throw new FileError(
        `${source} is encrypted, or in the old .xls format. Save a copy as .xlsx, without a password, and open that.`,
      );
    }
    if (!startsWith(0x50, 0x4b)) throw this.unrelated();
    const checksums = this.unpack(() => statedChecksums(bytes));
    this.unzip((entry, index) => {
      this.entries.set(entry.name.replaceAll("\\", "/").toLowerCase(), { ...entry, index, checksum: checksums[index] });
      return false;
    });
  }

  text(part: string): string {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw this.damaged(`its part ${part} is missing`);
    this.unpacked += Math.max(entry.originalSize, entry.size);
    if (this.unpacked > UNPACKED_BYTES) throw this.tooLarge(part, UNPACKED_BYTES);
    const content = this.unzip((_, index) => index === entry.index)[entry.name];
    if (!content || crc32(content) !== entry.checksum) throw this.damaged(`its part ${part} isn't what was saved`);
    return decodeText(content);
  }

  xml(part: string): XmlElement {
    const text = this.text(part);
    this.parsed += text.length;
    if (this.parsed > PARSED_BYTES) throw this.tooLarge(part, PARSED_BYTES);
    const root = rootOf(text);
    if (!root) throw this.damaged(`its part ${part} isn't well-formed XML`);
    return root;
  }

  /** What a part refers to. The part "" is the package itself. */
  relationships(part: string): Relationship[] {
    const folder = part.slice(0, part.lastIndexOf("/") + 1);
    const list = `${folder}_rels/${part.slice(folder.length)}.rels`;
    if (!this.entries.has(list.toLowerCase())) return [];
    return select(this.xml(list), "Relationship").map((element) => ({
      id: attribute(element, "Id") ?? "",
      type: (attribute(element, "Type") ?? "").split("/").at(-1)!,
      part: resolve(folder, attribute(element, "Target") ?? ""),
    }));
  }

  damaged(cause: string): FileError {
    return new FileError(`${this.source} is damaged: ${cause}.`);
  }

  unrelated(): FileError {
    return new FileError(`${this.source} isn't an .xlsx or .xlsm workbook. If it is a workbook, save it as one.`);
  }

  private tooLarge(part: string, limit: number): FileError {
    return new FileError(
      `${this.source} is too large: at ${part}, what must be read of it unpacks to over ${limit / 1e6} MB. ` +
        "Move the linked cells to a small worksheet, or save a copy without the bulk data.",
    );
  }

  private unzip(wanted: (entry: UnzipFileInfo, index: number) => boolean): Record<string, Uint8Array> {
    let index = 0;
    return this.unpack(() => unzipSync(this.bytes, { filter: (entry) => wanted(entry, index++) }));
  }

  private unpack<Result>(attempt: () => Result): Result {
    try {
      return attempt();
    } catch {
      throw new FileError(`${this.source} is cut short or damaged: it can't be unpacked.`);
    }
  }
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}
