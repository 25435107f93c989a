import { messageOf } from "../state/messages";
import { Store } from "../state/store";

/** A large part of the pane, fetched when it is first wanted. A fetch that failed is tried again the next time. */
export class OnDemand<Module> extends Store<{ module?: Module; failure?: string }> {
  #loading = false;

  constructor(private fetchModule: () => Promise<Module>) {
    super({});
  }

  load(): void {
    if (this.#loading || this.state.module) return;
    this.#loading = true;
    this.set({ failure: undefined });
    void this.fetchModule()
      .then(
        (module) => this.set({ module }),
        (error: unknown) => this.set({ failure: messageOf(error) }),
      )
      .finally(() => (this.#loading = false));
  }
}
