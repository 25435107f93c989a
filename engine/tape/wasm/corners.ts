import { loopOrder, type Sweep } from "../sweep";
import type { Tape } from "../tape";
import { branch, differs, END, F64, get, IF, load, LOOP, set, store, type Code } from "./encoding";
import { FunctionWriter } from "./function";
import { hasRoomForSeries, instructionWriter } from "./instructions";
import type { Lanes } from "./lanes";

const UNROLLED = 3;

/** A function may have 50,000 locals, and each entry takes one for each unrolled corner. */
export const LONGEST_TAPE = 40_000;

/**
 * The work of one call, in additions. Calls are kept short because a runtime starts a module in slow baseline code and
 * never swaps the code of a running call. Short calls also give progress and cancellation.
 */
const WORK_OF_CALL = 1_000_000;

/** Where an entry's value is, for one corner of the unrolled parameters. */
interface Placed {
  code: Code;
  /** The innermost loop that it depends on. 0 is outside them all. */
  depth: number;
  lanesAlike: boolean;
}

function pairwise(values: Code[], combine: (a: Code, b: Code) => Code): Code {
  const half = values.length >> 1;
  return half ? combine(pairwise(values.slice(0, half), combine), pairwise(values.slice(half), combine)) : values[0]!;
}

/**
 * Compiles the tape to nested loops, one for each parameter, with every operation hoisted as far out as it can go.
 * The innermost parameters are unrolled. The outermost takes the two lanes, which halves the work of every loop.
 */
export function kernelSweep(tape: Tape, varying: number[], lanes: Lanes, careful: boolean): Sweep {
  const { entries, parameterCount } = tape;
  const inward = loopOrder(tape, varying)
    .filter(({ work }, index) => index < 2 || work <= WORK_OF_CALL)
    .map(({ parameter }) => parameter)
    .reverse();
  const block = [...inward];
  const paired = lanes.count === 2 ? inward.shift() : undefined;
  let unrolls = Math.min(UNROLLED, Math.floor(Math.log2(LONGEST_TAPE / entries.length)));
  while (unrolls > 0 && !hasRoomForSeries(tape, 2 ** unrolls)) unrolls--;
  const unrolled = inward.splice(Math.max(0, inward.length - unrolls));

  // Memory holds the low values, the high values and then the three results.
  const limit = (parameter: number, high: boolean): Code => load(parameter + (high ? parameterCount : 0));
  const results = 2 * parameterCount;
  const writer = new FunctionWriter(lanes, results + 3 * lanes.count);
  const write = instructionWriter(tape, writer, careful);
  const counters = inward.map(() => writer.local(F64));
  const levels: Code[][] = [[], ...inward.map(() => [])];

  const place = (depth: number, lanesAlike: boolean, code: (target: number) => Code): Placed => {
    const target = writer.local();
    levels[depth]!.push(code(target));
    return { code: get(target), depth, lanesAlike };
  };
  const placeParameter = (parameter: number, high: boolean): Placed => {
    const loop = inward.indexOf(parameter);
    const value =
      parameter === paired
        ? lanes.join([limit(parameter, false), limit(parameter, true)])
        : lanes.splat(loop < 0 ? limit(parameter, high) : get(counters[loop]!));
    return place(loop + 1, parameter !== paired, (target) => set(target, value));
  };

  // An entry has one place for each corner of the unrolled parameters that it depends on, which `masks` holds as bits.
  const masks: number[] = [];
  const places: Placed[][] = [];
  entries.forEach((entry, position) => {
    const args = entry.kind === "operation" ? entry.args : [];
    const mask = args.reduce(
      (all, arg) => all | masks[arg]!,
      unrolled.includes(position) ? 1 << unrolled.indexOf(position) : 0,
    );
    masks.push(mask);
    const own: Placed[] = (places[position] = []);
    for (let corner = 0; corner <= mask; corner++) {
      if ((corner & mask) !== corner) continue;
      if (entry.kind === "constant") own[corner] = { code: writer.constant(entry.value), depth: 0, lanesAlike: true };
      else if (entry.kind === "parameter") own[corner] = placeParameter(position, corner !== 0);
      else {
        const from = args.map((arg) => places[arg]![corner & masks[arg]!]!);
        const alike = from.every(({ lanesAlike }) => lanesAlike);
        const codes = from.map(({ code }) => code);
        own[corner] = place(Math.max(...from.map(({ depth }) => depth)), alike, (target) =>
          write(position, codes, target, alike),
        );
      }
    }
  });

  // The sum of all the outputs is finite only if each of them is, and costs less than testing them.
  const outputs = places[tape.output]!.flatMap(({ code }) => [code]);
  const totals = [
    { local: writer.local(), start: Infinity, combine: lanes.lesser },
    { local: writer.local(), start: -Infinity, combine: lanes.greater },
    { local: writer.local(), start: 0, combine: lanes.add },
  ];
  const innermost = totals.map(({ local, combine }) => set(local, combine(get(local), pairwise(outputs, combine))));
  const loops = inward.reduceRight<Code>((inside, parameter, loop) => {
    const counter = counters[loop]!;
    const again = [
      differs(get(counter), limit(parameter, true)),
      IF,
      set(counter, limit(parameter, true)),
      branch(1),
      END,
    ];
    return [set(counter, limit(parameter, false)), LOOP, levels[loop + 1]!, inside, again, END];
  }, innermost);
  const everyLane = Array.from({ length: lanes.count }, (_, lane) => lane);
  const { run, memory } = writer.compile([
    totals.map(({ local, start }) => set(local, writer.constant(start))),
    levels[0]!,
    loops,
    totals.map(({ local }, index) =>
      everyLane.map((lane) => store(results + 3 * lane + index, lanes.lane(get(local), lane))),
    ),
  ]);

  const lastLane = results + 3 * (lanes.count - 1);
  return {
    block,
    run(lows, highs) {
      memory.set(lows);
      memory.set(highs, parameterCount);
      run();
      if (!Number.isFinite(memory[results + 2]! + memory[lastLane + 2]!)) return { min: NaN, max: NaN };
      return {
        min: Math.min(memory[results]!, memory[lastLane]!),
        max: Math.max(memory[results + 1]!, memory[lastLane + 1]!),
      };
    },
  };
}

/** Quick code, with careful code for each block in which that finds a doubt or no value. */
export function compiledSweep(tape: Tape, varying: number[], lanes: Lanes): Sweep {
  const quick = kernelSweep(tape, varying, lanes, false);
  let careful: Sweep | undefined;
  return {
    block: quick.block,
    run(lows, highs) {
      const found = quick.run(lows, highs);
      return Number.isNaN(found.min) ? (careful ??= kernelSweep(tape, varying, lanes, true)).run(lows, highs) : found;
    },
  };
}
