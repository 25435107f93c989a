import { symbolsIn, type Real, type SymbolTerm } from "../solve/value/term";
import { Program } from "./program";

/** Each makes a value from two numbers between 0 and 1. Between them they reach the domain of most formulas. */
const SPREADS: ((u: number, v: number) => number)[] = [
  (u) => 0.1 + 0.8 * u,
  (u) => 1.1 + 4 * u,
  (u, v) => (v < 0.5 ? -1 : 1) * (0.2 + 2 * u),
  (u) => -0.1 - 2 * u,
  (u, v) => (v < 0.5 ? 0.05 + 0.3 * u : 2 + 9 * u),
  (u) => 2 + Math.floor(7 * u),
  (u, v) => (v < 0.3 ? -1 : 1) * 10 ** (8 * u - 4),
];
const ROUNDS = 3;

/** Points to check a formula at, the same every time. The first is the symbols' own samples. */
export function probes(symbols: SymbolTerm[]): number[][] {
  let state = 20_011;
  const next = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const spread = Array.from({ length: symbols.length ? ROUNDS : 0 }, () => SPREADS).flat();
  return [
    symbols.map(({ sample }) => sample),
    ...spread.map((make) =>
      symbols.map(({ sample, unknown }) => make(next(), next()) * ((!unknown && Math.abs(sample)) || 1)),
    ),
  ];
}

/** The term's values at the probes, where it has any. */
export function probed(term: Real): number[] {
  const symbols = symbolsIn(term);
  const program = new Program([term], symbols);
  return probes(symbols).flatMap((point) => program.at(point).filter(Number.isFinite));
}

export interface Likeness {
  /** The relative difference that is allowed on top of the original's rounding. */
  tolerance?: number;
  /** The candidate may lack a value where the original has one. */
  partial?: boolean;
}

/** Whether `candidate` has the value of `original` at every probe where that has one. There must be such a probe. */
export function agrees(original: Real, candidate: Real, { tolerance = 1e-11, partial }: Likeness = {}): boolean {
  const symbols = symbolsIn(original, candidate);
  const program = new Program([original, candidate], symbols);
  let compared = false;
  for (const point of probes(symbols)) {
    const [wanted, found] = program.at(point) as [number, number];
    // Near the ends of the floats, one form overflows before the other.
    const extreme = [wanted, found].some((one) => one !== 0 && Math.abs(one) < 1e-250) || !(Math.abs(wanted) < 1e250);
    if (extreme || (!Number.isFinite(found) && partial)) continue;
    const gap = Math.abs(found - wanted) - tolerance * Math.abs(wanted);
    if (!(gap <= 0)) {
      const [own, other] = program.noiseAt(point) as [number, number];
      // A simplification must not be noisier than what it replaces. Other formulas have no such rival.
      const noise = 2e-14 * (own + (partial ? other : 0));
      if (!Number.isFinite(noise)) continue;
      if (!(gap <= noise)) return false;
    }
    compared = true;
  }
  return compared;
}
