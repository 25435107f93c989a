import { Mistake } from "../../syntax/span";
import { add, multiply, select, SELECT } from "./real";
import { apply, foldTerm, NoValue, type Real, type SymbolTerm } from "./term";

export function differentiate(root: Real, by: SymbolTerm): Real {
  return foldTerm<Real>(
    root,
    (leaf) => Number(leaf === by),
    ({ operation, args }, slopes) => {
      // The branch that isn't taken may have no slope, and 0 × NaN would spoil the other.
      if (operation === SELECT) return select(args[0]!, slopes[1]!, slopes[2]!);
      return slopes.reduce<Real>((total, slope, index) => {
        if (slope === 0) return total;
        if (!operation.derivative) throw new Mistake(`${operation.name} has no derivative that Calcpane knows.`);
        return add(total, multiply(operation.derivative(args, index), slope));
      }, 0);
    },
  );
}

/** The term with values in place of some symbols. A part that then has no value matters only if it is used. */
export function substitute(root: Real, values: ReadonlyMap<SymbolTerm, Real>): Real {
  const result = foldTerm<Real | NoValue>(
    root,
    (leaf) => (typeof leaf === "number" ? leaf : (values.get(leaf) ?? leaf)),
    (term, args) => {
      if (args.every((arg, index) => Object.is(arg, term.args[index]))) return term;
      const [condition, yes, no] = args;
      if (term.operation === SELECT && !(condition instanceof NoValue)) {
        if (typeof condition === "number") return condition ? yes! : no!;
        return select(condition!, yes instanceof NoValue ? NaN : yes!, no instanceof NoValue ? NaN : no!);
      }
      try {
        return args.find((arg) => arg instanceof NoValue) ?? apply(term.operation, ...(args as Real[]));
      } catch (error) {
        if (error instanceof NoValue) return error;
        throw error;
      }
    },
  );
  if (result instanceof NoValue) throw result;
  if (Number.isNaN(result)) throw new NoValue("This has no value. Check its inputs.");
  return result;
}
