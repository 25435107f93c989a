import { exists, fullAddress, localAddress, placeOf, type GridCell, type Region, type Value } from "./grid";

// Formulas of numbers, single cells, defined names, + - * / ^ and brackets. Anything else is #NAME?.

type Tokens = NonNullable<GridCell["formula"]>;

const TOKEN = /(?:'(?:[^']|'')+'|[\p{L}\w.]+)![$\w]+|\d+\.?\d*(?:e[+-]?\d+)?|[\p{L}_$][\p{L}\w.$]*|\S/giu;

export function tokenize(formula: string, locate: (address: string) => Region): Tokens {
  return (formula.match(TOKEN) ?? []).map((token) => (placeOf(token.split("!").at(-1)!) ? locate(token) : token));
}

export function formulaText(tokens: Tokens, home: Region["sheet"]): string {
  const address = (region: Region): string =>
    region.sheet === home && exists(region) ? localAddress(region) : fullAddress(region);
  return `=${tokens.map((token) => (typeof token === "string" ? token : address(token))).join("")}`;
}

class ErrorValue extends Error {}

const LEVELS: Record<string, (a: number, b: number) => number>[] = [
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => (b === 0 ? fail("#DIV/0!") : a / b) },
  { "^": (a, b) => a ** b },
];

function fail(error: string): never {
  throw new ErrorValue(error);
}

/** `read` gives what a reference or a defined name holds. */
export function evaluate(tokens: Tokens, read: (token: string | Region) => Value | undefined): Value {
  const rest = [...tokens];

  function operand(): number {
    const token = rest.shift() ?? fail("#NAME?");
    if (token === "-" || token === "+") return token === "-" ? -operand() : operand();
    if (token === "(") {
      const inner = chain(0);
      return rest.shift() === ")" ? inner : fail("#NAME?");
    }
    if (typeof token === "string" && /^\d/.test(token)) return Number(token);
    const value = read(token) ?? 0;
    if (typeof value === "object") fail(value.error);
    return typeof value === "string" ? fail("#VALUE!") : Number(value);
  }

  function chain(level: number): number {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let value = chain(level + 1);
    while (typeof rest[0] === "string" && Object.hasOwn(operators, rest[0])) {
      value = operators[rest.shift() as string]!(value, chain(level + 1));
    }
    return value;
  }

  try {
    const value = chain(0);
    if (rest.length > 0) fail("#NAME?");
    return Number.isFinite(value) ? value : fail("#NUM!");
  } catch (error) {
    if (error instanceof ErrorValue) return { error: error.message };
    throw error;
  }
}
