import { Button, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";

/** A line at the foot of the pane, which can be dismissed. */
export function Notice(props: {
  intent?: "success" | "warning" | "error";
  children: ReactNode;
  onDismiss: () => void;
}): ReactNode {
  return (
    <MessageBar className="notice" intent={props.intent} layout="singleline" shape="square">
      <MessageBarBody role={props.intent === "error" ? "alert" : undefined}>{props.children}</MessageBarBody>
      <MessageBarActions
        containerAction={
          <Button
            appearance="transparent"
            size="small"
            aria-label="Dismiss"
            icon={<Dismiss16Regular />}
            onClick={props.onDismiss}
          />
        }
      />
    </MessageBar>
  );
}
