import type { FormatOptions } from "../sheet/display";
import type { Unit } from "./unit";

/** A number split for writing: `digits` × 10^`exponent`. */
export interface Numeral {
  digits: string;
  exponent?: number;
}

const SUPERSCRIPTS = new Map([..."0123456789-"].map((digit, index) => [digit, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".charAt(index)]));

export function superscript(whole: number): string {
  return [...String(whole)].map((digit) => SUPERSCRIPTS.get(digit)).join("");
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, Math.round(value)));
}

/** Puts the point after `place` digits, padding with zeros on either side. */
function withPoint(digits: string, place: number): string {
  if (place <= 0) return `0.${"0".repeat(-place)}${digits}`;
  return place >= digits.length ? digits.padEnd(place, "0") : `${digits.slice(0, place)}.${digits.slice(place)}`;
}

/** Rounds the decimal that the user sees, half away from zero: `toFixed` makes 1.005 into 1.00, as its float is lower. */
function rounded(magnitude: number, figures: (exponent: number) => number): { digits: string; exponent: number } {
  const [mantissa = "", power = ""] = magnitude.toExponential(14).split("e");
  const all = mantissa.replace(".", "");
  const exponent = Number(power);
  const count = figures(exponent);
  if (count < 0) return { digits: "", exponent: exponent - count };
  if (count >= all.length) return { digits: all.padEnd(count, "0"), exponent };
  const kept = Number(all.slice(0, count)) + (all.charAt(count) >= "5" ? 1 : 0);
  const digits = count === 0 && kept === 0 ? "" : String(kept).padStart(count, "0");
  return { digits, exponent: exponent + digits.length - count };
}

export function numeral(value: number, options: FormatOptions): Numeral {
  if (!Number.isFinite(value)) return { digits: value > 0 ? "∞" : value < 0 ? "-∞" : "NaN" };
  const signed = (digits: string): string => (value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits);
  if (options.notation === "fixed") {
    const decimals = clamp(options.precision, 0, 64);
    const { digits, exponent } = rounded(Math.abs(value), (own) => own + 1 + decimals);
    return { digits: signed(digits ? withPoint(digits, exponent + 1) : (0).toFixed(decimals)) };
  }
  // A float holds 15 decimal figures for certain; more would show its noise.
  const figures = clamp(options.precision, 1, 15);
  const { digits: all, exponent } = rounded(Math.abs(value), () => figures);
  const significant = all.slice(0, figures);
  const trim = options.notation === "auto" ? !options.trailingZeros : figures === 15;
  const digits = trim ? significant.replace(/(?<=.)0+$/, "") : significant;
  if (value === 0 || (options.notation === "auto" && exponent >= options.lowerExp && exponent < options.upperExp)) {
    return { digits: signed(withPoint(digits, exponent + 1)) };
  }
  const shown = options.notation === "engineering" ? Math.floor(exponent / 3) * 3 : exponent;
  return { digits: signed(withPoint(digits, exponent - shown + 1)), ...(shown !== 0 && { exponent: shown }) };
}

export function numberText(value: number, options: FormatOptions): string {
  const { digits, exponent } = numeral(value, options);
  return exponent === undefined ? digits : `${digits}×10${superscript(exponent)}`;
}

export function numberLatex(value: number, options: FormatOptions): string {
  const { digits, exponent } = numeral(value, options);
  const written = digits.replace("∞", "\\infty ");
  return exponent === undefined ? written : `${written}\\times10^{${exponent}}`;
}

/** `value` is already in `unit`. */
export function quantityText(value: number, unit: Unit, options: FormatOptions): string {
  return `${numberText(value, options)}${unit.text && ` ${unit.text}`}`;
}

/** `value` is already in `unit`. */
export function quantityLatex(value: number, unit: Unit, options: FormatOptions): string {
  return `${numberLatex(value, options)}${unit.latex && `\\,${unit.latex}`}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first `most`, and a count of the rest. One more is named, as that is no longer than counting it. */
export function abridged(items: string[], most = 8): string[] {
  return items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
}

/** As in "a, b and c". */
export function enumerated(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** As in "a, b, c", or "a, b and 5 more". */
export function listed(items: string[], most?: number): string {
  const shown = abridged(items, most);
  return shown === items ? items.join(", ") : enumerated(shown);
}
