import type { Name } from "../syntax/tree";
import type { Outcome, Step } from "./step";
import { work } from "./value/meter";

/** Of steps, in all the sets that `downstreamOf` remembers. */
const MOST_REMEMBERED = 1_000_000;

/** Which step depends on which, and what each last gave. A step with no outcome is stale, and so is all that reads it. */
export class Graph {
  private readonly definers = new Map<Name, Step[]>();
  private readonly readers = new Map<Name, Set<Step>>();
  private readonly outcomes = new Map<Step, Outcome>();
  private readonly stale = new Set<Step>();
  private readonly downstreams = new Map<string, Set<Step>>();
  private heldDownstream = 0;
  /** The steps that have gone stale, or whose jobs have ended, since the stale steps were last put in order. */
  private readonly recent = new Set<Step>();

  /** `onChange` hears of each step whose outcome is set or dropped. */
  constructor(private readonly onChange: (step: Step) => void) {}

  definersOf(name: Name): readonly Step[] {
    return this.definers.get(name) ?? [];
  }

  outcomeOf(step: Step): Outcome | undefined {
    return this.outcomes.get(step);
  }

  settle(step: Step, outcome: Outcome): void {
    if (this.outcomes.get(step)?.kind === "job") this.recent.add(step);
    this.outcomes.set(step, outcome);
    this.stale.delete(step);
    this.onChange(step);
  }

  add(step: Step): void {
    for (const name of step.reads) this.readers.set(name, (this.readers.get(name) ?? new Set<Step>()).add(step));
    if (step.name && !this.definers.get(step.name)?.push(step)) this.definers.set(step.name, [step]);
    this.stale.add(step);
    this.redefine(step.name);
  }

  remove(step: Step): void {
    this.redefine(step.name);
    for (const name of step.reads) {
      if (this.readers.get(name)?.delete(step) && !this.readers.get(name)!.size) this.readers.delete(name);
    }
    if (step.name) {
      const others = this.definersOf(step.name).filter((other) => other !== step);
      if (others.length) this.definers.set(step.name, others);
      else this.definers.delete(step.name);
    }
    this.outcomes.delete(step);
    this.stale.delete(step);
  }

  /** Makes stale whatever defines or reads the name. */
  redefine(name: Name | undefined): void {
    this.forgetDownstreams();
    if (name) this.invalidate([...this.definersOf(name), ...this.readersOf(name)]);
  }

  invalidate(steps: Step[]): void {
    for (let step = steps.pop(); step; step = steps.pop()) {
      if (!this.outcomes.delete(step)) continue;
      this.stale.add(step);
      this.recent.add(step);
      this.onChange(step);
      for (const reader of this.readersOf(step.name)) steps.push(reader);
    }
  }

  /** Counts those of the steps that are stale among the freed steps of the next pass. */
  revisit(steps: Step[]): void {
    for (const step of steps) if (this.stale.has(step)) this.recent.add(step);
  }

  private readersOf(name: Name | undefined): Iterable<Step> {
    return (name && this.readers.get(name)) || [];
  }

  inputsOf(step: Step): Step[] {
    return step.reads.flatMap((name) => this.definersOf(name));
  }

  /** Every step that depends on any of the names, however indirectly. */
  downstreamOf(names: Name[]): ReadonlySet<Step> {
    const key = names.join(" ");
    let steps = this.downstreams.get(key);
    if (!steps) {
      steps = new Set(names.flatMap((name) => [...this.readersOf(name)]));
      for (const step of steps) for (const reader of this.readersOf(step.name)) steps.add(reader);
      if (this.heldDownstream > MOST_REMEMBERED) this.forgetDownstreams();
      this.downstreams.set(key, steps);
      this.heldDownstream += steps.size;
      work(steps.size);
    }
    return steps;
  }

  private forgetDownstreams(): void {
    if (this.downstreams.size) this.downstreams.clear();
    this.heldDownstream = 0;
  }

  /** The stale steps, each after those that it reads: all, or those that may have been freed since the last call. */
  staleGroups(which: "all" | "freed"): Step[][] {
    const steps = which === "all" ? this.stale : this.staleFrom(this.recent);
    this.recent.clear();
    return orderedGroups(steps, (step) => this.inputsOf(step).filter((input) => steps.has(input)));
  }

  private staleFrom(sources: Iterable<Step>): Set<Step> {
    const steps = new Set(sources);
    for (const step of steps)
      for (const reader of this.readersOf(step.name)) if (this.stale.has(reader)) steps.add(reader);
    return new Set([...steps].filter((step) => this.stale.has(step)));
  }
}

/**
 * Orders all that the roots lead to, inputs first, by Tarjan's algorithm. The members of a cycle make one group.
 * It uses no recursion, as a chain of cells can be very long.
 */
export function orderedGroups<T>(roots: Iterable<T>, inputsOf: (item: T) => T[]): T[][] {
  const groups: T[][] = [];
  const lowest = new Map<T, number>();
  const open: T[] = [];
  const path: { item: T; position: number; inputs: T[] }[] = [];
  const enter = (item: T): void => {
    lowest.set(item, open.length);
    path.push({ item, position: open.length, inputs: inputsOf(item) });
    open.push(item);
  };
  for (const root of roots) {
    if (!lowest.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const input = top.inputs.at(-1);
      if (input === undefined) {
        path.pop();
        if (lowest.get(top.item) !== top.position) continue;
        const group = open.splice(top.position);
        for (const member of group) lowest.set(member, Infinity);
        groups.push(group);
      } else if (lowest.has(input)) {
        lowest.set(top.item, Math.min(lowest.get(top.item)!, lowest.get(top.inputs.pop()!)!));
      } else enter(input);
    }
  }
  return groups;
}
