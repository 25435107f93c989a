import { Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";

interface Props {
  label: string;
  value: number | null | undefined;
  /** What a blank stands for. */
  placeholder: string;
  /** What to store for a blank, where there must be a number. */
  blank?: number;
  invalid?: boolean;
  onChange: (value: number | undefined) => void;
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** NaN for what isn't a number. A comma could be a decimal point or part the thousands, so it is neither. */
function read(text: string): number | undefined {
  const bare = text.replace(/\s/g, "").replace("−", "-");
  if (bare === "") return undefined;
  return NUMBER.test(bare) && Number.isFinite(Number(bare)) ? Number(bare) : NaN;
}

/** A plain number, stored as it is typed. */
export function NumberField({ label, value, placeholder, blank, invalid, onChange }: Props): ReactNode {
  const stored = value ?? undefined;
  // The text is kept for as long as the value is the one that it left, so that "0." isn't respelled as "0".
  const [draft, setDraft] = useState<{ text: string; left: number | undefined }>();
  const text = draft && draft.left === stored ? draft.text : String(stored ?? "");
  const unread = Number.isNaN(read(text));
  const type = (typed: string): void => {
    const number = read(typed) ?? blank;
    setDraft({ text: typed, left: Number.isNaN(number) ? stored : number });
    if (!Number.isNaN(number) && number !== stored) onChange(number);
  };
  return (
    <label className="setting">
      <span className="caption">{label}</span>
      <Input
        size="small"
        value={text}
        placeholder={placeholder}
        aria-label={label}
        aria-invalid={unread || invalid}
        onChange={({ target }) => type(target.value)}
      />
      {unread && <span className="fault">Not a number, such as 0.5 or 1e6. Still using: {stored ?? placeholder}.</span>}
    </label>
  );
}
