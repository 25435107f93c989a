import fc from "fast-check";
import { BUILTINS } from "../solve/functions/table";
import { ATAN2 } from "../solve/value/complex";
import * as real from "../solve/value/real";
import type { Operation, Real, SymbolTerm } from "../solve/value/term";
import type { Box } from "../tape/intervals";
import { recordTape, type Tape } from "../tape/tape";

// Random tapes, with which every evaluator is tested against the point evaluator.

const term = (operation: Operation, ...args: Real[]): Real => ({ operation, args, sample: NaN });

const ARITHMETIC = [real.ADD, real.SUBTRACT, real.MULTIPLY, real.DIVIDE];
const BINARY = [real.MIN, real.MAX, real.POWER, ATAN2];
const UNARY = [real.NEGATE, real.ABS, real.SQRT, real.SIGN, ...BUILTINS.flatMap(({ operation }) => operation ?? [])];

export function randomTapes(parameterCount: number, maxDepth = 4): fc.Arbitrary<Tape> {
  const symbols: SymbolTerm[] = Array.from({ length: parameterCount }, (_, index) => ({
    name: `x_${index}`,
    sample: 1,
  }));
  const { node } = fc.letrec<{ node: Real }>((tie) => {
    const inner = tie("node");
    const binary = (operations: Operation[]): fc.Arbitrary<Real> =>
      fc.tuple(fc.constantFrom(...operations), inner, inner).map(([operation, a, b]) => term(operation, a, b));
    return {
      node: fc.oneof(
        { maxDepth, depthSize: "max" },
        fc.constantFrom<Real>(...symbols, ...symbols, 0.1, 2, -3),
        { weight: 6, arbitrary: binary(ARITHMETIC) },
        binary(BINARY),
        {
          weight: 2,
          arbitrary: fc.tuple(fc.constantFrom(...UNARY), inner).map(([operation, a]) => term(operation, a)),
        },
        fc
          .tuple(inner, fc.constantFrom(2, 3, -1, -2, 1.5, -0.5))
          .map(([base, exponent]) => term(real.POWER, base, exponent)),
        fc
          .tuple(fc.constantFrom(real.LESS, real.AT_MOST), inner, inner, fc.nat(3), fc.boolean())
          .map(([comparison, a, b, kind, swapped]) => {
            const guarded = [a, b, term(real.SQRT, term(real.SUBTRACT, b, a)), term(real.SQRT, b)][kind]!;
            return term(real.SELECT, term(comparison, a, b), ...(swapped ? [1, guarded] : [guarded, 1]));
          }),
        fc.tuple(binary([real.LESS, real.AT_MOST, real.EQUAL]), inner, inner).map((args) => term(real.SELECT, ...args)),
      ),
    };
  });
  return node.map((output) => recordTape(output, symbols));
}

/** Short decimals, so that ties and exact cancellations happen. `narrow` boxes are more like tolerances. */
export function randomBoxes(parameterCount: number, narrow = false): fc.Arbitrary<Box> {
  const range = fc
    .tuple(fc.integer({ min: -8, max: 30 }), fc.nat(12))
    .map(([low, width]) => ({ lo: low / 10, hi: narrow ? (10 * low + width + 1) / 100 : (low + width) / 10 }));
  return fc.array(range, { minLength: parameterCount, maxLength: parameterCount });
}

/** Inputs all over the box, many of them on its faces and corners. */
export function pointsIn(box: Box, count: number): number[][] {
  const shares = fc.array(
    fc.oneof(
      fc.nat(1),
      fc.nat(9973).map((n) => n / 9973),
    ),
    { minLength: box.length, maxLength: box.length },
  );
  return fc
    .sample(shares, { seed: 1, numRuns: count, unbiased: true })
    .map((share) => box.map(({ lo, hi }, at) => (share[at] === 1 ? hi : Math.min(hi, lo + share[at]! * (hi - lo)))));
}

/** How many random tapes a property is tried on. Set `CALCPANE_RUNS` for a longer search. */
export const RUNS = Number(process.env.CALCPANE_RUNS ?? 300);
