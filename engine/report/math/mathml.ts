import katex from "katex";
import { LONGEST_TYPESET } from "../../sheet/size";
import { rootOf, type XmlElement } from "../../workbook/xml";
import { legible } from "../ooxml/xml";

export interface MathElement {
  tag: string;
  attributes: Map<string, string | undefined>;
  children: MathElement[];
  text: string;
}

/** What the math editor writes and KaTeX lacks. */
const MACROS = {
  "\\placeholder": "\\square{#1}",
  "\\exponentialE": "e",
  "\\imaginaryI": "i",
  "\\differentialD": "\\mathrm{d}",
  "\\mleft": "\\left",
  "\\mright": "\\right",
};

/** KaTeX leaves small Greek letters italic in `\mathrm`, and the prefix of a unit mustn't be. */
function withUprightMicro(latex: string): string {
  return latex.replace(/\\mathrm\{[^{}]*/g, (unit) => unit.replace(/\\mu(?![A-Za-z])/g, "\\text{μ}"));
}

/** KaTeX's reading of any LaTeX, or undefined when it is malformed or too long. A command that it lacks becomes text. */
export function mathmlOf(latex: string): MathElement | undefined {
  if (latex.length > LONGEST_TYPESET) return undefined;
  try {
    const options = { output: "mathml", displayMode: true, strict: "ignore", macros: { ...MACROS } } as const;
    const source = withUprightMicro(legible(latex).replaceAll("$$", ""));
    const root = rootOf(katex.renderToString(source, { ...options, throwOnError: false }));
    return root && root.attributes.class !== "katex-error" ? elementOf(root) : undefined;
  } catch {
    return undefined;
  }
}

function elementOf({ name, attributes, children, text }: XmlElement): MathElement {
  return { tag: name, attributes: new Map(Object.entries(attributes)), children: children.map(elementOf), text };
}
