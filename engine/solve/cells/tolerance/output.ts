import { parseMath } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Statement } from "../../../syntax/tree";
import type { Environment } from "../../environment";
import { at, evaluate } from "../../evaluate";
import { unknownsOf } from "../../present";
import { inTrueParts } from "../../value/branches";
import { EQUAL, select } from "../../value/real";
import { apply, sampleOf, symbolsIn, type Real } from "../../value/term";
import { asScalar, isNumeric, realPart, withValue, type Scalar } from "../../value/value";
import type { Parameter } from "./analysis";
import type { Limits } from "./limits";

const ROLE = "The output of an analysis";

/** The output of a tolerance cell: `V_out=`, with or without its `=` and a unit. */
export function parseOutput(latex: string): Statement {
  const typed = parseMath(latex);
  const { statements, mistakes } = typed.mistakes.length && !latex.includes("=") ? parseMath(`${latex}=`) : typed;
  if (mistakes[0]) throw mistakes[0].mistake;
  const [statement, second] = statements;
  if (!statement) throw new Mistake("Name the output to analyse, such as V_out.");
  if (second ?? statement.target) {
    throw new Mistake(
      "Only name one output here, such as V_out. Define it in a math cell.",
      (second ?? statement).span,
    );
  }
  return statement;
}

export interface Lowered {
  nominal: Scalar & { re: number };
  output: Real;
  parameters: Parameter[];
}

/** Calculates the output at the nominals, and again with a symbol for each parameter, which gives its term. */
export function lowerOutput({ expression }: Statement, rows: Limits[], environment: Environment): Lowered {
  const outputWith = (values: Real[]): Scalar => {
    const given = rows.map(({ source: { name }, quantity, min, max }, index) => {
      const value =
        quantity.loose && min === 0 && max === 0 ? quantity : withValue(quantity, { re: values[index]!, im: 0 });
      return [name, value] as const;
    });
    return asScalar(evaluate(expression, environment.with(new Map(given))), ROLE);
  };
  return at(expression.span, () => {
    const nominal = outputWith(rows.map((row) => row.nominal));
    if (!isNumeric(nominal)) {
      throw new Mistake(
        `The output depends on ${unknownsOf(nominal).join(", ")}, with no value. Define it, or add it as a row.`,
      );
    }
    realPart(nominal, "At the nominals, the output");
    if (!Number.isFinite(nominal.re)) throw new Mistake("At the nominals, the output is infinite. Check its inputs.");
    let holdsParts = false;
    const held = (caution: string): void => {
      holdsParts = true;
      environment.cautions.set(caution, caution);
    };
    const parameters = rows.map(({ source: { name }, min, nominal, max, onSheet }) => ({
      symbol: { name, sample: nominal, range: { lo: min, hi: max }, design: { value: onSheet ?? nominal, held } },
      min,
      nominal,
      max,
    }));
    const asReal = outputWith(parameters.map(({ symbol }) => symbol));
    // The output may be real although a root on the way to it isn't.
    const varied = Number.isNaN(sampleOf(asReal.re)) ? inTrueParts(asReal) : asReal;
    const open = symbolsIn(varied.re, varied.im).filter((symbol) => symbol.unknown);
    if (open.length) {
      throw new Mistake(
        `Away from the nominals, the output depends on ${open.map(({ name }) => name).join(", ")}, with no value. Define it.`,
      );
    }
    const output = select(apply(EQUAL, varied.im, 0), varied.re, NaN);
    if (!holdsParts) return { nominal, parameters, output };
    // The nominals of the rows needn't be the sheet's values, and may have led to other parts.
    if (!Number.isFinite(sampleOf(output)))
      throw new Mistake("At the nominals, with the parts that the sheet chose, the output has no value.");
    return { nominal: { ...nominal, re: sampleOf(output) }, parameters, output };
  });
}
