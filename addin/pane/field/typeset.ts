import katex, { type KatexOptions } from "katex";
import { LONGEST_TYPESET } from "../../../engine/sheet/size";
import type { Span } from "../../../engine/syntax/span";
import { breakable } from "./breakable";

const MACROS = {
  // Fractions in the rows of a matrix would touch.
  "\\arraystretch": "1.25",
  // The rest is what MathLive writes that KaTeX doesn't know.
  "\\placeholder": "\\square",
  "\\differentialD": "\\mathrm{d}",
  "\\exponentialE": "\\mathrm{e}",
  "\\imaginaryI": "\\mathrm{i}",
  "\\imaginaryJ": "\\mathrm{j}",
  "\\doubleprime": "\\prime\\prime",
  "\\mleft": "\\left",
  "\\mright": "\\right",
};

function render(latex: string, inline: boolean): string | undefined {
  const options: KatexOptions = {
    // KaTeX adds a formula's own definitions to this object.
    macros: { ...MACROS },
    strict: false,
    maxSize: 20,
    // Links, pictures and styles in a user's formula stay inert.
    trust: (context) => context.command === "\\htmlClass" && context.class === "faulty",
  };
  try {
    // Display mode can't break a long formula over lines; inline mode can, in any style.
    return katex.renderToString(
      `${inline ? "" : "\\displaystyle "}${breakable(latex.replace(/(?<!\\)\$/g, ""))}`,
      options,
    );
  } catch {
    return undefined;
  }
}

function marked(latex: string, spans: Span[]): string {
  let result = latex;
  let limit = latex.length;
  for (const { start, end } of spans.toSorted((a, b) => b.start - a.start)) {
    if (end > limit) continue;
    // An empty span points at something that is missing.
    result = `${result.slice(0, start)}\\htmlClass{faulty}{${result.slice(start, end) || "\\square"}}${result.slice(end)}`;
    limit = start;
  }
  return result;
}

/** KaTeX's HTML for a formula, or undefined when it has none. A span that can't be set apart marks the whole. */
export function typeset(
  latex: string,
  { spans = [], inline = false }: { spans?: Span[]; inline?: boolean } = {},
): string | undefined {
  if (latex.length > LONGEST_TYPESET) return undefined;
  if (spans.length === 0) return render(latex, inline);
  return render(marked(latex, spans), inline) ?? render(marked(latex, [{ start: 0, end: latex.length }]), inline);
}
