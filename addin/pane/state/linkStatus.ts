import { outputOf } from "../../../engine/links/outputs";
import type { Reading } from "../../../engine/links/readings";
import { DEFAULT_FORMAT } from "../../../engine/sheet/display";
import type { Link } from "../../../engine/sheet/link";
import { numberText } from "../../../engine/units/format";
import type { CalculationState } from "./calculation";
import type { DocumentState } from "./document";
import { holds, type ExchangeState } from "./exchange";

export interface LinkStatus {
  kind: "in step" | "waiting" | "problem";
  text: string;
  /** Set when writing the output again may mend the problem. */
  rewrite?: true;
}

/** Where a link's cell is, for people. */
export function placeOf(link: Link, reading: Reading | undefined): string {
  return reading && "address" in reading ? reading.address : link.name;
}

export function linkStatus(
  link: Link,
  { readings, inputFaults }: DocumentState,
  { status, variables }: CalculationState,
  exchange: ExchangeState,
): LinkStatus {
  const problem = (text: string): LinkStatus => ({ kind: "problem", text });
  const reading = readings.get(link.name);
  if (exchange.failure !== undefined) return problem("The workbook can't be read.");
  if (!reading) return { kind: "waiting", text: "Reading…" };
  if (exchange.looping.includes(link)) return problem("Its formula depends on an output, which depends on it.");
  const inStep = (value: number): LinkStatus => ({
    kind: "in step",
    text: `${numberText(value, { ...DEFAULT_FORMAT, precision: 8 })} ${link.unit}`.trim(),
  });

  if (link.direction === "input") {
    const fault = inputFaults.get(link.variable);
    if (fault !== undefined) return problem(fault);
    if (status === "finished" && !variables.some(({ name }) => name === link.variable)) {
      return problem(`The sheet doesn't define ${link.variable}.`);
    }
    return reading.kind === "number" ? inStep(reading.value) : problem("The cell holds no number.");
  }

  if (exchange.looping.length > 0) return problem("Not written while the links form a loop.");
  if (status === "failed") return problem("Out of date: the calculator stopped.");
  const output = outputOf(link, variables);
  if (output === "pending" || status === "stale") return { kind: "waiting", text: "Waiting for the result…" };
  if (exchange.reading) return { kind: "waiting", text: "Writing…" };
  if ("value" in output && holds(reading, output.value)) return inStep(output.value);
  const refusal = exchange.refused.get(link.name);
  if (refusal !== undefined) return { ...problem(refusal), rewrite: true };
  if ("problem" in output) return problem(output.problem);
  return { ...problem("The cell was changed, and no longer holds the result."), rewrite: true };
}
