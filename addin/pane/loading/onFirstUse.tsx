import { Button, Spinner } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { useStore } from "../context";
import { OnDemand } from "./onDemand";

/** A component that is fetched when it is first shown. */
export function onFirstUse<Props extends object>(
  what: string,
  fetchView: () => Promise<(props: Props) => ReactNode>,
): (props: Props) => ReactNode {
  const view = new OnDemand(fetchView);
  return function Fetched(props) {
    const { module: View, failure } = useStore(view, (state) => state);
    useEffect(() => view.load(), []);
    if (View) return <View {...props} />;
    if (failure === undefined) return <Spinner className="card late" size="tiny" label={`Loading ${what}…`} />;
    return (
      <p className="card fault" role="alert">
        Calcpane couldn’t load {what}. Check the connection.{" "}
        <Button size="small" onClick={() => view.load()}>
          Try again
        </Button>
      </p>
    );
  };
}
