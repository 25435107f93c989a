import { calleeLatex } from "../../syntax/names";
import type { Measure, Port, TextFormat } from "../../syntax/signature";
import { Mistake } from "../../syntax/span";
import type { Name } from "../../syntax/tree";
import type { Environment } from "../environment";
import type { TextResult } from "../results";
import type { Notated } from "../symbolic";
import type { Complex } from "../value/complex";
import { apply, NoValue, sampleOf, symbolsIn, type Real, type SymbolTerm } from "../value/term";
import { elementsOf, scalar, type Scalar, type Value } from "../value/value";
import { dataOf, inShapes, operationsFor, partsOf, rowsOf, type Callee } from "./application";
import { BeyondFloats, formulaOf, FROM_SYMPY, SPECIAL, termOf } from "./formulas";
import { checkMeasure, dimensionsOf, measuresFor, ofSteps, termIn, withUnits } from "./ports";
import { sentenceOf, type Answer, type Datum, type Definition, type Dimensions, type Formula } from "./protocol";
import { appliedResult, placeholderResult } from "./result";
import { checkSteadySize } from "./size";
import type { Source } from "./source";
import { noteVaried } from "./uses";

export interface Declaration {
  name: Name;
  title: string;
  /** The last stands for any further arguments too. */
  inputs: Port[];
  /** What each argument is called in messages, where that is more than its number. */
  roles?: string[];
  sympy?: boolean;
  customDims?: Definition["customDims"];
  symbols?: Definition["symbols"];
}

/** A function of the sheet that Python calculates. */
export class PythonFunction implements Callee {
  readonly title: string;
  readonly latex: string;
  readonly dimensionsVary: boolean;
  readonly operations = new Map<string, Notated>();
  private readonly specials = new Map<string, PythonFunction>();

  constructor(
    readonly source: Source,
    private readonly declared: Declaration,
    private readonly environment: Environment,
  ) {
    this.title = declared.title;
    this.latex = calleeLatex(declared.name);
    this.dimensionsVary = declared.customDims === "values";
  }

  explain({ error, text }: Answer): string {
    const { name } = this.declared;
    if (error) {
      const place = error.place ? `${name}, line ${error.place.line}` : name;
      return `In ${place}: ${error.units ? "custom_dims refuses the units. " : ""}${sentenceOf(error)}`;
    }
    if (text !== undefined)
      return `${name} returns text where a number is needed. To show it, end the signature in [text], [html] or [markdown].`;
    return `${name} returns no real, finite number here, or not the same kind of result as elsewhere.`;
  }

  text(args: Value[], format: TextFormat): TextResult {
    const { name, sympy } = this.declared;
    const [open] = symbolsIn(...partsOf(args));
    if (open && !sympy) throw new Mistake(`${name} needs numbers, but ${open.name} has no value. Define it.`);
    const answer = this.ask(args, this.formulas(args, this.measures(args), new Map()));
    if (answer.error) throw this.refusal(answer);
    if (answer.text !== undefined) return { kind: "text", format, value: answer.text };
    throw new Mistake(`${name} is declared [${format}], but returns a number or a matrix. Return a string.`);
  }

  call(args: Value[], output: Port): Value {
    const measures = this.measures(args);
    const parts = partsOf(args);
    const symbols = symbolsIn(...parts);
    const open = symbols.some(({ unknown }) => unknown);
    this.warnOfNumbers(symbols);
    if (!symbols.length || (open && this.declared.sympy)) return this.exactly(args, measures, output);
    if (open) return this.measured(placeholderResult(this, args, output), args, output);
    noteVaried(this.title);
    const samples = parts.map(sampleOf);
    const answer = samples.some(Number.isNaN) ? {} : this.ask(args, dataOf(args, measures, samples));
    if (answer.error?.units ?? answer.text !== undefined) throw this.refusal(answer);
    // Code that differentiates or integrates by an argument needs it as a symbol.
    if (this.declared.sympy && /symbol|derivative|wrt|invalid limits/i.test(answer.error?.message ?? ""))
      return this.exactly(args, measures, output);
    if (answer.value === undefined && this.declared.customDims) {
      // The samples are arbitrary, but the result's dimension is known only from a call that works.
      const ones = this.ask(
        args,
        dataOf(
          args,
          measures.map(() => "any"),
          samples.map((_, at) => 1 - (at % 2)),
        ),
      );
      if (ones.value === undefined || this.dimensionsVary) throw this.refusal(answer);
      return this.measured(appliedResult(this, args, measures, ones, false), args, output, ones.dimensions);
    }
    if (answer.value !== undefined && rowsOf(answer.value))
      checkSteadySize(this.declared.name, parts, (numbers) => this.ask(args, dataOf(args, measures, numbers)));
    return this.measured(appliedResult(this, args, measures, answer, true), args, output, answer.dimensions);
  }

