/** A value that can be watched. Components read it with `useStore`. */
export class Store<State extends object> {
  #state: State;
  #listeners = new Set<() => void>();

  constructor(initial: State) {
    this.#state = initial;
  }

  get state(): State {
    return this.#state;
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Resolves as soon as the state passes the test. */
  until(test: (state: State) => boolean): Promise<void> {
    return new Promise((resolve) => {
      if (test(this.#state)) return resolve();
      const stop = this.subscribe(() => {
        if (!test(this.#state)) return;
        stop();
        resolve();
      });
    });
  }

  protected set(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of [...this.#listeners]) listener();
  }
}
