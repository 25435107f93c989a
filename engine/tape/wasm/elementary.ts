import { COS, SIN } from "../../solve/value/complex";
import { NOISE } from "../../solve/value/noise";
import { EXP, LN } from "../../solve/value/real";
import type { Operation } from "../../solve/value/term";
import { get, set, when, type Code } from "./encoding";
import type { FunctionWriter } from "./function";

// Functions that have no instruction, as series that are good to a few units in the last place. A call to JavaScript
// takes ten times as long.

/** Each leaves its value in the local `target`. The argument must be cheap to repeat, and not be that local. `mend` runs last, unless the argument is known to be within range. */
export type Elementary = Record<"sin" | "cos" | "exp" | "ln", (x: Code, target: number, mend?: Code) => Code>;

interface Series {
  name: keyof Elementary;
  /** The mask of the arguments that the series can't take. A NaN comes out of a series as a NaN. */
  outside: (writer: FunctionWriter, x: Code) => Code;
}

const beyond =
  (size: number): Series["outside"] =>
  (writer, x) =>
    writer.lanes.less(writer.constant(size), writer.lanes.abs(x));

export const ELEMENTARY = new Map<Operation, Series>([
  [SIN, { name: "sin", outside: beyond(1e5) }],
  [COS, { name: "cos", outside: beyond(1e5) }],
  [EXP, { name: "exp", outside: beyond(700) }],
  [
    LN,
    {
      name: "ln",
      outside: (writer, x) =>
        writer.lanes.either(writer.lanes.less(x, writer.constant(1e-300)), beyond(1e300)(writer, x)),
    },
  ],
]);

/** Adding this rounds to a whole number, and leaves that in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52;
const EXPONENT_BIAS = 1023;

// All parts but the last have so few bits that their multiples are exact.
const PI_HEAD = Math.fround(Math.PI);
const PI_PARTS = [PI_HEAD, Math.PI - PI_HEAD, 1.2246467991473532e-16];
const LN2_PARTS = [0.6931471803691238, 1.9082149292705877e-10];

const factorial = (n: number): number => (n ? n * factorial(n - 1) : 1);
const terms = (count: number, term: (index: number) => number): number[] =>
  Array.from({ length: count }, (_, index) => term(index));

const SIN_TERMS = terms(10, (index) => (-1) ** (index + 1) / factorial(2 * index + 3));
const COS_TERMS = terms(9, (index) => (-1) ** index / factorial(2 * index));
const EXP_TERMS = terms(14, (index) => 1 / factorial(index));
const ATANH_TERMS = terms(11, (index) => 2 / (2 * index + 1));

/**
 * The coefficients start with the constant. The terms are paired off, by Estrin's scheme, so that few steps wait for
 * each other. The constant is added last, for accuracy. The runtime merges the repeated powers.
 */
export function polynomial(writer: FunctionWriter, x: Code, coefficients: number[]): Code {
  const { add, multiply } = writer.lanes;
  const paired = (parts: Code[], power: Code): Code => {
    if (parts.length === 1) return parts[0]!;
    const pairs = parts.flatMap((part, at) =>
      at % 2 ? [] : [parts[at + 1] ? add(part, multiply(parts[at + 1]!, power)) : part],
    );
    return paired(pairs, multiply(power, power));
  };
  const [first, ...rest] = coefficients.map((value) => writer.constant(value));
  return add(first!, multiply(x, paired(rest, x)));
}

export function elementaryWriter(writer: FunctionWriter): Elementary {
  const { lanes } = writer;
  const { add, subtract, multiply, divide } = lanes;
  const constant = (value: number): Code => writer.constant(value);
  const [rounded, whole, rest, square] = [writer.local(), writer.local(), writer.local(), writer.local()];
  const reduced = (x: Code, parts: number[]): Code =>
    parts.reduce((left, part) => subtract(left, multiply(get(whole), constant(part))), x);
  const twoToThe = (power: Code): Code => lanes.shiftLeft(add(power, constant(ROUNDER + EXPONENT_BIAS)), 52);

  /** With `shift` at a half it is the cosine, as cos x = ±sin(x − (k − ½)π). */
  const wave =
    (shift: number) =>
    (x: Code, target: number, mend: Code = []) => {
      const halfTurns = multiply(x, constant(1 / Math.PI));
      const nearest = subtract(get(rounded), constant(ROUNDER));
      const beyondLinear = multiply(multiply(get(rest), get(square)), polynomial(writer, get(square), SIN_TERMS));
      const isNoise = lanes.less(lanes.abs(get(rest)), multiply(constant(NOISE), lanes.abs(x)));
      const small = shift
        ? [set(square, multiply(x, x)), set(target, polynomial(writer, get(square), COS_TERMS))]
        : [set(rest, x), set(square, multiply(x, x)), set(target, add(x, beyondLinear))];
      const anySize = [
        set(rounded, add(shift ? add(halfTurns, constant(shift)) : halfTurns, constant(ROUNDER))),
        set(whole, shift ? subtract(nearest, constant(shift)) : nearest),
        set(rest, reduced(x, PI_PARTS)),
        set(square, multiply(get(rest), get(rest))),
        set(target, lanes.xor(add(get(rest), beyondLinear), lanes.shiftLeft(get(rounded), 63))),
        set(target, lanes.choose(isNoise, constant(0), get(target))),
        mend,
      ];
      return when(lanes.any(beyond(Math.PI / 4)(writer, x)), anySize, small);
    };

  return {
    sin: wave(0),
    cos: wave(0.5),
    exp: (x, target, mend = []) => [
      set(whole, subtract(add(multiply(x, constant(Math.LOG2E)), constant(ROUNDER)), constant(ROUNDER))),
      set(rest, reduced(x, LN2_PARTS)),
      set(target, multiply(polynomial(writer, get(rest), EXP_TERMS), twoToThe(get(whole)))),
      mend,
    ],
    // With x = 2^k·m and m near 1, ln x = k·ln 2 + 2·atanh((m − 1)/(m + 1)).
    ln: (x, target, mend = []) => [
      set(rounded, lanes.xor(lanes.shiftRight(multiply(x, constant(Math.SQRT2)), 52), constant(ROUNDER))),
      set(whole, subtract(get(rounded), constant(ROUNDER + EXPONENT_BIAS))),
      set(rest, multiply(x, twoToThe(lanes.negate(get(whole))))),
      set(rest, divide(subtract(get(rest), constant(1)), add(get(rest), constant(1)))),
      set(square, multiply(get(rest), get(rest))),
      set(
        target,
        add(
          multiply(get(whole), constant(Math.LN2)),
          multiply(get(rest), polynomial(writer, get(square), ATANH_TERMS)),
        ),
      ),
      mend,
    ],
  };
}
