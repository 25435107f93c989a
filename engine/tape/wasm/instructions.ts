import { NOISE } from "../../solve/value/noise";
import * as real from "../../solve/value/real";
import type { Operation } from "../../solve/value/term";
import { dependsOn, feedsSteps, type Instruction, type Tape } from "../tape";
import { ELEMENTARY, elementaryWriter } from "./elementary";
import { get, set, when, type Code } from "./encoding";
import type { FunctionWriter } from "./function";

/** Writes the code that leaves an instruction's value in the local `target`. Each argument must be cheap to repeat. */
export type InstructionWriter = (position: number, args: Code[], target: number, lanesAlike: boolean) => Code;

const HIGHEST_MULTIPLIED_POWER = 16;

const COSTS = new Map<Operation, number>([
  ...[real.ADD, real.SUBTRACT, real.MULTIPLY, real.NEGATE, real.ABS].map((operation) => [operation, 1] as const),
  ...[real.MIN, real.MAX, real.SELECT, real.LESS, real.AT_MOST, real.EQUAL].map((operation) => [operation, 5] as const),
  [real.DIVIDE, 8],
  [real.SQRT, 12],
  ...[...ELEMENTARY.keys()].map((operation) => [operation, 40] as const),
]);
const COST_OF_CALL = 150;

/** The exponent of a power that takes only multiplications and a square root. */
function simpleExponent({ operation, args }: Instruction, { entries }: Tape): number | undefined {
  const exponent = operation === real.POWER ? entries[args[1]!] : undefined;
  if (exponent?.kind !== "constant" || exponent.value === 0) return undefined;
  return Number.isInteger(2 * exponent.value) && Math.abs(exponent.value) <= HIGHEST_MULTIPLIED_POWER
    ? exponent.value
    : undefined;
}

/** Roughly how long the instruction takes, in additions. */
export function costOf(instruction: Instruction, tape: Tape): number {
  const exponent = simpleExponent(instruction, tape);
  if (exponent === undefined) return COSTS.get(instruction.operation) ?? COST_OF_CALL;
  return Math.abs(exponent) + (exponent < 0 ? 8 : 0) + (Number.isInteger(exponent) ? 0 : 12);
}

/**
 * A series has branches, and a runtime's compiler copies the state of every local at each of them. So the series of a
 * function times its locals must stay below this, or compiling takes gigabytes. Further ones are calls.
 */
const MOST_SERIES_TIMES_LOCALS = 500_000;

/** Whether every series of the tape has room in a function that holds this many copies of it. */
export function hasRoomForSeries({ entries }: Tape, copies: number): boolean {
  const series = entries.filter((entry) => entry.kind === "operation" && ELEMENTARY.has(entry.operation)).length;
  return series * entries.length * copies ** 2 <= MOST_SERIES_TIMES_LOCALS;
}

/** Two values this close, relative to their size, may be equal on a sheet, where sums are freed of their noise. */
const DOUBT = 1e-9;

/**
 * `careful` code frees every sum of its noise, as a sheet does, which is slow. Quick code frees none. It gives NaN
 * wherever that could flip a comparison or a rounding, so that the caller asks the careful code instead.
 */
