import { Mistake } from "../../syntax/span";
import { agreeAsAlternatives } from "../value/agreement";
import { norm } from "../value/arithmetic";
import { sumOf } from "../value/matrix";
import { MAX, MIN } from "../value/real";
import * as scalars from "../value/scalar";
import { apply, type Operation } from "../value/term";
import { elementsOf, realPart, scalar, type Scalar } from "../value/value";
import { builtin, type Builtin } from "./builtin";

/** A function of any number of values, of matrices, or of both. */
function aggregate(names: string, summary: string, call: (elements: Scalar[]) => Scalar): Builtin {
  return builtin(names, summary, [1, Infinity], (args) => call(args.flatMap(elementsOf)));
}

function extreme(operation: Operation, summary: string): Builtin {
  const role = `An argument of ${operation.name}`;
  return aggregate(operation.name, summary, (elements) =>
    elements.reduce((best, next) => ({
      ...scalar(apply(operation, realPart(best, role), realPart(next, role))),
      ...agreeAsAlternatives(best, next, (a, b) => `${operation.name} can't compare ${a} with ${b}.`),
    })),
  );
}

function mean(elements: Scalar[]): Scalar {
  return scalars.divide(sumOf(elements), scalar(elements.length));
}

function deviation(elements: Scalar[], degreesOfFreedom: number): Scalar {
  if (degreesOfFreedom < 1) throw new Mistake("stdev needs at least two values. For a whole population, use stdevp.");
  const centre = mean(elements);
  const spread = norm({ kind: "matrix", rows: [elements.map((element) => scalars.subtract(element, centre))] });
  // A spread of temperatures is a difference.
  return { ...scalars.divide(spread, scalar(Math.sqrt(degreesOfFreedom))), readings: 0 };
}

export const AGGREGATES: Builtin[] = [
  extreme(MIN, "The least of the values."),
  extreme(MAX, "The greatest of the values."),
  aggregate("sum", "The sum of the values.", sumOf),
  aggregate("average mean", "The mean of the values.", mean),
  aggregate("stdev", "The standard deviation of a sample.", (elements) => deviation(elements, elements.length - 1)),
  aggregate("stdevp", "The standard deviation of a population.", (elements) => deviation(elements, elements.length)),
  aggregate("count", "How many values there are.", (elements) => scalar(elements.length)),
];
