import { mathmlOf, type MathElement } from "./mathml";
import {
  digits,
  fence,
  operator,
  THIN_SPACE,
  upright,
  variable,
  WIDE_SPACE,
  withWholeWords,
  type Glyphs,
  type MathNode,
  type Notation,
} from "./notation";

const NARY = /^[∑∏∐∫∬∭∮∯∰⋃⋂⋀⋁]$/;
const ENDS_NARY = /^[=<>≤≥≠≈+−]$/;
const INVISIBLE = /[\u2061-\u2064\u200B]/g;
const UNKNOWN_COMMAND = /^\\([A-Za-z]+)$/;

const ACCENTS = new Map(
  Object.entries({
    "^": "\u0302",
    "~": "\u0303",
    ˉ: "\u0304",
    "˙": "\u0307",
    "¨": "\u0308",
    ˇ: "\u030C",
    "˘": "\u0306",
    ˊ: "\u0301",
    ˋ: "\u0300",
    "˚": "\u030A",
    "\u20D7": "\u20D7",
    "→": "\u20D7",
  }),
);

/** Sets LaTeX that needn't be a calculation, such as a formula in the text. Undefined when it is malformed. */
export function latexNotation(latex: string): Notation | undefined {
  const root = mathmlOf(latex);
  return root && elementNotation(root);
}

function balanced(latex: string): string {
  let depth = 0;
  const opened = latex.replace(/\\.|[{}]/gs, (sign) => {
    if (sign === "}" && depth === 0) return "";
    depth += sign === "{" ? 1 : sign === "}" ? -1 : 0;
    return sign;
  });
  return opened + "}".repeat(depth);
}

/** As much as can be made of a field that was left half typed. Its error is shown beside it. */
export function typedNotation(latex: string): Notation {
  const asTyped = latexNotation(latex);
  if (asTyped) return asTyped;
  const loose = latex
    .replace(/\\(begin|end)\{[^}]*\}|\\m?(left|right)(?![A-Za-z])/g, " ")
    .replace(/\\\\|(?<!\\)&/g, ",");
  return (
    latexNotation(`${balanced(latex)}{}{}`) ??
    latexNotation(`${balanced(loose)}{}{}`) ?? [
      upright(loose.replace(/\\/g, " ").replaceAll("{", "(").replaceAll("}", ")")),
    ]
  );
}

function fontOf({ attributes }: MathElement): Pick<Glyphs, "font"> {
  const variant = attributes.get("mathvariant");
  if (variant?.startsWith("bold")) return { font: "bold" };
  return variant === "double-struck" || variant === "script" || variant === "fraktur" ? { font: variant } : {};
}

function tokenNotation(element: MathElement): Notation {
  const text = element.text.replace(INVISIBLE, "").replace(UNKNOWN_COMMAND, "\u2009$1\u2009");
  if (!text) return rowNotation(element.children);
  const variant = element.attributes.get("mathvariant");
  const isUpright = variant === "normal" || variant === "bold" || [...text].length > 1 || !/\p{L}/u.test(text);
  if (element.tag === "mn") return [{ ...digits(text), ...fontOf(element) }];
  if (element.tag === "mo") return [/\p{L}/u.test(text) ? upright(text) : operator(text)];
  return [{ ...(element.tag === "mtext" || isUpright ? upright(text) : variable(text)), ...fontOf(element) }];
}

function naryOf(element: MathElement): Omit<Extract<MathNode, { kind: "nary" }>, "body"> | undefined {
  if (element.tag === "mo") return NARY.test(element.text) ? { kind: "nary", operator: element.text } : undefined;
  const [base, ...limits] = element.children;
  const hasFrom = /^m(sub|under)/.test(element.tag);
  const hasTo = /^m.*(sup|over)$/.test(element.tag);
  if (!base || !(hasFrom || hasTo) || !NARY.test(base.text)) return undefined;
  const from = hasFrom && { from: elementNotation(limits[0]) };
  return { kind: "nary", operator: base.text, ...from, ...(hasTo && { to: elementNotation(limits.at(-1)) }) };
}

