import { counted } from "../../units/format";
import type { Position } from "../book/area";
import { Beyond } from "../refusal";
import { isError } from "../terms/errors";
import { split } from "../values/choice";
import { broadcast, firstOf, gridOf, operand } from "../values/grid";
import { is, type Scalar, type Value } from "../values/value";
import type { Entry, Parameter } from "./entry";

/** One call in a formula. */
export interface Call {
  name: string;
  here: Position;
  /** Whether a range stands for all its cells where one value is wanted, or for the one in line with the formula. */
  arrays: boolean;
  /** Undefined for one that is left empty. */
  args: (((arrays: boolean) => Value) | undefined)[];
}

function parametersFor({ parameters, repeated }: Entry, { name, args }: Call): Parameter<unknown>[] {
  const further = args.length - parameters.length;
  const fits = repeated.length
    ? further > 0 && repeated.slice(further % repeated.length || repeated.length).every(({ fallback }) => fallback)
    : further <= 0 && parameters.slice(args.length).every(({ fallback }) => fallback);
  if (!fits) throw new Beyond(`${name} with ${counted(args.length, "argument")}`);
  const groups = repeated.length && Math.ceil(further / repeated.length);
  return groups ? [...parameters, ...Array.from({ length: groups }, () => repeated).flat()] : parameters;
}

/** Coerces the arguments, and calls the function for each element and each branch that they have. */
export function callEntry(entry: Entry, call: Call): Value {
  const { name, here, arrays, args } = call;
  const parameters = parametersFor(entry, call);
  const absent = parameters.map(({ fallback }, at) => at >= args.length || (!args[at] && fallback?.empty === true));
  const isScalar = (at: number): boolean => parameters[at]!.shape === "scalar" && !absent[at];
  const asOperand = (value: Value): Value => operand(value, arrays ? undefined : here);
  const calculate = (at: number): Value => args[at]?.(arrays || parameters[at]!.shape === "array") ?? null;

  const ofScalars = (values: Value[], deferred: (at: number) => Value): Value => {
    const coerced = values.map((value, at) => {
      const { coerce } = parameters[at]!;
      return coerce && !absent[at] ? coerce(value as Scalar, name) : value;
    });
    const ofBranch = (known: Value[]): Value => {
      const error = known.find((value, at) => parameters[at]!.strict && isError(value));
      if (error) return error;
      const finished = parameters.map(({ shape, fallback, finish }, at) => {
        if (absent[at]) return fallback!.value;
        return shape === "lazy" ? () => deferred(at) : finish ? finish(known[at]!) : known[at];
      });
      return entry.call(finished, here);
    };
    return split(coerced, (_, at) => parameters[at]!.splits === true, ofBranch);
  };

  const ofArrays = (values: Value[]): Value => {
    if (!values.some((value, at) => isScalar(at) && is("grid", value))) return ofScalars(values, calculate);
    const spread = parameters.flatMap(({ shape }, at) => (isScalar(at) || (shape === "lazy" && !absent[at]) ? at : []));
    const all = values.map((value, at) => (spread.includes(at) && !isScalar(at) ? asOperand(calculate(at)) : value));
    const ofGrids = (known: Value[]): Value =>
      broadcast(
        spread.map((at) => gridOf(known[at]!)),
        (elements) => {
          const one = known.map((value, at) =>
            spread.includes(at) ? (elements[spread.indexOf(at)] as Scalar) : value,
          );
          return firstOf(ofScalars(one, (at) => one[at] as Value));
        },
      );
    return split(all, ({ ranged }) => ranged, ofGrids);
  };

  const values = parameters.map(({ shape }, at) => {
    if (absent[at] || shape === "lazy") return null;
    return shape === "scalar" ? asOperand(calculate(at)) : calculate(at);
  });
  return split(values, ({ ranged }) => ranged, ofArrays);
}
