import * as intervals from "../solve/value/interval";
import { point, type Enclosure, type Interval } from "../solve/value/interval";
import { ADD, DIVIDE, MULTIPLY, NEGATE, POWER, SQRT, SUBTRACT } from "../solve/value/real";
import { AffineSpace, type Form } from "./affine";
import { localSlope } from "./gradient";
import { rangesOver, type Box, type Ranges } from "./intervals";
import { feedsSteps, type Instruction, type Tape } from "./tape";

// The slower, sharper way to tell which way an output moves with each parameter. Plain intervals forget that two uses
// of a value are the same value, and over a long chain, such as a ladder of resistors, that hides every sign.

/** The time and the memory grow as the square of the length. */
export const LONGEST_AFFINE_TAPE = 2500;

export interface AffineRanges {
  space: AffineSpace;
  forms: Form[];
  ranges: Ranges;
}

function formOf(
  space: AffineSpace,
  tape: Tape,
  position: number,
  forms: Form[],
  range: Enclosure,
  ranges: Enclosure[],
): Form {
  const entry = tape.entries[position]!;
  if (entry.kind !== "operation" || range.partial || range.jumps) return space.free(range);
  const [a, b] = entry.args.map((arg) => forms[arg]!) as [Form, Form];
  switch (entry.operation) {
    case ADD:
    case SUBTRACT:
      return space.add(a, b, entry.operation === ADD ? 1 : -1);
    case MULTIPLY:
      return space.multiply(a, b);
    case DIVIDE:
      return space.multiply(a, space.reciprocal(b));
  }
  const others = entry.args.slice(1).map((arg) => ranges[arg]!);
  if (others.some(({ lo, hi }) => lo !== hi) || entry.args.length > 2) return space.free(range);
  const atCentre = entry.operation.interval!(point(a.centre), ...others);
  return space.through(a, atCentre, localSlope(tape, position, 0, [...ranges, range]), range);
}

/** Ranges that are narrowed by affine forms. They hold the exact values, but leave no room for the noise of a sheet. */
export function affineRanges(tape: Tape, box: Box): AffineRanges {
  const space = new AffineSpace();
  const forms: Form[] = [];
  // Whether a step is taken is up to the sheet's own floats, so what feeds one keeps its plain range.
  const feedsStep = feedsSteps(tape);
  const ranges = rangesOver(tape, box, (position, range, before) => {
    const form = formOf(space, tape, position, forms, range, before);
    const narrowed = { lo: Math.max(range.lo, form.range.lo), hi: Math.min(range.hi, form.range.hi) };
    const kept = feedsStep[position] || !(narrowed.lo < narrowed.hi) ? range : { ...range, ...narrowed };
    forms.push(kept === range ? form : { ...form, range: narrowed });
    return kept;
  });
  return { space, forms, ranges };
}

function signOf({ lo, hi }: Interval): number {
  return lo > 0 ? 1 : hi < 0 ? -1 : 0;
}

/**
 * For each parameter, an interval with the sign of the output's slope.
 *
 * `relative` works with ∂ln(output)/∂ln(entry) wherever those keep one sign. Through a product that is exactly ±1,
 * whatever the factors' ranges, so a long product of gains costs no width at all.
 */
export function affineSigns(tape: Tape, { space, forms, ranges }: AffineRanges, relative: boolean): Interval[] {
  const { entries, output } = tape;
  const scaled = ranges.of.map((range) => relative && signOf(range) !== 0);
  const constant = (value: number): Form => space.free(point(value));

  const exponentOf = ({ operation, args }: Instruction, index: number): number | undefined => {
    if (operation === MULTIPLY || operation === NEGATE) return 1;
    if (operation === DIVIDE) return index ? -1 : 1;
    const exponent = operation === POWER && index === 0 ? ranges.of[args[1]!]! : undefined;
    return operation === SQRT ? 0.5 : exponent && exponent.lo === exponent.hi ? exponent.lo : undefined;
  };
  const factor = (position: number, index: number): Form => {
    const instruction = entries[position] as Instruction;
    const { operation, args } = instruction;
    const arg = args[index]!;
    if (ranges.of[position]!.partial) return space.free(intervals.ENTIRE);
    const exponent = scaled[position] && scaled[arg] ? exponentOf(instruction, index) : undefined;
    if (exponent !== undefined) return constant(exponent);
    let slope = operation === MULTIPLY ? forms[args[1 - index]!]! : undefined;
    if (operation === DIVIDE) {
      const over = space.reciprocal(forms[args[1]!]!);
      slope = index ? space.multiply(space.multiply(forms[position]!, constant(-1)), over) : over;
    }
    slope ??= space.free(localSlope(tape, position, index, ranges.of));
    if (scaled[arg]) slope = times(slope, forms[arg]!);
    return scaled[position] ? times(slope, space.reciprocal(forms[position]!)) : slope;
  };
  const times = (a: Form, b: Form): Form => (isOne(a) ? b : isOne(b) ? a : space.multiply(a, b));

  const slopes: (Form | undefined)[] = [];
  slopes[output] = constant(1);
  for (let position = output; position >= tape.parameterCount; position--) {
    const entry = entries[position]!;
    const slope = slopes[position];
    slopes[position] = undefined;
    if (entry.kind !== "operation" || !slope) continue;
    entry.args.forEach((arg, index) => {
      if (entries[arg]!.kind === "constant" || ranges.of[arg]!.lo === ranges.of[arg]!.hi) return;
      const share = times(slope, factor(position, index));
      slopes[arg] = slopes[arg] ? space.add(slopes[arg], share) : share;
    });
  }
  const direction = (position: number): number => (scaled[position] ? signOf(ranges.of[position]!) : 1);
  return Array.from({ length: tape.parameterCount }, (_, parameter) => {
    const range = slopes[parameter]?.range ?? point(0);
    return direction(parameter) === direction(output) ? range : intervals.negate(range);
  });
}

function isOne({ centre, radius }: Form): boolean {
  return centre === 1 && radius === 0;
}
