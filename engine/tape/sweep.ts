import { pointEvaluator } from "./point";
import { dependsOn, type Tape } from "./tape";
import { costOf } from "./wasm/instructions";

/** Finds the extremes of a tape over a block of corners. */
export interface Sweep {
  /** The parameters that one call varies, outermost first. Every other one stays at its low value. */
  block: number[];
  /** Both are NaN if any corner has no real value. A parameter whose two values are equal is held there. */
  run(lows: ArrayLike<number>, highs: ArrayLike<number>): { min: number; max: number };
}

/**
 * Orders the parameters for nested loops, innermost first. An operation runs in the innermost loop that it depends on,
 * so each place goes to the parameter that adds the least work to it. `work` is that of a block of the first n + 1.
 */
export function loopOrder(tape: Tape, varying: number[]): { parameter: number; work: number }[] {
  const costs = tape.entries.map((entry) => (entry.kind === "operation" ? costOf(entry, tape) : 0));
  const dependants = (parameter: number): number[] =>
    dependsOn(tape, (_, position) => position === parameter).flatMap((depends, position) => (depends ? position : []));
  const left = new Map(varying.map((parameter) => [parameter, dependants(parameter)]));
  const order: { parameter: number; work: number }[] = [];
  let work = 1;
  while (left.size) {
    const added = [...left].map(([parameter, own]) => ({
      parameter,
      cost: own.reduce((sum, at) => sum + costs[at]!, 0),
    }));
    const { parameter, cost } = added.reduce((best, next) => (next.cost < best.cost ? next : best));
    for (const position of left.get(parameter)!) costs[position] = 0;
    left.delete(parameter);
    work = 2 * (work + cost);
    order.push({ parameter, work });
  }
  return order;
}

/** A sweep by the point evaluator: slow, but with nothing to compile and no shortcut. */
export function pointSweep(tape: Tape, varying: number[]): Sweep {
  const valueAt = pointEvaluator(tape);
  const block = varying.slice(0, Math.max(0, Math.floor(Math.log2(50_000 / tape.entries.length))));
  return {
    block,
    run(lows, highs) {
      const free = block.filter((parameter) => lows[parameter] !== highs[parameter]);
      const inputs = Float64Array.from(lows);
      let [min, max] = [Infinity, -Infinity];
      for (let corner = 0; corner < 2 ** free.length; corner++) {
        free.forEach((parameter, bit) => (inputs[parameter] = (corner & (1 << bit) ? highs : lows)[parameter]!));
        const value = valueAt(inputs);
        [min, max] = [Math.min(min, value), Math.max(max, value)];
      }
      return { min, max };
    },
  };
}
