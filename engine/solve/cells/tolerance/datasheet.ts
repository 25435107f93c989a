import { Mistake } from "../../../syntax/span";
import type { Deviation } from "../../../syntax/tolerance";
import type { Expression, Name } from "../../../syntax/tree";
import { childrenOf } from "../../../syntax/walk";
import { DIMENSIONLESS, product, same, TEMPERATURE } from "../../../units/dimension";
import { stepUnit } from "../../../units/lookup";
import { defaultUnit } from "../../../units/preferred";
import type { Unit } from "../../../units/unit";
import type { Environment } from "../../environment";
import { at, evaluate } from "../../evaluate";
import { namesIn } from "../../reads";
import type { Band } from "../../results";
import { describe, knownNumber } from "../../value/agreement";
import { settledSum } from "../../value/noise";
import { asScalar, type Scalar } from "../../value/value";

/** How far one entry of a tolerance moves a value: by a share of it, or by an amount in SI units. */
export interface Spread extends Band {
  relative: boolean;
  /** It comes from a temperature coefficient. */
  drift?: boolean;
}

export interface Subject {
  name: Name;
  quantity: Scalar;
  /** The unit that the nominal is typed in. */
  typed: Unit | undefined;
  /** How far the temperature goes below and above the reference. Throws if the cell doesn't say. */
  excursion: () => Band;
}

function isRatioUnit(unit: Unit | undefined): boolean {
  return /%|percent|pp[mb]/.test(unit?.source ?? "");
}

function mentions(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => mentions(child, test));
}

/** In `±2 °C`, and in `100 ppm/°C · 60 °C`, a degree is a step. */
function withSteps(node: Expression): Expression {
  if (node.kind === "quantity") return { ...node, unit: { ...node.unit, unit: stepUnit(node.unit.unit) } };
  if (node.kind !== "product") return node;
  return { ...node, factors: node.factors.map((factor) => ({ ...factor, operand: withSteps(factor.operand) })) };
}

/** Whether a plain number is a share of the value, or an amount of it. Neither is guessed. */
function isShare(size: Expression, { name, quantity, typed }: Subject, environment: Environment): boolean {
  const names = namesIn([size]);
  const marked =
    mentions(size, (node) => node.kind === "quantity" && isRatioUnit(node.unit.unit)) ||
    names.some((one) => isRatioUnit(environment.typedUnit(one)));
  if (!same(quantity.dimension, DIMENSIONLESS)) {
    if (marked || names.length) return true;
    throw new Mistake(`Give this tolerance its unit: %, or [${(typed ?? defaultUnit(quantity.dimension)).source}].`);
  }
  if (names.includes(name) || (!marked && !names.length)) return false;
  if (marked && !isRatioUnit(typed)) return true;
  throw new Mistake(
    `This could be a share of ${name} or an amount. For a share, multiply it by ${name}. For an amount, write it with no unit, or give limits.`,
  );
}

function spreadOf({ sign, size }: Deviation, subject: Subject, environment: Environment): Spread {
  const { name, quantity } = subject;
  const role = `The tolerance of ${name}`;
  const value = asScalar(evaluate(withSteps(size), environment), role);
  const amount = knownNumber(value, role);
  if (!(amount >= 0 && amount < Infinity))
    throw new Mistake(`${role} must be finite and not negative. Put its sign in front.`);
  if (value.readings === 1) throw new Mistake(`${role} is a temperature, not a step. Write the step in K.`);
  const spread = { min: sign === "+" ? 0 : -amount, max: sign === "-" ? 0 : amount };
  if (value.loose) return { ...spread, relative: false };

  const fits = (dimension: Scalar["dimension"]): boolean =>
    same(dimension, DIMENSIONLESS) || same(dimension, quantity.dimension);
  const perDegree = product(value.dimension, TEMPERATURE);
  if (!fits(value.dimension) && !fits(perDegree)) {
    throw new Mistake(
      `${role} is in ${describe(value.dimension)}, but ${name} is ${describe(quantity.dimension)}. Use that, or %.`,
    );
  }
  const drift = !fits(value.dimension);
  const relative = same(drift ? perDegree : value.dimension, DIMENSIONLESS) && isShare(size, subject, environment);
  if (relative && quantity.readings === 1)
    throw new Mistake("A share of a temperature depends on its scale. Give the tolerance in K.");
  if (relative && quantity.re === 0)
    throw new Mistake(`The nominal of ${name} is 0, so a share of it is nothing. Give an amount.`);
  if (!drift) return { ...spread, relative };
  const { min, max } = subject.excursion();
  const ends = (sign === "±" ? [-amount, amount] : [sign === "+" ? amount : -amount]).flatMap((slope) => [
    slope * min,
    slope * max,
  ]);
  return { min: Math.min(0, ...ends), max: Math.max(0, ...ends), relative, drift };
}

/** A bare zero has no unit of its own, so it takes that of its tolerance. */
export function dimensionFrom(entries: Deviation[][], environment: Environment): Scalar["dimension"] {
  const { size } = entries[0]![0]!;
  return at(size.span, () => asScalar(evaluate(withSteps(size), environment), "A tolerance").dimension);
}

/** One list of spreads for each entry, since `+80/−20 %` is one entry with two sides. */
export function spreadsOf(entries: Deviation[][], subject: Subject, environment: Environment): Spread[][] {
  return entries.map((entry) => entry.map((one) => at(one.span, () => spreadOf(one, subject, environment))));
}

/** Shares compound, as a drift acts on the value that the part really has. Amounts are added after them. */
export function limitsOf(nominal: number, spreads: Spread[]): Band {
  const scaled = (["min", "max"] as const).map((end) =>
    spreads.reduce((value, spread) => (spread.relative ? settledSum(value, value * spread[end]) : value), nominal),
  );
  const shifted = (from: number, end: keyof Band): number =>
    spreads.reduce((value, spread) => (spread.relative ? value : settledSum(value, spread[end])), from);
  return { min: shifted(Math.min(...scaled), "min"), max: shifted(Math.max(...scaled), "max") };
}
