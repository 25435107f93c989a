import { Field, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { SI_BASE_UNITS } from "../../../engine/sheet/display";
import { Mistake } from "../../../engine/syntax/span";
import { parseUnit } from "../../../engine/syntax/unit";
import { fitsQuantity, type Quantity } from "../../../engine/units/preferred";
import { presetOf, UNIT_PRESETS } from "../../../engine/units/presets";

const QUANTITIES = Object.keys(SI_BASE_UNITS) as Quantity[];

function nameOf(quantity: Quantity): string {
  return quantity.replace("electric_potential", "voltage").replaceAll("_", " ");
}

function problemWith(quantity: Quantity, source: string): string | undefined {
  try {
    if (fitsQuantity(quantity, parseUnit(source)) && source.trim() !== "") return undefined;
    return `Enter a unit of ${nameOf(quantity)}, such as ${SI_BASE_UNITS[quantity]}.`;
  } catch (error) {
    if (error instanceof Mistake) return error.message;
    throw error;
  }
}

export function unitProblems(units: Record<string, string>): Map<Quantity, string> {
  return new Map(
    QUANTITIES.flatMap((quantity) => {
      const problem = problemWith(quantity, units[quantity] ?? SI_BASE_UNITS[quantity]);
      return problem === undefined ? [] : [[quantity, problem] as const];
    }),
  );
}

interface Props {
  units: Record<string, string>;
  onChange: (units: Record<string, string>) => void;
}

export function UnitSettings({ units, onChange }: Props): ReactNode {
  const preset = presetOf(units);
  const problems = unitProblems(units);
  return (
    <>
      <Field label="System" hint="For results that don’t ask for a unit.">
        <Select
          value={preset?.name ?? ""}
          onChange={(_, { value }) => onChange({ ...units, ...UNIT_PRESETS.find(({ name }) => name === value)?.units })}
        >
          {!preset && <option value="">Custom</option>}
          {UNIT_PRESETS.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </Field>
      {QUANTITIES.map((quantity) => (
        <Field
          key={quantity}
          className="quantity"
          size="small"
          orientation="horizontal"
          label={nameOf(quantity).replace(/^./, (first) => first.toUpperCase())}
          validationMessage={problems.get(quantity)}
        >
          <Input
            spellCheck={false}
            autoCapitalize="off"
            value={units[quantity] ?? SI_BASE_UNITS[quantity]}
            onChange={(_, { value }) => onChange({ ...units, [quantity]: value })}
          />
        </Field>
      ))}
    </>
  );
}
