import type { System } from "../../solve/algebra";
import type { Variation } from "../../solve/environment";
import type { Complex } from "../../solve/value/complex";
import { designOf } from "../../solve/value/design";
import { sampleOf, type Real, type SymbolTerm } from "../../solve/value/term";
import {
  elementsOf,
  isNumeric,
  mapElements,
  shapeOf,
  unknown,
  unknownSymbol,
  type Value,
} from "../../solve/value/value";
import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import { complexAt } from "../imaginary";
import { unlessMistaken } from "../limit";
import { closedSolutions, hasPieces, type Values } from "./closed";
import { markOf, sameMark, type Mark } from "./order";
import { Residuals } from "./residuals";
import { guessesOf, numericRoot, parametersOf } from "./solutions";

// Solving afresh for other values would give the solutions in no certain order. Instead, the equations are solved once
// with a symbol for each name that varies, and the branch is the formula that gives the sheet's own choice at the
// sheet's own values. So y(x=2), a plot and a tolerance cell all stay on one branch.

interface Branch {
  unknowns: SymbolTerm[];
  values: Values;
  /** For each element of each value that varies, in turn. */
  symbols: Complex[];
}

const branches = new WeakMap<Mark, Map<string, Branch | undefined>>();

function shape(value: Value): string {
  return value.kind === "scalar" ? "" : shapeOf(value);
}

/** Symbols in the shape of `given`, whose samples are the sheet's own values. */
function symbolsFor(name: Name, given: Value, { sheet }: Variation): Value {
  const own = sheet.meaningOf(name) ?? unknown(name);
  if ((own.kind !== "scalar" && own.kind !== "matrix") || shape(own) !== shape(given)) {
    throw new Mistake(`${name} changes its shape.`);
  }
  const varied = elementsOf(given).values();
  return mapElements(own, (element) => {
    const { re, im } = varied.next().value!;
    if (element.re === unknownSymbol(name)) return element;
    const symbol = (part: Real): SymbolTerm => ({
      name,
      sample: sampleOf(part),
      ...(!isNumeric(element) && { unknown: true }),
    });
    return {
      ...element,
      re: { ...symbol(element.re), ...designOf(re) },
      im: im === 0 && element.im === 0 ? 0 : symbol(element.im),
      loose: "unknown",
    };
  });
}

function findBranch(system: System, variation: Variation, chosen: Mark): Branch | undefined {
  const symbols = new Map([...variation.values].map(([name, given]) => [name, symbolsFor(name, given, variation)]));
  const environment = variation.sheet.with(symbols);
  const residuals = new Residuals(
    system,
    environment,
    system.unknowns.map(({ name }) => unknown(name)),
  );
  const { unknowns } = residuals;
  const guesses = guessesOf(system, environment);
  const guessed = guesses.every((guess) => guess !== undefined);
  const anchored = !parametersOf(residuals).some((symbol) => symbol.unknown) && chosen.every((own) => own !== null);
  // The formula for one piece of a piecewise equation would stop at its edge, where the root itself goes on.
  const formulas = guessed || (anchored && hasPieces(residuals)) ? [] : closedSolutions(residuals);
  const values =
    formulas?.find((own) => sameMark(markOf(own, unknowns), chosen, 1e-7)) ??
    (anchored ? numericRoot(residuals, chosen, true) : guessed ? numericRoot(residuals, guesses, false) : undefined);
  return values && { unknowns, values, symbols: [...symbols.values()].flatMap(elementsOf) };
}

/** The chosen solution for other values of the inputs. Undefined if the equations can't take symbols for those. */
export function onBranch(
  system: System,
  variation: Variation,
  chosen: Mark,
  unknowns: SymbolTerm[],
): Values | undefined {
  const key = [...variation.values]
    .map(
      ([name, value]) =>
        `${name} ${shape(value)} ${elementsOf(value)
          .map(({ re, im }) => `${Number(im !== 0)} ${designOf(re).design?.value};`)
          .join("")}`,
    )
    .join();
  const known = branches.get(chosen) ?? new Map<string, Branch | undefined>();
  branches.set(chosen, known);
  if (!known.has(key))
    known.set(
      key,
      unlessMistaken(() => findBranch(system, variation, chosen)),
    );
  const branch = known.get(key);
  if (!branch) return undefined;
  const values = new Map<SymbolTerm, Complex>(
    branch.unknowns.map((symbol, at) => [symbol, { re: unknowns[at]!, im: 0 }]),
  );
  [...variation.values.values()].flatMap(elementsOf).forEach((given, at) => {
    const { re, im } = branch.symbols[at]!;
    values.set(re as SymbolTerm, { re: given.re, im: im === 0 ? given.im : 0 });
    if (im !== 0) values.set(im as SymbolTerm, { re: given.im, im: 0 });
  });
  return branch.values.map((value) => complexAt(value, values));
}
