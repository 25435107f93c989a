import { Checkbox, Field, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { FormatOptions } from "../../../engine/sheet/display";
import { numberText } from "../../../engine/units/format";
import type { Settings } from "./settings";

const NOTATIONS: Record<FormatOptions["notation"], string> = {
  auto: "Automatic",
  fixed: "Fixed decimals",
  exponential: "Scientific",
  engineering: "Engineering",
};
const SWITCHES = [
  ["engineeringPrefixes", "Engineering prefixes, as in 4.7 kΩ"],
  ["symbolicOutput", "Symbolic results, as in 2π/3"],
  ["showIntermediateResults", "Show the values substituted"],
] as const;
const SAMPLES = [4.7, 123456.789, 0.00022];
const LARGEST_EXPONENT = 20;

type Count = "precision" | "lowerExp" | "upperExp";

/** The settings in a form, where a count is the text that was typed. */
export type Draft = Settings & { typed: Partial<Record<Count, string>> };

/** Only what was typed is judged, so a file's own setting never blocks the others. */
export function countProblems({ formatOptions: format, typed }: Draft): Partial<Record<Count, string>> {
  const outside = (count: Count, least: number, most: number): string | undefined => {
    const fits = /^\s*-?\d+\s*$/.test(typed[count] ?? "") && format[count] >= least && format[count] <= most;
    return typed[count] === undefined || fits ? undefined : `Enter a whole number from ${least} to ${most}.`;
  };
  const problems = {
    precision: outside("precision", format.notation === "fixed" ? 0 : 1, 15),
    ...(format.notation === "auto" && {
      lowerExp: outside("lowerExp", -LARGEST_EXPONENT, 0),
      upperExp: outside("upperExp", 1, LARGEST_EXPONENT),
    }),
  };
  return Object.fromEntries(Object.entries(problems).filter(([, problem]) => problem));
}

interface Props {
  draft: Draft;
  onChange: (draft: Draft) => void;
  /** For a tolerance cell, which has only a number format. */
  formatOnly?: boolean;
}

export function NumberSettings({ draft, onChange, formatOnly }: Props): ReactNode {
  const format = draft.formatOptions;
  const problems = countProblems(draft);
  const setFormat = (changes: Partial<FormatOptions>, typed = draft.typed): void =>
    onChange({ ...draft, formatOptions: { ...format, ...changes }, typed });
  const count = (key: Count, label: string, before?: string): ReactNode => (
    <Field label={label} validationMessage={problems[key]}>
      <Input
        contentBefore={before}
        value={draft.typed[key] ?? String(format[key])}
        onChange={(_, { value }) =>
          setFormat(/^\s*-?\d+\s*$/.test(value) ? { [key]: Number(value) } : {}, { ...draft.typed, [key]: value })
        }
      />
    </Field>
  );
  const setNotation = (notation: FormatOptions["notation"]): void =>
    // No decimals is a choice, but no figures isn't.
    format.precision === 0 ? setFormat({ notation, precision: 1 }, {}) : setFormat({ notation });
  return (
    <>
      <div className="setting-pair">
        <Field label="Notation">
          <Select value={format.notation} onChange={(_, { value }) => setNotation(value as FormatOptions["notation"])}>
            {Object.entries(NOTATIONS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        {count("precision", format.notation === "fixed" ? "Decimals" : "Significant figures")}
        {format.notation === "auto" && count("lowerExp", "Powers below", "10^")}
        {format.notation === "auto" && count("upperExp", "Powers from", "10^")}
      </div>
      <p className="samples" role="status" aria-label="Samples">
        {SAMPLES.map((sample) => (
          <span key={sample}>{numberText(sample, format)}</span>
        ))}
      </p>
      <div className="switches">
        {format.notation === "auto" && (
          <Checkbox
            label="Keep trailing zeros, as in 4.70"
            checked={format.trailingZeros}
            onChange={(_, { checked }) => setFormat({ trailingZeros: checked === true })}
          />
        )}
        {!formatOnly &&
          SWITCHES.map(([key, label]) => (
            <Checkbox
              key={key}
              label={label}
              checked={draft[key]}
              onChange={(_, { checked }) => onChange({ ...draft, [key]: checked === true })}
            />
          ))}
      </div>
    </>
  );
}
