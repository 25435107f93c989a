import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";

const DARK = "(prefers-color-scheme: dark)";
const darkScheme = matchMedia(DARK);

function onSchemeChange(listener: () => void): () => void {
  darkScheme.addEventListener("change", listener);
  return () => darkScheme.removeEventListener("change", listener);
}

export function useDarkTheme(): boolean {
  // Reading the list that is listened to can use up a change before its event is sent.
  return useSyncExternalStore(onSchemeChange, () => matchMedia(DARK).matches);
}

export function Themed({ children }: { children: ReactNode }): ReactNode {
  const dark = useDarkTheme();
  return <FluentProvider theme={dark ? webDarkTheme : webLightTheme}>{children}</FluentProvider>;
}
