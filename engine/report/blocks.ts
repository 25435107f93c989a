import type { Name } from "../syntax/tree";
import type { Unit } from "../units/unit";
import { notationText } from "./math/notation";
import { withNames } from "./names";
import { figureText } from "./numbers";
import type { Column, Heading, Inline, Notice, Paragraph, TableCell } from "./report";

export function text(words: string): Inline {
  return { kind: "text", text: words };
}

export const BLANK = text("");

/** It says that there is nothing, where a blank might be an oversight. */
export const DASH = text("–");

export function heading(level: number, ...content: (string | Inline)[]): Heading {
  return { kind: "heading", level, content: content.map((part) => (typeof part === "string" ? text(part) : part)) };
}

/** `words` are ours, and names in them are typeset. */
export function note(words: string): Paragraph {
  return { kind: "paragraph", role: "note", content: withNames(words) };
}

export function literalNote(words: string): Paragraph {
  return { kind: "paragraph", role: "note", content: [text(words)] };
}

export function lead(...content: Inline[]): Paragraph {
  return { kind: "paragraph", role: "lead", content };
}

export function nameList(names: Name[]): Inline[] {
  return names.flatMap((name, at): Inline[] => [...(at ? [text(", ")] : []), { kind: "name", name }]);
}

export function warning(words: string, label = "Warning"): Notice {
  return { kind: "notice", severity: "warning", label, text: words };
}

export function error(words: string): Notice {
  return { kind: "notice", severity: "error", label: "Error", text: words };
}

/** An error quotes what was typed, and says what to type, so its names stay as they are. */
export function noticeContent({ severity, verdict, literal, text: words }: Notice): Inline[] {
  return (literal ?? (severity === "error" && !verdict)) ? [text(words)] : withNames(words);
}

export function columnsOf(align: Column["align"], ...titles: string[]): Column[] {
  return titles.map((title) => ({ title, align }));
}

export function plainText(...content: TableCell[]): string {
  return content.map(plainPart).join("");
}

function plainPart(part: TableCell): string {
  switch (part.kind) {
    case "text":
      return part.text;
    case "name":
      return part.name;
    case "math":
      return notationText(part.math);
    case "picture":
      return `[${part.description}]`;
    case "figure":
      return figureText(part);
  }
}

export function unitCell(unit: Unit): Inline {
  return unit.text ? text(unit.text) : DASH;
}
