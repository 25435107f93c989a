import type { ReactNode } from "react";
import type { TextResult } from "../../../../engine/solve/results";
import { onFirstUse } from "../../loading/onFirstUse";
import "./code.css";

const RichResult = onFirstUse(
  "the display of this result",
  async () => (await import(/* webpackChunkName: "rich-result" */ "./RichResult")).RichResult,
);

/** More would make the pane slow to draw. */
const MOST_CHARACTERS = 200_000;

/** What a function of a code cell gave as text, HTML or Markdown. It may scroll, so it takes the keyboard. */
export function TextOutput({ result: { format, value } }: { result: TextResult }): ReactNode {
  const beyond = value.length - MOST_CHARACTERS;
  return (
    <div className="text-output outcome" role="region" aria-label="Result" tabIndex={0} data-format={format}>
      {format === "text" ? (
        <pre data-sentence={!value.trim().includes("\n") || undefined}>
          {value.slice(0, MOST_CHARACTERS).replace(/^\n+/, "")}
          {beyond > 0 && `\n… and ${beyond.toLocaleString("en")} more characters`}
        </pre>
      ) : (
        <RichResult format={format} value={value} />
      )}
    </div>
  );
}
