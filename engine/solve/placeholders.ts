import { calleeLatex, joinName, splitName } from "../syntax/names";
import type { Name } from "../syntax/tree";
import type { Notated } from "./symbolic";
import { apply, type Real } from "./value/term";
import {
  asScalar,
  elementsOf,
  realPart,
  scalar,
  unknown,
  unknownSymbol,
  type Callable,
  type Matrix,
  type Scalar,
} from "./value/value";

// What can't be calculated until a name is defined stays in the result as it was written. Its value as an operation is
// arbitrary but consistent, which is all that checking a simplification needs.

const operations = new Map<string, Notated>();

export function arbitraryValue(seed: number, args: number[]): number {
  return 1.5 + Math.sin(args.reduce((all, one, at) => all + Math.atan(one) / (1 + at), seed));
}

function undefinedCall(name: Name, args: Real[]): Real {
  const key = `${name} ${args.length}`;
  if (!operations.has(key)) {
    const parts = splitName(name);
    const primed = joinName({ ...parts, primes: parts.primes + 1 });
    operations.set(key, {
      name: `${name}(…)`,
      value: (seed, ...values) => arbitraryValue(7 * seed, values),
      ...(args.length === 1 && { derivative: ([, x]: Real[]) => undefinedCall(primed, [x!]) }),
      write: ([, ...own], write) => `${calleeLatex(name)}\\left(${own.map(write).join(",")}\\right)`,
    });
  }
  // The name is an argument, so that it counts among the result's unknowns.
  return apply(operations.get(key)!, unknownSymbol(name), ...args);
}

export function undefinedFunction(name: Name): Callable {
  const role = `An argument of ${name}, which isn't defined,`;
  return {
    kind: "function",
    arity: [1, Infinity],
    call: (args) => ({
      ...unknown(name),
      re: undefinedCall(
        name,
        args.map((arg) => realPart(asScalar(arg, role), role)),
      ),
    }),
  };
}

/** The element of a matrix at a row or column that has no value yet. */
export function undefinedElement(matrix: Matrix, row: Real, column: Real): Scalar {
  const width = matrix.rows[0]!.length;
  const elements = elementsOf(matrix).map((element) =>
    realPart(element, "With an index that has no value, each element"),
  );
  const operation: Notated = {
    name: "An element of a matrix",
    value: (i, j, ...own) => own.reduce((all, one, at) => all + one * Math.sin(i + at * j), 0),
    write: ([i, j, ...own], write) => {
      const rows = matrix.rows.map((_, at) =>
        own
          .slice(at * width, (at + 1) * width)
          .map(write)
          .join(" & "),
      );
      return `\\begin{bmatrix}${rows.join("\\\\ ")}\\end{bmatrix}_{${write(i!)},${write(j!)}}`;
    },
  };
  return { ...scalar(apply(operation, row, column, ...elements)), loose: "unknown" };
}
