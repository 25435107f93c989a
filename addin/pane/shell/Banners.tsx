import { Button, MessageBar, MessageBarActions, MessageBarBody, MessageBarTitle } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { usePane, useStore } from "../context";

/** A trouble that lasts until it is mended, with what can be done about it. */
export function Banner(props: {
  intent?: "error" | "warning" | "info";
  title: string;
  children: ReactNode;
  actions: Record<string, () => unknown>;
}): ReactNode {
  return (
    <MessageBar
      intent={props.intent ?? "error"}
      layout="multiline"
      shape="square"
      role={props.intent === "info" ? "status" : "alert"}
    >
      <MessageBarBody>
        <MessageBarTitle>{props.title}</MessageBarTitle> {props.children}
      </MessageBarBody>
      <MessageBarActions>
        {Object.entries(props.actions).map(([label, act]) => (
          <Button key={label} size="small" onClick={() => void act()}>
            {label}
          </Button>
        ))}
      </MessageBarActions>
    </MessageBar>
  );
}

export function Banners(): ReactNode {
  const { calculation, document } = usePane();
  const failure = useStore(calculation, (state) => state.failure);
  const busyWith = useStore(calculation, ({ progress }) => (progress?.blocking ? progress.cellId : undefined));
  const silent = useStore(calculation, (state) => state.silent);
  if (silent) {
    return (
      <Banner
        intent="info"
        title="The calculator isn’t answering."
        actions={{ "Restart it now": () => calculation.restart() }}
      >
        It will be restarted shortly. Your sheet is intact.
      </Banner>
    );
  }
  if (busyWith !== undefined) {
    const place = document.state.sheet.cells.findIndex(({ id }) => id === busyWith) + 1;
    return (
      <Banner intent="info" title={`Calculating cell ${place}…`} actions={{ Cancel: () => calculation.cancel() }}>
        The other cells wait for it.
      </Banner>
    );
  }
  if (failure === undefined) return null;
  return (
    <Banner title="The calculator stopped." actions={{ "Try again": () => calculation.solve() }}>
      Your sheet is intact, but its results are out of date. The cause: {failure}
    </Banner>
  );
}