function rowNotation(elements: MathElement[]): Notation {
  const row: Notation = [];
  for (let at = 0; at < elements.length; at++) {
    const nary = naryOf(elements[at]!);
    if (nary) {
      // LaTeX doesn't say where an integrand ends. The next term or relation is where a reader stops.
      const stop = elements.findIndex((next, index) => index > at + 1 && ENDS_NARY.test(next.text));
      const end = stop < 0 ? elements.length : stop;
      row.push({ ...nary, body: rowNotation(elements.slice(at + 1, end)) });
      at = end - 1;
    } else for (const node of elementNotation(elements[at])) row.push(node);
  }
  // Upright letters arrive one by one, but `kg` should be one word to whoever edits it.
  return withWholeWords(row);
}

function fencedNotation(elements: MathElement[]): Notation {
  const bracket = (element?: MathElement): string | undefined =>
    element?.attributes.get("fence") === "true" ? element.text.replace("∣", "|").replace("∥", "‖") : undefined;
  const open = bracket(elements[0]);
  const close = elements.length > 1 ? bracket(elements.at(-1)) : undefined;
  if (open === undefined && close === undefined) return rowNotation(elements);
  const body = elements.slice(open === undefined ? 0 : 1, close === undefined ? undefined : -1);
  return [fence(open ?? "", rowNotation(body), close ?? "")];
}

function stackNotation(side: "under" | "over", base: Notation, label?: MathElement): Notation {
  const mark = label?.tag === "mo" ? label.text : "";
  if (mark === "‾") return [{ kind: "line", side, base }];
  const accent = side === "over" && ACCENTS.get(mark);
  return [
    accent ? { kind: "accent", mark: accent, base } : { kind: "stack", side, base, label: elementNotation(label) },
  ];
}

function gridNotation(table: MathElement): Notation {
  const rows = table.children.map((row) => row.children.map(elementNotation));
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (columns === 0) return [];
  const align = table.attributes.get("columnalign")?.includes("left") ? "left" : "center";
  return [{ kind: "grid", align, rows: rows.map((row) => Array.from({ length: columns }, (_, at) => row[at] ?? [])) }];
}

export function elementNotation(element?: MathElement): Notation {
  if (!element) return [];
  const part = (index: number): Notation => elementNotation(element.children[index]);
  switch (element.tag) {
    case "mi":
    case "mn":
    case "mo":
    case "mtext":
      return tokenNotation(element);
    case "mspace": {
      const width = parseFloat(element.attributes.get("width") ?? "1");
      return width > 0 ? [width < 1 ? THIN_SPACE : WIDE_SPACE] : [];
    }
    case "mfrac": {
      const barless = parseFloat(element.attributes.get("linethickness") ?? "") === 0;
      return [{ kind: "fraction", numerator: part(0), denominator: part(1), ...(barless && { barless }) }];
    }
    case "msqrt":
      return [{ kind: "root", radicand: rowNotation(element.children) }];
    case "mroot":
      return [{ kind: "root", radicand: part(0), degree: part(1) }];
    case "msub":
      return [{ kind: "scripts", base: part(0), sub: part(1) }];
    case "msup":
      // `^\circ` is how LaTeX writes a degree sign.
      if (/^∘$/.test(soleText(element.children[1]))) return [...part(0), upright("°")];
      return [{ kind: "scripts", base: part(0), sup: part(1) }];
    case "msubsup":
      return [{ kind: "scripts", base: part(0), sub: part(1), sup: part(2) }];
    case "munder":
      return stackNotation("under", part(0), element.children[1]);
    case "mover":
      return stackNotation("over", part(0), element.children[1]);
    case "munderover":
      return stackNotation("over", stackNotation("under", part(0), element.children[1]), element.children[2]);
    case "mtable":
      return gridNotation(element);
    case "menclose": {
      const side = element.attributes.get("notation")?.includes("strike") ? "through" : "around";
      return [{ kind: "line", side, base: rowNotation(element.children) }];
    }
    case "annotation":
    case "mphantom":
      return [];
    default:
      return fencedNotation(element.children);
  }
}

function soleText(element?: MathElement): string {
  return element?.children.length === 1 ? soleText(element.children[0]) : (element?.text ?? "");
}
