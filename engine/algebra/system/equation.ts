import * as real from "../../solve/value/real";
import { isApplication, type Application, type Real, type SymbolTerm } from "../../solve/value/term";
import { attempt, spend } from "../limit";
import { Ring } from "../ring";
import { atomsOf, byPowersOf, type Atom, type Sum } from "../sum";
import { call, holding, holds, nameOf, rewrite } from "../terms";
import { compact, NoFormula, peel, rootsOfPolynomial, rootsOfPower } from "./isolate";

// One equation, solved for one unknown. Every solution is among the values, but not every value is a solution.

const { add, divide, multiply, negate, power, square, subtract } = real;
const DEEPEST = 8;

/** The factors that can make the term zero by way of one of the unknowns. */
export function factorsOf(term: Real, unknowns: SymbolTerm[]): Real[] {
  if (!holds(term, ...unknowns)) return [];
  const [a, b] = isApplication(term) ? term.args : [];
  const name = nameOf(term);
  if (name === "multiply") return [a!, b!].flatMap((factor) => factorsOf(factor, unknowns));
  const raised = name === "power" && typeof b === "number" && b > 0;
  if (raised || name === "divide" || name === "negate" || name === "sqrt" || name === "abs")
    return factorsOf(a!, unknowns);
  return name === "exp" ? [] : [term];
}

export function numeratorOf(term: Real, ring: Ring): Sum {
  return ring.fraction(ring.read(term)).above;
}

/** The largest step of which all the exponents are whole multiples. */
function commonStep(exponents: number[]): number {
  const largest = Math.max(...exponents);
  const step = (a: number, b: number): number =>
    Math.abs(b) < 1e-9 * largest ? Math.abs(a) : step(b, a - b * Math.round(a / b));
  const count = Math.round(largest / exponents.reduce(step));
  if (count > 1000) throw new NoFormula();
  return largest / count;
}

/** Where the unknown is in one atom only, the equation is a polynomial in some power of that. */
function byOneAtom(sum: Sum, atom: Atom, ring: Ring, unknown: SymbolTerm, depth: number): Real[] {
  const groups = byPowersOf(sum, atom);
  const lowest = groups.at(-1)![0];
  const values: [Real, Real][] = lowest > 0 && !atom.exponent ? [[atom.term, 0]] : [];
  if (groups.length > 1) {
    const step = commonStep(groups.slice(0, -1).map(([exponent]) => exponent - lowest));
    const coefficients = new Array<Real>(Math.round((groups[0]![0] - lowest) / step) + 1).fill(0);
    for (const [exponent, part] of groups) coefficients[Math.round((exponent - lowest) / step)] = ring.write(part);
    for (const root of rootsOfPolynomial(coefficients)) {
      if (atom.exponent) values.push([call("exp", multiply(step, ring.write(atom.exponent))), root]);
      else for (const value of rootsOfPower(root, step)) values.push([atom.term, value]);
    }
  }
  return values.flatMap(([term, value]) => {
    if (term !== unknown && !atom.inner && !peel(term, value, unknown)) throw new NoFormula();
    return isolate(term, value, unknown, depth + 1);
  });
}

/** Squares away an atom whose square is simpler: from p + q·s = 0 comes p² − q²·s² = 0. */
function bySquaring(sum: Sum, atom: Atom, step: number, squared: Real, ring: Ring): Real | undefined {
  const sides: Real[] = [0, 0];
  for (const [exponent, part] of byPowersOf(sum, atom)) {
    const count = exponent / step;
    if (!Number.isInteger(count)) return undefined;
    sides[count % 2] = add(sides[count % 2]!, multiply(ring.write(part), power(squared, Math.floor(count / 2))));
  }
  return sides[1] === 0 ? sides[0] : subtract(square(sides[0]!), multiply(square(sides[1]!), squared));
}

