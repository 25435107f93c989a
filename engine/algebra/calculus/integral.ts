import type { Range } from "../../solve/algebra";
import { differentiate } from "../../solve/value/calculus";
import * as real from "../../solve/value/real";
import { apply, NoValue, sampleOf, type Application, type Real, type SymbolTerm } from "../../solve/value/term";
import { nameLatex } from "../../syntax/names";
import { Mistake } from "../../syntax/span";
import { attempt } from "../limit";
import { Program } from "../program";
import { Ring } from "../ring";
import { coefficientsIn, holding, holds, lineIn, nameOf, rewrite, valueAt } from "../terms";
import { trusted } from "./acceleration";
import { antiderivative } from "./antiderivative";
import { boundOperation, LOWER, UPPER, type Method } from "./bound";
import { breakpointFinder } from "./breakpoints";
import { totalOf, type Area, type Integrand } from "./panels";
import { quadrature, waveTail } from "./quadrature";

/** The half periods that are integrated one by one before the rest of a wave is extrapolated. */
const LEADING_HALF_PERIODS = 40;

function isFinite(limit: Real): boolean {
  return typeof limit !== "number" || Number.isFinite(limit);
}

/** About the middle of the range, where the odd powers drop out and the rest don't cancel. */
function ofPolynomial({ body, variable, from, to }: Range): Real | undefined {
  if (!isFinite(from) || !isFinite(to) || from === LOWER) return undefined;
  const half = real.divide(real.subtract(to, from), 2);
  return coefficientsIn(body, variable, real.divide(real.add(from, to), 2))?.reduce<Real>(
    (total, one, power) =>
      power % 2
        ? total
        : real.add(total, real.divide(real.multiply(real.multiply(2, one), real.power(half, power + 1)), power + 1)),
    0,
  );
}

/** What the antiderivative may come to at a limit. Where it has no value, the parts that vary may vanish. */
function valueAtLimit(primitive: Real, x: SymbolTerm, limit: Real): Real {
  const direct = isFinite(limit) ? attempt(Infinity, () => valueAt(primitive, x, limit)) : undefined;
  if (direct !== undefined) return direct;
  const settled = rewrite(primitive, (term) => {
    const slope = nameOf(term) === "arctan" && !isFinite(limit) ? lineIn(term.args[0]!, x)?.slope : undefined;
    const width = slope && real.divide(1, slope);
    return (
      width && real.multiply((Math.sign(sampleOf(limit)) * Math.PI) / 2, real.divide(apply(real.ABS, width), width))
    );
  });
  const ring = new Ring(true);
  return ring.write(ring.read(settled).filter(({ powers }) => !powers.some(([atom]) => holds(atom.term, x))));
}

function formulas(range: Range): Real[] {
  const { body, variable, from, to } = range;
  const polynomial = ofPolynomial(range);
  if (polynomial !== undefined) return [polynomial];
  const primitive = antiderivative(body, variable);
  if (primitive === undefined) return [];
  return [real.subtract(valueAtLimit(primitive, variable, to), valueAtLimit(primitive, variable, from))];
}

/** The angular frequency of a sine or cosine in the body. */
function frequencyIn(body: Real, x: SymbolTerm): Real {
  const wave = [...holding([body], [x])].find((term) => ["sin", "cos"].includes(nameOf(term) ?? ""));
  return (wave && lineIn((wave as Application).args[0]!, x)?.slope) ?? 0;
}

function numerically({ body, variable }: Range, parameters: SymbolTerm[]): ReturnType<Method["prepare"]> {
  const program = new Program([body], [variable, ...parameters]);
  const frequency = new Program([frequencyIn(body, variable)], parameters);
  const breakpoints = breakpointFinder(body, variable, parameters);
  const area = (from: number, to: number, values: number[]): Area => {
    const point = [0, ...values];
    const at = (x: number): number[] => point.fill(x, 0, 1);
    const f: Integrand = { value: (x) => program.at(at(x))[0]!, noise: (x) => program.noiseAt(at(x))[0]! };
    const over = (low: number, high: number): Area => quadrature(f, breakpoints(low, high, values), variable.name);
    try {
      return over(from, to);
    } catch (error) {
      const half = Math.PI / Math.abs(frequency.at(values)[0]!);
      if (!(error instanceof NoValue) || Number.isFinite(to - from) || !Number.isFinite(half)) throw error;
      const known = breakpoints(from, to, values).filter(Number.isFinite);
      const low = Number.isFinite(from) ? from : known[0]! - LEADING_HALF_PERIODS * half;
      const high = Number.isFinite(to) ? to : known.at(-1)! + LEADING_HALF_PERIODS * half;
      const tails = [...(low > from ? [waveTail(f, low, -half)] : []), ...(high < to ? [waveTail(f, high, half)] : [])];
      if (tails.includes(undefined)) throw error;
      return totalOf([over(low, high), ...(tails as Area[])]);
    }
  };
  return (from, to, values) => {
    if (from === to) return 0;
    const found = area(Math.min(from, to), Math.max(from, to), values);
    return Math.sign(to - from) * trusted(found, found.size) + 0;
  };
}

/** Leibniz's rule. It doesn't hold across a jump that moves with the parameter. */
function derivative({ body, variable }: Range, by: "from" | "to" | SymbolTerm): Real {
  if (by === "from") return real.negate(valueAt(body, variable, LOWER));
  if (by === "to") return valueAt(body, variable, UPPER);
  const moving = holding([body], [by]);
  const jumps = [...holding([body], [variable])].some(
    (term) => moving.has(term) && (term as Application).operation?.steps,
  );
  if (jumps) {
    throw new Mistake(
      `Calcpane can't differentiate an integral whose pieces move with ${by.name}. Integrate each piece.`,
    );
  }
  return integral({ body: differentiate(body, by), variable, from: LOWER, to: UPPER });
}

export function integral(range: Range): Real {
  if (range.body === 0) return 0;
  return (
    ofPolynomial(range) ??
    boundOperation(range, {
      name: "integral",
      prepare: (parameters) => numerically(range, parameters),
      formulas,
      derivative: (by) => derivative(range, by),
      write: (body, from, to) =>
        `\\int_{${from}}^{${to}}\\left(${body}\\right)\\mathrm{d}\\left(${nameLatex(range.variable.name)}\\right)`,
    })
  );
}
