import { float, I32, integer, unsigned, V128, vector, type Code } from "./encoding";
import { binary, type Binary, type Lanes } from "./lanes";

type Shift = (a: Code, bits: Code) => Code;

/** The instructions for 32-bit integers: four side by side, or one. */
export interface Words
  extends Record<"add" | "subtract" | "multiply" | "and" | "xor", Binary>, Record<"shiftLeft" | "shiftRight", Shift> {
  count: 1 | 4;
  type: number;
  /** A mask for `choose` and `any`. It compares without sign. */
  atLeast: Binary;
  choose: Lanes["choose"];
  any: Lanes["any"];
  splat: Lanes["splat"];
  load: Lanes["load"];
  store: Lanes["store"];
  /** 2^52 plus each word, which takes no conversion, in as many values of the float lanes as they take. */
  floats: (value: Code) => Code[];
}

/** The bytes of a shuffle that sets two words of one value, from `first` on, each below a word of another value. */
const interleaving = (first: number): number[] =>
  [first, 4 + first, first + 1, 5 + first].flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte));

const UPPER_WORD_OF_2_TO_52 = 0x43300000;

export function wordsBeside(lanes: Lanes): Words {
  const { choose, any } = lanes;
  if (lanes.count === 1) {
    return {
      count: 1,
      type: I32,
      add: binary(0x6a),
      subtract: binary(0x6b),
      multiply: binary(0x6c),
      and: binary(0x71),
      xor: binary(0x73),
      shiftLeft: binary(0x74),
      shiftRight: binary(0x76),
      atLeast: binary(0x4f),
      choose,
      any,
      splat: (value) => value,
      load: (address, offset = 0) => [address, 0x28, 2, unsigned(offset)],
      store: (address, value, offset = 0) => [address, value, 0x36, 2, unsigned(offset)],
      floats: (value) => [[value, 0xb8, float(2 ** 52), 0xa0]],
    };
  }
  return {
    count: 4,
    type: V128,
    add: binary(vector(0xae)),
    subtract: binary(vector(0xb1)),
    multiply: binary(vector(0xb5)),
    and: binary(vector(0x4e)),
    xor: binary(vector(0x51)),
    shiftLeft: binary(vector(0xab)),
    shiftRight: binary(vector(0xad)),
    atLeast: binary(vector(0x40)),
    choose,
    any,
    splat: (value) => [value, vector(0x11)],
    load: lanes.load,
    store: lanes.store,
    floats: (value) =>
      [0, 2].map((first) => [value, integer(UPPER_WORD_OF_2_TO_52), vector(0x11), vector(0x0d), interleaving(first)]),
  };
}

export function rotateLeft(words: Words, value: Code, bits: number): Code {
  return words.xor(words.shiftLeft(value, integer(bits)), words.shiftRight(value, integer(32 - bits)));
}
