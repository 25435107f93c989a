import { createContext, useContext, useSyncExternalStore } from "react";
import type { Pane } from "./state/pane";
import type { Store } from "./state/store";

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  const pane = useContext(PaneContext);
  if (!pane) throw new Error("This component must be inside the pane.");
  return pane;
}

/** The component renders again only when what `select` returns changes, so that must not be a fresh object. */
export function useStore<State extends object, Part>(store: Store<State>, select: (state: State) => Part): Part {
  return useSyncExternalStore(store.subscribe, () => select(store.state));
}
