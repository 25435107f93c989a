import * as real from "../solve/value/real";
import { apply, foldTerm, isSymbol, NoValue, type Application, type Operation, type Real } from "../solve/value/term";
import { I } from "./imaginary";
import { spend } from "./limit";
import { cancelled, withoutContent } from "./polynomial";
import {
  collect,
  constant,
  crossed,
  exponentOf,
  keyOf,
  lowestPowers,
  minus,
  numberIn,
  plus,
  product,
  raised,
  scaled,
  single,
  type Atom,
  type Monomial,
  type Sum,
} from "./sum";
import { nameOf } from "./terms";

const ODD = new Set(["sin", "tan", "sinh", "tanh", "arcsin", "arctan", "arcsinh", "sign"]);
const EVEN = new Set(["cos", "cosh"]);

/** A sum over a common denominator, which is kept as a product. Neither has a negative exponent. */
export interface Fraction {
  above: Sum;
  below: Monomial;
}

/** Turns terms into sums and back. It owns their atoms, so only sums of one ring can be combined. */
export class Ring {
  private readonly atoms = new Map<unknown, Atom>();
  private readonly operations = new Map<Operation, number>();

  /** Unless it `expands`, a product of sums stays a product. */
  constructor(private readonly expands: boolean) {}

  read(root: Real): Sum {
    return foldTerm<Sum>(
      root,
      (leaf) => (typeof leaf === "number" && Number.isFinite(leaf) ? constant(leaf) : [single(this.atomOf(leaf))]),
      (term, args) => this.applied(term, args),
    );
  }

  /** The term with its like parts collected. */
  tidied(term: Real): Real {
    return this.write(this.read(term));
  }

  /** The atom of a symbol. */
  atomOf(leaf: Real): Atom {
    return this.intern(leaf, () => ({ term: leaf }));
  }

  private intern(key: unknown, make: () => Omit<Atom, "rank">): Atom {
    if (!this.atoms.has(key)) {
      const made = make();
      const group = made.term === I ? "1" : isSymbol(made.term) ? `0${made.term.name} ` : "2";
      this.atoms.set(key, { ...made, rank: group + String(this.atoms.size).padStart(6, "0") });
    }
    return this.atoms.get(key)!;
  }

  private applied(term: Application, args: Sum[]): Sum {
    const { operation } = term;
    const [a, b, c] = args as [Sum, Sum, Sum];
    const name = nameOf(term) ?? "";
    if (operation === real.ADD) return plus(a, b);
    if (operation === real.SUBTRACT) return minus(a, b);
    if (operation === real.NEGATE) return scaled(a, -1);
    if (operation === real.MULTIPLY) return this.times(a, b);
    if (operation === real.DIVIDE) return this.times(this.expands ? a : this.asFactor(a), this.power(b, -1));
    if (operation === real.SQRT) return this.power(a, 0.5);
    if (operation === real.POWER && numberIn(b) !== undefined) return this.power(a, numberIn(b)!);
    if (operation === real.POWER && (numberIn(a) === 0 || numberIn(a) === 1)) return a;
    if (operation === real.SELECT && numberIn(a) !== undefined) return numberIn(a) ? b : c;
    if (operation === real.SELECT && keyOf(b) === keyOf(c)) return b;
    if (args.every((arg) => numberIn(arg) !== undefined)) {
      return this.read(apply(operation, ...args.map((arg) => numberIn(arg)!)));
    }
    if (operation === real.EXP) return a.reduce((all, one) => this.times(all, this.exponential(one)), constant(1));
    if (operation === real.ABS) return this.magnitude(a);
    if (
      operation === real.LN &&
      a.length === 1 &&
      a[0]!.coefficient === 1 &&
      a[0]!.powers.every(([one]) => one.exponent)
    ) {
      return collect(a[0]!.powers.flatMap(([atom, exponent]) => scaled(atom.exponent!, exponent)));
    }
    // An argument such as x/|x| can only be 1 or −1.
    const size =
      ODD.has(name) && a.length === 1 && a[0]!.powers.some(([one]) => one.magnitudeOf)
        ? numberIn(this.power(a, 2))
        : undefined;
    if (size) return scaled(a, (apply(operation, Math.sqrt(size)) as number) / Math.sqrt(size));
    if ((ODD.has(name) || EVEN.has(name)) && a.every(({ coefficient }) => coefficient < 0)) {
      return scaled([single(this.call(operation, [scaled(a, -1)]))], ODD.has(name) ? -1 : 1);
    }
    return [single(this.call(operation, args))];
  }

