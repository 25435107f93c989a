import { Mistake } from "../../syntax/span";
import type { Comparison } from "../../syntax/tree";
import * as dimensions from "../../units/dimension";
import { toSI, type Unit } from "../../units/unit";
import { agree, agreeAsAlternatives, describe, plain } from "./agreement";
import { checkBareAngle, typedIn, typedOfBoth } from "./angle";
import { despite, inTrueParts } from "./branches";
import * as complex from "./complex";
import { settledWhole } from "./noise";
import * as real from "./real";
import { readingsOfDifference, readingsOfProduct, readingsOfSum, readingsOfUnit } from "./temperature";
import { apply, NoValue, type Real } from "./term";
import { isNumeric, quantity, realPart, type Scalar } from "./value";

export function withUnit(magnitude: Scalar, unit: Unit): Scalar {
  if (!magnitude.loose && !dimensions.same(magnitude.dimension, dimensions.DIMENSIONLESS)) {
    throw new Mistake(
      `This is already in ${describe(magnitude.dimension)}. To convert it, put the unit after a final =.`,
    );
  }
  const convert = (part: Real, offset: number): Real => {
    if (typeof part !== "number") return real.multiply(real.add(part, offset), unit.factor);
    const converted = toSI(part, { factor: unit.factor, offset });
    if (Number.isFinite(part) && !Number.isFinite(converted))
      throw new NoValue("This is too large: numbers end at about 1e308.");
    return converted;
  };
  const value = { re: convert(magnitude.re, unit.offset), im: convert(magnitude.im, 0) };
  const loose = magnitude.loose === "unknown" ? "unknown" : undefined;
  return quantity(value, unit.dimension, { loose, readings: readingsOfUnit(unit), typed: typedIn(unit) });
}

export function add(a: Scalar, b: Scalar): Scalar {
  checkBareAngle(a, b, false);
  const { dimension, loose } = agree(a, b, (left, right) => `Can't add ${right} to ${left}.`);
  return quantity(complex.add(a, b), dimension, {
    loose,
    readings: readingsOfSum(a, b),
    typed: typedOfBoth(a, b, dimension),
  });
}

export function subtract(a: Scalar, b: Scalar): Scalar {
  checkBareAngle(a, b, false);
  const { dimension, loose } = agree(a, b, (left, right) => `Can't subtract ${right} from ${left}.`);
  const marks = { loose, readings: readingsOfDifference(a, b), typed: typedOfBoth(a, b, dimension) };
  return quantity(complex.subtract(a, b), dimension, marks);
}

export function negate(a: Scalar): Scalar {
  return quantity(complex.negate(a), a.dimension, { ...a, readings: a.readings && -a.readings });
}

function looseness(a: Scalar, b: Scalar): Scalar["loose"] {
  return a.loose === "unknown" || b.loose === "unknown" ? "unknown" : (a.loose ?? b.loose);
}

function productOf(value: complex.Complex, a: Scalar, b: Scalar, exponent: 1 | -1): Scalar {
  const dimension = (exponent > 0 ? dimensions.product : dimensions.quotient)(a.dimension, b.dimension);
  const readings = readingsOfProduct(a, b, exponent, dimension);
  return quantity(value, dimension, { loose: looseness(a, b), readings, typed: typedOfBoth(a, b, dimension) });
}

/** A result that came out as a number although an operand is a term still has no value where that has none. */
function keepingGaps(result: complex.Complex, a: Scalar, b: Scalar): complex.Complex {
  if (typeof result.re !== "number" || typeof result.im !== "number" || (isNumeric(a) && isNumeric(b))) return result;
  const dropped = [a, b].map(inTrueParts).flatMap(({ re, im }) => [re, im]);
  return { re: despite(result.re, ...dropped), im: result.im };
}

export function multiply(a: Scalar, b: Scalar): Scalar {
  return productOf(keepingGaps(complex.multiply(a, b), a, b), a, b, 1);
}

export function divide(a: Scalar, b: Scalar): Scalar {
  return productOf(complex.divide(a, b), a, b, -1);
}

export function power(base: Scalar, exponent: Scalar): Scalar {
  plain(exponent, "An exponent");
  const unknown = looseness(base, exponent) === "unknown" ? "unknown" : undefined;
  const by = typeof exponent.re === "number" && exponent.im === 0 ? settledWhole(exponent.re) : undefined;
  // Any other power of a complex number goes by its magnitude and its angle.
  const raised = base.im === 0 || Number.isInteger(by) ? base : inTrueParts(base);
  const value = keepingGaps(complex.power(raised, by === undefined ? exponent : complex.fromReal(by)), base, exponent);
  if (by === undefined) {
    if (!unknown) plain(base, "A base whose exponent varies or is complex");
    return quantity(value, dimensions.DIMENSIONLESS, { loose: unknown });
  }
  const loose = unknown ?? (by > 0 ? base.loose : undefined);
  return quantity(value, dimensions.power(base.dimension, by), {
    loose,
    readings: by && base.readings === 0 ? 0 : undefined,
  });
}

export function magnitude(a: Scalar): Scalar {
  const size = complex.fromReal(complex.modulus(inTrueParts(a)));
  return quantity(size, a.dimension, { ...a, readings: a.readings && Math.abs(a.readings) });
}

/** 1 where the comparison holds, and 0 where it doesn't. */
export function compare(a: Scalar, comparison: Comparison, b: Scalar): Real {
  agreeAsAlternatives(a, b, (left, right) => `Can't compare ${left} with ${right}.`);
  const [x, y] = [a, b].map((side) => realPart(side, "Each side of a comparison")) as [Real, Real];
  if (comparison === "!=") return real.select(apply(real.EQUAL, x, y), 0, 1);
  const operation = comparison === "=" ? real.EQUAL : comparison.endsWith("=") ? real.AT_MOST : real.LESS;
  return comparison.startsWith(">") ? apply(operation, y, x) : apply(operation, x, y);
}

export function select(condition: Real, yes: Scalar, no: Scalar): Scalar {
  const agreed = agreeAsAlternatives(no, yes, (others, own) => `This row is in ${own}, but another is in ${others}.`);
  const value = { re: real.select(condition, yes.re, no.re), im: real.select(condition, yes.im, no.im) };
  return quantity(value, agreed.dimension, agreed);
}
