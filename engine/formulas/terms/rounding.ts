import * as intervals from "../../solve/value/interval";
import { NON_NEGATIVE, staircase } from "../../solve/value/interval";
import { divide, MULTIPLY, negate } from "../../solve/value/real";
import { apply, isApplication, type Operation, type Real } from "../../solve/value/term";
import { make } from "./build";
import { fifteenDigits } from "./exact";
import { isWhole, WHOLE } from "./notes";

const WAYS = {
  nearest: (x: number) => Math.sign(x) * Math.round(Math.abs(x)),
  down: Math.trunc,
  up: (x: number) => Math.sign(x) * Math.ceil(Math.abs(x)),
  floor: Math.floor,
  ceiling: Math.ceil,
};

/** `down` is towards zero, and `up` and a half of `nearest` are away from it. */
export type Way = keyof typeof WAYS;

const operations = new Map<string, Operation>();
const grains = new Map<Operation, number>();

/** Rounds the decimal that the number shows, so 2.675 goes to 2.68 although its float is below that. */
function rounding(way: Way, digits: number): Operation {
  const name = `round ${way} to ${digits} places`;
  if (operations.has(name)) return operations.get(name)!;
  const [whole, scale] = [WAYS[way], Number(`1e${Math.abs(digits)}`)];
  const value = (x: number): number => {
    const scaled = digits < 0 ? x / scale : x * scale;
    if (!(Math.abs(scaled) < 2 ** 53)) return x;
    const offHalf = Math.abs(2 * scaled - Math.round(2 * scaled));
    const doubtful = offHalf !== 0 && offHalf < 2e-14 * Math.abs(scaled) && Math.abs(scaled) < 1e15;
    const steps = whole(doubtful ? fifteenDigits(scaled) : scaled);
    return (digits < 0 ? steps * scale : steps / scale) + 0;
  };
  const operation: Operation = {
    name,
    value,
    interval: staircase(value),
    jumpSlopes: [NON_NEGATIVE],
    derivative: () => 0,
    steps: true,
  };
  if (digits <= 0) WHOLE.add(operation);
  operations.set(name, operation);
  grains.set(operation, 10 ** -digits);
  return operation;
}

const placesOf = (digits: number): number => Math.max(-308, Math.min(308, Math.trunc(digits)));

/** To varied places, as for significant figures. Scaling up and down again would leave its intervals ten times too wide. */
function roundingToVaried(way: Way): Operation {
  const name = `round ${way} to varied places`;
  if (operations.has(name)) return operations.get(name)!;
  const known: Operation[] = [];
  const to = (places: number): Operation => (known[places + 308] ??= rounding(way, places));
  const operation: Operation = {
    name,
    value: (x, digits) => (Number.isNaN(digits) ? NaN : to(placesOf(digits)).value(x)),
    interval: (x, digits) => {
      const [fewest, most] = [placesOf(digits.lo), placesOf(digits.hi)];
      const each = Array.from({ length: most - fewest + 1 }, (_, at) => to(fewest + at).interval!(x));
      return each.length === 1 ? each[0]! : intervals.jumping(each.reduce(intervals.hull));
    },
    jumpSlopes: [NON_NEGATIVE, intervals.ENTIRE],
    derivative: () => 0,
    steps: true,
  };
  operations.set(name, operation);
  return operation;
}

export function rounded(way: Way, x: Real, digits: Real): Real {
  // The interval of a whole sum is a little wide. Rounded up or down, it would hold two numbers however small the box.
  if (typeof digits === "number")
    return make(rounding(isWhole(x) && digits >= 0 ? "nearest" : way, placesOf(digits)), x);
  return make(roundingToVaried(way), x, isWhole(digits) ? rounded("nearest", digits, 0) : digits);
}

/** The number that a rounded term is always a multiple of. */
export function grainOf(term: Real): number | undefined {
  if (!isApplication(term)) return undefined;
  const [a, b] = term.args;
  const [factor, other] = typeof a === "number" ? [a, b] : [b, a];
  if (term.operation === MULTIPLY && typeof factor === "number" && isWhole(other!))
    return Math.abs(factor) || undefined;
  return grains.get(term.operation) ?? (isWhole(term) ? 1 : undefined);
}

const [FLOOR, CEILING] = [rounding("floor", 0), rounding("ceiling", 0)];

function isMultiple(quotient: number): boolean {
  return FLOOR.value(quotient) === CEILING.value(quotient);
}

/** n − d·INT(n/d). Built from those operations, its intervals would stay wide at each jump. */
export const MOD: Operation = {
  name: "MOD",
  value: (n, divisor) => {
    const quotient = n / divisor;
    if (!Number.isFinite(quotient)) return NaN;
    const left = isMultiple(quotient) ? 0 : n - divisor * FLOOR.value(quotient);
    return Math.max(Math.min(0, divisor), Math.min(left, Math.max(0, divisor)));
  },
  interval: (n, divisor) => {
    const quotient = intervals.divide(n, divisor);
    const all = intervals.hull(divisor, intervals.point(0));
    if (quotient.partial || intervals.magnitude(quotient) === Infinity) return intervals.partly(all);
    const turns = FLOOR.value(quotient.lo);
    if (turns !== FLOOR.value(quotient.hi)) return intervals.jumping(all);
    const left = intervals.add(n, intervals.multiply(intervals.point(-turns), divisor));
    const { lo, hi } = isMultiple(quotient.lo) ? intervals.hull(left, intervals.point(0)) : left;
    return { lo: Math.max(lo, all.lo), hi: Math.min(hi, all.hi) };
  },
  derivative: ([n, divisor], index) => (index ? negate(apply(FLOOR, divide(n!, divisor!))) : 1),
  steps: true,
};
