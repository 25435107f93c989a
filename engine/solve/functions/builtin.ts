import { DIMENSIONLESS, type Dimension } from "../../units/dimension";
import { plain } from "../value/agreement";
import { inTrueParts } from "../value/branches";
import { fromReal, type Complex } from "../value/complex";
import { apply, type Operation, type Real } from "../value/term";
import { asScalar, quantity, realPart, type Callable, type Scalar, type Value } from "../value/value";

/** An entry of the table of functions. */
export interface Builtin extends Callable {
  /** The first is the one that is shown. */
  names: string[];
  /** One line for the reference and for completion. */
  summary: string;
  /** What it does to a real number, if it is a function of one plain number. */
  operation?: Operation;
}

export function builtin(
  names: string,
  summary: string,
  arity: Builtin["arity"],
  call: (args: Value[]) => Value,
): Builtin {
  return { kind: "function", names: names.split(" "), summary, arity, call };
}

/** A function of one quantity. */
export function ofScalar(names: string, summary: string, call: (x: Scalar, role: string) => Scalar): Builtin {
  const role = `The argument of ${names.split(" ")[0]}`;
  return builtin(names, summary, [1, 1], ([x]) => call(asScalar(x!, role), role));
}

interface Unary {
  names: string;
  summary: string;
  /** The operation on reals, or its value and derivative. */
  real: Operation | (Omit<Operation, "name" | "derivative"> & { slope: (x: Real) => Real });
  /** The value for a complex argument, and for a real one outside `domain`. Without it, those are refused. */
  complex?: (z: Complex) => Complex;
  domain?: (x: number) => boolean;
  /** The dimension of the result. */
  gives?: Dimension;
}

/** A function of one plain number or angle. */
export function unary({
  names,
  summary,
  real,
  complex,
  domain,
  gives = DIMENSIONLESS,
}: Unary): Builtin & { operation: Operation } {
  const operation: Operation =
    "name" in real ? real : { ...real, name: names.split(" ")[0]!, derivative: ([x]) => real.slope(x!) };
  const entry = ofScalar(names, summary, (x, role) => {
    plain(x, role);
    const staysReal = x.im === 0 && (typeof x.re !== "number" || (domain?.(x.re) ?? true));
    const value = staysReal || !complex ? fromReal(apply(operation, realPart(x, role))) : complex(inTrueParts(x));
    return quantity(value, gives, { loose: x.loose === "unknown" ? x.loose : undefined });
  });
  return { ...entry, operation };
}
