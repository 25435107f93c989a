import { Mistake } from "../../syntax/span";
import type { Comparison } from "../../syntax/tree";
import * as dimensions from "../../units/dimension";
import { toSI, type Unit } from "../../units/unit";
import { agree, agreeAsAlternatives, describe, plain } from "./agreement";
import * as complex from "./complex";
import { settledWhole } from "./noise";
import * as real from "./real";
import { apply, NoValue, sampleOf, type Real } from "./term";
import { realPart, type Scalar } from "./value";

function quantity(
  { re, im }: complex.Complex,
  dimension: dimensions.Dimension,
  loose?: Scalar["loose"],
  readings?: number,
): Scalar {
  return { kind: "scalar", re, im, dimension, loose, readings };
}

export function withUnit(magnitude: Scalar, unit: Unit): Scalar {
  if (!magnitude.loose && !dimensions.same(magnitude.dimension, dimensions.DIMENSIONLESS)) {
    throw new Mistake(
      `This is already in ${describe(magnitude.dimension)}. To convert it, put the unit after a final =.`,
    );
  }
  const convert = (part: Real, offset: number): Real => {
    if (typeof part !== "number") return real.multiply(real.add(part, offset), unit.factor);
    const converted = toSI(part, { ...unit, offset });
    if (Number.isFinite(part) && !Number.isFinite(converted))
      throw new NoValue("This is too large: numbers end at about 1e308.");
    return converted;
  };
  const readings = unit.offset ? 1 : /^Δ°[CF]$/.test(unit.text) ? 0 : undefined;
  const value = { re: convert(magnitude.re, unit.offset), im: convert(magnitude.im, 0) };
  return quantity(value, unit.dimension, magnitude.loose === "unknown" ? "unknown" : undefined, readings);
}

function readingsOfSum(a: Scalar, b: Scalar): number | undefined {
  if (a.readings !== undefined && b.readings !== undefined) return a.readings + b.readings;
  // Kelvin added to a reading is a step. Added to a difference, it could be either.
  return (a.readings ?? b.readings) || undefined;
}

function readingsOfDifference(a: Scalar, b: Scalar): number | undefined {
  if (!dimensions.same(a.dimension, dimensions.TEMPERATURE) || b.loose) return a.readings;
  if (a.readings === 0 && b.readings === undefined) return 0;
  // Kelvin may be a reading or a step. 25 °C − 5 K is surely 20 °C, and 25 °C − 280 K a difference. Either way the
  // result is shown truly, as °C or as Δ°C.
  const taken = b.readings ?? (a.readings === 1 && sampleOf(b.re) < sampleOf(a.re) / 2 ? 0 : 1);
  return a.readings === undefined && taken === 0 ? undefined : (a.readings ?? 1) - taken;
}

export function add(a: Scalar, b: Scalar): Scalar {
  const { dimension, loose } = agree(a, b, (left, right) => `Can't add ${right} to ${left}.`);
  return quantity(complex.add(a, b), dimension, loose, readingsOfSum(a, b));
}

export function subtract(a: Scalar, b: Scalar): Scalar {
  const { dimension, loose } = agree(a, b, (left, right) => `Can't subtract ${right} from ${left}.`);
  return quantity(complex.subtract(a, b), dimension, loose, readingsOfDifference(a, b));
}

export function negate(a: Scalar): Scalar {
  return quantity(complex.negate(a), a.dimension, a.loose, a.readings && -a.readings);
}

function scaledReadings(temperature: Scalar, by: Scalar, exponent: 1 | -1): number | undefined {
  if (temperature.readings === undefined || !dimensions.isPlain(by.dimension)) return undefined;
  const scaled = temperature.readings && temperature.readings * sampleOf(by.re) ** exponent;
  // Any other multiple is meant on the absolute scale, as in an adiabatic compression.
  return scaled === 0 || settledWhole(scaled) === 1 ? settledWhole(scaled) : undefined;
}

function looseness(a: Scalar, b: Scalar): Scalar["loose"] {
  return a.loose === "unknown" || b.loose === "unknown" ? "unknown" : (a.loose ?? b.loose);
}

export function multiply(a: Scalar, b: Scalar): Scalar {
  const readings = scaledReadings(a, b, 1) ?? scaledReadings(b, a, 1);
  return quantity(complex.multiply(a, b), dimensions.product(a.dimension, b.dimension), looseness(a, b), readings);
}

export function divide(a: Scalar, b: Scalar): Scalar {
  return quantity(
    complex.divide(a, b),
    dimensions.quotient(a.dimension, b.dimension),
    looseness(a, b),
    scaledReadings(a, b, -1),
  );
}

export function power(base: Scalar, exponent: Scalar): Scalar {
  plain(exponent, "An exponent");
  const unknown = looseness(base, exponent) === "unknown" ? "unknown" : undefined;
  if (typeof exponent.re === "number" && exponent.im === 0) {
    const by = settledWhole(exponent.re);
    const loose = unknown ?? (by > 0 ? base.loose : undefined);
    return quantity(complex.power(base, complex.fromReal(by)), dimensions.power(base.dimension, by), loose);
  }
  if (!unknown) plain(base, "A base whose exponent varies or is complex");
  return quantity(complex.power(base, exponent), dimensions.DIMENSIONLESS, unknown);
}

export function magnitude(a: Scalar): Scalar {
  return quantity(complex.fromReal(complex.modulus(a)), a.dimension, a.loose, a.readings && Math.abs(a.readings));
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
  return quantity(value, agreed.dimension, agreed.loose, agreed.readings);
}
