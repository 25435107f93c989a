import type { System } from "../../solve/algebra";
import type { Environment } from "../../solve/environment";
import { at, evaluate } from "../../solve/evaluate";
import type { Fault } from "../../solve/results";
import { collecting, Faults } from "../../solve/step";
import { fromReal } from "../../solve/value/complex";
import { NoValue, sampleOf, symbolsIn, type Real, type SymbolTerm } from "../../solve/value/term";
import { asScalar, scalar, unknown, type Scalar } from "../../solve/value/value";
import { Mistake } from "../../syntax/span";
import { same, TEMPERATURE } from "../../units/dimension";
import { counted } from "../../units/format";
import { inferDimensions } from "../dimensions";
import { holds } from "../terms";
import { rootTerms } from "./branch";
import { closedSolutions, linearSolution, type Values } from "./closed";
import { inOrder, markOf, sameMark, type Mark } from "./order";
import { differences, fromParts, partsOf, Residuals } from "./residuals";

export interface Found {
  values: Values;
  mark: Mark;
}

export function guessesOf({ unknowns, field }: System, environment: Environment): (Scalar | undefined)[] {
  const faults: Fault[] = [];
  const guesses = unknowns.map(
    ({ name, guess }) =>
      guess &&
      collecting(faults, field, () =>
        at(guess.span, () => asScalar(evaluate(guess, environment), `The guess for ${name}`)),
      ),
  );
  if (faults.length) throw new Faults(faults);
  return guesses;
}

/** The equations, checked with each unknown in the dimension of its guess, or else in the one that they imply. */
export function checkedResiduals(system: System, environment: Environment, guesses: (Scalar | undefined)[]): Residuals {
  const names = system.unknowns.map(({ name }) => name);
  const guessed = (index: number): Scalar | undefined => (guesses[index]?.loose ? undefined : guesses[index]);
  const open = names.filter((_, index) => !guessed(index));
  const given = new Map(names.flatMap((name, index) => (guessed(index) ? [[name, guessed(index)!] as const] : [])));
  const inferred = open.length
    ? inferDimensions(
        open,
        environment.with(new Map([...given, ...open.map((name) => [name, unknown(name)] as const)])),
        (own) => differences(system, own),
      )
    : undefined;
  const models = names.map((name) => given.get(name) ?? scalar(0, inferred?.names[open.indexOf(name)]));
  const balances = (index: number, readings: number): boolean =>
    new Residuals(system, environment, models.with(index, { ...models[index]!, readings })).values.every(
      (one) => !one.readings,
    );
  // In T₂ = T₁ + ΔT, the sides balance only if ΔT is a difference, which then converts to °C without the offset.
  const isDifference = ({ dimension, readings }: Scalar, index: number): boolean =>
    same(dimension, TEMPERATURE) && readings === undefined && !balances(index, 1) && balances(index, 0);
  return new Residuals(
    system,
    environment,
    models.map((model, index) => (isDifference(model, index) ? { ...model, readings: 0 } : model)),
  );
}

export function parametersOf({ values, unknowns }: Residuals): SymbolTerm[] {
  return symbolsIn(...partsOf(values)).filter((symbol) => !unknowns.includes(symbol));
}

/** A numeric root. `values` are guesses or, if `exact`, a root for the samples of the other symbols. */
export function numericRoot(residuals: Residuals, values: Values, exact: boolean): Values {
  const start = (parts: Real[]) => (exact ? { root: parts.map(sampleOf) } : { guesses: parts });
  const { reals, unknowns } = residuals;
  if (reals.length === unknowns.length && values.every(({ im }) => im === 0)) {
    return rootTerms(reals, unknowns, start(values.map(({ re }) => re))).map(fromReal);
  }
  const [equations, count] = [residuals.values.length, unknowns.length];
  if (equations !== count) {
    throw new Mistake(
      `A numeric solve needs as many equations as unknowns, but this has ${counted(equations, "equation")} and ${counted(count, "unknown")}.`,
    );
  }
  const { inParts } = residuals;
  return fromParts(rootTerms(inParts.values, inParts.unknowns, start(partsOf(values))));
}

/** For equations with no formula in the symbols that vary: the roots at their samples, each to be followed from there. */
function followedRoots(residuals: Residuals): Values[] | undefined {
  const parameters = parametersOf(residuals);
  if (!parameters.length || parameters.some((symbol) => symbol.unknown)) return undefined;
  const roots = closedSolutions(residuals, new Map(parameters.map((symbol) => [symbol, symbol.sample])));
  return roots?.some((values) => symbolsIn(...partsOf(values)).length)
    ? undefined
    : roots?.map((values) => numericRoot(residuals, values, true));
}

function symbolicSolutions(residuals: Residuals): Values[] {
  const linear = linearSolution(residuals);
  const found = linear ? [linear] : (closedSolutions(residuals) ?? followedRoots(residuals));
  const names = residuals.unknowns.map(({ name }) => name);
  const advice = `give each unknown a guess, as in ${names
    .slice(0, 2)
    .map((name) => `${name}≈1`)
    .join(", ")}`;
  if (!found) throw new Mistake(`Calcpane finds no formula for ${names.join(", ")}. To solve numerically, ${advice}.`);
  if (!found.length)
    throw new NoValue(`No solution was found for ${names.join(", ")}. Check the equations, or ${advice}.`);
  return found;
}

/** Each once, in order. There is at least one. */
function distinct(all: Values[], system: System, { unknowns }: Residuals): Found[] {
  const found = all.map((values) => ({ values, mark: markOf(values, unknowns) }));
  const covers = (wide: Mark, mark: Mark): boolean =>
    sameMark(
      wide,
      mark.map((own, at) => (wide[at] ? own : null)),
    );
  const free = ({ mark }: Found): number => mark.filter((own) => !own).length;
  const kept: Found[] = [];
  for (const one of found.sort((a, b) => free(b) - free(a)))
    if (!kept.some(({ mark }) => covers(mark, one.mark))) kept.push(one);
  const compare = inOrder(system);
  return kept.sort((a, b) => compare(a.mark, b.mark));
}

export function solutionsOf(system: System, residuals: Residuals, guesses: (Scalar | undefined)[]): Found[] {
  const absent = residuals.unknowns.find((symbol) => !partsOf(residuals.values).some((part) => holds(part, symbol)));
  if (absent) throw new Mistake(`No equation depends on ${absent.name}. Add one, or take ${absent.name} off the list.`);
  const all = guesses.every((guess) => guess !== undefined)
    ? [numericRoot(residuals, guesses, false)]
    : symbolicSolutions(residuals);
  return distinct(all, system, residuals);
}
