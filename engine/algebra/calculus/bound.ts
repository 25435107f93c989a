import type { Range } from "../../solve/algebra";
import type { Notated } from "../../solve/symbolic";
import { substitute } from "../../solve/value/calculus";
import { apply, NoValue, symbolsIn, type Real, type SymbolTerm } from "../../solve/value/term";
import { attempt, timed } from "../limit";
import { agrees } from "../probes";
import { simplify } from "../simplify";
import { withClosedForms } from "../terms";

const STEPS = 500_000;

export interface Method {
  name: string;
  /** Gives the function that finds the value from the limits and the values of `parameters`, or throws `NoValue`. */
  prepare(parameters: SymbolTerm[]): (from: number, to: number, values: number[]) => number;
  /** Formulas that may be its value. */
  formulas(range: Range): Real[];
  /** By the lower limit, by the upper limit, or by a parameter. */
  derivative(by: "from" | "to" | SymbolTerm): Real;
  write(body: string, from: string, to: string): string;
}

/**
 * The range as an operation on its limits and on the other symbols in its body. The value is always found numerically,
 * since only that notices a pole that some values bring into the range. A formula is for showing and for solving, and
 * must first agree with the numbers.
 */
export function boundOperation({ body, variable, from, to }: Range, method: Method): Real {
  const parameters = symbolsIn(body).filter((symbol) => symbol !== variable);
  const calculate = method.prepare(parameters);
  const given = (term: Real, values: Real[]): Real =>
    substitute(term, new Map(parameters.map((symbol, index) => [symbol, values[index]!])));
  const slopes = new Map<number, Real>();
  let reason = "";
  const operation: Notated = {
    name: method.name,
    value: (low, high, ...values) => {
      try {
        reason = "";
        return [low, high, ...values].some(Number.isNaN) ? NaN : timed(() => calculate(low, high, values));
      } catch (error) {
        if (!(error instanceof NoValue)) throw error;
        reason = error.message;
        return NaN;
      }
    },
    whyNoValue: () => reason,
    derivative: ([low, high, ...values], index) => {
      if (!slopes.has(index)) slopes.set(index, method.derivative(parameters[index - 2] ?? (index ? "to" : "from")));
      const all = [
        ...parameters.map((symbol, at) => [symbol, values[at]!] as const),
        [LOWER, low!],
        [UPPER, high!],
      ] as const;
      return substitute(slopes.get(index)!, new Map<SymbolTerm, Real>(all));
    },
    write: ([low, high, ...values], write) =>
      method.write(write(timed(() => simplify(given(body, values)))), write(low!), write(high!)),
    closedForm: (args) => {
      const [low, high, ...values] = args as [Real, Real];
      const formulas = attempt(STEPS, () =>
        method.formulas({ body: withClosedForms(given(body, values)), variable, from: low, to: high }),
      );
      const numeric = apply(operation, ...args);
      return formulas?.find((formula) => agrees(numeric, formula, { tolerance: 1e-7, partial: true }));
    },
  };
  const term = apply(operation, from, to, ...parameters);
  if (reason && typeof term === "object" && !hasValueSomewhere(term)) throw new NoValue(reason);
  return term;
}

/** The limits, as they stand in a derivative that a `Method` gives. */
export const LOWER: SymbolTerm = { name: "lower", sample: NaN };
export const UPPER: SymbolTerm = { name: "upper", sample: NaN };

/** A symbol that varies has values yet to come. One that is unknown has only the probes. */
function hasValueSomewhere(term: Real): boolean {
  return symbolsIn(term).some(({ unknown }) => !unknown) || agrees(term, term);
}
