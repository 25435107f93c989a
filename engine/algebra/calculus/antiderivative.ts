import * as real from "../../solve/value/real";
import { apply, isApplication, type Application, type Real, type SymbolTerm } from "../../solve/value/term";
import { attempt, spend } from "../limit";
import { agrees } from "../probes";
import { Ring } from "../ring";
import { simplify } from "../simplify";
import { keyOf, type Monomial } from "../sum";
import { call, coefficientsIn, holding, holds, lineIn, nameOf, rewrite, slopeOf, valueAt } from "../terms";
import { argumentOf, standardForm, type Factor } from "./forms";
import { ofRational } from "./rational";

const { add, divide, multiply, negate, power, subtract } = real;

const STEPS = 400_000;
const DEEPEST = 14;
const MOST_SUBSTITUTIONS = 3;

/** Functions that a derivative makes simpler. */
const INVERSES = /^(?:ln|log2?|arc\w+)$/;

interface Search {
  x: SymbolTerm;
  depth: number;
  substitutions: number;
}

function productOf(factors: Factor[]): Real {
  return factors.reduce<Real>((all, { base, by }) => multiply(all, power(base, by)), 1);
}

/** A term that changes at one point: where `gap` crosses zero, `test` flips and the term goes from `yes` to `no`. */
function switchOf(term: Application): { gap: Real; test: Real; yes: Real; no: Real } | undefined {
  const [a, b = 0] = term.args as [Real, Real?];
  const below = (yes: Real, no: Real) => ({ gap: subtract(a, b), test: apply(real.LESS, a, b), yes, no });
  const { operation } = term;
  if (operation === real.LESS || operation === real.AT_MOST) return { ...below(1, 0), test: term };
  // A single point adds nothing to an integral.
  if (operation === real.EQUAL) return below(0, 0);
  if (operation === real.ABS) return below(negate(a), a);
  if (operation === real.SIGN) return below(-1, 1);
  if (operation === real.MIN) return below(a, b);
  return operation === real.MAX ? below(b, a) : undefined;
}

/** Each side of a switch on its own, with the constant that joins them. Null if there is no switch. */
function byPieces(f: Real, search: Search): Real | undefined | null {
  const { x } = search;
  for (const term of [...holding([f], [x])].filter(isApplication)) {
    const found = switchOf(term);
    const line = found && lineIn(found.gap, x);
    if (!found || !line) continue;
    const ring = new Ring(true);
    const key = keyOf(ring.read(term));
    const [yes, no] = [found.yes, found.no].map((side) => {
      const piece = rewrite(f, (one) =>
        one.operation === term.operation && keyOf(ring.read(one)) === key ? side : undefined,
      );
      return integrate(piece, search);
    });
    if (yes === undefined || no === undefined) return undefined;
    const edge = negate(divide(line.offset, line.slope));
    return real.select(found.test, yes, add(no, subtract(valueAt(yes, x, edge), valueAt(no, x, edge))));
  }
  return null;
}

/** Turns the product of two sines or cosines into a sum. */
function byProductToSum(factors: Factor[], search: Search): Real | undefined {
  const isWave = (factor: Factor): boolean =>
    ["sin", "cos"].includes(nameOf(factor.base) ?? "") && Number.isInteger(factor.by) && factor.by > 0;
  const [first, next] = factors.filter((factor) => isWave(factor) && lineIn(argumentOf(factor), search.x));
  const second = first && first.by > 1 ? first : next;
  if (!first || !second) return undefined;
  const rest = factors.map((one) => ({ ...one, by: one.by - Number(one === first) - Number(one === second) }));
  const [u, v] = (nameOf(first.base) === "sin" ? [first, second] : [second, first]).map(argumentOf) as [Real, Real];
  const mixed = nameOf(first.base) !== nameOf(second.base);
  const [apart, together] = [subtract(u, v), add(u, v)].map((angle) => call(mixed ? "sin" : "cos", angle));
  const sum = (!mixed && nameOf(first.base) === "sin" ? subtract : add)(apart!, together!);
  return integrate(multiply(productOf(rest), divide(sum, 2)), search);
}

/** x in terms of t, where t stands for `inner`. */
function inverted(inner: Real, t: Real, x: SymbolTerm): Real | undefined {
  const line = lineIn(inner, x);
  if (line) return divide(subtract(t, line.offset), line.slope);
  const name = nameOf(inner);
  if (name !== "exp" && name !== "sqrt") return undefined;
  return inverted((inner as Application).args[0]!, name === "exp" ? call("ln", t) : power(t, 2), x);
}

