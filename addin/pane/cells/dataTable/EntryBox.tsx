import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";

interface Props {
  text: string;
  label: string;
  readOnly: boolean;
  invalid: boolean;
  onCommit: (text: string) => void;
  /** A key that isn't the text's own. What was typed is committed first. */
  onKey: (event: KeyboardEvent, typed: boolean) => void;
}

/**
 * The entry at the caret. At rest its whole text is selected, unseen, so that typing replaces it. As in Excel, the
 * arrow keys leave an entry that is being typed, and move within one that was opened with F2 or a double click.
 */
export function EntryBox({ text, label, readOnly, invalid, onCommit, onKey }: Props): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ text: string; opened: boolean }>();
  const committed = useRef<typeof draft>(undefined);
  useLayoutEffect(() => {
    if (!draft && document.activeElement === box.current) box.current?.select();
  });

  const commit = (): void => {
    if (!draft || committed.current === draft) return;
    committed.current = draft;
    setDraft(undefined);
    onCommit(draft.text.trim());
  };
  const open = (): void => {
    if (readOnly || draft?.opened) return;
    setDraft({ text: draft?.text ?? text, opened: true });
    const end = box.current?.value.length ?? 0;
    box.current?.setSelectionRange(end, end);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.nativeEvent.isComposing) return;
    if (key === "F2") return open();
    if (!draft) return onKey(event, false);
    if (key === "Escape") return setDraft(undefined);
    if (!/^(?:Enter|Tab|ArrowUp|ArrowDown|Page\w+)$/.test(key) && (draft.opened || !key.startsWith("Arrow"))) return;
    commit();
    onKey(event, draft.text.trim() !== "");
  };
  const type = (): void => setDraft({ text: box.current?.value ?? "", opened: draft?.opened ?? false });

  return (
    <input
      ref={box}
      type="text"
      className="entry-box"
      data-typing={draft ? true : undefined}
      aria-label={label}
      aria-invalid={invalid}
      readOnly={readOnly}
      spellCheck={false}
      autoComplete="off"
      value={draft?.text ?? text}
      onChange={type}
      // React reports no change when 5 is typed over 5.
      onInput={type}
      onFocus={({ target }) => draft ?? target.select()}
      onBlur={commit}
      onDoubleClick={open}
      onKeyDown={onKeyDown}
    />
  );
}
