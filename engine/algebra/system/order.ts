import type { System } from "../../solve/algebra";
import { withLocals, type Environment } from "../../solve/environment";
import { evaluate } from "../../solve/evaluate";
import { BUILTIN_BY_NAME } from "../../solve/functions/table";
import { namesIn } from "../../solve/reads";
import type { SymbolTerm } from "../../solve/value/term";
import { asScalar, unknown, type Scalar } from "../../solve/value/value";
import { CONSTANTS } from "../../syntax/names";
import { isBlank, parseExpression } from "../../syntax/parse";
import { Mistake } from "../../syntax/span";
import { sampled, type ComplexNumber } from "../imaginary";
import type { Values } from "./closed";

/** What tells a solution from the others: the value of each unknown at the samples, or null where it is free. */
export type Mark = (ComplexNumber | null)[];

export function markOf(values: Values, unknowns: SymbolTerm[]): Mark {
  return values.map((value, at) => (value.re === unknowns[at] ? null : sampled(value)));
}

export function sameMark(a: Mark, b: Mark, tolerance = 1e-9): boolean {
  return a.every((own, at) => {
    const other = b[at];
    if (!own || !other) return own === other;
    return Math.hypot(own.re - other.re, own.im - other.im) <= tolerance * Math.hypot(own.re, own.im);
  });
}

/** Real solutions first. Then by each unknown in turn, alphabetically: from the least up, and free last. */
export function inOrder({ unknowns }: System): (a: Mark, b: Mark) => number {
  const places = [...unknowns.keys()].sort((a, b) => (unknowns[a]!.name < unknowns[b]!.name ? -1 : 1));
  const keys = (mark: Mark): number[] => [
    Number(mark.some((one) => one?.im)),
    ...places.flatMap((at) => (mark[at] ? [0, mark[at].re, mark[at].im] : [1, 0, 0])),
  ];
  return (a, b) => {
    const others = keys(b);
    const gaps = keys(a).map((own, at) =>
      Math.abs(own - others[at]!) > 1e-12 * Math.abs(own) ? own - others[at]! : 0,
    );
    return gaps.find((gap) => gap !== 0) ?? 0;
  };
}

/** A stored solution is in SI numbers without units, and may use the names that the equations use. */
function storedMark(row: string[], { reads, unknowns }: System, environment: Environment): Mark | undefined {
  try {
    return row.map((latex) => {
      if (isBlank(latex)) return null;
      const expression = parseExpression(latex);
      const names = namesIn([expression]).filter((name) => !CONSTANTS.has(name));
      const values = names.flatMap((name): [string, Scalar][] => {
        const known = reads.includes(name) && environment.meaningOf(name);
        if (known) return known.kind === "scalar" ? [[name, { ...known, loose: "unknown" }]] : [];
        const open = unknowns.some((one) => one.name === name) || !environment.defines(name);
        if (!open) throw new Mistake(`The equations don't use ${name}.`);
        return BUILTIN_BY_NAME.has(name) ? [] : [[name, unknown(name)]];
      });
      return sampled(asScalar(evaluate(expression, withLocals(environment, new Map(values))), "A solution"));
    });
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}

export interface Arrangement {
  /** Positions in `marks`, in the order to show them in. */
  order: number[];
  /** A position in `order`. */
  selected: number;
  /** The order is the stored one, and each stored solution is still true. */
  asStored?: true;
  /** The choice couldn't be traced. */
  lost?: true;
}

/** Traces the stored choice to one of `marks`, which are in order. */
export function arrange(marks: Mark[], system: System, environment: Environment): Arrangement {
  const { chosen } = system;
  const order = [...marks.keys()];
  const stored = system.stored.map((row) => storedMark(row, system, environment));
  // A numeric solution is stored with 12 figures.
  const places = stored.map((mark) => (mark ? marks.findIndex((own) => sameMark(own, mark, 1e-8)) : -1));
  const known = places[chosen] ?? -1;
  if (known >= 0 && !places.includes(-1) && new Set(places).size === places.length) {
    return {
      order: [...new Set([...places, ...order])],
      selected: chosen,
      ...(places.length === marks.length && { asStored: true }),
    };
  }
  if (stored.length === marks.length && chosen < marks.length && stored.every((mark) => mark !== undefined)) {
    // The inputs have changed since. The choice keeps its rank: the larger root stays the larger root.
    return { order, selected: stored.toSorted(inOrder(system)).indexOf(stored[chosen]!) };
  }
  if (known >= 0) return { order, selected: known };
  const lost = marks.length > 1 && (stored.length > 1 || chosen >= marks.length);
  return { order, selected: Math.min(chosen, marks.length - 1), ...(lost && { lost }) };
}
