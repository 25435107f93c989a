const BEAT_MILLISECONDS = 1000;

/** How many beats a worker may miss. While it calculates a cell it still speaks, so only a fault keeps it silent. */
export const PATIENCE = {
  usual: 30,
  /** Before the user is told, and may choose not to wait. */
  untold: 10,
  /** While its script loads, or while it writes a report. */
  long: 180,
};

export interface Watched {
  /** Asks for a sign of life. */
  ping(): void;
  patience(): number;
  onBeat?(missed: number): void;
  onSilence(): void;
}

/**
 * Notices a worker that has stopped answering. It counts its own beats and never reads the clock: when a computer
 * sleeps, or a hidden pane's timers are held back, much time passes between two beats, and that is still only one.
 */
export class Watchdog {
  #timer?: ReturnType<typeof setInterval>;
  #missed = 0;

  constructor(private readonly watched: Watched) {}

  /** A new request doesn't excuse a silence that is under way. */
  watch(): void {
    this.#timer ??= setInterval(() => this.#beat(), BEAT_MILLISECONDS);
  }

  heard(): void {
    this.#missed = 0;
  }

  rest(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#missed = 0;
  }

  #beat(): void {
    if (++this.#missed > this.watched.patience()) return this.watched.onSilence();
    if (this.#missed === 1) this.watched.ping();
    this.watched.onBeat?.(this.#missed);
  }
}
