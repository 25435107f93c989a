export interface Estimate {
  value: number;
  error: number;
}

/** The sum of a series from its first terms, by Wynn's epsilon algorithm. It gives a number for a divergent one too. */
export function extrapolatedSum(terms: number[]): Estimate {
  let total = 0;
  let column = terms.map((term) => (total += term));
  let before = column.map(() => 0);
  let best = { value: total, error: Infinity };
  for (let order = 0; column.length >= 3; order++) {
    const [a, b, value] = column.slice(-3) as [number, number, number];
    const error = Math.abs(value - b) + Math.abs(value - a);
    if (order % 2 === 0 && error < best.error) best = { value, error };
    [before, column] = [column, column.slice(1).map((next, at) => before[at + 1]! + 1 / (next - column[at]!))];
  }
  return best;
}

/** Whether the terms change sign each time and shrink, which with a limit of zero makes their sum converge. */
export function alternates(terms: number[]): boolean {
  return terms.slice(1).every((term, at) => term / terms[at]! < 0 && Math.abs(term) < Math.abs(terms[at]!));
}

/** The value without the digits that its error leaves in doubt. `size` is that of what was added up to make it. */
export function trusted({ value, error }: Estimate, size: number): number {
  const noise = 8 * Number.EPSILON * size;
  if (Math.abs(value) <= Math.max(error, noise)) return 0;
  const short = Number(value.toPrecision(11));
  if (Math.abs(short - value) <= noise) return short;
  const figures = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(Math.max(error, noise / 4)));
  return figures < 13 ? Number(value.toPrecision(Math.max(1, figures))) : value;
}
