import type { CodeCell } from "../../../sheet/code";
import { intendedName, parseSignature, type Signature } from "../../../syntax/signature";
import { Mistake } from "../../../syntax/span";
import { counted } from "../../../units/format";
import type { Environment, Product } from "../../environment";
import { valueOf } from "../../evaluate";
import { PythonFunction } from "../../python/function";
import { sentenceOf, type Definition } from "../../python/protocol";
import type { PythonSession } from "../../python/session";
import type { Fault } from "../../results";
import { collecting, Faults, faultyStep, type Plan, type Step } from "../../step";
import type { Callable } from "../../value/value";
import { choosesAgain } from "./chosenParts";
import type { TextResult } from "./result";

const SIGNATURE = { key: "latex" };

/** A signature with one unit takes as many arguments as `calculate` does, all in that unit. */
function arityOf({ name, inputs }: Signature, { arity: [fewest, most] }: Definition): Callable["arity"] {
  const { length } = inputs;
  if (length > (most ?? Infinity) || (length > 1 && length < fewest)) {
    throw new Mistake(
      `The signature gives ${name} ${counted(length, "argument")}, but calculate takes ${length < fewest ? fewest : most}. Make them agree.`,
    );
  }
  return [Math.max(1, fewest), length === 1 || most === null ? (most ?? Infinity) : length];
}

function checkCustomDims({ inputs, output }: Signature): void {
  const measures = [...inputs, ...(typeof output === "string" ? [] : [output])].flat(2);
  if (measures.some((measure) => measure !== "any"))
    throw new Mistake(
      "With custom_dims, every unit of the signature must be [any]. Change them, or delete custom_dims.",
    );
}

function functionOf(cell: CodeCell, signature: Signature, python: PythonSession, environment: Environment): Callable {
  const { name, inputs, output } = signature;
  const sympy = cell.sympyMode === true;
  const source = python.sourceOf(cell.id, { kind: "code", slot: python.slotOf(cell.id), code: cell.code, sympy });
  const definition = source.definition();
  const { error, customDims, symbols } = definition;
  if (error) {
    const message = `${error.place ? `Line ${error.place.line}: ` : ""}${sentenceOf(error)}`;
    throw new Faults([{ message, field: { key: "code" }, ...(error.place && { place: error.place }) }]);
  }
  if (customDims) checkCustomDims(signature);
  const arity = arityOf(signature, definition);
  const title = `the Python function ${name}`;
  const own = new PythonFunction(source, { name, title, inputs, sympy, customDims, symbols }, environment);
  if (typeof output !== "string") {
    const call: Callable["call"] = (args) => {
      const caution = choosesAgain(name, cell.code, args);
      if (caution) environment.cautions.set(caution, caution);
      return own.call(args, output);
    };
    return { kind: "function", arity, call };
  }
  return {
    kind: "function",
    arity,
    show: (args) => own.text(args, output),
    call: () => {
      throw new Mistake(`${name} gives text, which can be shown but not calculated with. Call it alone, before =.`);
    },
  };
}

/** A report whose signature names variables of the sheet is shown in its own cell, once they are all defined. */
function showingStep(cellId: number, { name, variables, output }: Signature): Step | undefined {
  if (!variables || typeof output !== "string") return undefined;
  return {
    cellId,
    field: SIGNATURE,
    reads: [name, ...variables],
    run: (environment): Product<TextResult | undefined> => {
      const { show } = environment.meaningOf(name) as Callable;
      const defined = variables.every((variable) => environment.defines(variable));
      return {
        kind: "product",
        content: defined ? show!(variables.map((variable) => valueOf(variable, environment))) : undefined,
      };
    },
  };
}

export function planCode(cell: CodeCell, python: PythonSession): Plan {
  const faults: Fault[] = [];
  const signature = collecting(faults, SIGNATURE, () => parseSignature(cell.latex));
  if (!signature) {
    const name = intendedName(cell.latex);
    return { steps: name ? [faultyStep(cell.id, name, faults)] : [], faults };
  }
  const definition: Step = {
    cellId: cell.id,
    name: signature.name,
    field: SIGNATURE,
    span: signature.span,
    reads: [],
    run: (environment) => functionOf(cell, signature, python, environment),
  };
  const showing = showingStep(cell.id, signature);
  return {
    steps: showing ? [definition, showing] : [definition],
    result: (meaningOf) => {
      const shown = showing && (meaningOf(showing) as Product<TextResult | undefined>).content;
      return { kind: "code", printed: "", errors: [], ...(shown && { shown }) };
    },
  };
}
