// Floats, recognised as the exact numbers that they stand for. The tolerance is a few units in the last place, and the
// forms are few enough that a measured value matches one by chance less than once in a million times.

const TOLERANCE = 8 * Number.EPSILON;

/** The most that a numerator times its denominator may be. */
const MOST_INTRICATE = 1e7;

export interface Ratio {
  above: number;
  below: number;
}

/** The magnitude of `value` as a ratio of whole numbers in lowest terms, from its continued fraction. */
export function asFraction(value: number, mostBelow: number, tolerance = 1e-13): Ratio | undefined {
  const size = Math.abs(value);
  let [above, below, lastAbove, lastBelow] = [1, 0, 0, 1];
  for (let rest = size; Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [above, below, lastAbove, lastBelow] = [whole * above + lastAbove, whole * below + lastBelow, above, below];
    if (below > mostBelow || above * below > MOST_INTRICATE) break;
    if (Math.abs(above / below - size) <= tolerance * size) return { above, below };
  }
  return undefined;
}

/** The LaTeX of the factors above and below the line. A factor of 1 is left out. */
export interface Factors {
  above: string[];
  below: string[];
}

function factors({ above, below }: Ratio, over: string[] = [], under: string[] = []): Factors {
  return {
    above: [...(above === 1 ? [] : [String(above)]), ...over],
    below: [...(below === 1 ? [] : [String(below)]), ...under],
  };
}

const CONSTANTS: [string, number, number][] = [
  ["\\pi", Math.PI, 1000],
  ["\\pi^{2}", Math.PI ** 2, 1000],
  ["\\pi^{3}", Math.PI ** 3, 100],
  ["\\pi^{4}", Math.PI ** 4, 100],
  ["\\sqrt{\\pi}", Math.sqrt(Math.PI), 20],
  ["\\sqrt{2\\cdot \\pi}", Math.sqrt(2 * Math.PI), 20],
  ["e", Math.E, 20],
  ["e^{2}", Math.E ** 2, 20],
  ...[2, 3, 5, 10].map((whole): [string, number, number] => [`\\ln\\left(${whole}\\right)`, Math.log(whole), 20]),
];

/** √`whole` as outside·√inside. */
function surd(whole: number): { outside: number; inside: number } {
  let outside = Math.floor(Math.sqrt(whole));
  while (whole % (outside * outside)) outside--;
  return { outside, inside: whole / (outside * outside) };
}

function small(value: number, most: number): Ratio | undefined {
  const ratio = asFraction(value, most, TOLERANCE);
  return ratio && ratio.above <= most ? ratio : undefined;
}

/** The magnitude of `value` as a fraction, perhaps times a root, a power of π, e or a logarithm. */
export function exactFactors(value: number): Factors | undefined {
  const ratio = asFraction(value, 100_000, TOLERANCE);
  if (ratio) return factors(ratio);
  for (const [latex, constant, most] of CONSTANTS) {
    const [times, over] = [small(value / constant, most), small(value * constant, most)];
    if (times ?? over) return times ? factors(times, [latex]) : factors(over!, [], [latex]);
  }
  const square = small(value * value, 10_000);
  if (!square) return undefined;
  const { outside, inside } = surd(square.above * square.below);
  return factors(asFraction(outside / square.below, 10_000)!, [`\\sqrt{${inside}}`]);
}

/** A command such as \pi needs the space before a letter. */
export function factorsLatex({ above, below }: Factors): string {
  const [top, bottom] = [above, below].map((side) => side.join("\\cdot "));
  return bottom ? `\\frac{${top || "1"}}{${bottom}}` : top || "1";
}

/** A root of a quadratic with small whole coefficients, such as (1 + √5)/2. */
function quadraticLatex(value: number): string | undefined {
  for (let below = 1; below <= 12; below++) {
    for (let offset = -60; offset <= 60; offset++) {
      const root = value * below - offset;
      const whole = Math.round(root * root);
      const gap = Math.abs(Math.abs(root) - Math.sqrt(whole));
      if (whole < 2 || whole > 2000 || gap > TOLERANCE * (Math.abs(offset) + Math.abs(root))) continue;
      const { outside, inside } = surd(whole);
      if (inside === 1) continue;
      const sum = `${offset}${root < 0 ? "-" : "+"}${factorsLatex(factors({ above: outside, below: 1 }, [`\\sqrt{${inside}}`]))}`;
      return below === 1 ? sum : `\\frac{${sum}}{${below}}`;
    }
  }
  return undefined;
}

/** Such as 2/3, 2·π or (1 + √5)/2. Undefined if the value is none of the forms that are tried. */
export function exactLatex(value: number): string | undefined {
  const found = exactFactors(value);
  return found ? `${value < 0 ? "-" : ""}${factorsLatex(found)}` : quadraticLatex(value);
}
