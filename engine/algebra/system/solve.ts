import type { SolvedSystem, System } from "../../solve/algebra";
import { Waiting, type Environment, type Product } from "../../solve/environment";
import type { Notated } from "../../solve/symbolic";
import { apply, NoValue, symbolsIn, type Real } from "../../solve/value/term";
import { quantity, unknown, type Scalar } from "../../solve/value/value";
import { complexAt } from "../imaginary";
import { isRational, linearSolution, substitutionOf, type Values } from "./closed";
import { arrange, type Mark } from "./order";
import { partsOf, type Residuals } from "./residuals";
import { checkedResiduals, guessesOf, parametersOf, solutionsOf } from "./solutions";
import { onBranch } from "./varied";

interface Solved extends SolvedSystem {
  /** That of the selected solution. */
  mark: Mark;
}

const LEFT_BEHIND = "The chosen solution doesn't hold for these values. Check them, or choose another solution.";

function quantities(values: Values, residuals: Residuals): (Scalar | undefined)[] {
  const { unknowns, models } = residuals;
  const free = new Map(unknowns.map((symbol) => [symbol, unknown(symbol.name)]));
  // A name with no value has no known dimension, so those of the unknowns can't be relied on either.
  const open = parametersOf(residuals).some((symbol) => symbol.unknown);
  return values.map((value, at) => {
    if (value.re === unknowns[at]) return undefined;
    const { re, im } = complexAt(value, free);
    const loose =
      (open && symbolsIn(re, im).some((symbol) => symbol.unknown)) ||
      symbolsIn(value.re, value.im).some((symbol) => free.has(symbol));
    const { dimension, readings } = models[at]!;
    return quantity({ re, im }, dimension, { readings, loose: loose ? "unknown" : undefined });
  });
}

/** The values, once they are seen to satisfy the equations. Terms are made to have no value wherever they don't. */
function confirmed(values: Values, residuals: Residuals, isFormula: boolean): Values {
  const substitution = substitutionOf(residuals, values);
  if (!substitution || (!substitution.parameters.length && !substitution.holds())) throw new NoValue(LEFT_BEHIND);
  const { parameters } = substitution;
  const free = symbolsIn(...partsOf(values)).some((symbol) => residuals.unknowns.includes(symbol));
  if (!isFormula || free || !parameters.length || isRational(residuals)) return values;
  const guard: Notated = {
    name: "the chosen solution",
    value: (value, ...point) => (substitution.holdsAt(point) ? value : NaN),
    whyNoValue: () => LEFT_BEHIND,
    derivative: ([, ...point], index) => (index ? 0 : apply(guard, 1, ...point)),
    write: ([value], write) => `\\left(${write(value!)}\\right)`,
    closedForm: ([value]) => value,
  };
  const guarded = (part: Real): Real => apply(guard, part, ...parameters);
  return values.map(({ re, im }) => ({ re: guarded(re), im }));
}

/** What the sheet itself found, unless that is an error. */
function nominalOf({ name }: System, sheet: Environment): Solved | undefined {
  try {
    return (sheet.meaningOf(name) as Product<Solved>).content;
  } catch (error) {
    if (error instanceof Waiting) return undefined;
    throw error;
  }
}

export function solveSystem(system: System, environment: Environment): Solved {
  const guesses = guessesOf(system, environment);
  const residuals = checkedResiduals(system, environment, guesses);
  const isFormula = guesses.includes(undefined);
  const variation = environment.variationOf?.(system.name);
  const nominal = variation && nominalOf(system, variation.sheet);
  const only = (values: Values, mark: Mark): Solved => ({
    solutions: [quantities(confirmed(values, residuals, isFormula), residuals)],
    selected: 0,
    mark,
  });
  if (variation && nominal) {
    const linear = nominal.solutions.length === 1 ? linearSolution(residuals) : undefined;
    const values = linear ?? onBranch(system, variation, nominal.mark, residuals.unknowns);
    if (values) return only(values, nominal.mark);
  }
  const found = solutionsOf(system, residuals, guesses);
  const { order, lost, ...choice } = arrange(
    found.map(({ mark }) => mark),
    system,
    environment,
  );
  const { values, mark } = found[order[choice.selected]!]!;
  if (!variation)
    return { ...choice, lost, mark, solutions: order.map((at) => quantities(found[at]!.values, residuals)) };
  if (lost || (nominal && nominal.solutions.length !== found.length)) throw new NoValue(LEFT_BEHIND);
  return only(values, mark);
}
