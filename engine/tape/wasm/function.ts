import type { Operation } from "../../solve/value/term";
import { strictValue } from "../point";
import { call, encodeModule, get, load, set, type Code } from "./encoding";
import type { Lanes } from "./lanes";

export interface Compiled {
  run: (...args: number[]) => void;
  memory: Float64Array;
}

/**
 * Modules by their bytes. Every number of a tape is in memory and not in the code, so after an edit of a value the
 * module is the same, and so is the optimised code that the runtime has made of it.
 */
const modules = new Map<string, WebAssembly.Module>();
const MOST_MODULES = 32;

function moduleOf(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  const key = bytes.join();
  const module = modules.get(key) ?? new WebAssembly.Module(bytes);
  modules.delete(key);
  modules.set(key, module);
  if (modules.size > MOST_MODULES) modules.delete(modules.keys().next().value!);
  return module;
}

function imported(operation: Operation, arity: number): (...args: number[]) => number {
  const { value } = operation;
  // The usual arities get functions of their own, as a call through a rest array is several times slower.
  if (arity > 2) return (...args) => strictValue(operation, args);
  const checked = (result: number, a: number, b: number): number =>
    Number.isFinite(result) || !Number.isFinite(a) || !Number.isFinite(b) ? result : NaN;
  return arity === 1 ? (a: number) => checked(value(a), a, 0) : (a: number, b: number) => checked(value(a, b), a, b);
}

/** A memory that holds this many floats. */
export function memoryFor(slots: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(slots / 8192) });
}

/** The locals, constants and imports of a function that is being written. */
export class FunctionWriter {
  private readonly locals: number[] = [];
  private readonly imports = new Map<Operation, { index: number; arity: number }>();
  private readonly constants = new Map<number, { slot: number; local: number }>();

  /** The first `reserved` floats of memory are the caller's. The arguments, of the types in `parameters`, are the first locals. */
  constructor(
    readonly lanes: Lanes,
    private readonly reserved: number,
    private readonly parameters: number[] = [],
  ) {}

  local(type = this.lanes.type): number {
    return this.parameters.length + this.locals.push(type) - 1;
  }

  /** The number in every lane. */
  constant(value: number): Code {
    if (!this.constants.has(value))
      this.constants.set(value, { slot: this.reserved + this.constants.size, local: this.local() });
    return get(this.constants.get(value)!.local);
  }

  /** Calls the operation's JavaScript, once for each lane unless they are known to be alike. */
  callOut(operation: Operation, args: Code[], lanesAlike: boolean): Code {
    const { lanes } = this;
    if (!this.imports.has(operation)) this.imports.set(operation, { index: this.imports.size, arity: args.length });
    const forLane = (lane: number): Code =>
      call(this.imports.get(operation)!.index, ...args.map((arg) => lanes.lane(arg, lane)));
    return lanesAlike || lanes.count === 1 ? lanes.splat(forLane(0)) : lanes.join([forLane(0), forLane(1)]);
  }

  compile(body: Code, shared = memoryFor(this.reserved + this.constants.size)): Compiled {
    const constants = [...this.constants];
    const imports = [...this.imports];
    const bytes = encodeModule({
      importArities: imports.map(([, { arity }]) => arity),
      parameters: this.parameters,
      locals: this.locals,
      body: [constants.map(([, { slot, local }]) => set(local, this.lanes.splat(load(slot)))), body],
    });
    const calls = Object.fromEntries(
      imports.map(([operation, { index, arity }]) => [index, imported(operation, arity)]),
    );
    const { exports } = new WebAssembly.Instance(moduleOf(bytes), { calls, host: { memory: shared } });
    const memory = new Float64Array(shared.buffer);
    for (const [value, { slot }] of constants) memory[slot] = value;
    return { run: exports.run as Compiled["run"], memory };
  }
}
