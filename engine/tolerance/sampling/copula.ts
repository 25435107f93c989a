import { Unsampled, type Sampling } from "../../solve/cells/tolerance/sampling";
import type { Lanes } from "../../tape/wasm/lanes";
import { abridged, enumerated } from "../../units/format";
import { Columns, ROWS } from "./columns";
import { fromNormal, type Marginal } from "./distributions";
import { transformer } from "./transforms";

const refusal = (message: string): Unsampled => new Unsampled(message, "correlations");

/** Correlated parameters are made from normal values: row i of `factor` mixes the first i + 1 independent ones. */
export interface Copula {
  members: number[];
  factor: number[][];
}

type Coefficients = (first: number, second: number) => number;

const HERMITE_TERMS = 60;
const WIDEST_NODE = 12;

/** What is left of a variance counts as nothing below this. */
const SINGULAR = 1e-10;

/** A coefficient this near to what was asked for counts as met. */
const NEAR_ENOUGH = 1e-4;

/** A contradiction among many parameters is narrowed down only so far. */
const MOST_TRIALS = 10;

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, index) => sum + value * b[index]!, 0);

/** The same shape at a standard size, which is all that matters to a correlation. */
function shapeOf({ distribution, min, nominal, max }: Marginal): Marginal {
  if (distribution !== "logNormal") return { distribution, min: 0, nominal: (nominal - min) / (max - min), max: 1 };
  // A log-normal any narrower is as good as normal, and its spread would be lost in rounding.
  return { distribution, min: 1, nominal: 1, max: Math.max(max / min, 1 + 1e-6) };
}

/** Gives a function that expands a parameter, as a function of a normal value, in Hermite polynomials, to length 1. */
function expander(lanes: Lanes): (marginal: Marginal) => number[] {
  const columns = new Columns(lanes, 1);
  const [prepare, values] = [transformer(columns), columns.view(0)];
  const nodes = Array.from({ length: ROWS }, (_, row) => WIDEST_NODE * ((2 * row) / (ROWS - 1) - 1));
  const weighted = [nodes.map(() => 0), nodes.map((z) => Math.exp((-z * z) / 2))];
  for (let order = 1; order <= HERMITE_TERMS; order++) {
    const [older, last] = weighted.slice(-2) as [number[], number[]];
    weighted.push(nodes.map((z, row) => (z * last[row]! - Math.sqrt(order - 1) * older[row]!) / Math.sqrt(order)));
  }
  const known = new Map<string, number[]>();
  return (marginal) => {
    const steps = fromNormal(shapeOf(marginal));
    const key = JSON.stringify(steps);
    if (!known.has(key)) {
      values.set(nodes);
      for (const step of steps) prepare(0, step)();
      const deviations = Array.from(values, (value) => value - values[ROWS / 2]!);
      const terms = weighted.slice(2).map((polynomial) => dot(polynomial, deviations));
      const length = Math.hypot(...terms);
      known.set(
        key,
        terms.map((term) => term / length),
      );
    }
    return known.get(key)!;
  };
}

/** The correlation of two parameters whose normal values have the correlation `normal`, by Mehler's formula. */
function resulting(first: number[], second: number[], normal: number): number {
  return first.reduceRight((sum, term, index) => (sum + term * second[index]!) * normal, 0);
}

