import {
  branch,
  END,
  F64,
  get,
  I32,
  integer,
  LOOP,
  plus,
  set,
  stepping,
  when,
  type Code,
} from "../../tape/wasm/encoding";
import { FunctionWriter } from "../../tape/wasm/function";
import { rotateLeft, wordsBeside } from "../../tape/wasm/words";
import { ROWS, type Columns } from "./columns";

/** Four generators take the rows in turn, on one lane as on four, so that both give the same numbers. */
const GENERATORS = 4;
const STATE_WORDS = 4 * GENERATORS;
const ROUNDS = 6;
const UNROLLED = 4;

/** A stream's place in memory holds its generators, and then the keys of its permutation. */
export const STREAM_SLOTS = (STATE_WORDS + 8) / 2;

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** The key is folded to 64 bits, since among a million streams some would share 32. */
function fillWords(words: Int32Array, start: number, count: number, seed: number, stream: number, chunk: number): void {
  const low = scramble(seed ^ 0x243f6a88);
  const high = scramble(scramble(Math.floor(seed / 2 ** 32) ^ low) ^ stream);
  const left = scramble(high ^ chunk) ^ low;
  const right = scramble(left) ^ high;
  for (let word = 0; word < count; word++) words[start + word] = scramble(scramble(left ^ word) ^ right);
}

/** Starts the stream at `slot` on numbers that depend on nothing but the seed, the stream's number and the chunk's. */
export function seedStream({ words }: Columns, slot: number, seed: number, stream: number, chunk: number): void {
  fillWords(words, 2 * slot, STATE_WORDS, seed, stream, chunk);
}

/** The permutation is the same in every chunk. */
export function seedStrata({ words }: Columns, slot: number, seed: number, stream: number): void {
  fillWords(words, 2 * slot + STATE_WORDS, ROUNDS, seed, stream, -1);
}

/** Fills a column with `start + width·u`, where u is uniform, and never 0 or 1. Places are in bytes. */
export type UniformKernel = (column: number, stream: number, start: number, width: number) => void;

/** The generators are xoshiro128+. */
export function uniformKernel(columns: Columns): UniformKernel {
  const { lanes } = columns;
  const words = wordsBeside(lanes);
  const writer = new FunctionWriter(lanes, columns.claimConstants(), [I32, I32, F64, F64]);
  const [column, stream, start, width] = [get(0), get(1), get(2), get(3)];
  const [row, origin, step] = [writer.local(I32), writer.local(), writer.local()];
  const word = (): number => writer.local(words.type);
  const [a, b, c, d, drawn, shifted] = [word(), word(), word(), word(), word(), word()];
  const mixIn = (target: number, other: number): Code => set(target, words.xor(get(target), get(other)));
  const scaled = (value: Code): Code =>
    lanes.add(lanes.multiply(lanes.subtract(value, writer.constant(2 ** 52 - 0.5)), get(step)), get(origin));

  const passes = Array.from({ length: GENERATORS / words.count }, (_, generator) => {
    const offset = (part: number): number => 4 * (part * GENERATORS + generator);
    return [
      [a, b, c, d].map((local, part) => set(local, words.load(stream, offset(part)))),
      set(row, column),
      stepping(
        row,
        8 * GENERATORS * UNROLLED,
        plus(column, integer(8 * ROWS)),
        Array.from({ length: UNROLLED }, (_, turn) => [
          set(drawn, words.add(get(a), get(d))),
          set(shifted, words.shiftLeft(get(b), integer(9))),
          [mixIn(c, a), mixIn(d, b), mixIn(b, c), mixIn(a, d), mixIn(c, shifted)],
          set(d, rotateLeft(words, get(d), 11)),
          words
            .floats(get(drawn))
            .map((value, half) => lanes.store(get(row), scaled(value), 8 * (turn * GENERATORS + generator + 2 * half))),
        ]),
      ),
      [a, b, c, d].map((local, part) => words.store(stream, get(local), offset(part))),
    ];
  });
  const setUp = [
    set(origin, lanes.splat(start)),
    set(step, lanes.multiply(lanes.splat(width), writer.constant(2 ** -32))),
  ];
  return writer.compile([setUp, passes], columns.memory).run;
}

