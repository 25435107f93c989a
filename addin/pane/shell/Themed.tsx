import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";

const darkScheme = matchMedia("(prefers-color-scheme: dark)");

function onSchemeChange(listener: () => void): () => void {
  darkScheme.addEventListener("change", listener);
  return () => darkScheme.removeEventListener("change", listener);
}

export function useDarkTheme(): boolean {
  return useSyncExternalStore(onSchemeChange, () => darkScheme.matches);
}

export function Themed({ children }: { children: ReactNode }): ReactNode {
  const dark = useDarkTheme();
  return <FluentProvider theme={dark ? webDarkTheme : webLightTheme}>{children}</FluentProvider>;
}
