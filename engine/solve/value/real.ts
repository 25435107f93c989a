import * as intervals from "./interval";
import { ENTIRE, monotonic, NON_NEGATIVE, NON_POSITIVE, staircase, type Interval } from "./interval";
import { nearlyEqual, settledSum } from "./noise";
import { apply, type Operation, type Real } from "./term";

// Arithmetic on reals. Each function leaves out an operation that does nothing, which keeps terms small.

export const ADD: Operation = { name: "add", value: settledSum, interval: intervals.settledSum, derivative: () => 1 };

export const SUBTRACT: Operation = {
  name: "subtract",
  value: (a, b) => settledSum(a, -b),
  interval: (a, b) => intervals.settledSum(a, intervals.negate(b)),
  derivative: (_, index) => (index ? -1 : 1),
};

export const MULTIPLY: Operation = {
  name: "multiply",
  value: (a, b) => a * b,
  interval: intervals.multiply,
  derivative: (args, index) => args[1 - index]!,
};

export const DIVIDE: Operation = {
  name: "divide",
  value: (a, b) => a / b,
  interval: intervals.divide,
  derivative: ([a, b], index) => (index ? negate(divide(divide(a!, b!), b!)) : divide(1, b!)),
  whyNoValue: (_, b) => (b === 0 ? "This divides by zero. Check the values below the line." : ""),
};

export const NEGATE: Operation = { name: "negate", value: (a) => -a, interval: intervals.negate, derivative: () => -1 };

export const POWER: Operation = {
  name: "power",
  value: (a, b) => (Number.isNaN(a) ? NaN : a ** b),
  interval: intervals.power,
  derivative: ([a, b], index) =>
    index ? multiply(power(a!, b!), apply(LN, a!)) : multiply(b!, power(a!, subtract(b!, 1))),
  whyNoValue: (a) => (a === 0 ? "Zero to a negative power divides by zero. Check the base." : ""),
};

export const SQRT: Operation = {
  name: "sqrt",
  value: Math.sqrt,
  interval: monotonic(Math.sqrt, NON_NEGATIVE),
  derivative: ([x]) => divide(0.5, apply(SQRT, x!)),
};
export const EXP: Operation = {
  name: "exp",
  value: Math.exp,
  interval: monotonic(Math.exp),
  derivative: ([x]) => apply(EXP, x!),
};

export const LN: Operation = {
  name: "ln",
  value: Math.log,
  interval: monotonic(Math.log, NON_NEGATIVE),
  derivative: ([x]) => divide(1, x!),
  whyNoValue: (x) => (x === 0 ? "Zero has no logarithm. Check the argument." : ""),
};

export const SIGN: Operation = {
  name: "sign",
  value: Math.sign,
  interval: staircase(Math.sign),
  jumpSlopes: [NON_NEGATIVE],
  derivative: () => 0,
  steps: true,
};
export const ABS: Operation = {
  name: "abs",
  value: Math.abs,
  interval: intervals.abs,
  derivative: ([x]) => apply(SIGN, x!),
};

/** A comparison is 1 when it holds and 0 when it doesn't. */
function comparison(name: string, holds: (a: number, b: number) => boolean, ordered = true): Operation {
  const value = (a: number, b: number): number => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b)));
  const interval = (a: Interval, b: Interval): intervals.Enclosure => {
    const [worst, best] = [holds(a.hi, b.lo), holds(a.lo, b.hi)];
    const always = worst && best;
    const ever = worst || best || (!ordered && a.lo <= b.hi && b.lo <= a.hi);
    return { lo: Number(always), hi: Number(ever), jumps: always !== ever };
  };
  const jumpSlopes = ordered ? [NON_POSITIVE, NON_NEGATIVE] : [ENTIRE, ENTIRE];
  return { name, value, interval, jumpSlopes, derivative: () => 0, steps: true };
}

export const LESS = comparison("less", (a, b) => a < b && !nearlyEqual(a, b));
export const AT_MOST = comparison("atMost", (a, b) => a < b || nearlyEqual(a, b));
export const EQUAL = comparison("equal", nearlyEqual, false);

/** The second argument where the first is 1, and the third where it is 0. The other one may have no value. */
export const SELECT: Operation = {
  name: "select",
  value: (condition, yes, no) => (Number.isNaN(condition) ? NaN : condition ? yes : no),
  interval: (condition, yes, no) => (condition.lo === 1 ? yes : condition.hi === 0 ? no : intervals.hull(yes, no)),
  derivative: ([condition], index) => (index ? select(condition!, Number(index === 1), Number(index === 2)) : 0),
};

function extreme(name: string, value: (a: number, b: number) => number, winner: 0 | 1): Operation {
  return {
    name,
    value,
    interval: (a, b) => ({ lo: value(a.lo, b.lo), hi: value(a.hi, b.hi) }),
    derivative: (args, index) => select(apply(LESS, args[winner]!, args[1 - winner]!), 1 - index, index),
  };
}

export const MIN = extreme("min", Math.min, 0);
export const MAX = extreme("max", Math.max, 1);

export function add(a: Real, b: Real): Real {
  return a === 0 ? b : b === 0 ? a : apply(ADD, a, b);
}

export function subtract(a: Real, b: Real): Real {
  return b === 0 ? a : a === 0 ? negate(b) : apply(SUBTRACT, a, b);
}

export function multiply(a: Real, b: Real): Real {
  if ((a === 0 && typeof b === "object") || (b === 0 && typeof a === "object")) return 0;
  return a === 1 ? b : b === 1 ? a : apply(MULTIPLY, a, b);
}

export function divide(a: Real, b: Real): Real {
  if (b === 0) return apply(DIVIDE, 1, b);
  return b === 1 ? a : apply(DIVIDE, a, b);
}

export function negate(a: Real): Real {
  return apply(NEGATE, a);
}

export function power(a: Real, b: Real): Real {
  if (b === 0 || a === 1) return 1;
  if (b === 0.5) return apply(SQRT, a);
  return b === 1 ? a : a === Math.E ? apply(EXP, b) : apply(POWER, a, b);
}

export function square(a: Real): Real {
  return power(a, 2);
}

export function select(condition: Real, yes: Real, no: Real): Real {
  if (condition === 0 || condition === 1) return condition ? yes : no;
  return yes === 0 && no === 0 ? 0 : apply(SELECT, condition, yes, no);
}
