import { partText, type PartUnit } from "../../../parts/quantities";
import { rateCapacitor, rateResistor, type Derating } from "../../../parts/stress";
import { PART_FIELDS, type PartField, type PartKind, type StoredPart } from "../../../sheet/partStress";
import { Mistake } from "../../../syntax/span";
import type { Expression } from "../../../syntax/tree";
import { compatible } from "../../../units/dimension";
import { knownUnit } from "../../../units/lookup";
import type { Environment } from "../../environment";
import { at, evaluate } from "../../evaluate";
import type { Fault } from "../../results";
import { collecting, Faults } from "../../step";
import { describe, inUnitOrPlain, knownNumber, remedy } from "../../value/agreement";
import { asScalar, elementsOf, type Scalar } from "../../value/value";
import { milderEnds } from "./otherLimits";
import type { PartResult } from "./result";

export interface ParsedPart {
  stored: StoredPart;
  row: number;
  label: string;
  fields: Partial<Record<PartField, Expression>> & Record<"valueLatex" | "stressLatex", Expression>;
}

type Load = PartResult["load"];

/** A finite number, and which of the units it is in. A bare zero is in the first. */
function measured<Own extends PartUnit>(given: Scalar, units: Own[], role: string): { value: number; unit: Own } {
  const value = knownNumber(given, role);
  if (!Number.isFinite(value)) throw new Mistake(`${role} must be finite.`);
  const unit = units.find((one) => given.loose === "zero" || compatible(given.dimension, knownUnit(one).dimension));
  if (unit) return { value, unit };
  const wanted = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(units.map((one) => knownUnit(one).text));
  const found = inUnitOrPlain(describe(given.dimension));
  throw new Mistake(
    `${role} must be in ${wanted}, but is ${found}. ${remedy(given.dimension, knownUnit(units[0]!).dimension)}`,
  );
}

/** The voltage across a capacitor, or the current through a resistor, without its sign. */
function severityOf({ value, unit }: Load, kind: PartKind, ohms: number): number {
  if (kind === "capacitor" || unit === "A") return Math.abs(value);
  return unit === "V" ? Math.abs(value) / ohms : Math.sqrt(Math.abs(value) / ohms);
}

export function evaluatePart(
  { stored, row, label, fields }: ParsedPart,
  derating: Derating,
  environment: Environment,
): PartResult {
  const { kind } = stored;
  const faults: Fault[] = [];
  const field = <T>(key: PartField, read: (node: Expression, role: string) => T): T | undefined => {
    const node = fields[key];
    const role = `The ${PART_FIELDS[key]} of ${label}`;
    return node && collecting(faults, { key, row }, () => at(node.span, () => read(node, role)));
  };
  const positive = (key: PartField, unit: PartUnit): number | undefined =>
    field(key, (node, role) => {
      const { value } = measured(asScalar(evaluate(node, environment), role), [unit], role);
      if (value <= 0) throw new Mistake(`${role} must be above zero, not ${partText(value, unit)}.`);
      return value;
    });

  const value = positive("valueLatex", kind === "resistor" ? "ohm" : "F");
  const loadsIn = (scope: Environment): Load[] => {
    const units: Load["unit"][] = kind === "resistor" ? ["A", "V", "W"] : ["V"];
    const elements = elementsOf(evaluate(fields.stressLatex, scope));
    return elements.map((element) => measured(element, units, `The load of ${label}`));
  };
  const loads = field("stressLatex", () => loadsIn(environment));
  const given = {
    package: stored.package?.trim() || undefined,
    volts: positive("ratedVoltageLatex", "V"),
    watts: positive("ratedPowerLatex", "W"),
  };
  if (!value || !loads || faults.length) throw new Faults(faults);

  const heaviest = (all: Load[]): Load & { severity: number } =>
    all
      .map((one) => ({ ...one, severity: severityOf(one, kind, value) }))
      .reduce((worst, next) => (next.severity > worst.severity ? next : worst));
  const { severity, ...load } = heaviest(loads);
  const rate = kind === "resistor" ? rateResistor : rateCapacitor;
  const rating = collecting(faults, { key: "package", row }, () => rate(value, severity, given, derating));
  if (!rating) throw new Faults(faults);
  if (!Number.isFinite(rating.voltage.stress + (rating.power?.stress ?? 0))) {
    const message = `The stress of ${label} is too large to calculate. Check its value, load and ratings.`;
    throw new Faults([{ message, field: { key: "stressLatex", row } }]);
  }
  // Taken first, since trying the other limits may add cautions that aren't about this load.
  const cautions = [...environment.cautions.values()];
  const milder = milderEnds(
    fields.stressLatex,
    environment,
    (scope) => heaviest(loadsIn(scope)),
    (other) => partText(other.value, other.unit, 4),
  );
  return {
    ...rating,
    row,
    kind,
    reference: label,
    value,
    tolerance: stored.tolerance?.trim() ?? "",
    load,
    ...(kind === "resistor" && { current: severity }),
    warnings: [...milder, ...rating.warnings, ...cautions],
  };
}
