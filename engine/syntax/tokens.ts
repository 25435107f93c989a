import { LONGEST_FORMULA } from "../sheet/size";
import { LETTERS } from "./names";
import type { Span } from "./span";
import type { Comment } from "./tree";

export interface Token extends Span {
  /** A sign is punctuation or an operator, in one spelling: `·` for `\cdot` and `*`. A command keeps its backslash. */
  kind: "letter" | "digit" | "sign" | "command" | "end";
  text: string;
  /** What parts it from the token before: nothing, a change of font, or a space. */
  gap: "none" | "font" | "space";
  /** Inside `\mathrm`. */
  upright?: boolean;
  /** After `\left` or `\right`. */
  side?: "left" | "right";
}

// prettier-ignore
const SIGNS = new Map(Object.entries({
  "\\cdot": "·", "\\cdotp": "·", "\\ast": "·", "*": "·", "⋅": "·", "∗": "·", "\\times": "×", "\\div": "/", "÷": "/",
  "−": "-", "–": "-", "\\lbrack": "[", "\\rbrack": "]", "\\lparen": "(", "\\rparen": ")",
  "\\vert": "|", "\\lvert": "|", "\\rvert": "|", "\\mid": "|", "\\Vert": "‖", "\\lVert": "‖", "\\rVert": "‖", "\\|": "‖",
  "\\lt": "<", "\\gt": ">", "\\le": "<=", "\\leq": "<=", "\\leqslant": "<=", "≤": "<=",
  "\\ge": ">=", "\\geq": ">=", "\\geqslant": ">=", "≥": ">=", "\\ne": "!=", "\\neq": "!=", "≠": "!=",
  "\\approx": "≈", "\\sim": "≈", "\\coloneq": "=", "\\coloneqq": "=", "\\colon": ":",
  "\\prime": "′", "'": "′", "\\doubleprime": "′′", "\\%": "%", "\\circ": "°", "\\degree": "°", "º": "°",
  "\\infty": "∞", "\\_": "_", "\\\\": "\\\\",
}));

// The micro, ohm, increment and ångström signs look like letters that people mean by them.
const LOOK_ALIKES = new Map(Object.entries({ "\u00b5": "μ", "\u2126": "Ω", "\u2206": "Δ", "\u212b": "Å" }));

/** What MathLive writes for the constants and the differential. */
const UPRIGHT_LETTERS = new Map(Object.entries({ exponentialE: "e", imaginaryI: "i", differentialD: "d" }));

const SPACES = /^(?:\\[,:;!> ]|\\(?:q?quad|space|enspace|enskip|thinspace)|~|\$|\s+)$/;
const SIZES = /^\\(?:[bB]igg?[lrm]?|displaystyle|textstyle|limits|nolimits)$/;
const FONTS = /^\\(?:mathrm|operatorname|mathit|mathbf|mathsf|mathnormal|boldsymbol|bm)$/;
const TEXTS = /^\\text(?:rm|it|bf)?$/;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const PIECE = /(\\[A-Za-z]+)\s*|\\.|<=|>=|\s+|[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|./suy;

/** An open brace. Those of a font are dropped, unless they delimit a script, as in `x_\mathrm{max}`. */
interface Brace {
  font?: { upright: boolean; kept: boolean };
  inSubscript: boolean;
  upright: boolean;
}

/** For the place of each brace that is closed, that of its partner. */
function closingBraces(source: string): Map<number, number> {
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < source.length; at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "{") open.push(at);
    else if (source[at] === "}" && open.length) closings.set(open.pop()!, at);
  }
  return closings;
}

/** The characters that stand for themselves wherever they are, and make up most of a formula. */
const PLAIN = new Map<string, Token["kind"]>([
  ...[..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => [letter, "letter"] as const),
  ...[..."0123456789"].map((digit) => [digit, "digit"] as const),
  ...[..."+-=_^(),"].map((sign) => [sign, "sign"] as const),
]);

/** The last token of a formula that is too long. No rule of the grammar takes it. */
export const CUT_OFF = "(cut off)";

