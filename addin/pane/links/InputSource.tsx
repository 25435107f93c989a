import { Link as TextButton } from "@fluentui/react-components";
import { Link16Regular } from "@fluentui/react-icons";
import { useMemo, type ReactNode } from "react";
import type { Link } from "../../../engine/sheet/link";
import { literalOf } from "../../../engine/solve/cells/math";
import { parseMath } from "../../../engine/syntax/parse";
import { usePane, useStore } from "../context";
import { placeOf } from "../state/linkStatus";

/** The input links that set a number in this formula. It is parsed here so that no edit slips in before a solve. */
export function useInputLinks(latex: string): Link[] {
  const { document, workbook } = usePane();
  const links = useStore(document, ({ sheet }) => sheet.links);
  // A sheet from an .epxyz file has links but no workbook, and its numbers are the user's to change.
  const bound = useStore(document, ({ readings }) => workbook !== undefined || readings.size > 0);
  return useMemo(() => {
    const inputs = bound ? links.filter((link) => link.direction === "input") : [];
    if (inputs.length === 0) return [];
    const defined = parseMath(latex).statements.map(({ target, expression }) => literalOf(expression) && target?.name);
    return inputs.filter((link) => defined.includes(link.variable));
  }, [bound, links, latex]);
}

export function InputSource({ link }: { link: Link }): ReactNode {
  const { document, workbook } = usePane();
  const place = useStore(document, ({ readings }) => placeOf(link, readings.get(link.name)));
  return (
    <p className="input-source">
      <Link16Regular />
      <span>
        From {place}
        {workbook ? "" : " of the workbook"}.{" "}
        <span className="on-focus">{workbook ? "Change it there, or " : "To change it here, "}</span>
        <TextButton className="on-focus" inline onClick={() => document.unlink(link)}>
          unlink it
        </TextButton>
      </span>
    </p>
  );
}
