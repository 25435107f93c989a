import { ADD, DIVIDE, MULTIPLY, SELECT, SUBTRACT } from "../solve/value/real";
import { isApplication, termsUnder, type Operation, type Real, type SymbolTerm } from "../solve/value/term";
import { tick } from "./limit";

const NUDGE = 1e-12;
const WAVES = new Set(["sin", "cos", "tan"]);

interface Instruction {
  operation: Operation;
  args: number[];
  target: number;
}

/**
 * Terms laid out to be calculated many times. Unlike a tape, it has several outputs, lets infinities through, as
 * 1/e^1000 needs, and can tell how much rounding its results hold.
 */
export class Program {
  private readonly instructions: Instruction[] = [];
  private readonly values: number[];
  private readonly outputs: number[];

  /** A symbol that isn't among `inputs` stays at its sample. */
  constructor(roots: Real[], inputs: SymbolTerm[]) {
    const values = inputs.map(({ sample }) => sample);
    const places = new Map<Real, number>(inputs.map((symbol, place) => [symbol, place]));
    const placeOf = (real: Real): number => {
      if (!places.has(real)) places.set(real, values.push(typeof real === "number" ? real : real.sample) - 1);
      return places.get(real)!;
    };
    for (const term of termsUnder(...roots).filter(isApplication)) {
      this.instructions.push({ operation: term.operation, args: term.args.map(placeOf), target: placeOf(term) });
    }
    this.outputs = roots.map(placeOf);
    this.values = values;
  }

  private run(point: readonly number[]): void {
    const { values } = this;
    tick(this.instructions.length + 1);
    for (let place = 0; place < point.length; place++) values[place] = point[place]!;
    for (const { operation, args, target } of this.instructions) {
      const a = values[args[0]!]!;
      // A sheet's sums settle on short decimals, which would put small steps into a smooth function.
      if (operation === ADD) values[target] = a + values[args[1]!]!;
      else if (operation === SUBTRACT) values[target] = a - values[args[1]!]!;
      else if (args.length === 1) values[target] = operation.value(a);
      else if (args.length === 2) values[target] = operation.value(a, values[args[1]!]!);
      else values[target] = operation.value(...args.map((place) => values[place]!));
    }
  }

  at(point: readonly number[]): number[] {
    this.run(point);
    return this.outputs.map((place) => this.values[place]!);
  }

  /** For each output, the size that its rounding error is relative to. */
  noiseAt(point: readonly number[]): number[] {
    return this.sizes(point, true);
  }

  /** As `noiseAt`, but it stays modest at a pole and far along a wave, where noise would excuse any value. */
  scaleAt(point: readonly number[]): number[] {
    return this.sizes(point, false);
  }

  private sizes(point: readonly number[], fully: boolean): number[] {
    this.run(point);
    const sizes = this.values.map(Math.abs);
    for (const { operation, args, target } of this.instructions) {
      const [values, own] = [args.map((place) => this.values[place]!), args.map((place) => sizes[place]!)];
      sizes[target] = sizeOf(operation, values, own, this.values[target]!, fully);
    }
    return this.outputs.map((place) => sizes[place]!);
  }
}

function sizeOf(operation: Operation, args: number[], sizes: number[], value: number, fully: boolean): number {
  const [a, b, sizeA, sizeB] = [Math.abs(args[0]!), Math.abs(args[1]!), sizes[0]!, sizes[1]!];
  if (operation === ADD || operation === SUBTRACT) return sizeA + sizeB;
  if (operation === MULTIPLY) return sizeA * b + a * sizeB;
  if (operation === DIVIDE) return (sizeA + (fully ? (a * sizeB) / b : 0)) / b;
  if (operation === SELECT) return sizes[args[0] ? 1 : 2]!;
  if (!fully && WAVES.has(operation.name)) return Math.max(1, Math.abs(value));
  if (operation.steps) return Math.abs(value);
  return args.reduce((size, arg, index) => {
    const change = (by: number): number =>
      Math.abs(operation.value(...args.with(index, arg + by * sizes[index]!)) - value);
    return size + (change(NUDGE) || change(-NUDGE) || 0) / NUDGE;
  }, Math.abs(value));
}
