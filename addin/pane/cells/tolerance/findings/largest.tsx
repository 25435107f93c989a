import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";

const SHOWN = 10;

/** The first rows of a long chart, and the button that shows the rest. */
export function useLargest<Row>(rows: Row[]): [Row[], ReactNode] {
  const [all, setAll] = useState(false);
  if (rows.length <= SHOWN + 2) return [rows, null];
  const button = (
    <Button appearance="subtle" size="small" onClick={() => setAll(!all)}>
      {all ? `Show the largest ${SHOWN}` : `Show all ${rows.length}`}
    </Button>
  );
  return [all ? rows : rows.slice(0, SHOWN), button];
}
