/** A ratio of two measurements from the same run, with the target that it must meet, if it has one. */
export interface Finding {
  what: string;
  ratio: number;
  detail: string;
  atMost?: number;
  atLeast?: number;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The median time of each piece of work, in milliseconds. They take turns, so that a busy spell slows them alike. */
export async function inTurns<T extends (() => unknown)[]>(
  rounds: number,
  ...works: T
): Promise<{ [K in keyof T]: number }> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work();
      times[index]!.push(performance.now() - start);
    }
  }
  return times.map(median) as { [K in keyof T]: number };
}

export function against(own: number, baseline: number): string {
  return `${own.toPrecision(3)} ms against ${baseline.toPrecision(3)} ms`;
}