/** Splits LaTeX into single letters, digits, signs and commands, and takes the comments out. It never fails. */
export function tokenize(source: string, isUnit = false): { tokens: Token[]; comments: Comment[] } {
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const braces: Brace[] = [];
  let gap: Token["gap"] = "none";
  let side: { which: "left" | "right"; start: number } | undefined;
  let squareDepth = Number(isUnit);
  let at = 0;
  let start = 0;
  let end = 0;
  let inside: Brace | undefined;
  let closings: Map<number, number> | undefined;
  const closingBrace = (): number | undefined => (closings ??= closingBraces(source)).get(at);
  const emit = (kind: Token["kind"], text: string, upright = inside?.upright): void => {
    tokens.push({ kind, text, start, end, gap, upright, side: side?.which });
    gap = "none";
    side = undefined;
  };

  while (at < source.length) {
    if (at >= LONGEST_FORMULA) {
      tokens.push({ kind: "sign", text: CUT_OFF, start: at, end: source.length, gap });
      break;
    }
    start = side?.start ?? at;
    inside = braces.at(-1);
    const plain = PLAIN.get(source[at]!);
    if (plain) {
      end = at + 1;
      emit(plain, source[at++]!);
      continue;
    }
    PIECE.lastIndex = at;
    const match = PIECE.exec(source)!;
    const piece = match[1] ?? match[0];
    const previous = tokens.at(-1)?.text;
    const inSubscript = previous === "_" || inside?.inSubscript === true;
    end = at + piece.length;
    at += match[0].length;

    if (SPACES.test(piece)) gap = "space";
    else if (SIZES.test(piece)) continue;
    else if (side && piece === ".") side = undefined;
    else if (/^\\m?(?:left|right)$/.test(piece)) side = { which: piece.endsWith("left") ? "left" : "right", start };
    else if (TEXTS.test(piece) && source[at] === "{" && !inSubscript && !squareDepth && closingBrace()) {
      const close = closingBrace()!;
      comments.push({
        text: source.slice(at + 1, close).replace(/\\([^A-Za-z])/g, "$1"),
        span: { start, end: close + 1 },
      });
      at = close + 1;
      gap = "space";
    } else if ((FONTS.test(piece) || TEXTS.test(piece)) && source[at] === "{") {
      const font = { upright: !/it$|normal$/.test(piece), kept: previous === "_" || previous === "^" };
      braces.push({ font, inSubscript, upright: font.upright });
      at++;
      if (font.kept) emit("sign", "{");
      else if (gap === "none") gap = "font";
    } else if (piece === "{") {
      braces.push({ inSubscript, upright: inside?.upright === true });
      emit("sign", "{");
    } else if (piece === "}") {
      if (braces.pop()?.font?.kept === false) gap = "font";
      else emit("sign", "}");
    } else if (SUPERSCRIPTS.includes(piece.charAt(0))) {
      emit("sign", "^");
      emit("sign", "{");
      for (const raised of piece)
        emit(raised === "⁻" ? "sign" : "digit", "0123456789-".charAt(SUPERSCRIPTS.indexOf(raised)));
      emit("sign", "}");
    } else {
      const command = piece.startsWith("\\") ? piece.slice(1) : "";
      const letter = LETTERS.get(command) ?? LOOK_ALIKES.get(piece);
      const sign = SIGNS.get(piece);
      if (sign === "′′") [1, 2].forEach(() => emit("sign", "′"));
      else if (sign) emit("sign", sign);
      else if (UPRIGHT_LETTERS.has(command)) emit("letter", UPRIGHT_LETTERS.get(command)!, true);
      else if (letter ?? /^\p{L}$/u.test(piece)) emit("letter", letter ?? piece);
      else emit(command ? "command" : /^[0-9]$/.test(piece) ? "digit" : "sign", piece);
      const last = tokens.at(-1)!.text;
      squareDepth = Math.max(0, squareDepth + (last === "[" ? 1 : last === "]" ? -1 : 0));
    }
  }
  return { tokens: withPlainDegrees(tokens), comments };
}

/** `^{\circ}`, `^\circ` and `{}^{\circ}` all become the one sign `°`. */
function withPlainDegrees(tokens: Token[]): Token[] {
  if (!tokens.some((token) => token.text === "°")) return tokens;
  const plain: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const ahead = tokens.slice(index, index + 6).map((token) => token.text);
    const length = /^(?:\{\})?\^(?:\{°\}|°)/.exec(ahead.join(""))?.[0].length;
    const token = tokens[index]!;
    plain.push(length ? { ...token, kind: "sign", text: "°", end: tokens[index + length - 1]!.end } : token);
    index += (length ?? 1) - 1;
  }
  return plain;
}
