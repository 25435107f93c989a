import type { System } from "../../solve/algebra";
import type { Environment } from "../../solve/environment";
import { at, evaluate } from "../../solve/evaluate";
import type { Fault } from "../../solve/results";
import { collecting, Faults } from "../../solve/step";
import { agree } from "../../solve/value/agreement";
import { pairwise } from "../../solve/value/arithmetic";
import * as complex from "../../solve/value/complex";
import type { Complex } from "../../solve/value/complex";
import { symbolsIn, type Real, type SymbolTerm } from "../../solve/value/term";
import {
  elementsOf,
  mapElements,
  quantity,
  unknownSymbol,
  withValue,
  type Scalar,
  type Value,
} from "../../solve/value/value";
import { probes } from "../probes";
import { Program } from "../program";

function difference(left: Scalar, right: Scalar): Scalar {
  const { dimension, loose } = agree(left, right, (a, b) => `The left side is ${a}, but the right side is ${b}.`);
  const readings =
    left.readings === undefined || right.readings === undefined ? undefined : left.readings - right.readings;
  return quantity(complex.subtract(left, right), dimension, { loose, readings });
}

/** Left minus right, for each equation. */
export function differences({ equations }: System, environment: Environment): Value[] {
  const faults: Fault[] = [];
  const values = equations.map(({ left, right, span, field }) =>
    collecting(faults, field, () =>
      at(span, () => {
        const [a, b] = [evaluate(left, environment), evaluate(right, environment)];
        // A bare 0 stands for a matrix of zeros.
        return b.kind === "scalar" && b.loose === "zero"
          ? mapElements(a, (element) => difference(element, b))
          : pairwise(a, b, "equate", difference);
      }),
    ),
  );
  if (faults.length) throw new Faults(faults);
  return values as Value[];
}

/** A system's equations as terms that are zero at a solution. */
export class Residuals {
  readonly unknowns: SymbolTerm[];
  /** With each unknown real. `readings` is how many more thermometer readings the left side adds up than the right. */
  readonly values: Scalar[];
  private parts?: { unknowns: SymbolTerm[]; values: Real[] };

  /** `models` give the unknowns their dimensions. */
  constructor(
    private readonly system: System,
    private readonly environment: Environment,
    readonly models: Scalar[],
  ) {
    this.unknowns = system.unknowns.map(({ name }) => ({ name, sample: unknownSymbol(name).sample }));
    this.values = this.with(this.unknowns.map(complex.fromReal));
  }

  private with(values: Complex[]): Scalar[] {
    const given = this.unknowns.map(
      ({ name }, index) => [name, withValue(this.models[index]!, values[index]!)] as const,
    );
    return differences(this.system, this.environment.with(new Map(given))).flatMap(elementsOf);
  }

  get isComplex(): boolean {
    return this.values.some(({ im }) => im !== 0);
  }

  /** The real and imaginary parts that aren't plainly zero. */
  get reals(): Real[] {
    return this.values.flatMap(({ re, im }) => (im === 0 ? [re] : re === 0 ? [im] : [re, im]));
  }

  /** With two real unknowns for each complex one: its real part, and then its imaginary part. */
  get inParts(): { unknowns: SymbolTerm[]; values: Real[] } {
    if (!this.parts) {
      const pairs = this.unknowns.map((symbol) => ({
        re: { ...symbol },
        im: { ...symbol, sample: symbol.sample / 3 },
      }));
      this.parts = { unknowns: partsOf(pairs) as SymbolTerm[], values: partsOf(this.with(pairs)) };
    }
    return this.parts;
  }
}

export function partsOf(values: Complex[]): Real[] {
  return values.flatMap(({ re, im }) => [re, im]);
}

export function fromParts(parts: Real[]): Complex[] {
  return parts.flatMap((re, at) => (at % 2 ? [] : [{ re, im: parts[at + 1]! }]));
}

/** Whether every output of the program is zero at the point, to within `tolerance` of what it is made from. */
export function vanishes(program: Program, point: number[], tolerance: number): boolean {
  const sizes = program.at(point).map(Math.abs);
  if (sizes.every((size) => size === 0)) return true;
  const [noise, scale] = [program.noiseAt(point), program.scaleAt(point)];
  return sizes.every(
    (size, at) => size === 0 || (size < Infinity && size <= Math.min(tolerance * noise[at]!, 1e-6 * scale[at]!)),
  );
}

/** Substitutes values for the unknowns, and says whether the equations then hold. */
export class Substitution {
  readonly parameters: SymbolTerm[];
  private readonly residuals: Program;
  private readonly solution: Program;

  constructor(residuals: Real[], unknowns: SymbolTerm[], values: Real[]) {
    const free = symbolsIn(...values);
    const others = symbolsIn(...residuals).filter((symbol) => !unknowns.includes(symbol) && !free.includes(symbol));
    this.parameters = [...free, ...others];
    // An unknown that is left free is both a parameter and its own value.
    const inputs = this.parameters.map((symbol) => (unknowns.includes(symbol) ? { ...symbol } : symbol));
    this.residuals = new Program(residuals, [...unknowns, ...inputs]);
    this.solution = new Program(values, this.parameters);
  }

  holdsAt(point: number[]): boolean {
    const values = this.solution.at(point);
    return values.every(Number.isFinite) && vanishes(this.residuals, [...values, ...point], 1e-10);
  }

  /** Names with no value are tried at the probes. A solution such as x = a² of √x = a needs to hold only at some. */
  holds(): boolean {
    const { parameters } = this;
    if (!parameters.some(({ unknown }) => unknown)) return this.holdsAt(parameters.map(({ sample }) => sample));
    const points = probes(parameters).map((point) =>
      parameters.map((one, at) => (one.unknown ? point[at]! : one.sample)),
    );
    // Whole numbers, and values of very different sizes, can satisfy an equation by chance.
    const plain = points.filter((point) =>
      point.every((x, at) => !parameters[at]!.unknown || (x % 1 !== 0 && Math.abs(Math.log(Math.abs(x))) < 3)),
    );
    const real = plain.filter((point) => this.solution.at(point).every(Number.isFinite));
    return (real.length ? real : points).some((point) => this.holdsAt(point));
  }
}
