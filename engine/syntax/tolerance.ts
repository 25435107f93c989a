import { Cursor, split } from "./cursor";
import { readSum } from "./expression";
import { Mistake, type Span } from "./span";
import { tokenize, type Token } from "./tokens";
import type { Expression } from "./tree";

/** One entry of a tolerance: `±1 %`, or one side, as in `+80 %`. */
export interface Deviation {
  sign: "±" | "+" | "-";
  size: Expression;
  span: Span;
}

const isSign = (token: Token | undefined): boolean => token?.text === "+" || token?.text === "-";

/** A math editor makes a fraction of `+80/-20`. This gives back the tokens as they were typed. */
function withoutFraction(tokens: Token[], end: number): Token[] {
  const at = isSign(tokens[0]) ? 1 : 0;
  if (tokens[at]?.text !== "\\frac") return tokens;
  const cursor = new Cursor(tokens, end);
  const below = at + 1 + cursor.argumentLength(at + 1);
  const after = below + cursor.argumentLength(below);
  if (tokens[at + 1]?.text !== "{" || !isSign(tokens[below + 1])) return tokens;
  const slash: Token = { ...tokens[below]!, text: "/" };
  return [
    ...tokens.slice(0, at),
    ...tokens.slice(at + 2, below - 1),
    slash,
    ...tokens.slice(below + 1, after - 1),
    ...tokens.slice(after),
  ];
}

function readDeviation(tokens: Token[], end: number): Deviation {
  const cursor = new Cursor(tokens, end);
  const first = cursor.peek();
  const both = cursor.take("\\pm") || cursor.take("±") || cursor.take("+", "/", "-") || cursor.take("+", "-");
  if (!both && !isSign(first)) {
    throw new Mistake("Start a tolerance with its sign: ±1 %, or +80 %, −20 %.", { start: first.start, end });
  }
  const sign = both ? "±" : (cursor.next().text as "+" | "-");
  const size = readSum(cursor);
  cursor.finish();
  // "+80 % − 20 %" must not be read as +60 %.
  if (size.kind === "sum")
    throw new Mistake("Put a comma between the parts of a tolerance, or brackets around a sum.", size.span);
  return { sign, size, span: cursor.since(first) };
}

/** Reads a tolerance as datasheets give it: `±1 %`, `+80/−20 %`, or several of them with commas between. */
export function parseTolerance(latex: string): Deviation[][] {
  return split(tokenize(latex).tokens, ",", latex.length).map((part) => {
    const tokens = withoutFraction(part.tokens, part.end);
    const slash = tokens.findIndex((token, index) => index > 1 && token.text === "/" && isSign(tokens[index + 1]));
    if (slash < 0) return [readDeviation(tokens, part.end)];
    const first = readDeviation(tokens.slice(0, slash), tokens[slash]!.start);
    const second = readDeviation(tokens.slice(slash + 1), part.end);
    if (first.sign === "±" || first.sign === second.sign) {
      throw new Mistake(
        "The two sides of a tolerance need opposite signs, as in +80/−20 %. For a fit that lies all on one side, give its limits and a nominal between them.",
        {
          start: first.span.start,
          end: part.end,
        },
      );
    }
    const shared = first.size.kind === "number" && second.size.kind === "quantity" ? second.size : undefined;
    return [shared ? { ...first, size: { ...shared, magnitude: first.size, span: first.size.span } } : first, second];
  });
}