  private call(operation: Operation, args: Sum[], more?: Partial<Atom>): Atom {
    if (!this.operations.has(operation)) this.operations.set(operation, this.operations.size);
    return this.intern(`${this.operations.get(operation)}(${args.map(keyOf).join()})`, () => ({
      term: apply(operation, ...args.map((arg) => this.write(arg))),
      ...more,
    }));
  }

  private bracket(inner: Sum): Atom {
    return this.intern(`(${keyOf(inner)})`, () => ({ term: this.write(inner), inner }));
  }

  private exponential({ coefficient, powers }: Monomial): Sum {
    const [first, second] = powers;
    if (first?.[1] === 1 && !second && nameOf(first[0].term) === "ln") {
      return this.power(this.read((first[0].term as Application).args[0]!), coefficient);
    }
    const exponent = [{ coefficient: 1, powers }];
    return [single(this.call(real.EXP, [exponent], { exponent }), coefficient)];
  }

  private magnitude(sum: Sum): Sum {
    const factor = sum.length === 1 ? sum[0]!.coefficient : Math.sign(sum[0]!.coefficient);
    const magnitudeOf = scaled(sum, 1 / factor);
    const positive =
      magnitudeOf.every(({ coefficient }) => coefficient > 0) &&
      sum.every(({ powers }) =>
        powers.every(([atom, by]) => atom.exponent ?? atom.magnitudeOf ?? Math.abs(by % 2) !== 1),
      );
    return scaled(
      positive ? magnitudeOf : [single(this.call(real.ABS, [magnitudeOf], { magnitudeOf }))],
      Math.abs(factor),
    );
  }

  /** The sum as one monomial, with what its terms share taken out of the bracket. */
  factored(sum: Sum): Monomial {
    if (sum.length < 2) return sum[0] ?? { coefficient: 0, powers: [] };
    const { content, rest } = withoutContent(sum);
    return product(content, single(this.bracket(rest)));
  }

  private asFactor(sum: Sum): Sum {
    if (!sum.length) return sum;
    return sum.length > 1 && lowestPowers(sum).some(([, by]) => by < 0)
      ? [single(this.bracket(sum))]
      : [this.factored(sum)];
  }

  times(a: Sum, b: Sum): Sum {
    const distributes = this.expands || numberIn(a) !== undefined || numberIn(b) !== undefined;
    const [x, y] = distributes ? [a, b] : [this.asFactor(a), this.asFactor(b)];
    spend(x.length * y.length);
    return collect(x.flatMap((one) => y.flatMap((other) => this.opened(product(one, other)))));
  }

  /** Applies what is known of the atoms: i² is −1, |x|² is x², and a bracket to a whole power can be multiplied out. */
  private opened(monomial: Monomial): Sum {
    for (const [atom, by] of monomial.powers) {
      const rest = (): Sum => this.opened(product(monomial, single(atom, -by)));
      if (!Number.isInteger(by)) continue;
      if (atom.term === I && by !== 1) {
        const turns = ((by % 4) + 4) % 4;
        return scaled(turns % 2 ? crossed(rest(), [single(atom)]) : rest(), turns < 2 ? 1 : -1);
      }
      if (atom.magnitudeOf && by % 2 === 0) return this.times(rest(), this.power(atom.magnitudeOf, by));
      const pair = atom.magnitudeOf?.length === 1 ? atom.magnitudeOf[0]!.powers : [];
      const own = pair.length === 1 && pair[0]![1] === 1 ? exponentOf(monomial, pair[0]![0]) : 0;
      if (own < 0 && own % 2 === 0)
        return this.opened(product(product(monomial, single(pair[0]![0], -own)), single(atom, own)));
      if (atom.inner?.length === 1) return this.times(rest(), this.power(atom.inner, by));
      if (atom.inner && by > 0 && (this.expands || (by === 1 && monomial.powers.length === 1))) {
        return this.times(rest(), this.power(atom.inner, by));
      }
    }
    return [monomial];
  }

