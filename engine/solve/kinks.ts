import { substitute } from "./value/calculus";
import { nearlyEqual, settledWhole } from "./value/noise";
import {
  isApplication,
  NoValue,
  sampleOf,
  termsUnder,
  type Application,
  type Real,
  type SymbolTerm,
} from "./value/term";

// The rules of differentiation give a number at a corner or a step too, where there is no derivative.

/** Whether the operation switches from one formula to another exactly at the samples. */
function isAtEdge({ operation, args }: Application): boolean {
  const [a, b] = args.map(sampleOf) as [number, number];
  if (/^(?:abs|sign)$/.test(operation.name)) return a === 0;
  if (/^(?:min|max|less|atMost|equal)$/.test(operation.name)) return nearlyEqual(a, b);
  if (operation.name === "round") return Math.abs(settledWhole(2 * a) % 2) === 1;
  return /^(?:floor|ceil)$/.test(operation.name) && Number.isInteger(settledWhole(a));
}

/** From below and from above: whether the term tends to its own value. Undefined on a side where it has none. */
function continuity(term: Real, x: SymbolTerm): (boolean | undefined)[] {
  const step = 1e-5 * (Math.abs(x.sample) || 1e-3);
  return [-step, step].map((by) => {
    try {
      const [far, near] = [by, by / 1000].map((own) =>
        Math.abs(sampleOf(substitute(term, new Map([[x, x.sample + own]]))) - sampleOf(term)),
      ) as [number, number];
      return near <= 0.5 * far || far <= 1e-6 * Math.abs(sampleOf(term));
    } catch (error) {
      if (error instanceof NoValue) return undefined;
      throw error;
    }
  });
}

/**
 * Throws unless `slope` is the derivative of `f` at the sample of x. At the edge of a piecewise row one side will do,
 * since the user's ≤ or < says which row the edge belongs to.
 */
export function checkSmooth(f: Real, slope: Real, x: SymbolTerm): void {
  const edges = termsUnder(f).filter(isApplication).filter(isAtEdge);
  if (!edges.length) return;
  const values = continuity(f, x);
  const sides = continuity(slope, x).map((side, at) => side && values[at]);
  const oneSideWillDo = edges.every(({ operation }) => /^(?:less|atMost)$/.test(operation.name));
  if (sides.includes(true) && (oneSideWillDo || !sides.includes(false))) return;
  throw new NoValue(
    `This has a corner or a step at this value of ${x.name}, so it has no derivative. Move ${x.name} to one side.`,
  );
}