/** Moves each u of a column, from 0 to 1, into its sample's own stratum. `first` is the number of the first sample. */
export type StrataKernel = (column: number, stream: number, first: number) => void;

/**
 * A sample's stratum is a keyed permutation of its number, so none has to be stored. The permutation is a Feistel
 * network on a grid that just holds the samples, applied again whenever it lands on a spare place.
 */
export function strataKernel(columns: Columns, samples: number): StrataKernel {
  const { lanes } = columns;
  const words = wordsBeside(lanes);
  const { add, multiply, xor, shiftRight } = words;
  const constants = columns.claimConstants();
  const writer = new FunctionWriter(lanes, constants + 4, [I32, I32, I32, I32, I32, I32, F64]);
  const [column, stream, first, count, bits, height, share] = [get(0), get(1), get(2), get(3), get(4), get(5), get(6)];
  const setUp: Code[] = [];
  const word = (value?: Code): number => {
    const local = writer.local(words.type);
    if (value) setUp.push(set(local, value));
    return local;
  };
  const fixed = (value: Code): Code => get(word(words.splat(value)));
  const [one, end, rows, stride] = [fixed(integer(1)), fixed(count), fixed(height), fixed(integer(words.count))];
  const mask = get(word(words.subtract(words.shiftLeft(one, bits), one)));
  const [odd, other] = [fixed(integer(0x9e3779b1)), fixed(integer(0x85ebca6b))];
  columns.words.set([0, 1, 2, 3], 2 * constants);
  const sample = word(add(words.splat(first), words.load(integer(0), 8 * constants)));
  const [place, x, y, hash] = [word(), word(), word(), word()];

  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const key = fixed([stream, 0x28, 2, 4 * (STATE_WORDS + round)]);
    const hashed = [
      set(hash, multiply(add(get(round % 2 ? x : y), key), odd)),
      set(hash, shiftRight(multiply(xor(get(hash), shiftRight(get(hash), integer(15))), other), integer(16))),
    ];
    if (round % 2 === 0) return [hashed, set(x, words.and(add(get(x), get(hash)), mask))];
    return [
      hashed,
      set(y, add(get(y), shiftRight(multiply(get(hash), rows), integer(16)))),
      set(y, words.choose(words.atLeast(get(y), rows), words.subtract(get(y), rows), get(y))),
    ];
  });
  const permuted = add(words.shiftLeft(get(y), bits), get(x));
  const spare = words.atLeast(get(place), end);
  const row = writer.local(I32);
  const body = stepping(row, 8 * words.count, plus(column, integer(8 * ROWS)), [
    // Rows past the last sample might never land on a sample's place.
    set(place, words.choose(words.atLeast(get(sample), end), one, get(sample))),
    [set(x, words.and(get(place), mask)), set(y, shiftRight(get(place), bits)), set(place, end)],
    [LOOP, rounds, set(place, words.choose(spare, permuted, get(place))), when(words.any(spare), branch(1)), END],
    words.floats(get(place)).map((stratum, half) => {
      const within = lanes.add(lanes.subtract(stratum, writer.constant(2 ** 52)), lanes.load(get(row), 16 * half));
      const below = lanes.lesser(lanes.multiply(within, lanes.splat(share)), writer.constant(1 - 2 ** -53));
      return lanes.store(get(row), below, 16 * half);
    }),
    set(sample, add(get(sample), stride)),
  ]);
  const { run } = writer.compile([setUp, set(row, column), body], columns.memory);
  const widthBits = Math.ceil(Math.log2(samples) / 2);
  const gridHeight = Math.ceil(samples / 2 ** widthBits);
  return (address, keys, number) => run(address, keys, number, samples, widthBits, gridHeight, 1 / samples);
}
