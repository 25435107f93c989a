import { encodeModule, F64, float, set, unsigned, V128, vector, integer, type Code } from "./encoding";

type Unary = (a: Code) => Code;
export type Binary = (a: Code, b: Code) => Code;

/** The instructions for values of one width: two floats side by side, or one. */
export interface Lanes
  extends
    Record<"add" | "subtract" | "multiply" | "divide" | "min" | "max", Binary>,
    Record<"negate" | "abs" | "sqrt" | "floor", Unary> {
  count: 1 | 2;
  type: number;
  /** Quicker than `min` and `max`, but they may drop a NaN. */
  lesser: Binary;
  greater: Binary;
  /** These make masks, which `either`, `without`, `choose` and `any` take. */
  less: Binary;
  equal: Binary;
  either: Binary;
  without: Binary;
  any: Unary;
  choose: (mask: Code, yes: Code, no: Code) => Code;
  /** One float in every lane. */
  splat: Unary;
  join: (floats: Code[]) => Code;
  lane: (value: Code, index: number) => Code;
  /** These work on the 64 bits of each float. */
  shiftLeft: (a: Code, bits: number) => Code;
  shiftRight: (a: Code, bits: number) => Code;
  xor: Binary;
  lowerWord: (value: Code, index: number) => Code;
  /** The floats at an address, and `offset` bytes on. */
  load: (address: Code, offset?: number) => Code;
  store: (address: Code, value: Code, offset?: number) => Code;
}

const unary =
  (opcode: Code): Unary =>
  (a) => [a, opcode];
export const binary =
  (opcode: Code): Binary =>
  (a, b) => [a, b, opcode];
const onBits = (code: Code): Code => [code, 0xbf];
const bitsOf = (value: Code): Code => [value, 0xbd];

export const PAIRS: Lanes = {
  count: 2,
  type: V128,
  abs: unary(vector(0xec)),
  negate: unary(vector(0xed)),
  sqrt: unary(vector(0xef)),
  floor: unary(vector(0x75)),
  add: binary(vector(0xf0)),
  subtract: binary(vector(0xf1)),
  multiply: binary(vector(0xf2)),
  divide: binary(vector(0xf3)),
  min: binary(vector(0xf4)),
  max: binary(vector(0xf5)),
  lesser: binary(vector(0xf6)),
  greater: binary(vector(0xf7)),
  equal: binary(vector(0x47)),
  less: binary(vector(0x49)),
  without: binary(vector(0x4f)),
  either: binary(vector(0x50)),
  choose: (mask, yes, no) => [yes, no, mask, vector(0x52)],
  any: unary(vector(0x53)),
  splat: unary(vector(0x14)),
  join: ([first, second]) => [first!, vector(0x14), second!, vector(0x22), 1],
  lane: (value, index) => [value, vector(0x21), index],
  shiftLeft: (a, bits) => [a, integer(bits), vector(0xcb)],
  shiftRight: (a, bits) => [a, integer(bits), vector(0xcd)],
  xor: binary(vector(0x51)),
  lowerWord: (value, index) => [value, vector(0x1b), 2 * index],
  load: (address, offset = 0) => [address, vector(0x00), 3, unsigned(offset)],
  store: (address, value, offset = 0) => [address, value, vector(0x0b), 3, unsigned(offset)],
};

export const SINGLES: Lanes = {
  count: 1,
  type: F64,
  abs: unary(0x99),
  negate: unary(0x9a),
  sqrt: unary(0x9f),
  floor: unary(0x9c),
  add: binary(0xa0),
  subtract: binary(0xa1),
  multiply: binary(0xa2),
  divide: binary(0xa3),
  min: binary(0xa4),
  max: binary(0xa5),
  lesser: binary(0xa4),
  greater: binary(0xa5),
  equal: binary(0x61),
  less: binary(0x63),
  without: binary([0x45, 0x71]),
  either: binary(0x72),
  choose: (mask, yes, no) => [yes, no, mask, 0x1b],
  any: (mask) => mask,
  splat: (value) => value,
  join: ([only]) => only!,
  lane: (value) => value,
  shiftLeft: (a, bits) => onBits([bitsOf(a), 0x42, bits, 0x86]),
  shiftRight: (a, bits) => onBits([bitsOf(a), 0x42, bits, 0x88]),
  xor: (a, b) => onBits([bitsOf(a), bitsOf(b), 0x85]),
  lowerWord: (value) => [bitsOf(value), 0xa7],
  load: (address, offset = 0) => [address, 0x2b, 3, unsigned(offset)],
  store: (address, value, offset = 0) => [address, value, 0x39, 3, unsigned(offset)],
};

/** The widest lanes that this runtime has, or undefined if it has no WebAssembly. */
export function availableLanes(): Lanes | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  const probe = encodeModule({
    importArities: [],
    parameters: [],
    locals: [V128],
    body: set(0, PAIRS.splat(float(0))),
  });
  return WebAssembly.validate(probe) ? PAIRS : SINGLES;
}