function bySubstitution(f: Real, search: Search): Real | undefined {
  const { x } = search;
  if (search.substitutions >= MOST_SUBSTITUTIONS) return undefined;
  const varying = [...holding([f], [x])].filter(isApplication);
  const inners = varying.flatMap((term) =>
    ["add", "subtract", "multiply", "negate"].includes(term.operation.name) ? [] : [term, ...term.args],
  );
  for (const inner of new Set(inners.reverse())) {
    const slope = inner !== x && inner !== f && slopeOf(inner, x);
    if (!slope) continue;
    const t: SymbolTerm = { name: "t", sample: (inner as Application).sample };
    const ring = new Ring(false);
    const key = keyOf(ring.read(inner));
    const found = attempt(STEPS / 8, () => {
      const ratio = ring.write(ring.read(divide(f, slope)));
      let g = rewrite(ratio, (term) => (!holds(term, t) && keyOf(ring.read(term)) === key ? t : undefined));
      const back = holds(g, x) ? inverted(inner, t, x) : undefined;
      if (back !== undefined) g = valueAt(g, x, back);
      return holds(g, x) ? undefined : integrate(g, { ...search, x: t, substitutions: search.substitutions + 1 });
    });
    if (found !== undefined) return valueAt(found, t, inner);
  }
  return undefined;
}

function byParts(factors: Factor[], search: Search): Real | undefined {
  const whole = factors.filter(({ by }) => Number.isInteger(by) && by > 0);
  const chosen =
    whole.find(({ base }) => INVERSES.test(nameOf(base) ?? "")) ??
    whole.find(({ base }) => factors.length > 1 && coefficientsIn(base, search.x));
  if (!chosen) return undefined;
  const u = productOf([chosen]);
  const v = integrate(productOf(factors.filter((one) => one !== chosen)), search);
  const slope = slopeOf(u, search.x);
  const rest = v === undefined || slope === undefined ? undefined : integrate(multiply(slope, v), search);
  return rest === undefined ? undefined : subtract(multiply(u, v!), rest);
}

function ofMonomial({ coefficient, powers }: Monomial, ring: Ring, search: Search): Real | undefined {
  const { x } = search;
  const varying = powers.filter(([atom]) => holds(atom.term, x));
  const factors = varying.filter(([atom]) => !atom.exponent).map(([atom, by]) => ({ base: atom.term, by }));
  const exponentials = varying.filter(([atom]) => atom.exponent);
  if (exponentials.length) factors.push({ base: ring.write([{ coefficient: 1, powers: exponentials }]), by: 1 });
  const f = productOf(factors);
  const rules = [
    () => (factors.length ? standardForm(factors, x) : x),
    () => ofRational(f, x),
    () => byProductToSum(factors, search),
    () => bySubstitution(f, search),
    () => byParts(factors, search),
  ];
  for (const rule of rules) {
    const found = attempt(Infinity, rule);
    if (found === undefined) continue;
    return multiply(ring.write([{ coefficient, powers: powers.filter((one) => !varying.includes(one)) }]), found);
  }
  return undefined;
}

function integrate(f: Real, outer: Search): Real | undefined {
  const search = { ...outer, depth: outer.depth + 1 };
  spend(100);
  if (!holds(f, search.x)) return multiply(f, search.x);
  if (search.depth > DEEPEST) return undefined;
  const pieces = byPieces(new Ring(false).tidied(f), search);
  if (pieces !== null) return pieces;
  for (const ring of [new Ring(true), new Ring(false)]) {
    const total = attempt(STEPS / 2, () =>
      ring.read(f).reduce<Real | undefined>((all, one) => {
        const part = all === undefined ? undefined : ofMonomial(one, ring, search);
        return part === undefined ? undefined : add(all!, part);
      }, 0),
    );
    if (total !== undefined) return total;
  }
  return undefined;
}

/** A function whose derivative has been checked to be `f`, or undefined if none is found. */
export function antiderivative(f: Real, x: SymbolTerm): Real | undefined {
  const found = attempt(STEPS, () => integrate(f, { x, depth: 0, substitutions: 0 }));
  const slope = found === undefined ? undefined : slopeOf(found, x);
  return slope !== undefined && agrees(f, slope, { tolerance: 1e-9, partial: true }) ? simplify(found!) : undefined;
}
