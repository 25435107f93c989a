const MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Digits, punctuation and line ends fill only one byte of their two or four, whatever the language around them. */
function unmarkedWide(bytes: Uint8Array): string | undefined {
  // Loggers fill the rest of a file with zeros.
  const start = bytes.subarray(0, 4000);
  const length = start.findLastIndex(Boolean) + 1;
  const filled = [0, 0, 0, 0];
  for (let at = 0; at < length; at++) if (start[at]) filled[at % 4]!++;
  if (length > 4 && !filled[2] && !filled[3] && filled[0]! > length / 5) return "utf-32le";
  if (length > 4 && !filled[0] && !filled[1] && filled[3]! > length / 5) return "utf-32be";
  let [little, big] = [0, 0];
  for (let at = 0; at < length - 1; at += 2) {
    if (start[at] && !start[at + 1]) little++;
    if (!start[at] && start[at + 1]) big++;
  }
  if (Math.max(little, big) <= length / 8) return undefined;
  return little > 4 * big ? "utf-16le" : big > 4 * little ? "utf-16be" : undefined;
}

/** Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? unmarkedWide(bytes);
  if (encoding?.startsWith("utf-32")) return decodeUtf32(bytes, encoding.endsWith("le"));
  if (encoding) return decode(encoding, bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}

/** `TextDecoder` doesn't know this encoding. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  for (let at = 0; at + 4 <= bytes.length;) {
    const points: number[] = [];
    for (; points.length < 4096 && at + 4 <= bytes.length; at += 4) points.push(view.getUint32(at, littleEndian));
    pieces.push(String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xfffd : point))));
  }
  return pieces.join("").replace(/^\ufeff/, "");
}

const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

// Some versions of Node decode this encoding as Latin-1, which differs from 0x80 to 0x9f.
function decodeWindows1252(bytes: Uint8Array): string {
  return decode("windows-1252", bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_HIGH.charAt(c.charCodeAt(0) - 0x80));
}
