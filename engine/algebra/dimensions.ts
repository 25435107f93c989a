import type { Inferred } from "../solve/algebra";
import type { Environment } from "../solve/environment";
import { BUILTIN_BY_NAME } from "../solve/functions/table";
import { isSymbol, sampleOf, termsUnder, type Application, type Real } from "../solve/value/term";
import { elementsOf, mapElements, unknown, unknownSymbol, type Scalar, type Value } from "../solve/value/value";
import type { Name } from "../syntax/tree";
import { ANGLE, BASES, DIMENSIONLESS, isPlain, product, same, type Dimension } from "../units/dimension";
import { unlessMistaken } from "./limit";
import { nameOf } from "./terms";

// A term holds no units. So the formula is calculated once more with a stand-in symbol for each quantity that has some.
// Each sum in that term then gives a linear equation in the exponents of the dimensions that aren't known.

/** A dimension as a product of powers: of base units, by their position, and of the dimensions of terms. */
type Form = ReadonlyMap<Real, number>;

const PLAIN: Form = new Map();

function formOf(dimension: Dimension): Form {
  return new Map(dimension.flatMap((exponent, base) => (exponent ? [[base, exponent]] : [])));
}

function combined(a: Form, b: Form, by: number): Form {
  const form = new Map(a);
  for (const [key, exponent] of b) {
    const sum = (form.get(key) ?? 0) + by * exponent;
    if (Math.abs(sum) < 1e-9) form.delete(key);
    else form.set(key, sum);
  }
  return form;
}

class Equations {
  private readonly solved = new Map<Real, Form>();
  /** Whether two of them contradict each other, by more than a radian. */
  conflict = false;

  /** `wanted` are solved for first, which leaves the other dimensions plain if there is a choice. */
  constructor(private readonly wanted: Real[]) {}

  reduced(form: Form): Form {
    return [...form].reduce((all, [key, by]) => {
      const known = this.solved.get(key);
      return combined(all, known ? this.reduced(known) : new Map([[key, 1]]), by);
    }, PLAIN);
  }

  dimensionOf(form: Form): Dimension {
    const reduced = this.reduced(form);
    const exponents = BASES.map((_, base) => reduced.get(base) ?? 0);
    return product(exponents, [...DIMENSIONLESS]);
  }

  equate(a: Form | undefined, b: Form | undefined): void {
    if (!a || !b) return;
    const gap = this.reduced(combined(a, b, -1));
    const open = [...gap.keys()].filter((key) => typeof key !== "number");
    const key = open.find((one) => this.wanted.includes(one)) ?? open[0];
    if (key) this.solved.set(key, combined(new Map([[key, 1]]), gap, -1 / gap.get(key)!));
    else this.conflict ||= !isPlain(this.dimensionOf(gap));
  }
}

/** Undefined stands for a bare zero, which fits any dimension. `angles` collects the arguments of sines and the like. */
function formOfApplication(
  term: Application,
  args: (Form | undefined)[],
  equations: Equations,
  angles: Form[],
): Form | undefined {
  const [a, b, c] = args;
  const name = nameOf(term) ?? "";
  switch (name) {
    case "add":
    case "subtract":
    case "min":
    case "max":
      equations.equate(a, b);
      return a ?? b;
    case "less":
    case "atMost":
    case "equal":
    case "atan2":
      equations.equate(a, b);
      return name === "atan2" ? formOf(ANGLE) : PLAIN;
    case "select":
      equations.equate(b, c);
      return b ?? c;
    case "negate":
    case "abs":
      return a;
    case "multiply":
    case "divide":
      return a && b && combined(a, b, name === "divide" ? -1 : 1);
    case "sqrt":
      return a && combined(PLAIN, a, 0.5);
    case "power":
      if (typeof term.args[1] === "number") return a && combined(PLAIN, a, term.args[1]);
      equations.equate(b, PLAIN);
      return a && equations.reduced(a).size ? new Map([[term, 1]]) : PLAIN;
  }
  if (!BUILTIN_BY_NAME.get(name)?.operation) return new Map([[term, 1]]);
  if (a && /^(?:sin|cos|tan)$/.test(name)) angles.push(a);
  else equations.equate(a, PLAIN);
  return /^arc(?:sin|cos|tan)$/.test(name) ? formOf(ANGLE) : PLAIN;
}

/** The dimensions that `names` must have for `calculate` to make sense. Undefined if it fails for another reason. */
export function inferDimensions(
  names: Name[],
  environment: Environment,
  calculate: (environment: Environment) => Value[],
): Inferred | undefined {
  const standIns = new Map<Real, Dimension>();
  const seen: Real[] = [];
  const standIn = (element: Scalar): Scalar => {
    if (element.loose === "unknown") seen.push(element.re, element.im);
    if (element.loose) return element;
    const part = (own: Real, isMain: boolean): Real => {
      const sample = Number.isNaN(sampleOf(own)) ? 1 : sampleOf(own);
      if (same(element.dimension, DIMENSIONLESS) || (own === 0 && !isMain)) return sample;
      const symbol = { name: "quantity", sample };
      standIns.set(symbol, element.dimension);
      return symbol;
    };
    return { ...element, re: part(element.re, element.im === 0), im: part(element.im, false) };
  };
  const wanted = names.map(unknownSymbol);
  const values = new Map(names.map((name) => [name, unknown(name)]));
  const elements = unlessMistaken(() =>
    calculate(environment.with(values, (value) => mapElements(value, standIn))).flatMap(elementsOf),
  );
  if (!elements) return undefined;
  const equations = new Equations(wanted);
  const angles: Form[] = [];
  const forms = new Map<Real, Form | undefined>();
  const of = (real: Real): Form | undefined =>
    typeof real !== "number" ? forms.get(real) : real && Number.isFinite(real) ? PLAIN : undefined;
  for (const term of termsUnder(...elements.flatMap(({ re, im }) => [re, im]), ...seen)) {
    const own = standIns.get(term);
    if (isSymbol(term)) forms.set(term, own ? formOf(own) : new Map([[term, 1]]));
    else forms.set(term, formOfApplication(term, term.args.map(of), equations, angles));
  }
  for (const { re, im } of elements) equations.equate(of(re), of(im));
  // A plain number serves as an angle too, so the sums have their say first.
  for (const angle of angles) equations.equate(angle, formOf(ANGLE));
  const settled = (form: Form | undefined): Dimension | undefined =>
    form && [...equations.reduced(form).keys()].every((key) => typeof key === "number")
      ? equations.dimensionOf(form)
      : undefined;
  return {
    names: wanted.map((symbol) => equations.dimensionOf(new Map([[symbol, 1]]))),
    results: elements.map(({ re, im }) => settled(of(re) ?? of(im))),
    conflict: equations.conflict,
  };
}