  /** Code that differentiates by its own `Symbol("x")` finds no x in a number, and answers 0. */
  private warnOfNumbers(symbols: SymbolTerm[]): void {
    const { name, symbols: own } = this.declared;
    if (!own?.length || symbols.some((symbol) => symbol.unknown && own.includes(symbol.name))) return;
    const caution = `${name} works on its argument by its own symbol ${own.join(" or ")}, which the argument lacks here. A name with a value reaches the code as a number: put the value in within the code.`;
    this.environment.cautions.set(caution, caution);
  }

  private refusal(answer: Answer): Mistake {
    const structural = answer.error?.units ?? answer.text !== undefined;
    return new (structural ? Mistake : NoValue)(this.explain(answer));
  }

  /** For each element of each argument, once it is seen to fit. */
  private measures(args: Value[]): Measure[] {
    const { name, inputs, roles } = this.declared;
    return args.flatMap((arg, at) => {
      const role = `${args.length > 1 ? `Argument ${at + 1}` : "The argument"} of ${name}${roles ? `, ${roles[at]},` : ""}`;
      const measures = measuresFor(inputs[at] ?? inputs.at(-1)!, arg, role);
      elementsOf(arg).forEach((element, index) => checkMeasure(element, measures[index]!, role));
      return measures;
    });
  }

  private formulas(args: Value[], measures: Measure[], symbols: Map<Name, SymbolTerm>): Datum[] {
    const formulas = args
      .flatMap(elementsOf)
      .map(({ re, im }, at) =>
        formulaOf({ re: termIn(re, measures[at]!), im: termIn(im, ofSteps(measures[at]!)) }, symbols),
      );
    return inShapes(args, formulas);
  }

  private ask(args: Value[], data: Datum[]): Answer {
    // A name with no value has no known dimension.
    const known = args.flatMap(elementsOf).every(({ loose }) => loose !== "unknown");
    return this.source.answerTo({
      args: data,
      dimensions: this.declared.customDims && known ? args.map(dimensionsOf) : undefined,
    });
  }

  /** Python gets the arguments as they are, numbers or formulas. */
  private exactly(args: Value[], measures: Measure[], output: Port): Value {
    const { name } = this.declared;
    if (partsOf(args).some(Number.isNaN)) throw new NoValue(`An argument of ${name} has no value. Check its inputs.`);
    const symbols = new Map<Name, SymbolTerm>();
    const answer = this.ask(args, this.formulas(args, measures, symbols));
    if (answer.value === undefined) throw this.refusal(answer);
    const reading = {
      symbols,
      defines: (own: Name) => this.environment.defines(own),
      special: (own: string, reals: Real[]) => this.special(own, reals),
    };
    const element = (formula: Formula): Scalar => {
      let value: Complex;
      try {
        value = termOf(formula, reading);
      } catch (error) {
        if (error instanceof Mistake) error.message = `In ${name}: ${error.message}`;
        // Its digits are in the signature's unit, which would be lost if they were shown.
        const plain = output.flat().every((measure) => measure !== "any" && !measure.text) && !rowsOf(answer.value!);
        throw error instanceof BeyondFloats && !plain ? new NoValue(error.message) : error;
      }
      const bad = [value.re, value.im].find((part) => typeof part === "number" && !Number.isFinite(part));
      if (bad !== undefined)
        throw new NoValue(
          `${name} returns ${Number.isNaN(bad) ? "NaN, which is no number" : "infinity"}. Check its inputs.`,
        );
      return { ...scalar(value.re), im: value.im };
    };
    const rows = rowsOf(answer.value);
    const bare: Value = rows
      ? { kind: "matrix", rows: rows.map((row) => row.map(element)) }
      : element(answer.value as Formula);
    const result = this.measured(bare, args, output, answer.dimensions);
    for (const part of partsOf([result])) if (typeof part === "object") FROM_SYMPY.add(part);
    return result;
  }

  private special(name: string, reals: Real[]): Real {
    if (!this.specials.has(name)) {
      // Spelled out, the gamma function would be read as the small letter.
      const declared: Declaration = {
        name: name === "gamma" ? "Γ" : name,
        title: `SymPy's ${name}`,
        inputs: [[["any"]]],
      };
      this.specials.set(name, new PythonFunction(this.source.special(name), declared, this.environment));
    }
    const own = this.specials.get(name)!;
    // Every argument stands as one that varies, so that the formula can go back to SymPy whole.
    const stands = reals.map(() => scalar({ name, sample: NaN }));
    const operation = operationsFor(
      own,
      stands,
      stands.map(() => "any"),
      { complex: false },
    )(0, false);
    SPECIAL.set(operation, `sympy.${name}`);
    return apply(operation, ...reals);
  }

  private measured(bare: Value, args: Value[], output: Port, custom?: Dimensions): Value {
    return withUnits(bare, { name: this.declared.name, args, output, custom }, this.environment.cautions);
  }
}
