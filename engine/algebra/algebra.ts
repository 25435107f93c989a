import type { Algebra } from "../solve/algebra";
import { antiderivative } from "./calculus/antiderivative";
import { integral } from "./calculus/integral";
import { series } from "./calculus/series";
import { inferDimensions } from "./dimensions";
import { attempt, timed } from "./limit";
import { simplifyValue } from "./simplify";
import { solveSystem } from "./system/solve";
import { withClosedForms } from "./terms";

/** The one entry to this folder. The calculator loads it when a sheet first needs it. */
export const algebra: Algebra = {
  simplify: simplifyValue,
  antiderivative: (f, x) => timed(() => antiderivative(attempt(Infinity, () => withClosedForms(f)) ?? f, x)),
  integral: (range) => timed(() => integral(range)),
  series: (operator, range) => timed(() => series(operator, range)),
  inferDimensions: (...args) => timed(() => inferDimensions(...args)),
  solveSystem: (...args) => timed(() => solveSystem(...args)),
};
