import { DEFAULT_FORMAT } from "../../../sheet/display";
import { literalOf } from "../../../syntax/literal";
import { Mistake } from "../../../syntax/span";
import type { Expression } from "../../../syntax/tree";
import { quantityText } from "../../../units/format";
import { fromSI, type Unit } from "../../../units/unit";
import type { Environment } from "../../environment";
import { at, evaluate, valueOf } from "../../evaluate";
import { unitFor } from "../../present";
import type { Band, Fault } from "../../results";
import { collecting, Needs, type Display } from "../../step";
import { agreeAsAlternatives, knownNumber } from "../../value/agreement";
import { nearlyEqual } from "../../value/noise";
import { asScalar, isNumeric, scalar, type Scalar } from "../../value/value";
import { dimensionFrom, limitsOf, spreadsOf, type Spread } from "./datasheet";
import { expressionsOf, fieldOf, WORDS, type Column, type Row } from "./rows";

/** A row, calculated. `quantity` is the parameter at its nominal. */
export interface Limits extends Band {
  source: Row;
  quantity: Scalar;
  unit: Unit;
  nominal: number;
  /** What the sheet itself sets the parameter to. */
  onSheet?: number;
  /** For each entry of its tolerance, if it has one. */
  spreads?: Spread[][];
}

export interface Setting {
  environment: Environment;
  display: Display;
  faults: Fault[];
  excursion: () => Band;
}

export function inUnit(value: number, unit: Unit, precision = 10): string {
  return quantityText(fromSI(value, unit), unit, { ...DEFAULT_FORMAT, precision, lowerExp: -6, upperExp: 9 });
}

function atMost(a: number, b: number): boolean {
  return a < b || nearlyEqual(a, b);
}

/** A finite real number that can be set against `model`, and what the two have in common. */
export function limitLike(
  model: Scalar | undefined,
  node: Expression,
  role: string,
  environment: Environment,
): Omit<Scalar, "re"> & { re: number } {
  return at(node.span, () => {
    const value = asScalar(evaluate(node, environment), role);
    const re = knownNumber(value, role);
    if (!Number.isFinite(re)) throw new Mistake(`${role} must be finite.`);
    if (model?.readings === 1 && (value.readings ?? 1) !== 1) {
      throw new Mistake(`${role} adds or subtracts two temperatures. Write the step in K, as in + 10 [K].`);
    }
    const problem = (wanted: string, found: string): string =>
      `${role} doesn't match it: that is ${wanted}, and this is ${found}.`;
    return { ...(model ? { ...scalar(0), ...agreeAsAlternatives(model, value, problem) } : value), re };
  });
}

/** The parameter's value on the sheet. A fault in its definition, such as an empty linked cell, stops the analysis. */
function sheetValue({ name, row }: Row, { environment, faults }: Setting): (Scalar & { re: number }) | undefined {
  const value = collecting(faults, fieldOf("parameter", row), () => asScalar(valueOf(name, environment), name));
  return value && isNumeric(value) && value.im === 0 ? value : undefined;
}

function inOrder(limits: Limits, faults: Fault[]): Limits | undefined {
  const { source, unit, min, nominal, max } = limits;
  const fault = (column: Column, message: string): undefined =>
    void faults.push({ message, field: fieldOf(column, source.row) });
  const [low, high] = [inUnit(min, unit), inUnit(max, unit)];
  if (!atMost(min, max))
    return fault("min", `The minimum of ${source.name}, ${low}, is above its maximum, ${high}. Swap them.`);
  if (!atMost(min, nominal) || !atMost(nominal, max)) {
    const what = source.nominal ? "nominal" : "sheet's value";
    const message = `The ${what} of ${source.name}, ${inUnit(nominal, unit)}, is outside its limits, ${low} to ${high}. Change one or the other.`;
    return fault(source.nominal ? "nominal" : nominal < min ? "min" : "max", message);
  }
  return { ...limits, min: Math.min(min, nominal), max: Math.max(max, nominal) };
}

/** The row's limits at the sheet's own values, so that they can be written as `0.99·R`. Undefined after a fault. */
export function evaluateRow(source: Row, setting: Setting): Limits | undefined {
  const { environment, display, faults, excursion } = setting;
  const { name, row, range } = source;
  const before = faults.length;
  const own = sheetValue(source, setting);
  let model: Scalar | undefined = own;
  const limit = (column: Column, node: Expression): number | undefined =>
    collecting(faults, fieldOf(column, row), () => {
      const value = limitLike(model, node, `The ${WORDS[column]} of ${name}`, environment);
      model = value;
      return value.re;
    });
  const given = (source.nominal && limit("nominal", source.nominal)) ?? own?.re;
  const typed =
    (source.nominal && literalOf(source.nominal)?.unit.source && literalOf(source.nominal)?.unit) ||
    environment.typedUnit(name);

  let band: Partial<Band> | undefined;
  let spreads: Spread[][] | undefined;
  if (!("entries" in range)) band = { min: limit("min", range.min), max: limit("max", range.max) };
  else if (faults.length === before) {
    spreads = collecting(faults, fieldOf("tolerance", row), () => {
      if (!model || given === undefined)
        throw new Needs(
          `${name} has no value for a tolerance to apply to. Define it, or give it a nominal.`,
          "nominalLatexs",
        );
      if (model.loose) model = scalar(0, dimensionFrom(range.entries, environment));
      return spreadsOf(range.entries, { name, quantity: { ...model, re: given }, typed, excursion }, environment);
    });
    band = spreads && limitsOf(given!, spreads.flat());
  }
  if (faults.length > before || band?.min === undefined || band.max === undefined || !model) return undefined;

  const nominal = given ?? (band.min + band.max) / 2;
  const quantity: Scalar = { ...model, re: nominal };
  const ofLimits =
    "entries" in range && !own?.loose
      ? undefined
      : expressionsOf(source)
          .map((node) => literalOf(node)?.unit)
          .find((unit) => unit?.source);
  const unit = unitFor({ ...quantity, readings: quantity.readings && 1 }, typed ?? ofLimits, display);
  return inOrder({ source, quantity, unit, min: band.min, nominal, max: band.max, onSheet: own?.re, spreads }, faults);
}
