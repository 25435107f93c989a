import { Mistake } from "../../../syntax/span";

/** A row of a table, in SI units. `row` counts from 0. */
export interface Sample {
  inputs: number[];
  output: number;
  row: number;
}

/** The value at a point, or its derivative by each of the inputs listed in `by`. NaN outside the data. */
export type Surface = (point: readonly number[], by: readonly number[]) => number;

function compareInputs(a: Sample, b: Sample): number {
  const axis = a.inputs.findIndex((value, index) => value !== b.inputs[index]);
  return axis < 0 ? 0 : a.inputs[axis]! - b.inputs[axis]!;
}

/** The samples in order of their inputs, first input first, without repeats. */
export function distinctSamples(samples: Sample[], titles: string[]): Sample[] {
  return samples.toSorted(compareInputs).filter((sample, index, sorted) => {
    const previous = sorted[index - 1];
    if (!previous || compareInputs(previous, sample)) return true;
    if (previous.output === sample.output) return false;
    throw new Mistake(
      `Rows ${previous.row + 1} and ${sample.row + 1} have the same ${titles.join(" and ")} but different outputs. ` +
        "Delete one, or use a polynomial fit.",
    );
  });
}

/** The least and the greatest value of each input. */
export function extentsOf(samples: Sample[]): { min: number; max: number }[] {
  return samples[0]!.inputs.map((_, axis) => ({
    min: samples.reduce((least, { inputs }) => Math.min(least, inputs[axis]!), Infinity),
    max: samples.reduce((most, { inputs }) => Math.max(most, inputs[axis]!), -Infinity),
  }));
}
