import { Mistake } from "../../syntax/span";
import { compatible, differByTurn, isPlain, quotient, radians, same, type Dimension } from "../../units/dimension";
import { defaultUnit, quantityName } from "../../units/preferred";
import { checkBareAngle, typedOfBoth } from "./angle";
import { settledWhole } from "./noise";
import { symbolsIn } from "./term";
import { asScalar, realPart, type Scalar, type Value } from "./value";

// The checks that quantities must pass before they are combined, and the words for when they fail.

const PLAIN = "a plain number";

export function describe(dimension: Dimension): string {
  return defaultUnit(dimension).text || PLAIN;
}

/** What follows "is", from a unit's text or from `describe`: "in V", or "a plain number". */
export function inUnitOrPlain(text: string): string {
  return text && text !== PLAIN ? `in ${text}` : PLAIN;
}

/** How to turn `found` into `wanted`. */
export function remedy(found: Dimension, wanted: Dimension): string {
  if (differByTurn(found, wanted)) {
    return (
      "They differ by 2π: multiply a frequency by 2π [rad] for its angular speed, or divide the other way. " +
      "A rate in 1/s that is already angular, such as √(k/m), needs only a factor of 1 [rad]."
    );
  }
  if (isPlain(found)) return `Give the number its unit, such as [${defaultUnit(wanted).source}].`;
  if (isPlain(wanted)) return "Give the plain number its unit, or check the formula.";
  const times = quantityName(quotient(wanted, found));
  const over = quantityName(quotient(found, wanted));
  if (times ?? over) return `Did you mean to ${times ? "multiply" : "divide"} by ${times ?? over}?`;
  return `A factor in ${describe(quotient(wanted, found))} is missing: check the units of the inputs.`;
}

type Agreed = Pick<Scalar, "dimension" | "loose">;

/** The dimension that two quantities share. `problem` words the failure, from the units of `a` and `b`. */
export function agree(a: Agreed, b: Agreed, problem: (a: string, b: string) => string): Agreed {
  if (a.loose === "unknown" || b.loose === "unknown")
    return { dimension: (a.loose ? b : a).dimension, loose: "unknown" };
  if (a.loose && b.loose) return { dimension: isPlain(a.dimension) ? b.dimension : a.dimension, loose: "zero" };
  if (a.loose ?? b.loose) return { dimension: (a.loose ? b : a).dimension };
  if (same(a.dimension, b.dimension)) return { dimension: a.dimension };
  if (!compatible(a.dimension, b.dimension)) {
    throw new Mistake(`${problem(describe(a.dimension), describe(b.dimension))} ${remedy(b.dimension, a.dimension)}`);
  }
  const angular = isPlain(a.dimension) === (radians(a.dimension) !== 0);
  return { dimension: (angular ? a : b).dimension };
}

/** As `agree`, for two values that are set against each other rather than added. */
export function agreeAsAlternatives(
  a: Scalar,
  b: Scalar,
  problem: (a: string, b: string) => string,
): Agreed & Pick<Scalar, "readings" | "typed"> {
  if ((a.readings === 1 && b.loose === "zero") || (b.readings === 1 && a.loose === "zero")) {
    throw new Mistake("A bare 0 beside a temperature could be 0 °C or 0 K. Give it its unit, as in 0 [degC].");
  }
  if ((a.readings === 1 && b.readings === 0) || (a.readings === 0 && b.readings === 1)) {
    throw new Mistake(
      "This sets a difference of temperatures against a temperature. Write a difference in K, deltaC or deltaF.",
    );
  }
  checkBareAngle(a, b, true);
  const { dimension, loose } = agree(a, b, problem);
  const readings = a.readings ?? b.readings;
  return {
    dimension,
    loose,
    readings: readings === (b.readings ?? readings) ? readings : undefined,
    typed: typedOfBoth(a, b, dimension),
  };
}

/** `role` starts the sentence, as in "The argument of sin". An angle counts as its radians. */
export function plain(value: Scalar, role: string): Scalar {
  if (value.loose ?? isPlain(value.dimension)) return value;
  const { text, source } = defaultUnit(value.dimension);
  throw new Mistake(
    `${role} must be a plain number, but is in ${text}. Check its formula, or divide it by 1 [${source}].`,
  );
}

/** A value that must be known now, such as the size of a range. */
export function knownNumber(value: Scalar, role: string): number {
  const re = realPart(value, role);
  if (typeof re === "number") return re;
  const symbols = symbolsIn(re);
  const names = symbols.map(({ name }) => name).join(", ");
  throw new Mistake(
    symbols.some((symbol) => symbol.unknown)
      ? `${role} needs a value, but it depends on ${names}. Define that first.`
      : `${role} can't depend on ${names} while that varies.`,
  );
}

export function wholeNumber(value: Value, role: string): number {
  const number = settledWhole(knownNumber(plain(asScalar(value, role), role), role));
  if (!Number.isInteger(number)) throw new Mistake(`${role} must be a whole number, but is ${number}.`);
  return number;
}
