import { asFraction } from "../solve/exact";
import * as real from "../solve/value/real";
import { foldTerm, termsUnder, type Real } from "../solve/value/term";
import { mapElements, type Value } from "../solve/value/value";
import { attempt, OutOfTime, timed } from "./limit";
import { squareRoot, withoutContent } from "./polynomial";
import { agrees } from "./probes";
import { Ring } from "./ring";
import { constant, crossed, product, raised, type Monomial, type Sum } from "./sum";
import { call, nameOf, rewrite, withClosedForms } from "./terms";

const STEPS = 100_000;

/** A single fraction must be this much shorter than a sum to be preferred, so that 3x² + 2x stays. */
const FRACTION_HANDICAP = 1.15;

function lengthOf(term: Real): number {
  return foldTerm<number>(
    term,
    (leaf) => (typeof leaf !== "number" ? 1 : Math.abs(leaf) === 1 ? 0.25 : 0.5),
    ({ operation }, args) => args.reduce((all, one) => all + one, operation === real.MULTIPLY ? 0 : 0.5),
  );
}

function asOneFraction(term: Real): Real {
  const ring = new Ring(true);
  const { above, below } = ring.fraction(ring.read(term));
  if (!above.length) return 0;
  const whole = product(ring.factored(above), raised(below, -1));
  // The sign reads better inside the bracket: (b − a)/c rather than −(a − b)/c.
  const inside = whole.coefficient < 0 && above.some(({ coefficient }) => coefficient > 0);
  if (!inside) return ring.write([whole]);
  const { content, rest } = withoutContent(above);
  const outside = product({ ...content, coefficient: -content.coefficient }, raised(below, -1));
  return real.multiply(ring.write([outside]), ring.write(crossed(rest, constant(-1))));
}

/** With each even power of `name` written by its partner, so that sin² + cos² can meet. */
function withoutSquares(term: Real, name: string, partner: string, sign: number): Real {
  return rewrite(new Ring(true).tidied(term), ({ operation, args: [base, by] }) => {
    if (operation !== real.POWER || nameOf(base!) !== name || typeof by !== "number" || by % 2) return undefined;
    const other = real.square(call(partner, (base as { args: Real[] }).args[0]!));
    return real.power(real.subtract(1, real.multiply(sign, other)), by / 2);
  });
}

const PARTNERS = [
  ["cos", "sin", 1],
  ["sin", "cos", 1],
  ["cosh", "sinh", -1],
] as const;

/** The shortest form of the term that is found, and that has its value at every probe. */
export function simplify(original: Real): Real {
  if (typeof original === "number") return original;
  const names = new Set(termsUnder(original).map(nameOf));
  const forms: [number, () => Real][] = [
    [1, () => new Ring(false).tidied(original)],
    [1, () => new Ring(true).tidied(original)],
    [FRACTION_HANDICAP, () => asOneFraction(original)],
    ...PARTNERS.filter(([name]) => names.has(name)).map(([name, partner, sign]): [number, () => Real] => [
      FRACTION_HANDICAP,
      () => asOneFraction(withoutSquares(original, name, partner, sign)),
    ]),
  ];
  const candidates = forms.flatMap(([handicap, make]) => {
    const term = attempt(STEPS, make);
    return term === undefined ? [] : [{ term, length: handicap * lengthOf(term) }];
  });
  return candidates.sort((a, b) => a.length - b.length).find(({ term }) => agrees(original, term))?.term ?? original;
}

/** Out of time, the rest of the value stays as it was calculated. */
export function simplifyValue(value: Value): Value {
  const part = (term: Real): Real => {
    try {
      return simplify(attempt(Infinity, () => withClosedForms(term)) ?? term);
    } catch (error) {
      if (error instanceof OutOfTime) return term;
      throw error;
    }
  };
  return timed(() => mapElements(value, (element) => ({ ...element, re: part(element.re), im: part(element.im) })));
}

/** A square root of the term, of either sign: for x²·y it is x·√y. Unlike |x|·√y, that is smooth where x passes zero. */
export function eitherRoot(term: Real): Real {
  if (typeof term === "number") return real.power(term, 0.5);
  const ring = new Ring(true);
  const { above, below } = ring.fraction(ring.read(term));
  if (!above.length) return 0;
  const { content, rest } = withoutContent(above);
  const perfect = rest.length > 1 ? squareRoot(rest) : constant(1);
  const factors = product(content, raised(below, -1));
  const size = Math.sqrt(Math.abs(factors.coefficient));
  const outside: Monomial = {
    coefficient: asFraction(size, 100) ? size : 1,
    powers: factors.powers.map(([atom, by]) => [atom, Math.trunc(by / 2)] as const).filter(([, by]) => by !== 0),
  };
  const left: Sum = [product(factors, raised(outside, -2))];
  const inside = simplify(real.multiply(ring.write(left), perfect ? 1 : ring.write(rest)));
  return real.multiply(ring.write(crossed([outside], perfect ?? constant(1))), real.power(inside, 0.5));
}
