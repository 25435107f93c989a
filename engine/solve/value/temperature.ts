import { BASES, isPlain, same, TEMPERATURE, type Dimension } from "../../units/dimension";
import type { Unit } from "../../units/unit";
import { settledWhole } from "./noise";
import { sampleOf } from "./term";
import type { Scalar } from "./value";

// How `Scalar.readings` passes through arithmetic, which is what tells 60 °C from a rise of 60 °C.

type Readings = Scalar["readings"];

function kelvins(dimension: Dimension): number {
  return dimension[BASES.indexOf("K")]!;
}

/** In `°C/W`, `J/(kg·°C)` and `K/W` a degree is a step. In `J/(kg·K)` it may not be, as in the gas law. */
export function readingsOfUnit({ offset, text, dimension }: Unit): Readings {
  if (offset) return 1;
  return /°[CF]/.test(text) || (kelvins(dimension) === 1 && text.includes("/")) ? 0 : undefined;
}

export function readingsOfSum(a: Scalar, b: Scalar): Readings {
  if (a.loose === "zero" || b.loose === "zero") return a.readings ?? b.readings;
  if (a.readings !== undefined && b.readings !== undefined) return a.readings + b.readings;
  // Kelvin added to a reading is a step. Added to a difference, it could be either.
  return (a.readings ?? b.readings) || undefined;
}

export function readingsOfDifference(a: Scalar, b: Scalar): Readings {
  if (!same(a.dimension, TEMPERATURE) || b.loose) return a.readings;
  if (a.readings === 0 && b.readings === undefined) return 0;
  // Kelvin may be a reading or a step. 25 °C − 5 K is surely 20 °C, and 25 °C − 280 K a difference. Either way the
  // result is shown truly, as °C or as Δ°C.
  const taken = b.readings ?? (a.readings === 1 && sampleOf(b.re) < sampleOf(a.re) / 2 ? 0 : 1);
  return a.readings === undefined && taken === 0 ? undefined : (a.readings ?? 1) - taken;
}

function scaled(temperature: Scalar, by: Scalar, exponent: 1 | -1): Readings {
  if (!temperature.readings || !isPlain(by.dimension)) return undefined;
  // Any multiple but a mean is meant on the absolute scale, as in an adiabatic compression.
  return settledWhole(temperature.readings * sampleOf(by.re) ** exponent) === 1 ? 1 : undefined;
}

/** Of `a` times `b` to the `exponent`, whose dimension is `result`. It is a step if all its degrees come from steps. */
export function readingsOfProduct(a: Scalar, b: Scalar, exponent: 1 | -1, result: Dimension): Readings {
  if (a.readings === undefined && b.readings === undefined) return undefined;
  const onlySteps = [a, b].every(({ readings, dimension }) => readings === 0 || !kelvins(dimension));
  if (onlySteps) return kelvins(result) ? 0 : undefined;
  return scaled(a, b, exponent) ?? (exponent > 0 ? scaled(b, a, 1) : undefined);
}
