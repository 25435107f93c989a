import { add, divide, multiply } from "../../solve/value/real";
import type { Real } from "../../solve/value/term";
import type { Box } from "../../tape/intervals";
import { recordTape, type Tape } from "../../tape/tape";
import type { Row } from "../../testing/sampling";

/** The output of a resistor ladder, whose series and shunt resistors alternate. */
export function ladder(...resistors: Real[]): Real {
  let [voltage, resistance]: [Real, Real] = [10, 50];
  for (let rung = 0; rung < resistors.length; rung += 2) {
    const [series, shunt]: [Real, Real] = [add(resistance, resistors[rung]!), resistors[rung + 1]!];
    const ratio = divide(shunt, add(series, shunt));
    [voltage, resistance] = [multiply(voltage, ratio), multiply(series, ratio)];
  }
  return voltage;
}

export function resistors(count: number, distribution?: Row[3]): Row[] {
  return Array.from({ length: count }, (_, index): Row => {
    const ohms = index % 2 ? 2e4 : 1e3;
    return [0.95 * ohms, ohms, 1.05 * ohms, distribution];
  });
}

export function ladderProblem(count: number): { tape: Tape; box: Box } {
  const box = resistors(count).map(([lo, , hi]) => ({ lo, hi }));
  const symbols = box.map(({ lo }, index) => ({ name: `R_${index}`, sample: lo }));
  return { tape: recordTape(ladder(...symbols), symbols), box };
}
