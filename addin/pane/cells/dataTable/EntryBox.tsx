import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from "react";

import { placeAttributes, type Place } from "../table/place";

interface Props {
  place: Place;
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
 * One box moves over the table before it: a new one for each entry would restyle the whole cell as it took the keyboard.
 */
export function EntryBox({ place, text, label, readOnly, invalid, onCommit, onKey }: Props): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ text: string; opened: boolean }>();
  const committed = useRef<typeof draft>(undefined);
  useLayoutEffect(() => {
    if (!draft && document.activeElement === box.current) box.current?.select();
  });

  const { row, column } = place;
  useLayoutEffect(() => {
    const table = box.current?.previousElementSibling;
    if (!table) return undefined;
    const cover = (): void => {
      const entry = table.querySelector<HTMLElement>(`td[data-row="${row}"][data-column="${column}"]`);
      if (!entry || !box.current) return;
      const { offsetLeft, offsetTop, offsetWidth } = entry;
      Object.assign(box.current.style, { left: `${offsetLeft}px`, top: `${offsetTop}px`, width: `${offsetWidth}px` });
    };
    cover();
    const resizing = new ResizeObserver(cover);
    for (const heading of table.querySelectorAll("thead, thead th")) resizing.observe(heading);
    return () => resizing.disconnect();
  }, [row, column]);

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
  const onDoubleClick = useEffectEvent(open);
  useEffect(() => {
    const body = box.current?.previousElementSibling?.querySelector("tbody");
    const listener = (): void => onDoubleClick();
    body?.addEventListener("dblclick", listener);
    return () => body?.removeEventListener("dblclick", listener);
  }, []);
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
      {...placeAttributes(place)}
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
      onKeyDown={onKeyDown}
    />
  );
}
