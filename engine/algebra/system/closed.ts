import { differentiate, substitute } from "../../solve/value/calculus";
import * as complex from "../../solve/value/complex";
import type { Complex } from "../../solve/value/complex";
import { isApplication, sampleOf, symbolsIn, type Real, type SymbolTerm } from "../../solve/value/term";
import { Mistake } from "../../syntax/span";
import { complexValue, joined } from "../imaginary";
import { attempt, unlessMistaken } from "../limit";
import { holding, nameOf, solveLinear, withClosedForms } from "../terms";
import { eliminate } from "./elimination";
import { NoFormula } from "./isolate";
import { Newton } from "./newton";
import { partsOf, Substitution, type Residuals } from "./residuals";

const STEPS = 2_000_000;

/** A value for each unknown. One that is free has its own symbol. */
export type Values = Complex[];

/** Whether the unknowns pass only through the operations that `allowed` accepts, given which arguments hold them. */
function madeOf(
  { values, unknowns }: Residuals,
  allowed: (name: string | undefined, varies: boolean[], args: Real[]) => boolean,
): boolean {
  const varying = holding(partsOf(values), unknowns);
  return [...varying].filter(isApplication).every((term) => {
    const name = nameOf(term);
    const varies = term.args.map((arg) => varying.has(arg));
    return name === "add" || name === "subtract" || name === "negate" || allowed(name, varies, term.args);
  });
}

/** Then a formula for a solution holds wherever it has a value. */
export function isRational(residuals: Residuals): boolean {
  return madeOf(
    residuals,
    (name, _, [, by]) => name === "multiply" || name === "divide" || (name === "power" && Number.isInteger(by)),
  );
}

export function hasPieces(residuals: Residuals): boolean {
  return !madeOf(residuals, (name) => !["select", "min", "max", "abs"].includes(name ?? ""));
}

/** Complex equations in so many unknowns are meant part by part, with real unknowns. */
function equationsOf(residuals: Residuals): Complex[] {
  const { reals, unknowns, values } = residuals;
  return reals.length <= unknowns.length ? reals.map(complex.fromReal) : values;
}

/** The one solution of a linear system with as many equations as unknowns. */
export function linearSolution(residuals: Residuals): Values | undefined {
  const { unknowns } = residuals;
  const equations = equationsOf(residuals);
  const linear = madeOf(residuals, (name, [a, b]) => (name === "multiply" && !(a && b)) || (name === "divide" && !b));
  if (!linear || equations.length !== unknowns.length) return undefined;
  const zeros = new Map(unknowns.map((unknown) => [unknown, 0]));
  const each = ({ re, im }: Complex, change: (part: Real) => Real): Complex => ({ re: change(re), im: change(im) });
  return attempt(Infinity, () => {
    const values = solveLinear(
      equations.map((equation) => unknowns.map((unknown) => each(equation, (part) => differentiate(part, unknown)))),
      equations.map((equation) => complex.negate(each(equation, (part) => substitute(part, zeros)))),
    );
    const found = polished(residuals, values);
    return substitutionOf(residuals, found)?.holds() ? found : undefined;
  });
}

/** Undefined if the equations can't take such values at all, as a comparison can't take a complex one. */
export function substitutionOf(residuals: Residuals, values: Values): Substitution | undefined {
  if (values.every(({ im }) => im === 0)) {
    return new Substitution(
      residuals.reals,
      residuals.unknowns,
      values.map(({ re }) => re),
    );
  }
  return unlessMistaken(() => new Substitution(residuals.inParts.values, residuals.inParts.unknowns, partsOf(values)));
}

/** Newton's method restores the digits that a formula loses, but may not move a value further than that. */
function polished({ reals, unknowns }: Residuals, values: Values): Values {
  if (reals.length !== unknowns.length || !values.every(({ re, im }) => typeof re === "number" && im === 0))
    return values;
  const newton = new Newton(reals, unknowns);
  if (newton.parameters.length) return values;
  const start = values.map(({ re }) => sampleOf(re));
  const better = newton.holds(start, [], Number.EPSILON) ? start : newton.descend(start, [], 4);
  const near = better.every(
    (own, at) => Math.abs(own - start[at]!) <= 1e-6 * Math.abs(start[at]!) + 1e-13 * Math.hypot(...start),
  );
  return newton.tidy(near ? better : start, [], start).map(complex.fromReal);
}

/** Every solution that a formula is found for, checked by substitution. Undefined if the search gets stuck. */
export function closedSolutions(residuals: Residuals, fixed?: ReadonlyMap<SymbolTerm, Real>): Values[] | undefined {
  const { unknowns } = residuals;
  const assignments = attempt(STEPS, () => {
    const equations = equationsOf(residuals)
      .map(joined)
      .map((one) => withClosedForms(fixed ? substitute(one, fixed) : one));
    try {
      return eliminate(equations, unknowns);
    } catch (error) {
      if (error instanceof NoFormula) return undefined;
      throw error;
    }
  });
  // A free unknown can take any value, so it is probed like a name that has none.
  const holds = (values: Values): boolean => {
    const free = symbolsIn(...partsOf(values)).filter((symbol) => unknowns.includes(symbol));
    const open = new Map(free.map((symbol): [SymbolTerm, Real] => [symbol, { ...symbol, unknown: true }]));
    const probed = values.map(({ re, im }) => ({ re: substitute(re, open), im: substitute(im, open) }));
    return substitutionOf(residuals, probed)?.holds() ?? false;
  };
  return assignments?.flatMap((assignment) => {
    const values = attempt(Infinity, () => {
      const found = polished(
        residuals,
        unknowns.map((unknown) => complexValue(assignment.get(unknown) ?? unknown)),
      );
      return holds(found) ? found : undefined;
    });
    // Probes can't show that |x| = x holds for every x, and it doesn't.
    const free = values && symbolsIn(...partsOf(values)).find((symbol) => unknowns.includes(symbol));
    if (free && !isRational(residuals)) {
      throw new Mistake(
        `These equations hold over a whole range of ${free.name}, so they don't settle it. Add or change one.`,
      );
    }
    return values ? [values] : [];
  });
}
