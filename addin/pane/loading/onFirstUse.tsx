import { Button, Spinner } from "@fluentui/react-components";
import { fetched, type Component } from "./fetched";

/** A view that is fetched when it is first shown. */
export function onFirstUse<Props extends object>(
  what: string,
  fetchView: () => Promise<Component<Props>>,
): Component<Props> {
  return fetched(fetchView, ({ failed, retry }) => {
    if (!failed) return <Spinner className="card late" size="tiny" label={`Loading ${what}…`} />;
    return (
      <p className="card fault" role="alert">
        Calcpane couldn’t load {what}. Check the connection.{" "}
        <Button size="small" onClick={retry}>
          Try again
        </Button>
      </p>
    );
  });
}