  power(base: Sum, by: number): Sum {
    if (by === 0 || by === 1) return by ? base : constant(1);
    if (numberIn(base) !== undefined) return this.read(real.power(numberIn(base)!, by));
    if (!Number.isInteger(by)) return this.root(base, by);
    if (base.length === 1 || !this.expands) return this.opened(raised(this.asFactor(base)[0]!, by));
    if (by < 0) {
      const { above, below } = this.fraction(base);
      if (!above.length) throw new NoValue("This divides by zero.");
      return this.opened(raised(product(this.factored(above), raised(below, -1)), by));
    }
    const half = this.power(this.times(base, base), Math.floor(by / 2));
    return by % 2 ? this.times(half, base) : half;
  }

  /** √(x·y) is not √x·√y, and √(x²) is not x, unless they are positive. */
  private root(base: Sum, by: number): Sum {
    const [{ coefficient, powers }] = base as [Monomial];
    if (base.length > 1 || powers.length > 1 || coefficient < 0) return [single(this.bracket(base), by)];
    const [atom, own] = powers[0]!;
    const whole = own % 2 === 0 && !atom.exponent ? this.magnitude(this.opened(single(atom))) : undefined;
    if (!whole) return this.opened(raised(base[0]!, by));
    const outside = whole.length === 1 ? this.opened(raised(whole[0]!, own * by)) : this.power(whole, own * by);
    return scaled(outside, coefficient ** by);
  }

  /** The sum over its common denominator, in lowest terms. Only a ring that expands can do it. */
  fraction(sum: Sum): Fraction {
    let [above, below] = [sum, constant(1)[0]!];
    for (;;) {
      const powers = lowestPowers(above).filter(([, by]) => by < 0);
      if (!powers.length) break;
      const denominator = raised({ coefficient: 1, powers }, -1);
      [above, below] = [this.times(above, [denominator]), product(below, denominator)];
    }
    for (const waiting = [...below.powers]; waiting.length && above.length;) {
      const [atom, by] = waiting.pop()!;
      const lowest = atom.inner && by >= 1 && lowestPowers(atom.inner).every(([, own]) => own > 0);
      const smaller = lowest ? cancelled(above, atom.inner!) : undefined;
      if (!smaller) continue;
      const left = this.factored(smaller[1]);
      [above, below] = [smaller[0], product(product(below, single(atom, -1)), left)];
      waiting.push([atom, by - 1], ...left.powers);
    }
    return { above, below };
  }

  write(sum: Sum): Real {
    spend(sum.length);
    const lead = Math.max(
      0,
      sum.findIndex(({ coefficient }) => coefficient > 0),
    );
    const [first, ...rest] = [...sum.slice(lead, lead + 1), ...sum.toSpliced(lead, 1)];
    return rest.reduce<Real>(
      (total, one) =>
        (one.coefficient < 0 ? real.subtract : real.add)(
          total,
          this.term({ ...one, coefficient: Math.abs(one.coefficient) }),
        ),
      first ? this.term(first) : 0,
    );
  }

  private term({ coefficient, powers }: Monomial): Real {
    const side = (sign: number, start: Real): Real =>
      powers
        .filter(([atom, by]) => !atom.exponent && by * sign > 0)
        .reduce((all, [atom, by]) => real.multiply(all, real.power(atom.term, by * sign)), start);
    const exponent = collect(powers.flatMap(([atom, by]) => scaled(atom.exponent ?? [], by)));
    const above = real.multiply(side(1, coefficient), exponent.length ? apply(real.EXP, this.write(exponent)) : 1);
    return real.divide(above, side(-1, 1));
  }
}
