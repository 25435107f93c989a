import { useEffect, type ReactNode } from "react";
import { useStore } from "../context";
import { OnDemand } from "./onDemand";

export type Component<Props> = (props: Props) => ReactNode;

/** A component that is fetched when it is first shown. `meanwhile` stands in its place until it has come. */
export function fetched<Props extends object>(
  fetchComponent: () => Promise<Component<Props>>,
  meanwhile: (state: { props: Props; failed: boolean; retry: () => void }) => ReactNode,
): Component<Props> {
  const component = new OnDemand(fetchComponent);
  const load = (): void => component.load();
  return function Fetched(props) {
    const { module: Loaded, failure } = useStore(component, (state) => state);
    useEffect(() => load(), []);
    return Loaded ? <Loaded {...props} /> : meanwhile({ props, failed: failure !== undefined, retry: load });
  };
}
