// Just enough of WebAssembly's binary format for one function over one memory. The bytes are written directly,
// because the pane's content security policy allows WebAssembly but no generated JavaScript.

/** Bytes, nested as it suits the writer. */
export type Code = number | Code[];

export const F64 = 0x7c;
export const V128 = 0x7b;
export const I32 = 0x7f;

export const LOOP = [0x03, 0x40];
export const IF = [0x04, 0x40];
const ELSE = 0x05;
export const END = 0x0b;

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export const integer = (value: number): Code => [0x41, signed(value | 0)];
export const plus = (a: Code, b: Code): Code => [a, b, 0x6a];
export const vector = (opcode: number): Code => [0xfd, unsigned(opcode)];
export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const call = (index: number, ...args: Code[]): Code => [args, 0x10, unsigned(index)];
export const branch = (depth: number): Code => [0x0c, depth];
export const differs = (a: Code, b: Code): Code => [a, b, 0x62];

export const when = (condition: Code, body: Code, otherwise?: Code): Code => [
  condition,
  IF,
  body,
  otherwise ? [ELSE, otherwise] : [],
  END,
];

/** Runs the body, and moves the local `address` on by `step`, until that reaches `end`. */
export function stepping(address: number, step: number, end: Code, body: Code): Code {
  return [LOOP, body, set(address, plus(get(address), integer(step))), get(address), end, 0x49, 0x0d, 0, END];
}

/** The float at a fixed place in memory, counted in floats. */
export const load = (slot: number): Code => [0x41, 0, 0x2b, 3, unsigned(8 * slot)];
export const store = (slot: number, value: Code): Code => [0x41, 0, value, 0x39, 3, unsigned(8 * slot)];

export function float(value: number): Code {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setFloat64(0, value, true);
  return [0x44, ...new Uint8Array(bytes.buffer)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const list = (items: Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: Code[]): Code => [id, sized(list(items))];

export interface ModuleParts {
  /** How many floats each imported function takes. They are imported as `calls.0`, `calls.1` and so on. */
  importArities: number[];
  /** The type of each argument, and of each further local. */
  parameters: number[];
  locals: number[];
  body: Code;
}

/** A module that imports `host.memory`, and exports `run`, which has no result. */
export function encodeModule({ importArities, parameters, locals, body }: ModuleParts): Uint8Array<ArrayBuffer> {
  const types = importArities.map((arity): Code => [0x60, list(Array<number>(arity).fill(F64)), 1, F64]);
  const own = unsigned(importArities.length);
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [...types, [0x60, list(parameters), 0]]),
      section(2, [
        ...importArities.map((_, index) => [name("calls"), name(String(index)), 0, unsigned(index)]),
        [name("host"), name("memory"), 2, 0, 1],
      ]),
      section(3, [own]),
      section(7, [[name("run"), 0, own]]),
      section(10, [sized([list(locals.map((type) => [1, type])), body, END])]),
    ]),
  );
}
