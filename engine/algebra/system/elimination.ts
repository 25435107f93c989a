import { substitute } from "../../solve/value/calculus";
import { divide, negate } from "../../solve/value/real";
import { NoValue, type Real, type SymbolTerm } from "../../solve/value/term";
import { spend } from "../limit";
import { degreeIn, pseudoRemainder } from "../polynomial";
import { Ring } from "../ring";
import { atomsOf, byPowersOf, type Sum } from "../sum";
import { holds, valueAt } from "../terms";
import { alternativesOf, factorsOf, isolate, numeratorOf } from "./equation";
import { compact, NoFormula } from "./isolate";

// Several equations, solved by taking out one unknown at a time. As with one equation, there may be false solutions.

const DEEPEST = 60;

/** An unknown that is missing from it is free. */
export type Assignment = ReadonlyMap<SymbolTerm, Real>;

/** A way on from a set of equations. Those of least `cost` are tried first. */
interface Move {
  cost: number;
  take: () => Assignment[];
}

/** A branch that divides by zero has no solutions. */
function unlessUndefined<T>(work: () => T[]): T[] {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoValue) return [];
    throw error;
  }
}

function movesFrom(equations: Real[], sums: Sum[], ring: Ring, unknowns: SymbolTerm[], depth: number): Move[] {
  const onward = (next: Real[]): Assignment[] => eliminate(next, unknowns, depth + 1);
  const polynomialIn = (sum: Sum, unknown: SymbolTerm): boolean =>
    atomsOf(sum).every(({ term }) => term === unknown || !holds(term, unknown)) &&
    byPowersOf(sum, ring.atomOf(unknown)).every(([exponent]) => Number.isInteger(exponent));
  return equations.flatMap((equation, row) => {
    const sum = sums[row]!;
    const others = equations.toSpliced(row, 1);
    const present = unknowns.filter((unknown) => atomsOf(sum).some(({ term }) => holds(term, unknown)));
    return present.flatMap((unknown): Move[] => {
      const given = (value: Real): Assignment[] =>
        unlessUndefined(() =>
          onward(others.map((other) => valueAt(other, unknown, value))).flatMap((rest) =>
            unlessUndefined(() => [new Map([...rest, [unknown, compact(substitute(value, rest))]])]),
          ),
        );
      const atom = ring.atomOf(unknown);
      const groups = polynomialIn(sum, unknown) ? byPowersOf(sum, atom) : [];
      const degree = groups[0]?.[0];
      const [lead, offset] = [ring.write(groups[0]?.[1] ?? []), ring.write(groups[1]?.[1] ?? [])];
      // Dividing by the leading coefficient loses the solutions at which it is zero, so those are sought apart.
      const whereLeadVanishes = (): Assignment[] =>
        holds(lead, ...unknowns)
          ? onward([lead, ring.write(sum.filter((one) => degreeIn([one], atom) < degree!)), ...others])
          : [];
      if (degree === 1) {
        const take = (): Assignment[] => [...given(offset && negate(divide(offset, lead))), ...whereLeadVanishes()];
        return [{ cost: holds(lead, ...unknowns) ? 3 : present.length === 1 ? 0 : 1, take }];
      }
      const directly = (): Assignment[] => [...isolate(equation, 0, unknown).flatMap(given), ...whereLeadVanishes()];
      const moves = [{ cost: present.length === 1 ? 2 : degree ? 5 : 6, take: directly }];
      const higher = sums.findIndex(
        (other, at) => at !== row && polynomialIn(other, unknown) && degreeIn(other, atom) >= (degree ?? Infinity),
      );
      if (higher >= 0) {
        const reduced = (): Real => ring.write(pseudoRemainder(sums[higher]!, sum, atom));
        moves.push({
          cost: holds(lead, ...unknowns) ? 4.5 : 4,
          take: () => [...onward(equations.with(higher, reduced())), ...whereLeadVanishes()],
        });
      }
      return moves;
    });
  });
}

/** Throws `NoFormula` if it finds no way. */
export function eliminate(given: Real[], unknowns: SymbolTerm[], depth = 0): Assignment[] {
  spend(50);
  if (depth > DEEPEST + unknowns.length) throw new NoFormula();
  return unlessUndefined(() => {
    const ring = new Ring(true);
    const equations: Real[] = [];
    const sums: Sum[] = [];
    for (const [row, equation] of given.entries()) {
      const branches = (parts: Real[]): Assignment[] =>
        parts.flatMap((part) => eliminate(given.with(row, part), unknowns, depth + 1));
      // An equation with no unknown left in it is judged, with the others, when the solution is substituted.
      if (!holds(equation, ...unknowns)) continue;
      const factors = alternativesOf(equation, unknowns) ?? factorsOf(equation, unknowns);
      if (factors.length !== 1 || factors[0] !== equation) return branches(factors);
      const sum = numeratorOf(equation, ring);
      const shared = ring.factored(sum).powers.filter(([{ term }]) => holds(term, ...unknowns));
      if (shared.length > 1) return branches(shared.map(([{ term }]) => term));
      if (!shared.length) continue;
      equations.push(equation);
      sums.push(sum);
    }
    if (!equations.length) return [new Map()];
    for (const { take } of movesFrom(equations, sums, ring, unknowns, depth).sort((a, b) => a.cost - b.cost)) {
      try {
        return take();
      } catch (error) {
        if (!(error instanceof NoFormula)) throw error;
      }
    }
    throw new NoFormula();
  });
}
