import { addressOf } from "../../../sheet/book";
import type { FormulasCell, Port } from "../../../sheet/formulas";
import { Mistake } from "../../../syntax/span";
import { parseUnit } from "../../../syntax/unit";
import { compatible } from "../../../units/dimension";
import { fromSI, stepFromSI, type Unit } from "../../../units/unit";
import type { Environment, Product } from "../../environment";
import { present, presentationFor } from "../../present";
import type { ValueResult } from "../../results";
import { privateName, type Display, type Plan, type Step } from "../../step";
import { describe, inUnitOrPlain } from "../../value/agreement";
import { nearlyEqual } from "../../value/noise";
import { multiply, subtract } from "../../value/real";
import { withUnit } from "../../value/scalar";
import type { Real } from "../../value/term";
import { asScalar, realPart, scalar, type Value } from "../../value/value";
import { withCautions } from "../math";

/** A workbook's formulas, checked against the values that it shows. All numbers are as its cells hold them. */
export interface Model {
  /** One for each input. */
  held: number[];
  output(inputs: Real[]): Real;
  cautions: string[];
}

/** Rejects with a `Mistake` if the formulas can't be calculated, or don't give what the workbook shows. */
export type PrepareModel = (cell: FormulasCell) => Promise<Model>;

/** The number that the input's cell would hold. */
function cellNumber({ variable, place }: Port, unit: Unit, held: number, environment: Environment): Real {
  const meaning = environment.meaningOf(variable);
  if (meaning?.kind !== "scalar" && meaning?.kind !== "matrix") {
    throw new Mistake(
      `${variable} stands for ${addressOf(place)}, but the sheet doesn't set it to a number. Define it.`,
    );
  }
  const value = asScalar(meaning, variable);
  if (!value.loose && !compatible(value.dimension, unit.dimension)) {
    throw new Mistake(
      `${variable} is ${describe(value.dimension)}, but ${addressOf(place)} is ${inUnitOrPlain(unit.text)}. Change its unit.`,
    );
  }
  const si = realPart(value, variable);
  if (typeof si !== "number") return subtract(multiply(si, stepFromSI(1, unit)), unit.offset);
  // The way to SI and back may move the last bit, and an exact look-up would notice.
  const number = fromSI(si, unit);
  return nearlyEqual(number, held) ? held : number;
}

export function planFormulas(cell: FormulasCell, display: Display, prepare: PrepareModel): Plan {
  const { id: cellId, inputs } = cell;
  const name = cell.output.variable;
  const model: Step = {
    cellId,
    name: privateName(cellId, name),
    reads: [],
    run: () => ({ kind: "job", run: async () => ({ kind: "product", content: await prepare(cell) }) }),
  };
  const output: Step = {
    cellId,
    name,
    reads: [model.name!, ...inputs.map(({ variable }) => variable)],
    run: (environment) => {
      const { content } = environment.meaningOf(model.name!) as Product<Model>;
      const units = inputs.map(({ unit }) => parseUnit(unit));
      const numbersIn = (scope: Environment): Real[] =>
        inputs.map((input, index) => cellNumber(input, units[index]!, content.held[index]!, scope));
      const numbers = numbersIn(environment);
      for (const caution of content.cautions) environment.cautions.set(caution, caution);
      const sheet = environment.variationOf?.(name).sheet;
      inputs.forEach((input, index) => {
        // An analysis may give a value to an input that the sheet itself leaves without one.
        if (sheet && !sheet.defines(input.variable)) return;
        const held = content.held[index]!;
        if ((sheet ? cellNumber(input, units[index]!, held, sheet) : numbers[index]) === held) return;
        const caution = `${input.variable} differs from ${addressOf(input.place)}, which holds ${held}, so ${name} isn't what the workbook shows.`;
        environment.cautions.set(caution, caution);
      });
      return withUnit(scalar(content.output(numbers)), parseUnit(cell.output.unit));
    },
  };
  const shown: Step = {
    cellId,
    reads: [name],
    run: (environment): Product<ValueResult> => {
      const unit = parseUnit(cell.output.unit);
      const value = environment.meaningOf(name) as Value;
      const result = present(value, { ...presentationFor(display), wanted: unit.source ? unit : undefined });
      return { kind: "product", content: withCautions(result, [...environment.cautions.values()]) };
    },
  };
  return { steps: [model, output, shown], result: (meaningOf) => (meaningOf(shown) as Product<ValueResult>).content };
}
