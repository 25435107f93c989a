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

const ENTITIES = new Map(Object.entries({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" }));

/** KaTeX's reading of any LaTeX, or undefined when it refuses. */
export function mathmlOf(latex: string): MathElement | undefined {
  try {
    const options = { output: "mathml", displayMode: true, strict: "ignore", macros: { ...MACROS } } as const;
    return readMarkup(katex.renderToString(latex.replaceAll("$$", ""), options));
  } catch {
    return undefined;
  }
}

// The engine has no DOM. KaTeX escapes every bracket and quote in its text, so its markup splits on them safely.
function readMarkup(markup: string): MathElement {
  const root: MathElement = { tag: "mrow", attributes: new Map(), children: [], text: "" };
  const open = [root];
  for (const [, closing, tag, rest = "", words] of markup.matchAll(/<(\/?)(\w+)([^>]*)>|([^<]+)/g)) {
    const parent = open.at(-1)!;
    if (words) parent.text += words.replace(/&[^;]+;/g, (entity) => ENTITIES.get(entity) ?? entity);
    else if (closing) open.pop();
    else {
      const pairs = [...rest.matchAll(/([\w-]+)\s*="([^"]*)"/g)].map(([, key, value]) => [key!, value!] as const);
      const element = { tag: tag!, attributes: new Map(pairs), children: [], text: "" };
      parent.children.push(element);
      if (!rest.endsWith("/")) open.push(element);
    }
  }
  return root;
}