function normalCoefficient(first: number[], second: number[], wanted: number): number {
  let [low, high] = [-1, 1];
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (resulting(first, second, middle) < wanted) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The rows of the Cholesky factor, which may be singular, as far as the members' coefficients are possible. */
function factorise(members: number[], coefficient: Coefficients): number[][] {
  const factor: number[][] = [];
  for (const member of members) {
    const row: number[] = [];
    for (const [index, earlier] of factor.entries()) {
      const left = coefficient(member, members[index]!) - dot(row, earlier);
      if (!earlier[index] && Math.abs(left) > Math.sqrt(SINGULAR)) return factor;
      row.push(earlier[index] ? left / earlier[index] : 0);
    }
    const left = 1 - dot(row, row);
    if (left < -SINGULAR) return factor;
    factor.push([...row, left < SINGULAR ? 0 : Math.sqrt(left)]);
  }
  return factor;
}

/** Members whose coefficients contradict each other, narrowed down by leaving out ever smaller groups. */
function contradiction(members: number[], coefficient: Coefficients): number[] | undefined {
  const failing = (some: number[]): number[] | undefined => {
    const { length } = factorise(some, coefficient);
    return length < some.length ? some.slice(0, length + 1) : undefined;
  };
  let involved = failing(members);
  if (!involved) return undefined;
  for (let size = involved.length; size > 1 && involved.length / size < MOST_TRIALS;) {
    size = Math.ceil(size / 2);
    const before: number[] = involved;
    for (let first = 0; first < before.length; first += size) {
      const left = new Set(before.slice(first, first + size));
      involved = failing(involved.filter((member) => !left.has(member))) ?? involved;
    }
  }
  return involved;
}

/** A Gaussian copula under which the parameters themselves have the stated coefficients. */
export function fitCopula(
  marginals: Marginal[],
  names: string[],
  correlations: Sampling["correlations"],
  lanes: Lanes,
): Copula & { notes: string[] } {
  const varies = (parameter: number): boolean => marginals[parameter]!.min < marginals[parameter]!.max;
  const pairs = correlations.filter(([first, second, wanted]) => wanted !== 0 && varies(first) && varies(second));
  const members = [...new Set(pairs.flatMap(([first, second]) => [first, second]))].sort((a, b) => a - b);
  if (!members.length) return { members, factor: [], notes: [] };
  const key = (first: number, second: number): number =>
    Math.min(first, second) * names.length + Math.max(first, second);
  const lookUp = (values: number[]): Coefficients => {
    const byPair = new Map(pairs.map(([first, second], index) => [key(first, second), values[index]!]));
    return (first, second) => byPair.get(key(first, second)) ?? 0;
  };
  const named = (some: number[]): string => enumerated(abridged(some.map((member) => names[member]!)));

  const stated = lookUp(pairs.map(([, , wanted]) => wanted));
  const impossible = contradiction(members, stated);
  if (impossible) {
    const hasGap = impossible.some((first) => impossible.some((second) => first < second && !stated(first, second)));
    const advice = hasGap
      ? "A pair with no coefficient counts as 0, so give one for every pair, or weaken the others."
      : "Weaken them, or check their signs.";
    throw refusal(
      `The correlations of ${named(impossible)} contradict each other: no parts could have them all at once. ${advice}`,
    );
  }

  const expand = expander(lanes);
  const expansions = new Map(members.map((member) => [member, expand(marginals[member]!)]));
  let solved: { a: number[]; b: number[]; wanted: number; normal: number } | undefined;
  const unlike: { pair: number[]; reach: number }[] = [];
  const adjusted = lookUp(
    pairs.map(([first, second, wanted]) => {
      const [a, b] = [expansions.get(first)!, expansions.get(second)!];
      const reach = resulting(a, b, Math.sign(wanted));
      if (Math.abs(wanted) < Math.min(Math.abs(reach), 1)) {
        // The parts of a lot make thousands of pairs that are all alike.
        if (solved?.a !== a || solved.b !== b || solved.wanted !== wanted)
          solved = { a, b, wanted, normal: normalCoefficient(a, b, wanted) };
        return solved.normal;
      }
      if (Math.abs(wanted - reach) < NEAR_ENOUGH) return Math.sign(wanted);
      if (Math.abs(wanted) < 1) {
        throw refusal(
          `The distributions of ${named([first, second])} allow no correlation beyond ${Math.trunc(reach * 1e4) / 1e4}. ` +
            `Weaken ${wanted}, or use ${Math.sign(wanted)} to make them track exactly.`,
        );
      }
      unlike.push({ pair: [first, second], reach });
      return wanted;
    }),
  );
  const unreachable = contradiction(members, adjusted);
  if (unreachable) {
    throw refusal(
      `The correlations of ${named(unreachable)} are too near to contradicting each other to be sampled with their ` +
        "distributions. Weaken them a little, or make the distributions normal.",
    );
  }
  const notes = unlike
    .sort((a, b) => Math.abs(a.reach) - Math.abs(b.reach))
    .slice(0, 1)
    .map(
      ({ pair, reach }) =>
        `${named(pair)} track exactly, but the shapes of their distributions make their correlation ${reach.toFixed(4)}.`,
    );
  return { members, factor: factorise(members, adjusted), notes };
}
