import { asFraction } from "../solve/exact";
import * as real from "../solve/value/real";
import { foldTerm, termsUnder, type Real } from "../solve/value/term";
import { mapElements, type Value } from "../solve/value/value";
import { attempt, OutOfTime, timed } from "./limit";
import { squareRoot, withoutContent } from "./polynomial";
import { agrees } from "./probes";
import { Ring } from "./ring";
import { constant, crossed, product, raised, scaled, type Monomial, type Sum } from "./sum";
import { call, nameOf, rewrite, withClosedForms } from "./terms";

const STEPS = 100_000;

/** A product must be this much shorter than a sum to be preferred, so that 3x² + 2x stays. */
const PRODUCT_HANDICAP = 1.15;

/** How hard the term is to read. High powers and fractions within fractions count against it. */
function lengthOf(root: Real): number {
  const { length } = foldTerm<{ length: number; divides?: boolean }>(
    root,
    (leaf) => ({ length: typeof leaf !== "number" ? 1 : Math.abs(leaf) === 1 ? 0.25 : 0.5 }),
    ({ operation, args: [, by] }, args) => {
      const nested = args.some(({ divides }) => divides);
      const degree = operation === real.POWER && typeof by === "number" ? Math.min(4, Math.abs(by)) / 2 : 0;
      const own = operation === real.MULTIPLY ? 0 : operation === real.DIVIDE && nested ? 3 : degree || 0.5;
      return { length: args.reduce((all, one) => all + one.length, own), divides: nested || operation === real.DIVIDE };
    },
  );
  return nameOf(root) === "multiply" ? PRODUCT_HANDICAP * length : length;
}

function asOneFraction(term: Real): Real {
  const ring = new Ring(true);
  const { above, below } = ring.fraction(ring.read(term));
  if (!above.length) return 0;
  const whole = product(ring.factored(above), raised(below, -1));
  // The sign reads better inside the bracket: (b − a)/c rather than −(a − b)/c.
  const inside = whole.coefficient < 0 && below.coefficient > 0 && above.some(({ coefficient }) => coefficient > 0);
  if (!inside) return ring.write([whole]);
  const { content, rest } = withoutContent(above);
  const flipped = real.multiply(
    ring.write([{ ...content, coefficient: -content.coefficient }]),
    ring.write(scaled(rest, -1)),
  );
  return real.divide(flipped, ring.write([below]));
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
  const forms = [
    () => asOneFraction(original),
    () => new Ring(false).tidied(original),
    () => new Ring(true).tidied(original),
    ...PARTNERS.filter(([name]) => names.has(name)).map(
      ([name, partner, sign]) =>
        () =>
          asOneFraction(withoutSquares(original, name, partner, sign)),
    ),
  ];
  const candidates = forms.flatMap((make) => {
    const term = attempt(STEPS, make);
    return term === undefined ? [] : [{ term, length: lengthOf(term) }];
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
