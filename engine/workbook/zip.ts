import { gzipSync } from "fflate";

// fflate neither checks a zip file's checksums nor tells them, and one changed byte can be a changed number.

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The CRC-32 that a zip file states for each entry, in the order of its directory. Throws if that is out of bounds. */
export function statedChecksums(zip: Uint8Array): number[] {
  const view = viewOf(zip);
  const word = (at: number): number => view.getUint32(at, true);
  let end = zip.length - 22;
  while (word(end) !== END_OF_DIRECTORY) end--;
  let at = end >= 20 && word(end - 20) === ZIP64_LOCATOR ? word(word(end - 12) + 48) : word(end + 16);
  const checksums: number[] = [];
  while (word(at) === DIRECTORY_ENTRY) {
    checksums.push(word(at + 16));
    // The entry's name, extra field and comment follow its 46 bytes.
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return checksums;
}

export function crc32(bytes: Uint8Array): number {
  // A gzip stream ends with the CRC-32 of its content, and then its length.
  const stream = gzipSync(bytes, { level: 0 });
  return viewOf(stream).getUint32(stream.length - 8, true);
}
