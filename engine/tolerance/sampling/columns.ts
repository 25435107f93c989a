import { memoryFor } from "../../tape/wasm/function";
import type { Lanes } from "../../tape/wasm/lanes";

/** Samples are drawn and evaluated this many at a time, in a column for each parameter. Fewer cost more in calls. */
export const ROWS = 2048;

/** Columns a power of two apart would compete for the same lines of the cache. */
const STRIDE = ROWS + 8;

/** Room for the constants of every kernel that works on columns. */
const KERNEL_SLOTS = 1024;
const SLOTS_OF_KERNEL = 64;

/** The memory that the kernels of one run share. Places in it are counted in floats. */
export class Columns {
  readonly memory: WebAssembly.Memory;
  readonly floats: Float64Array;
  readonly words: Int32Array;
  /** The start of the `spareSlots`. */
  readonly spare: number;
  private kernels = 0;

  constructor(
    readonly lanes: Lanes,
    count: number,
    spareSlots = 0,
  ) {
    this.spare = this.start(count);
    this.memory = memoryFor(this.spare + spareSlots);
    this.floats = new Float64Array(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  start(column: number): number {
    return KERNEL_SLOTS + column * STRIDE;
  }

  /** The column's place in bytes, as a kernel takes it. */
  address(column: number): number {
    return 8 * this.start(column);
  }

  view(column: number): Float64Array {
    return this.floats.subarray(this.start(column), this.start(column) + ROWS);
  }

  /** A place for the constants of one more kernel. */
  claimConstants(): number {
    return SLOTS_OF_KERNEL * this.kernels++;
  }
}
