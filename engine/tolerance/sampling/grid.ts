import { F64, get, I32, integer, plus, set, stepping, type Code } from "../../tape/wasm/encoding";
import { FunctionWriter, memoryFor } from "../../tape/wasm/function";
import { SINGLES, type Lanes } from "../../tape/wasm/lanes";
import { wordsBeside } from "../../tape/wasm/words";
import { CHUNK } from "./sampler";

const MOST_CELLS = 8000;

// Places in memory, in bytes. The constants of the two kernels come first.
const RESULTS = 512;
const COUNTS = 1024;
const WANTED = COUNTS + 4 * (MOST_CELLS + 4);
const VALUES = WANTED + 4 * (MOST_CELLS + 4);

/** Adding this to a whole number leaves it in the lower word. */
const TO_WORD = 2 ** 52;

const { load: loadWord, store: storeWord, shiftLeft } = wordsBeside(SINGLES);

/** One value of a pair, with the place of its cell in a table of words. */
type Visit = (value: Code, cell: Code) => Code;

/**
 * Counts values into `cells` cells of one width, numbered from 1. Cell 0 takes all that is below them, and the next
 * after them all that is above. It takes a chunk at a time, and passes over NaN.
 */
export class Grid {
  readonly counts: Int32Array;
  private readonly memory = memoryFor(VALUES / 8 + CHUNK + 2);
  private readonly floats = new Float64Array(this.memory.buffer);
  private readonly words = new Int32Array(this.memory.buffer);
  private readonly cellsPerUnit: number;
  private readonly counter: (...args: number[]) => void;
  private readonly sifter: (...args: number[]) => void;

  constructor(
    private readonly start: number,
    span: number,
    private readonly cells: number,
    private readonly lanes: Lanes,
  ) {
    this.cellsPerUnit = cells / span;
    this.counts = this.words.subarray(COUNTS / 4, COUNTS / 4 + cells + 2);
    this.counter = this.compileCounter();
    this.sifter = this.compileSifter();
  }

  /** Counts the values, and gives the sums of their scaled distances from `centre`, and of the squares of those. */
  count(values: Float64Array, centre: number, scale: number): { sum: number; squares: number } {
    this.counter(this.load(values), this.start, this.cellsPerUnit, this.cells, centre, scale);
    const total = (slot: number): number => this.floats[RESULTS / 8 + slot]! + this.floats[RESULTS / 8 + slot + 1]!;
    return { sum: total(0), squares: total(2) };
  }

  want(cell: number): void {
    this.words[WANTED / 4 + cell] = 8;
  }

  /** The values that are in wanted cells. They are good until the next call. */
  sift(values: Float64Array): Float64Array {
    this.sifter(this.load(values), this.start, this.cellsPerUnit, this.cells);
    return this.floats.subarray(VALUES / 8, (VALUES + this.words[RESULTS / 4]!) / 8);
  }

  /** Gives the length in bytes, made up to whole pairs. */
  private load(values: Float64Array): number {
    this.floats.set(values, VALUES / 8);
    this.floats[VALUES / 8 + values.length] = NaN;
    return 16 * Math.ceil(values.length / 2);
  }

  /** A loop over pairs of values, on one lane as on two, so that both add in the same order. */
  private overPairs(writer: FunctionWriter, visit: Visit, each: (values: Code, half: number) => Code): Code {
    const { lanes } = this;
    const [row, cell] = [writer.local(I32), writer.local(I32)];
    const [start, perUnit, cells] = [writer.local(), writer.local(), writer.local()];
    const [value, place] = [writer.local(), writer.local()];
    const halves = Array.from({ length: 2 / lanes.count }, (_, half) => {
      const exact = lanes.multiply(lanes.subtract(get(value), get(start)), get(perUnit));
      const within = lanes.lesser(lanes.greater(exact, writer.constant(-1)), get(cells));
      const number = lanes.choose(
        lanes.equal(get(value), get(value)),
        within,
        lanes.add(get(cells), writer.constant(1)),
      );
      return [
        set(value, lanes.load(get(row), VALUES + 8 * half)),
        set(place, lanes.add(lanes.floor(number), writer.constant(TO_WORD + 1))),
        each(get(value), half),
        Array.from({ length: lanes.count }, (_, lane) => [
          set(cell, shiftLeft(lanes.lowerWord(get(place), lane), integer(2))),
          visit(lanes.lane(get(value), lane), get(cell)),
        ]),
      ];
    });
    return [
      [start, perUnit, cells].map((local, index) => set(local, lanes.splat(get(1 + index)))),
      stepping(row, 16, get(0), halves),
    ];
  }

  private compileCounter(): (...args: number[]) => void {
    const { lanes } = this;
    const writer = new FunctionWriter(lanes, 0, [I32, F64, F64, F64, F64, F64]);
    const [centre, scale, distance] = [writer.local(), writer.local(), writer.local()];
    const sums = Array.from({ length: 2 / lanes.count }, () => [writer.local(), writer.local()] as const);
    const loop = this.overPairs(
      writer,
      (_, cell) => storeWord(cell, plus(loadWord(cell, COUNTS), integer(1)), COUNTS),
      (values, half) => {
        const [sum, squares] = sums[half]!;
        const real = lanes.choose(lanes.equal(values, values), values, get(centre));
        return [
          set(distance, lanes.multiply(lanes.subtract(real, get(centre)), get(scale))),
          set(sum, lanes.add(get(sum), get(distance))),
          set(squares, lanes.add(get(squares), lanes.multiply(get(distance), get(distance)))),
        ];
      },
    );
    const results = sums.map((pair, half) =>
      pair.map((local, index) => lanes.store(integer(0), get(local), RESULTS + 16 * index + 8 * half)),
    );
    const setUp = [set(centre, lanes.splat(get(4))), set(scale, lanes.splat(get(5)))];
    return writer.compile([setUp, loop, results], this.memory).run;
  }

  /** Every value is written back, and the place moves on only after a wanted one, so there is no branch to guess. */
  private compileSifter(): (...args: number[]) => void {
    const writer = new FunctionWriter(this.lanes, RESULTS / 16, [I32, F64, F64, F64]);
    const end = writer.local(I32);
    const loop = this.overPairs(
      writer,
      (value, cell) => [SINGLES.store(get(end), value, VALUES), set(end, plus(get(end), loadWord(cell, WANTED)))],
      () => [],
    );
    return writer.compile([loop, storeWord(integer(0), get(end), RESULTS)], this.memory).run;
  }
}
