import { strFromU8 } from "fflate";
import { fromBase64, toBase64 } from "../../workbook/base64";
import type { Inline, Picture } from "../report";

type Measured = Pick<Picture, "format" | "width" | "height">;

function measureJpeg(view: DataView): Measured | undefined {
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { format: "jpeg", height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

/** The bytes decide, since the type in a data URI is often wrong. Throws when they are cut short. */
function measure(bytes: Uint8Array): Measured | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const begins = (signature: string): boolean => strFromU8(bytes.subarray(0, signature.length), true) === signature;
  if (begins("\x89PNG\r\n\x1a\n")) return { format: "png", width: view.getUint32(16), height: view.getUint32(20) };
  if (begins("GIF8")) return { format: "gif", width: view.getUint16(6, true), height: view.getUint16(8, true) };
  if (begins("BM")) return { format: "bmp", width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
  return begins("\xff\xd8") ? measureJpeg(view) : undefined;
}

function decode(base64: string): (Measured & { base64: string }) | undefined {
  try {
    const bytes = fromBase64(base64);
    const size = measure(bytes);
    return size && size.width > 0 && size.height > 0 ? { ...size, base64: toBase64(bytes) } : undefined;
  } catch {
    return undefined;
  }
}

export function leftOut(what: string): Inline {
  return { kind: "text", text: `[${what}]`, italic: true };
}

/** A picture that is held in the sheet. One at an address is never fetched. */
export function pictureOf(source: string, attributes: Record<string, unknown>): Inline {
  const prefix = /^data:[^,]*;base64,/i.exec(source);
  if (!/^data:/i.test(source))
    return leftOut(`Picture left out: it isn't in the sheet, but at ${source.slice(0, 200)}`);
  const picture = prefix && decode(source.slice(prefix[0].length));
  if (!picture) return leftOut("Picture left out: it is damaged, or isn't a PNG, JPEG, GIF or BMP");
  const asked = Number(String(attributes.width).replace(/px$/, ""));
  const width = asked >= 1 && Number.isFinite(asked) ? asked : picture.width;
  const description = typeof attributes.alt === "string" && attributes.alt ? attributes.alt : "Picture";
  return { kind: "picture", ...picture, width, height: (picture.height / picture.width) * width, description };
}
