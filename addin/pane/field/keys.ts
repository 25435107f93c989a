import { wordAt } from "./completion";
import { toNextPlaceholder } from "./parts";
import type { Writing, WritingOptions } from "./writing";

export interface KeyOptions extends Pick<WritingOptions, "onWord"> {
  onEnter: () => void;
  /** True if the list of completions took the key. */
  offerKey: (event: KeyboardEvent) => boolean;
  onEscape: () => void;
  /** Backspace, with nothing left to delete. */
  onErase: () => void;
}

export function isCharacter(event: KeyboardEvent): boolean {
  // AltGr, which types brackets on many keyboards, arrives as Ctrl with Alt.
  return [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey);
}

/** Takes the keys that are ours, and leaves the rest to MathLive. */
export function onKey(event: KeyboardEvent, writing: Writing, options: KeyOptions): void {
  const { field, typist } = writing;
  // While a backslash command is being spelled, Enter, Tab and Escape are MathLive's.
  if (field.mode === "latex" || event.isComposing) return;
  const take = (): void => {
    event.preventDefault();
    event.stopPropagation();
  };
  if (/^(?:Shift|Control|Alt|AltGraph|Meta)$/.test(event.key)) return;
  // MathLive may not have told of the last key yet, and the completions must be those of the whole word.
  writing.report();
  if (options.offerKey(event)) return take();
  if (event.key === " " && event.ctrlKey && !event.altKey) {
    writing.wrote = true;
    const word = writing.word() ?? wordAt(typist.levels(), true);
    options.onWord(word && { ...word, asked: true });
    return take();
  }
  if (event.key === "Enter") {
    take();
    writing.finish();
    writing.interrupt();
    writing.report();
    return options.onEnter();
  }
  if (!isCharacter(event)) writing.interrupt();
  writing.wrote = isCharacter(event) || event.key === "Backspace";
  if (event.key === "Escape") {
    take();
    options.onEscape();
  } else if (event.key === "Backspace" && field.value === "" && field.mode === "math") {
    take();
    // A key that is held down stops at the start of its formula.
    if (event.isTrusted && !event.repeat) options.onErase();
  } else if (event.key === "Tab") {
    event.stopPropagation();
    if (!event.shiftKey && toNextPart(writing)) take();
  } else if (/^(?:Arrow|Home|End|Page)/.test(event.key)) {
    typist.placed(Infinity);
  } else if (event.key === '"') {
    // MathLive's own binding holds only for English keyboards.
    take();
    if (field.mode === "text") writing.toMath();
    else writing.comment();
  } else if (field.mode === "math" && isCharacter(event) && typist.type(event.key)) {
    take();
    if (event.key === " ") options.onWord(undefined);
  }
}

function toNextPart(writing: Writing): boolean {
  if (!writing.field.value.includes("\\placeholder")) return false;
  writing.finish();
  return toNextPlaceholder(writing.field);
}
