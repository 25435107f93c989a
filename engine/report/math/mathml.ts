import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import katex from "katex";

export interface MathElement {
  tag: string;
  attributes: Map<string, string>;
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

/** KaTeX's reading of any LaTeX, or undefined when it refuses. */
export function mathmlOf(latex: string): MathElement | undefined {
  try {
    const options = { output: "mathml", displayMode: true, strict: "ignore", macros: { ...MACROS } } as const;
    return elementOf(parseXml(katex.renderToString(latex.replaceAll("$$", ""), options)).root!);
  } catch {
    return undefined;
  }
}

function elementOf({ name, attributes, children }: XmlElement): MathElement {
  return {
    tag: name,
    attributes: new Map(Object.entries(attributes)),
    children: children.flatMap((child) => (child instanceof XmlElement ? [elementOf(child)] : [])),
    text: children.map((child) => (child instanceof XmlText ? child.text : "")).join(""),
  };
}
