import { strFromU8, strToU8 } from "fflate";

/** Throws when the text isn't base64. */
export function fromBase64(base64: string): Uint8Array {
  return strToU8(atob(base64), true);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true));
}