/** Σ cᵢ·ln uᵢ + k = 0 as a product. */
function byExponentiating(sum: Sum, atoms: Atom[], ring: Ring): Real | undefined {
  const name = nameOf(atoms[0]!.term) ?? "";
  const base = new Map([
    ["ln", Math.E],
    ["log", 10],
    ["log2", 2],
  ]).get(name);
  const logs = sum.filter(({ powers }) => powers.some(([atom]) => atoms.includes(atom)));
  if (
    !base ||
    !logs.every(({ powers }) => powers.length === 1 && powers[0]![1] === 1 && nameOf(powers[0]![0].term) === name)
  )
    return undefined;
  const scale = Math.min(...logs.map(({ coefficient }) => Math.abs(coefficient)));
  const product = logs.reduce<Real>(
    (all, { coefficient, powers }) =>
      multiply(all, power((powers[0]![0].term as Application).args[0]!, coefficient / scale)),
    1,
  );
  return subtract(product, power(base, divide(negate(ring.write(sum.filter((one) => !logs.includes(one)))), scale)));
}

function withFewerAtoms(sum: Sum, atoms: Atom[], ring: Ring): Real | undefined {
  const exponents = (atom: Atom): number[] => byPowersOf(sum, atom).map(([exponent]) => exponent);
  const radical = atoms.findLast((atom) => exponents(atom).some((exponent) => exponent % 1 === 0.5));
  if (radical) return bySquaring(sum, radical, 0.5, radical.term, ring);
  const cosine = atoms.find(({ term }) => nameOf(term) === "cos");
  if (cosine && atoms.length === 2 && atoms.some(({ term }) => nameOf(term) === "sin")) {
    return bySquaring(sum, cosine, 1, subtract(1, square(call("sin", (cosine.term as Application).args[0]!))), ring);
  }
  return byExponentiating(sum, atoms, ring);
}

/** The equation with each outcome of its first choice, such as a row of a piecewise cell or the sign under |x|. */
export function alternativesOf(term: Real, unknowns: SymbolTerm[]): Real[] | undefined {
  for (const choice of [...holding([term], unknowns)].filter(isApplication)) {
    const [a, b, c] = choice.args as [Real, Real, Real];
    const name = nameOf(choice);
    const outcomes =
      name === "select" ? [b, c] : name === "min" || name === "max" ? [a, b] : name === "abs" ? [a, negate(a)] : [];
    if (!outcomes.length) continue;
    return outcomes.flatMap(
      (outcome) => attempt(Infinity, () => [rewrite(term, (one) => (one === choice ? outcome : undefined))]) ?? [],
    );
  }
  return undefined;
}

/** With bˣ as an exponential, and tan as a ratio if a sine or cosine is there too, so that fewer atoms differ. */
function uniform(term: Real, unknown: SymbolTerm): Real {
  const waves = [...holding([term], [unknown])].some((one) => ["sin", "cos"].includes(nameOf(one) ?? ""));
  return rewrite(term, (one) => {
    const [a, b] = one.args as [Real, Real];
    if (waves && nameOf(one) === "tan") return divide(call("sin", a), call("cos", a));
    return nameOf(one) === "power" && holds(b, unknown) && !holds(a, unknown)
      ? call("exp", multiply(b, call("ln", a)))
      : undefined;
  });
}

/** The values of `unknown` that may make `term` equal to `target`. */
export function isolate(term: Real, target: Real, unknown: SymbolTerm, depth = 0): Real[] {
  spend(20);
  if (term === unknown) return [compact(target)];
  const peeled = peel(term, target, unknown);
  if (peeled) return peeled.targets.flatMap((one) => isolate(peeled.inner, one, unknown, depth));
  if (depth > DEEPEST) throw new NoFormula();
  const zeros = (one: Real): Real[] => (holds(one, unknown) ? isolate(one, 0, unknown, depth + 1) : []);
  const factors = target === 0 ? factorsOf(term, [unknown]) : [term];
  if (factors.length !== 1 || factors[0] !== term) return factors.flatMap(zeros);
  const ring = new Ring(true);
  const sum = numeratorOf(uniform(subtract(term, target), unknown), ring);
  const atoms = atomsOf(sum).filter((atom) => holds(atom.term, unknown));
  if (atoms.length < 2) return atoms.flatMap((atom) => byOneAtom(sum, atom, ring, unknown, depth));
  const { coefficient, powers } = ring.factored(sum);
  const parts = powers.filter(([atom]) => holds(atom.term, unknown));
  if (coefficient && parts.length > 1) return parts.flatMap(([atom]) => (atom.exponent ? [] : zeros(atom.term)));
  const simpler = withFewerAtoms(sum, atoms, ring);
  if (simpler === undefined) throw new NoFormula();
  return zeros(simpler);
}
