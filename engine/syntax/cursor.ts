import { LONGEST_FORMULA } from "../sheet/size";
import { Mistake, type Span } from "./span";
import { CUT_OFF, type Token } from "./tokens";

/** Deeper than any formula that people write, and far from the limit of the call stack. */
const MOST_NESTING = 100;

const OPENERS = new Set(["(", "[", "{", "\\begin"]);
const CLOSERS = new Set([")", "]", "}", "\\end"]);

export function depthChange(token: Token): number {
  return OPENERS.has(token.text) ? 1 : CLOSERS.has(token.text) ? -1 : 0;
}

/** A place in a list of tokens. */
export class Cursor {
  index = 0;
  /** The closing bars that are awaited, innermost last. */
  readonly openBars: string[] = [];
  /** How many integrals await their `d`. */
  openIntegrals = 0;
  private nesting = 0;
  private readonly last: Token;

  /** `end` is where the text ends, for messages about what is missing. */
  constructor(
    readonly tokens: Token[],
    end: number,
  ) {
    this.last = { kind: "end", text: "", gap: "none", start: end, end };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.last;
  }

  get atEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  /** Whether the next tokens have these texts. */
  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text);
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  take(...texts: string[]): boolean {
    const seen = this.sees(...texts);
    if (seen) this.index += texts.length;
    return seen;
  }

  /** Takes the bracket that closes `opener`. */
  close(closer: string, opener: Token): void {
    if (this.take(closer)) return;
    if (!this.atEnd && depthChange(this.peek()) >= 0) throw this.unexpected();
    throw new Mistake(`This ${opener.text} is never closed. Add the missing ${closer}.`, spanOf(opener));
  }

  /** From `first` to the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: Math.max(first.start, this.peek(-1).end) };
  }

  /** How many tokens the argument of a script or command takes, `ahead` of here: one, or a group in braces. */
  argumentLength(ahead: number): number {
    if (this.peek(ahead).text !== "{") return 1;
    let length = 0;
    let depth = 0;
    do depth += depthChange(this.peek(ahead + length++));
    while (depth > 0 && this.peek(ahead + length).kind !== "end");
    return length;
  }

  /** Whether the group that opens `ahead` of here holds `text` outside any inner group. */
  groupHolds(ahead: number, text: string): boolean {
    for (let at = ahead, depth = 0; this.peek(at).kind !== "end"; at++) {
      depth += depthChange(this.peek(at));
      if (depth <= 0) return false;
      if (depth === 1 && this.peek(at).text === text) return true;
    }
    return false;
  }

  nested<T>(read: () => T): T {
    if (++this.nesting > MOST_NESTING) {
      const message = `This is nested more than ${MOST_NESTING} deep. Give some of its parts names of their own.`;
      throw new Mistake(message, spanOf(this.peek()));
    }
    const result = read();
    this.nesting--;
    return result;
  }

  finish(): void {
    if (!this.atEnd) throw this.unexpected();
  }

  /** The mistake of finding the next token where it stands. */
  unexpected(): Mistake {
    const token = this.peek();
    const before = this.peek(-1);
    const follows = this.index > 0 && before.kind === "sign" && !CLOSERS.has(before.text);
    if (token.text === "\\placeholder" || (token.text === "}" && before.text === "{")) {
      return new Mistake("A box is still empty. Fill it in, or delete it.", spanOf(token));
    }
    if (token.kind === "end" || (CLOSERS.has(token.text) && follows)) {
      const where = this.index ? `after ${before.text}` : "here";
      return new Mistake(`Something is missing ${where}. Add a number or a name.`, spanOf(this.index ? before : token));
    }
    return new Mistake(describeStray(token), spanOf(token));
  }
}

function describeStray({ kind, text }: Token): string {
  if (text === CUT_OFF)
    return `This formula is longer than ${LONGEST_FORMULA.toLocaleString("en")} characters, which is the limit. Split it over several cells.`;
  if (CLOSERS.has(text)) return `This ${text} closes nothing. Delete it, or add its opening bracket.`;
  if (text === "[") return "A unit in [ ] goes after a number, as in 5 [mm]. Use round brackets to group.";
  if (text === ",") return "A comma can't stand here. Decimals take a point, as in 4.7.";
  if (text === "\\pm" || text === "±") return "± has no single value. Give the limits in a tolerance cell.";
  if (/^(?:[<>]=?|!=)$/.test(text)) return `A comparison (${text}) can't stand here. Use a piecewise cell.`;
  if (kind === "command") return `Calcpane doesn't know ${text}. Delete it, or write it another way.`;
  if (kind === "sign") return `${text} can't stand here. Delete it, or add what is missing before it.`;
  return `An operator is missing before ${text}. Add one, such as · to multiply.`;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A stretch of tokens, and where it ends in the text. */
export interface Part {
  tokens: Token[];
  end: number;
}

/** The tokens between each `separator` that is outside all brackets. */
export function split(tokens: Token[], separator: string, end: number): Part[] {
  const parts: Part[] = [{ tokens: [], end }];
  let depth = 0;
  for (const token of tokens) {
    depth = Math.max(0, depth + depthChange(token));
    const part = parts.at(-1)!;
    if (depth === 0 && token.text === separator) {
      part.end = token.start;
      parts.push({ tokens: [], end });
    } else part.tokens.push(token);
  }
  return parts;
}