export function instructionWriter(tape: Tape, writer: FunctionWriter, careful: boolean): InstructionWriter {
  const { lanes } = writer;
  const elementary = elementaryWriter(writer);
  let seriesLeft = MOST_SERIES_TIMES_LOCALS / tape.entries.length;
  const feedsStep = feedsSteps(tape);
  const noisy = dependsOn(
    tape,
    (entry) => !careful && entry.kind === "operation" && [real.ADD, real.SUBTRACT].includes(entry.operation),
  );
  const mayBeInfinite = dependsOn(
    tape,
    (entry) =>
      entry.kind === "operation" && (entry.operation === real.DIVIDE || (simpleExponent(entry, tape) ?? 0) < 0),
  );
  /** Zero, or NaN if the value isn't finite. Adding it keeps a later step from hiding a division by zero. */
  const taint = (value: Code): Code => lanes.subtract(value, value);

  const multiplied = (base: Code, exponent: number): Code => {
    if (exponent < 0) return lanes.divide(writer.constant(1), multiplied(base, -exponent));
    if (exponent <= 1) return exponent === 1 ? base : lanes.sqrt(base);
    return lanes.multiply(multiplied(base, exponent - 1), base);
  };

  return (position, args, target, lanesAlike) => {
    const instruction = tape.entries[position] as Instruction;
    const { operation } = instruction;
    const [a, b, c] = args as [Code, Code, Code];
    const finite = args.map((arg, index) =>
      mayBeInfinite[instruction.args[index]!] ? lanes.add(arg, taint(arg)) : arg,
    );
    const within = (difference: Code, share: number): Code =>
      lanes.less(lanes.abs(difference), lanes.multiply(writer.constant(share), lanes.abs(a)));
    const near = (): Code => lanes.either(lanes.equal(a, b), within(lanes.subtract(a, b), NOISE));
    const unless = (doubt: Code, value: Code): Code => lanes.choose(doubt, writer.constant(NaN), value);
    const fromNoise = instruction.args.some((arg) => noisy[arg]);
    const truth = (mask: Code): Code => {
      const value = args
        .filter((_, index) => tape.entries[instruction.args[index]!]!.kind === "operation")
        .reduce((sum, arg) => lanes.add(sum, taint(arg)), lanes.choose(mask, writer.constant(1), writer.constant(0)));
      return fromNoise ? unless(within(lanes.subtract(a, b), DOUBT), value) : value;
    };

    switch (operation) {
      case real.ADD:
      case real.SUBTRACT: {
        if (careful) return set(target, writer.callOut(operation, args, lanesAlike));
        const sum = set(target, (operation === real.ADD ? lanes.add : lanes.subtract)(a, b));
        return feedsStep[position] ? [sum, set(target, unless(within(get(target), DOUBT), get(target)))] : sum;
      }
      case real.MULTIPLY:
        return set(target, lanes.multiply(a, b));
      case real.DIVIDE:
        return set(target, lanes.divide(a, finite[1]!));
      case real.NEGATE:
        return set(target, lanes.negate(a));
      case real.ABS:
        return set(target, lanes.abs(a));
      case real.SQRT:
        return set(target, lanes.sqrt(a));
      case real.MIN:
      case real.MAX:
        return set(target, (operation === real.MIN ? lanes.min : lanes.max)(finite[0]!, finite[1]!));
      case real.LESS:
        return set(target, truth(lanes.without(lanes.less(a, b), near())));
      case real.AT_MOST:
        return set(target, truth(lanes.either(lanes.less(a, b), near())));
      case real.EQUAL:
        return set(target, truth(near()));
      case real.SELECT:
        return set(target, lanes.add(lanes.choose(lanes.equal(a, writer.constant(0)), c, b), taint(a)));
      default: {
        const exponent = simpleExponent(instruction, tape);
        if (exponent !== undefined) return set(target, multiplied(exponent < 0 ? finite[0]! : a, exponent));
        // A series can differ from JavaScript in the last place, which a step could make much of.
        const series = careful || feedsStep[position] ? undefined : ELEMENTARY.get(operation);
        if (series && --seriesLeft >= 0) {
          const exactly = set(target, writer.callOut(operation, finite, lanesAlike));
          const outside = lanes.any(series.outside(writer, a));
          return elementary[series.name](a, target, when(outside, exactly));
        }
        if (!operation.steps || !fromNoise || args.length > 1)
          return set(target, writer.callOut(operation, finite, lanesAlike));
        const beside = (side: number): Code =>
          writer.callOut(operation, [lanes.multiply(finite[0]!, writer.constant(1 + side * DOUBT))], lanesAlike);
        return [
          set(target, beside(1)),
          set(target, lanes.choose(lanes.equal(get(target), beside(-1)), get(target), writer.constant(NaN))),
        ];
      }
    }
  };
}
