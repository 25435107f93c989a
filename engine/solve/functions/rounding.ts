import { NON_NEGATIVE, staircase } from "../value/interval";
import { settledWhole } from "../value/noise";
import { SIGN } from "../value/real";
import { apply } from "../value/term";
import { realPart, scalar } from "../value/value";
import { ofScalar, unary, type Builtin } from "./builtin";

function rounding(names: string, summary: string, value: (x: number) => number): Builtin {
  return unary({
    names,
    summary,
    real: { value, interval: staircase(value), jumpSlopes: [NON_NEGATIVE], slope: () => 0, steps: true },
  });
}

export const ROUNDING: Builtin[] = [
  rounding("floor", "The whole number at or below x.", (x) => Math.floor(settledWhole(x))),
  rounding("ceil", "The whole number at or above x.", (x) => Math.ceil(settledWhole(x))),
  rounding("round", "The nearest whole number. A half goes away from zero.", (x) =>
    Number.isInteger(x) ? x : Math.sign(x) * Math.round(settledWhole(2 * Math.abs(x)) / 2),
  ),
  ofScalar("sign sgn", "−1, 0 or 1.", (x, role) => scalar(apply(SIGN, realPart(x, role)))),
];
