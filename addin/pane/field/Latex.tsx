import "katex/dist/katex.css";
import { useMemo, type ReactNode } from "react";
import type { Span } from "../../../engine/syntax/span";
import { typeset } from "./typeset";

interface Props {
  latex: string;
  /** The stretches to mark as faulty. */
  spans?: Span[];
  /** Within a line of text. */
  inline?: boolean;
}

export function Latex({ latex, spans, inline }: Props): ReactNode {
  const html = useMemo(() => typeset(latex, { spans, inline }), [latex, spans, inline]);
  if (html !== undefined) return <span className="latex" dangerouslySetInnerHTML={{ __html: html }} />;
  const { start = 0, end = 0 } = spans?.[0] ?? {};
  return (
    <code className="latex-source">
      {latex.slice(0, start)}
      {end > start && <span className="faulty">{latex.slice(start, end)}</span>}
      {latex.slice(end)}
    </code>
  );
}
